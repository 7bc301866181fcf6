// Changes mode at every token, and in each mode `a*b` reads to the end.
pub enum Token {
    A = "a" => self.set(Mode::Other),
    Run = re("a*b"),
}

mode Other {
    Token::A = "a" => self.set(Mode::Main),
    Token::Run = re("a*b"),
}
