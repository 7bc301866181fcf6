// Rust, cut into the same tokens as by rustc's own lexer.
//
// As there, some things are left to the parser:
// - Punctuation comes one character at a time, since `>>` and `&&` may be one operator or two.
//   Two tokens are joined where their spans touch.
// - Escapes, suffixes, the digits of a base and the length of a char are not checked.
// - What only some editions reserve is not refused: `gen`, `prefix"text"`, `#"text"#`.
// - The `0.1` of `pair.0.1` is a float.

const IDENT = re(r"[\p{XID_Start}_]\p{XID_Continue}*");
const SPACE = re(r"\p{Pattern_White_Space}+");
const ANY = re("(?s:.)");
const FLAT_COMMENT = re(r"//.*\n") | "/*" + until("*/");

const DECIMAL = re("[0-9][0-9_]*");
const BINARY_OR_OCTAL = re("0[bo]_*{DECIMAL}");
const HEX = re("0x_*[0-9a-fA-F][0-9a-fA-F_]*");
const INTEGER = DECIMAL | BINARY_OR_OCTAL | HEX;
const EXPONENT = re("[eE][+-]?_*{DECIMAL}");
// After digits, `e` starts an exponent and `_` is one more digit.
const NUMBER_SUFFIX = IDENT - re("[eE_].*");
const HEX_SUFFIX = IDENT - re("[a-fA-F_].*");

