// C23 before preprocessing. After a change, write lexer.rs again:
//
//     lexgen generate examples/c/src/c.lex -o examples/c/src/lexer.rs
//
// A backslash joins lines between tokens and inside strings and comments, but not inside other
// tokens. The text under `#if 0` is lexed like any other. Trigraphs left the language with C23.

const JOIN = re(r"\\\r?\n");
const REST_OF_LINE = re(r"([^\r\n]|{JOIN})*");
// Like most compilers it takes `$`. Which other characters are letters is not checked.
const LETTER = re(r"[A-Za-z_$[^\x00-\x7F\uFEFF]]|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}");

const DIGITS = re("[0-9]('?[0-9])*");
const HEX = re("[0-9a-fA-F]('?[0-9a-fA-F])*");
const INTEGER = re("[1-9]('?[0-9])*|0('?[0-7])*|0[xX]{HEX}|0[bB][01]('?[01])*");
const WIDTH = re("l|L|ll|LL|wb|WB");
const EXPONENT = re("[eE][+-]?{DIGITS}");
const FLOAT = re(r"({DIGITS}\.{DIGITS}?|\.{DIGITS}){EXPONENT}?|{DIGITS}{EXPONENT}")
    | re(r"0[xX]({HEX}\.?|{HEX}?\.{HEX})[pP][+-]?{DIGITS}");

const ENCODING = re("(u8|[uUL])?");
const ESCAPE = JOIN | re(r"\\{JOIN}*[^\r\n]");

/// A token of C. Its text is the lexer's `text()`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    // Line ends are apart from spaces, so that a rule can start where a line does.
    _ = re(r"[ \t\v\f]+|[\r\n]+|\uFEFF") | JOIN,
    _ = "//" + REST_OF_LINE,
    #[recover]
    #[display("a comment")]
    _ = "/*" + until("*/"),

    /// `#include` and its like, which a `HeaderName` may follow.
    Include = re(r"#[ \t]*(include|include_next|embed)").not_before(LETTER | DIGITS) =>
        self.push(Mode::Header),
    HeaderName,
    /// A whole `#error` or `#warning` line, whose prose need not be tokens.
    Message = re(r"[ \t]*#[ \t]*(error|warning)[ \t]{REST_OF_LINE}").at_line_start(),

    Alignas = "alignas" | "_Alignas",
    Alignof = "alignof" | "_Alignof",
    Auto = "auto",
    Bool = "bool" | "_Bool",
    Break = "break",
    Case = "case",
    Char = "char",
    Const = "const",
    Constexpr = "constexpr",
    Continue = "continue",
    Default = "default",
    Do = "do",
    Double = "double",
    Else = "else",
    Enum = "enum",
    Extern = "extern",
    False = "false",
    Float = "float",
    For = "for",
    Goto = "goto",
    If = "if",
    Inline = "inline",
    Int = "int",
    Long = "long",
    Nullptr = "nullptr",
    Register = "register",
    Restrict = "restrict",
    Return = "return",
    Short = "short",
    Signed = "signed",
    Sizeof = "sizeof",
    Static = "static",
    StaticAssert = "static_assert" | "_Static_assert",
    Struct = "struct",
    Switch = "switch",
    ThreadLocal = "thread_local" | "_Thread_local",
    True = "true",
    Typedef = "typedef",
    Typeof = "typeof",
    TypeofUnqual = "typeof_unqual",
    Union = "union",
    Unsigned = "unsigned",
    Void = "void",
    Volatile = "volatile",
    While = "while",
    Atomic = "_Atomic",
    BitInt = "_BitInt",
    Complex = "_Complex",
    Decimal32 = "_Decimal32",
    Decimal64 = "_Decimal64",
    Decimal128 = "_Decimal128",
    Generic = "_Generic",
    Imaginary = "_Imaginary",
    Noreturn = "_Noreturn",
    Ident = re("{LETTER}({LETTER}|[0-9])*"),

    IntLiteral = re("{INTEGER}([uU]{WIDTH}?|{WIDTH}[uU]?)?"),
    FloatLiteral = re("{FLOAT}([fFlL]|d[fdl]|D[FDL])?"),
    /// A number to the preprocessor only, such as `1.2.3` or `64k`.
    PreprocessingNumber = re(r"\.?[0-9]('?[0-9A-Za-z_]|\.|[eEpP][+-])*"),
    #[recover]
    #[display("a character constant")]
    CharLiteral = re(r"{ENCODING}'([^'\\\r\n]|{ESCAPE})+'"),
    #[display("an empty character constant")]
    error = ENCODING + "''",
    #[recover]
    #[display("a string")]
    StringLiteral = re(r#"{ENCODING}"([^"\\\r\n]|{ESCAPE})*""#),

    LBracket = '[' | "<:",
    RBracket = ']' | ":>",
    LBrace = '{' | "<%",
    RBrace = '}' | "%>",
    Hash = '#' | "%:",
    HashHash = "##" | "%:%:",
    LParen = '(',
    RParen = ')',
    Comma = ',',
    Colon = ':',
    ColonColon = "::",
    Semi = ';',
    Dot = '.',
    Ellipsis = "...",
    Arrow = "->",
    Question = '?',
    Eq = '=',
    EqEq = "==",
    Bang = '!',
    BangEq = "!=",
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
    Slash = '/',
    SlashEq = "/=",
    Percent = '%',
    PercentEq = "%=",
    Amp = '&',
    AmpEq = "&=",
    AmpAmp = "&&",
    Pipe = '|',
    PipeEq = "|=",
    PipePipe = "||",
    Caret = '^',
    CaretEq = "^=",
    Shl = "<<",
    ShlEq = "<<=",
    Shr = ">>",
    ShrEq = ">>=",
}

mode Header {
    _ = re(r"[ \t]+"),
    Token::HeaderName = re(r#"<[^>\r\n]+>|"[^"\r\n]+""#) => self.pop(),
    _ = "" => self.pop(),
}
