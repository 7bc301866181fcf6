// Python 3.11, cut into the same tokens as by its `tokenize` module.
//
// As there, some things are left to the parser:
// - `match`, `case` and `_` are names, and an f-string is one token.
// - Escapes are not checked, nor that a closing bracket is of the right sort.
// - Nothing need part a number from what follows: `1if x` is valid, and `0777` is two numbers.

const SPACE = re(r"[ \t\f]+");
const LINE_END = re(r"\r\n?|\n");
const COMMENT = re(r"#[^\r\n]*");
const ANY = re("(?s:.)");

const DIGITS = re("[0-9](_?[0-9])*");
const EXPONENT = re("[eE][+-]?{DIGITS}");
const FLOAT = re(r"({DIGITS}\.{DIGITS}?|\.{DIGITS}){EXPONENT}?|{DIGITS}{EXPONENT}");

// A backslash keeps the next character from closing a string, in raw strings too.
const ESCAPE = re(r"\\(\r\n|{ANY})");
const SHORT = re(r#"'([^'\\\r\n]|{ESCAPE})*'|"([^"\\\r\n]|{ESCAPE})*""#);
const LONG_SINGLE = re(r"'''('?'?([^'\\]|{ESCAPE}))*'''");
const LONG_DOUBLE = re(r#""""("?"?([^"\\]|{ESCAPE}))*""""#);
const QUOTED = SHORT | LONG_SINGLE | LONG_DOUBLE;
const STR_PREFIX = re("[rRuU]?");
const BYTES_PREFIX = re("(?i)b|br|rb");
const FORMAT_PREFIX = re("(?i)f|fr|rf");

type State = Blocks;
type Error = Error;

/// A token of Python. Its text is the lexer's `text()`.
#[lexer(stream, incremental, trace)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    _ = SPACE,
    #[display("a backslash with no line after it")]
    error = ('\\' + LINE_END).not_before(ANY) => TokenError::Unterminated.into(),
    _ = '\\' + LINE_END,
    #[trivia]
    Comment = COMMENT,

    /// The end of a statement's line. It is empty where the input ends without one.
    Newline = LINE_END => self.set(Mode::LineStart),
    /// The end of a line that is blank or inside brackets.
    #[trivia]
    Nl,
    Indent,
    Dedent,
    EndMarker = eof => {
        self.emit(Token::Newline, self.span());
        self.indent_to(0, 0)?
    },

    False = "False",
    None = "None",
    True = "True",
    And = "and",
    As = "as",
    Assert = "assert",
    Async = "async",
    Await = "await",
    Break = "break",
    Class = "class",
    Continue = "continue",
    Def = "def",
    Del = "del",
    Elif = "elif",
    Else = "else",
    Except = "except",
    Finally = "finally",
    For = "for",
    From = "from",
    Global = "global",
    If = "if",
    Import = "import",
    In = "in",
    Is = "is",
    Lambda = "lambda",
    Nonlocal = "nonlocal",
    Not = "not",
    Or = "or",
    Pass = "pass",
    Raise = "raise",
    Return = "return",
    Try = "try",
    While = "while",
    With = "with",
    Yield = "yield",
    Name = re(r"[\p{XID_Start}_]\p{XID_Continue}*"),

    Int = re("[1-9](_?[0-9])*|0(_?0)*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+"),
    Float = FLOAT,
    Imaginary = (FLOAT | DIGITS) + re("[jJ]"),

    #[recover]
    #[display("a string")]
    Str = STR_PREFIX + QUOTED,
    #[recover]
    #[display("a bytes literal")]
    Bytes = BYTES_PREFIX + QUOTED,
    #[recover]
    #[display("an f-string")]
    FormatStr = FORMAT_PREFIX + QUOTED,

    LParen = '(' => self.push(Mode::Brackets),
    LBracket = '[' => self.push(Mode::Brackets),
    LBrace = '{' => self.push(Mode::Brackets),
    RParen = ')' => self.pop(),
    RBracket = ']' => self.pop(),
    RBrace = '}' => self.pop(),
    Comma = ',',
    Colon = ':',
    Semi = ';',
    Dot = '.',
    Ellipsis = "...",
    Arrow = "->",
    ColonEq = ":=",
    Eq = '=',
    EqEq = "==",
    BangEq = "!=",
    Lt = '<',
    LtEq = "<=",
    Gt = '>',
    GtEq = ">=",
    Tilde = '~',
    Plus = '+',
    PlusEq = "+=",
    Minus = '-',
    MinusEq = "-=",
    Star = '*',
    StarEq = "*=",
    StarStar = "**",
    StarStarEq = "**=",
    Slash = '/',
    SlashEq = "/=",
    SlashSlash = "//",
    SlashSlashEq = "//=",
    Percent = '%',
    PercentEq = "%=",
    At = '@',
    AtEq = "@=",
    Amp = '&',
    AmpEq = "&=",
    Pipe = '|',
    PipeEq = "|=",
    Caret = '^',
    CaretEq = "^=",
    Shl = "<<",
    ShlEq = "<<=",
    Shr = ">>",
    ShrEq = ">>=",
}

#[display("a bracket")]
mode Brackets {
    Token::Nl = LINE_END,
    use Main,
}

// Lines with no code have no indentation, so they are passed over here.
#[start]
mode LineStart {
    _ = '\u{FEFF}' if self.span().start == 0,
    _ = SPACE.not_before(re(r"[^#\r\n]")),
    Token::Comment = COMMENT,
    Token::Nl = LINE_END,
    Token::EndMarker = eof => self.indent_to(0, 0)?,
    _ = "" => self.set(Mode::Margin(0, 0)),
}

// The margin is measured twice, with tab stops of 8 and of 1. The two must tell the same story.
mode Margin(columns: usize, chars: usize) {
    more = re(" +") => {
        let spaces = self.piece().len();
        self.set(Mode::Margin(columns + spaces, chars + spaces))
    },
    more = '\t' => self.set(Mode::Margin(columns / 8 * 8 + 8, chars + 1)),
    more = '\x0C' => self.set(Mode::Margin(0, 0)),
    _ = "" => {
        self.set(Mode::Main);
        self.indent_to(columns, chars)?
    },
}

/// The margins of the open blocks, in columns and in characters.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Blocks(Vec<(usize, usize)>);

impl Blocks {
    fn innermost(&self) -> (usize, usize) {
        self.0.last().copied().unwrap_or_default()
    }
}

impl TokenLexer<'_> {
    /// Opens a block or closes some, for a line with this margin.
    fn indent_to(&mut self, columns: usize, chars: usize) -> Result<(), Error> {
        let (margin, outer) = (self.span(), self.state.innermost());
        if columns > outer.0 {
            self.state.0.push((columns, chars));
            self.emit(Token::Indent, margin);
            return if chars > outer.1 { Ok(()) } else { Err(Error::MixedTabs) };
        }
        while columns < self.state.innermost().0 {
            self.state.0.pop();
            self.emit(Token::Dedent, margin.end..margin.end);
        }
        match self.state.innermost() {
            block if block.0 != columns => Err(Error::BadDedent),
            block if block.1 != chars => Err(Error::MixedTabs),
            _ => Ok(()),
        }
    }
}

/// What can be wrong in Python's tokens.
#[derive(Debug, Clone, PartialEq)]
pub enum Error {
    /// Text that is no token, an open string, or an open bracket or line join at the end of input.
    Token(TokenError),
    /// A line goes back to a margin that no open block has.
    BadDedent,
    /// The blocks depend on how wide a tab is.
    MixedTabs,
}

impl Error {
    /// What to tell the author. Only for indentation does the error know more than its diagnosis.
    pub fn message(&self, diagnosis: &TokenDiagnosis) -> String {
        match self {
            Self::Token(_) => diagnosis.to_string(),
            _ => self.to_string(),
        }
    }
}

impl From<TokenError> for Error {
    fn from(error: TokenError) -> Self {
        Self::Token(error)
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Token(error) => error.fmt(f),
            Self::BadDedent => f.pad("the indentation matches no outer block"),
            Self::MixedTabs => f.pad("the indentation mixes tabs and spaces ambiguously"),
        }
    }
}

impl std::error::Error for Error {}