const STRING = re(r#""([^"\\]|\\{ANY})*"{IDENT}?"#);
// A slash or a line end stops the search for the closing quote, which keeps errors short.
const CHAR = re(r"'([^\\]|([^'/\n\\]|\\{ANY})*\n?)'{IDENT}?");
// Such a start makes a lifetime, unless a quote comes right after the word.
const WORD_START = re(r"'[\p{XID_Start}_0-9]");

/// A token of Rust. Its text is the lexer's `text()`.
#[lexer(incremental, trace)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    #[trivia]
    Whitespace = SPACE,
    #[trivia]
    Shebang,

    // Doc comments are attributes, so a parser must see them.
    OuterLineDoc = re(r"///([^/\n].*)?"),
    InnerLineDoc = re("//!.*"),
    #[trivia]
    LineComment = re("//.*"),

    #[display("a doc comment")]
    OuterBlockDoc,
    #[display("an inner doc comment")]
    InnerBlockDoc,
    #[display("a comment")]
    #[trivia]
    BlockComment,
    more = "/**".not_before(re("[*/]")) => self.push(Mode::Comment(TokenKind::OuterBlockDoc, 1)),
    more = "/*!" => self.push(Mode::Comment(TokenKind::InnerBlockDoc, 1)),
    more = "/*" => self.push(Mode::Comment(TokenKind::BlockComment, 1)),

    Abstract = "abstract",
    As = "as",
    Async = "async",
    Await = "await",
    Become = "become",
    Box = "box",
    Break = "break",
    Const = "const",
    Continue = "continue",
    Crate = "crate",
    Do = "do",
    Dyn = "dyn",
    Else = "else",
    Enum = "enum",
    Extern = "extern",
    False = "false",
    Final = "final",
    Fn = "fn",
    For = "for",
    If = "if",
    Impl = "impl",
    In = "in",
    Let = "let",
    Loop = "loop",
    Macro = "macro",
    Match = "match",
    Mod = "mod",
    Move = "move",
    Mut = "mut",
    Override = "override",
    Priv = "priv",
    Pub = "pub",
    Ref = "ref",
    Return = "return",
    SelfValue = "self",
    SelfType = "Self",
    Static = "static",
    Struct = "struct",
    Super = "super",
    Trait = "trait",
    True = "true",
    Try = "try",
    Type = "type",
    Typeof = "typeof",
    Unsafe = "unsafe",
    Unsized = "unsized",
    Use = "use",
    Virtual = "virtual",
    Where = "where",
    While = "while",
    Yield = "yield",
    Underscore = '_',
    Ident = IDENT,
    RawIdent = "r#" + IDENT,
    Lifetime = "'" + IDENT,
    RawLifetime = "'r#" + IDENT,

    // `0x` is not a zero with the suffix `x`.
    Int = re("{DECIMAL}{NUMBER_SUFFIX}?") - re("0[box].*")
        | re("{BINARY_OR_OCTAL}{NUMBER_SUFFIX}?|{HEX}{HEX_SUFFIX}?"),
    Float = re(r"{INTEGER}\.{DECIMAL}{NUMBER_SUFFIX}?")
        | re(r"({DECIMAL}|{BINARY_OR_OCTAL}|{INTEGER}\.{DECIMAL}){EXPONENT}{IDENT}?"),
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    Token::Float = (INTEGER + '.').not_before(re(r"[._\p{XID_Start}]")),
    // A base or an exponent with no digits.
    #[display("a number with missing digits")]
    error = re(r"(0[box]|{INTEGER}(\.{DECIMAL})?[eE])[0-9A-Za-z_]*"),

    #[display("a character")]
    Char = CHAR - re("{WORD_START}[^']{ANY}*") | re(r"{WORD_START}\p{XID_Continue}+'"),
    Byte = 'b' + CHAR,
    error = "b'",

    #[recover]
    #[display("a string")]
    Str = STRING,
    #[recover]
    #[display("a byte string")]
    ByteStr = 'b' + STRING,
    #[recover]
    #[display("a C string")]
    CStr = 'c' + STRING,

    RawStr,
    RawByteStr,
    RawCStr,
    more = re(r#"r#*""#) => self.push(Mode::Raw(TokenKind::RawStr, self.piece().len() - 2)),
    more = re(r#"br#*""#) => self.push(Mode::Raw(TokenKind::RawByteStr, self.piece().len() - 3)),
    more = re(r#"cr#*""#) => self.push(Mode::Raw(TokenKind::RawCStr, self.piece().len() - 3)),
    #[display("a raw string with no quote")]
    error = re("[bc]?r#+"),

    LParen = '(',
    RParen = ')',
    LBracket = '[',
    RBracket = ']',
    LBrace = '{',
    RBrace = '}',
    Semi = ';',
    Comma = ',',
    Dot = '.',
    At = '@',
    Pound = '#',
    Tilde = '~',
    Question = '?',
    Colon = ':',
    Dollar = '$',
    Eq = '=',
    Bang = '!',
    Lt = '<',
    Gt = '>',
    Minus = '-',
    And = '&',
    Or = '|',
    Plus = '+',
    Star = '*',
    Slash = '/',
    Caret = '^',
    Percent = '%',
}

#[start]
mode FileStart {
    _ = '\u{FEFF}',
    // `#![` opens an attribute, also with space or comments before the bracket. A pattern cannot
    // count, so unlike rustc this does not look past a nested comment.
    more = "#!".not_before(re(r"({SPACE}|{FLAT_COMMENT})*\[")) => self.set(Mode::Shebang),
    _ = "" => self.set(Mode::Main),
}

mode Shebang {
    more = re(r"[^\r\n]+"),
    Token::Shebang = "" => self.set(Mode::Main),
}

#[display("a comment")]
mode Comment(kind: TokenKind, depth: usize) {
    more = "/*" => self.set(Mode::Comment(kind, depth + 1)),
    more = "*/" if depth > 1 => self.set(Mode::Comment(kind, depth - 1)),
    Token::OuterBlockDoc = "*/" if kind == TokenKind::OuterBlockDoc => self.pop(),
    Token::InnerBlockDoc = "*/" if kind == TokenKind::InnerBlockDoc => self.pop(),
    Token::BlockComment = "*/" => self.pop(),
    more = re("[^*/]+|[*/]"),
}

#[display("a raw string")]
mode Raw(kind: TokenKind, hashes: usize) {
    // With too many hashes the guard fails, and the same rule is tried with fewer.
    more = re(r##""#*"##) if self.piece().len() == hashes + 1 =>
        self.set(Mode::RawEnd(kind, hashes)),
    more = re(r#"[^"]+|""#),
}

mode RawEnd(kind: TokenKind, hashes: usize) {
    more = IDENT,
    #[display("a raw string with over 255 hashes")]
    error = "" if hashes > 255 => {
        self.pop();
        TokenError::Invalid
    },
    Token::RawByteStr = "" if kind == TokenKind::RawByteStr => self.pop(),
    Token::RawCStr = "" if kind == TokenKind::RawCStr => self.pop(),
    Token::RawStr = "" => self.pop(),
}
