//! The JavaScript lexer against expected tokens.

use example_languages::javascript::{Token, TokenError, TokenMode};

fn has_regex(source: &str) -> bool {
    Token::lexer(source).any(|(token, _)| token == Ok(Token::Regex))
}

#[test]
fn a_slash_starts_a_regex_where_an_operand_is_due() {
    for before in [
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
    ] {
        assert!(has_regex(&format!("{before} /a/g")), "after {before}");
    }
}

#[test]
fn a_slash_divides_after_an_operand() {
    for before in [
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
    ] {
        assert!(!has_regex(&format!("{before} /a/g")), "after {before}");
    }
}

#[test]
fn a_parser_can_overrule_the_guess() {
    for (source, mode, token) in
        [("}/a/b", TokenMode::Division, Token::Slash), ("++/a/", TokenMode::Regex, Token::Regex)]
    {
        let mut lexer = Token::lexer(source);
        assert_ne!(lexer.nth(1).unwrap().0, Ok(token));
        lexer.relex(mode);
        assert_eq!(lexer.next().unwrap().0, Ok(token));
    }
}

#[test]
fn templates_nest() {
    assert_tokens! {
        "`a${`b${c}`}d${{}}$`" => "TemplateHead(`a${) TemplateHead(`b${) Ident(c) TemplateTail(}`) TemplateMiddle(}d${) LBrace RBrace TemplateTail(}$`)",
        r"`\${a}$\`` `$${'}'}`" => r"Template(`\${a}$\``) TemplateHead(`$${) String('}') TemplateTail(}`)",
        "`a${b}c" => "TemplateHead(`a${) Ident(b) error(}c)",
    }
    let last = Token::lexer(&"`${".repeat(1_000_000)).last().unwrap();
    assert_eq!(last.0, Err(TokenError::Unterminated));
}

#[test]
fn other_tokens() {
    assert_tokens! {
        r"/[/\]]\//gi /=a" => r"Regex(/[/\]]\//gi) SlashEq Ident(a)",
        "a?.5:b?.c" => "Ident(a) Question Number(.5) Colon Ident(b) QuestionDot Ident(c)",
        "1..a 0x1_Fn 017 089.5 1e-7" => "Number(1.) Dot Ident(a) BigInt(0x1_Fn) Number(017) Number(089.5) Number(1e-7)",
        "\u{FEFF}#!node\r\n#a \\u0061é 'a\\\r\nb'" => "PrivateName(#a) Ident(\\u0061é) String('a\\\r\nb')",
        "3in 'a\n/* b" => "error(3in) error('a) error(/* b)",
    }
}
