type Input = [u8];

#[lexer(small)]
#[derive(Debug, PartialEq)]
pub enum Frame<'s> {
    Get = b"GET",
    Rest(&'s [u8]) = re(br"\xFF[^\n]*"),
    Skipped = re(b"[0-9]") => self.bump(usize::from(self.text()[0] - b'0')),
    _ = b'\n',
}

#[start]
mode Header {
    _ = b"HI" => self.set(Mode::Main),
}
