// JSON with a mode for strings, so the mode changes every few tokens.
pub enum Token {
    _ = re(r"[ \t\r\n]+"),
    Sign = re(r"[\[\]{}:,]"),
    Word = re("[-+.0-9A-Za-z]+"),
    Quote = '"' => self.push(Mode::Text),
    Text,
    Escape,
}

mode Text {
    Token::Quote = '"' => self.pop(),
    Token::Text = re(r#"[^"\\]+"#),
    Token::Escape = re(r"\\."),
}
