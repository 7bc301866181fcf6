// JavaScript (ECMAScript 2025), without JSX and the `<!--` comments of old scripts.
//
// Whether `/` divides or starts a regex is a matter of grammar. This lexer goes by the token
// before it, and follows the parentheses of `if`, `while`, `for` and `with`. What is left cannot
// be decided without a parser, and gets the likelier reading:
// - After `}` it is a regex, as after a block. That is wrong in `x = {} / a / b`.
// - After `++` and `--` it divides. That is wrong in `++/a/.lastIndex`.
// - After `yield` and `await` it is a regex. That is wrong where a script has such variables.
// - After a name or a string it divides, on a new line too. That is wrong where a semicolon is
//   inserted after `let x`, `break label` or `import "x"`.
// A parser that knows better calls `relex(TokenMode::Regex)` or `relex(TokenMode::Division)`.
//
// Also left to the parser: `let`, `static`, `async`, `of` and the like are `Ident`, a keyword may
// be a property's name, escapes and regexes are not checked, and no semicolons are inserted.

const ANY = re("(?s:.)");
const IN_LINE = re(r"[^\r\n\u2028\u2029]");

const UNICODE_ESCAPE = re(r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})");
const NAME_PART = re(r"[\p{ID_Continue}$\u200C\u200D]|{UNICODE_ESCAPE}");
const NAME = re(r"([\p{ID_Start}$_]|{UNICODE_ESCAPE}){NAME_PART}*");

const DIGITS = re("[0-9](_?[0-9])*");
const WHOLE = re("0|[1-9](_?[0-9])*");
const BASED = re("0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*");
const DECIMAL = re(r"(({WHOLE}|0[0-9]*[89][0-9]*)(\.{DIGITS}?)?|\.{DIGITS})([eE][+-]?{DIGITS})?");
const NUMBER = DECIMAL | BASED | re("0[0-7]+");

const ESCAPE = re(r"\\(\r\n|{ANY})");
const STRING = re(r#"'([^'\\\r\n]|{ESCAPE})*'|"([^"\\\r\n]|{ESCAPE})*""#);
const TEMPLATE_TEXT = re(r"([^`\\$]|\$+[^`\\${]|\$*{ESCAPE})*\$*");

const REGEX_CHAR = IN_LINE - re(r"[/\\\[]") | '\\' + IN_LINE;
const REGEX_CLASS = re(r"\[([^\]\\\r\n\u2028\u2029]|\\{IN_LINE})*\]");
const REGEX = re("/({REGEX_CHAR}|{REGEX_CLASS})+/[A-Za-z0-9_$]*") - re(r"/\*.*");

// The keywords that change what a later `/` means.
const STEERING_WORD = re("await|case|default|delete|do|else|extends|in|instanceof|new|return")
    | re("throw|typeof|void|yield|break|continue|debugger|if|for|while|with");

/// A token of JavaScript. Its text is the lexer's `text()`.
#[lexer(stream, incremental, trace)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    use Trivia,
    #[trivia]
    #[display("a comment")]
    Comment,
    #[trivia]
    Hashbang = re("#!{IN_LINE}*").at_start(),

    // In `map.delete / 2` and `Symbol.for(x) / 2` the word is only a name.
    Token::Ident = STEERING_WORD
        if matches!(self.prev(), Some(TokenKind::Dot | TokenKind::QuestionDot)),
    If = "if" => self.push(Mode::BeforeHead),
    For = "for" => self.push(Mode::BeforeHead),
    While = "while" => self.push(Mode::BeforeHead),
    With = "with" => self.push(Mode::BeforeHead),
    Await = "await",
    Break = "break",
    Case = "case",
    Catch = "catch",
    Class = "class",
    Const = "const",
    Continue = "continue",
    Debugger = "debugger",
    Default = "default",
    Delete = "delete",
    Do = "do",
    Else = "else",
    Enum = "enum",
    Export = "export",
    Extends = "extends",
    False = "false",
    Finally = "finally",
    Function = "function",
    Import = "import",
    In = "in",
    Instanceof = "instanceof",
    New = "new",
    Null = "null",
    Return = "return",
    Super = "super",
    Switch = "switch",
    This = "this",
    Throw = "throw",
    True = "true",
    Try = "try",
    Typeof = "typeof",
    Var = "var",
    Void = "void",
    Yield = "yield",
    Ident = NAME,
    PrivateName = '#' + NAME,

    Number = NUMBER,
    BigInt = (WHOLE | BASED) + 'n',
    // No name or digit may touch a number: `3in`, `0b12`, `1.toString`.
    #[display("a number that touches a name or a digit")]
    error = NUMBER + re("[A-Za-z0-9_$]+"),

    #[recover]
    #[display("a string")]
    String = STRING,
    // This rule does not recover, since its guard is only a guess.
    Regex = REGEX if !ends_operand(self.prev()),

    /// A template with no `${`.
    #[recover]
    #[display("a template")]
    Template = '`' + TEMPLATE_TEXT + '`',
    /// A template up to its first `${`.
    TemplateHead = '`' + TEMPLATE_TEXT + "${" => self.push(Mode::Substitution),
    /// From a `}` to the next `${`.
    TemplateMiddle,
    /// From a `}` to the end of the template.
    TemplateTail,

    // `a?.5:1` is a conditional.
    QuestionDot = "?.".not_before(re("[0-9]")),
    LParen = '(',
    RParen = ')',
    LBracket = '[',
    RBracket = ']',
    LBrace = '{',
    RBrace = '}',
    Comma = ',',
    Colon = ':',
    Semi = ';',
    Dot = '.',
    Ellipsis = "...",
    Arrow = "=>",
    At = '@',
    Question = '?',
    QuestionQuestion = "??",
    QuestionQuestionEq = "??=",
    Eq = '=',
    EqEq = "==",
    EqEqEq = "===",
    Bang = '!',
    BangEq = "!=",
    BangEqEq = "!==",
    Lt = '<',
    LtEq = "<=",
    Gt = '>',
    GtEq = ">=",
    Tilde = '~',
    Plus = '+',
    PlusPlus = "++",
    PlusEq = "+=",
    Minus = '-',
    MinusMinus = "--",
    MinusEq = "-=",
    Star = '*',
    StarEq = "*=",
    StarStar = "**",
    StarStarEq = "**=",
    Slash = '/',
    SlashEq = "/=",
    Percent = '%',
    PercentEq = "%=",
    Amp = '&',
    AmpEq = "&=",
    AmpAmp = "&&",
    AmpAmpEq = "&&=",
    Pipe = '|',
    PipeEq = "|=",
    PipePipe = "||",
    PipePipeEq = "||=",
    Caret = '^',
    CaretEq = "^=",
    Shl = "<<",
    ShlEq = "<<=",
    Shr = ">>",
    ShrEq = ">>=",
    UnsignedShr = ">>>",
    UnsignedShrEq = ">>>=",
}

