use std::borrow::Cow;

const DIGITS = re("[0-9][0-9_]*");

type State = Counts;
type Error = Fault;

#[lexer(stream, kind = Kind, max_states = 5000)]
#[derive(Debug, Clone, PartialEq)]
pub enum Token<'s> {
    use Blanks,
    #[trivia] Comment = "/*" + until("*/"),
    Select = nocase("select"),
    Call(&'s str) = re("[a-z]+").before('('),
    Member(Cow<'s, str>) = re("[a-z]+") if self.prev() == Some(Kind::Dot),
    #[display("a name")]
    Name(&'s str) = re("[a-zé]+") => self.group(),
    Float(f64) = re(r"{DIGITS}\.").not_before('.') => self.text().replace('_', "").parse().map_err(|_| Fault::Number)?,
    Byte(u8) = re("(?<digits>[0-9]+)"),
    Dot = '.',
    Sign = re("[-+<=()]+") - re(".*--.*") & re(".{1,3}"),
    Directive = '#'.at_line_start() => self.less(),
    #[allow(unreachable_patterns)]
    Never = "select",
    Text(usize),
    Marker,
    End = eof,
    Token::Sign = b'*',
    more = '"' => self.push(Mode::Quoted(0)),
    _ = '!' => { self.emit(Token::Marker, self.span()); self.report(Fault::Number, self.span()) },
    error = '$' => Fault::Dollar,
    _ = '@' => self.set(Mode::Once),
}

#[allow(dead_code)]
mode Blanks {
    _ = ' ',
    _ = '\n' => self.state.lines += 1,
}

mode Quoted(escapes: usize) {
    Token::Text = '"' => { self.pop(); escapes + self.piece().len() },
    more = re(r"\\.") => self.set(Mode::Quoted(escapes + 1)),
    more = re(r#"[^"\\]+"#),
}

mode Once {
    Token::Marker = re("[a-z]") => self.set(Mode::Main),
    _ = "" => self.set(Mode::Main),
}

#[derive(Debug, Clone, Default)]
pub struct Counts {
    pub lines: usize,
    pub directives: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Fault {
    Lexing(TokenError),
    Number,
    Dollar,
}

impl From<TokenError> for Fault {
    fn from(error: TokenError) -> Self {
        Self::Lexing(error)
    }
}

impl<'s> TokenLexer<'s> {
    fn group(&self) -> &'s str {
        self.text()
    }

    fn less(&mut self) {
        self.state.directives += 1;
    }
}

pub struct TokenList;
pub struct TokenChange;
