//! The JavaScript lexer against expected tokens.

use example_languages::javascript::{Token, TokenError, TokenMode};

fn has_regex(source: &str) -> bool {
    Token::lexer(source).any(|(token, _)| token == Ok(Token::Regex))
}

token_tests! {
    templates_nest {
        "`a${`b${c}`}d${{}}$`" => "TemplateHead(`a${) TemplateHead(`b${) Ident(c) TemplateTail(}`) TemplateMiddle(}d${) LBrace RBrace TemplateTail(}$`)",
        r"`\${a}$\`` `$${'}'}`" => r"Template(`\${a}$\``) TemplateHead(`$${) String('}') TemplateTail(}`)",
        "`${{{}}}` `a" => "TemplateHead(`${) LBrace LBrace RBrace RBrace TemplateTail(}`) error(`a)",
        "`a${b}c" => "TemplateHead(`a${) Ident(b) error(}c)",
    }

    other_tokens {
        r"/[/\]]\//gi /=a" => r"Regex(/[/\]]\//gi) SlashEq Ident(a)",
        "a?.5:b?.c" => "Ident(a) Question Number(.5) Colon Ident(b) QuestionDot Ident(c)",
        "1..a 0x1_Fn 017 089.5 1e-7" => "Number(1.) Dot Ident(a) BigInt(0x1_Fn) Number(017) Number(089.5) Number(1e-7)",
        "\u{FEFF}#!node\r\n#a \\u0061é 'a\\\r\nb'" => "PrivateName(#a) Ident(\\u0061é) String('a\\\r\nb')",
        "3in 'a\n// c\n/* b" => "error(3in) error('a) error(/* b)",
    }
}

const BEFORE_REGEX: &[&str] = &[
    "",
    "x =",
    "f(",
    "return",
    "a ? b :",
    "{}",
    "`${",
    "export default",
    "if (f(x)) /* a */",
    "for await (x of y)",
    "for (const [x] of",
    "while (() => { if (a) b })",
    "`${() => { if (a)",
];

#[test]
fn a_slash_starts_a_regex_where_an_operand_is_due() {
    for before in BEFORE_REGEX {
        assert!(has_regex(&format!("{before} /a/g")), "after {before}");
    }
}

const BEFORE_DIVISION: &[&str] = &[
    "x",
    "1",
    "f(x)",
    "a[0]",
    "x++",
    "this",
    "`${a}`",
    "x /* a */\n",
    "a.return",
    "a?.in",
    "a.class",
    "Symbol.for(x)",
    "if (a) f(x)",
    "if ((a)",
    "for (x = of",
    "({ if: f(x)",
];

#[test]
fn a_slash_divides_after_an_operand() {
    for before in BEFORE_DIVISION {
        assert!(!has_regex(&format!("{before} /a/g")), "after {before}");
    }
}

/// Each source, the mode for its second token, and that token.
const OVERRULED: [(&str, TokenMode, Token); 3] = [
    ("}/a/b", TokenMode::Division, Token::Slash),
    ("}/=a/b", TokenMode::Division, Token::SlashEq),
    ("++/a/", TokenMode::Regex, Token::Regex),
];

#[test]
fn a_parser_can_overrule_the_guess() {
    for (source, mode, token) in OVERRULED {
        let mut lexer = Token::lexer(source);
        assert_ne!(lexer.nth(1).unwrap().0, Ok(token));
        lexer.relex(mode);
        assert_eq!(lexer.next().unwrap().0, Ok(token));
    }
}

#[test]
fn templates_nest_a_million_deep() {
    let last = Token::lexer(&"`${".repeat(1_000_000)).last().unwrap();
    assert_eq!(last.0, Err(TokenError::Unterminated));
}

const LITERALS: &str = "await break case catch class const continue debugger default delete do \
    else enum export extends false finally for function if import in instanceof new null return \
    super switch this throw true try typeof var void while with yield { } ( ) [ ] / . ... ; , < > \
    <= >= == != === !== + - * % ** ++ -- /= << >> >>> & | ^ ! ~ && || ?? ? : = += -= *= %= **= <<= \
    >>= >>>= &= |= ^= &&= ||= ??= => @";

#[test]
fn keywords_and_punctuators() {
    assert_literals!(LITERALS);
}

#[test]
fn these_tests_reach_every_rule() {
    let slashes = BEFORE_REGEX.iter().chain(BEFORE_DIVISION).map(|it| format!("{it} /a/g"));
    let sources = SOURCES.iter().chain([&LITERALS]).map(ToString::to_string);
    let mut coverage = coverage!(sources.chain(slashes));
    for (source, mode, _) in OVERRULED {
        let mut lexer = Token::lexer(source);
        lexer.nth(1);
        lexer.relex(mode);
        coverage.add(lexer.trace());
    }
    assert!(coverage.is_complete(), "{coverage}");
}