mode Trivia {
    _ = re(r"[\t\v\f\r\n\u2028\u2029\uFEFF\p{Zs}]+"),
    Token::Comment = re("//{IN_LINE}*"),
    #[recover]
    Token::Comment = "/*" + until("*/"),
}

// Inside `${ }`, where the closing brace goes on with the template.
#[display("a template")]
mode Substitution {
    Token::TemplateMiddle = '}' + TEMPLATE_TEXT + "${",
    Token::TemplateTail = '}' + TEMPLATE_TEXT + '`' => self.pop(),
    more = '}' + TEMPLATE_TEXT,
    Token::LBrace = '{' => self.push(Mode::Braces),
    use Main,
}

mode Braces {
    Token::LBrace = '{' => self.push(Mode::Braces),
    Token::RBrace = '}' => self.pop(),
    use Main,
}

// A statement follows the head in `if (x) /a/.test(y)`. Only here are parentheses counted, which
// leaves all others free of actions.
mode BeforeHead {
    use Trivia,
    Token::Await = "await".not_before(NAME_PART),
    Token::LParen = '(' => self.set(Mode::Head(1)),
    _ = "" => self.pop(),
}

mode Head(depth: usize) {
    Token::LParen = '(' => self.set(Mode::Head(depth + 1)),
    Token::RParen = ')' => self.set(if depth > 1 { Mode::Head(depth - 1) } else { Mode::Operand }),
    Token::Ident = "of" if ends_binding(self.prev()) => self.push(Mode::Operand),
    use Main,
}

// For one token, `/` starts a regex.
mode Operand {
    use Trivia,
    Token::Regex = REGEX => self.pop(),
    _ = "" => self.pop(),
}

// These two are for a parser's `relex`.
#[allow(dead_code)]
mode Regex {
    Token::Regex = REGEX,
}

#[allow(dead_code)]
mode Division {
    Token::Slash = '/',
    Token::SlashEq = "/=",
}

/// Whether a `/` after this token divides.
fn ends_operand(prev: Option<TokenKind>) -> bool {
    use TokenKind::*;
    matches!(
        prev,
        Some(
            Ident | PrivateName | Number | BigInt | String | Regex | Template | TemplateTail
                | RParen | RBracket | PlusPlus | MinusMinus | This | Super | Null | True | False
                // No regex can follow these, so they are names of properties.
                | Catch | Class | Const | Enum | Export | Finally | Function | Import | Switch
                | Try | Var
        )
    )
}

/// Whether an `of` after this token is that of `for (x of y)`.
fn ends_binding(prev: Option<TokenKind>) -> bool {
    matches!(prev, Some(TokenKind::Ident | TokenKind::RBracket | TokenKind::RBrace))
}
