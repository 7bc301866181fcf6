#[lexer(small, vis = pub(crate))]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Small {
    _ = ' ',
    #[recover]
    _ = '<' + until('>'),
    Word = re("[a-z]+"),
    Number(u8) = re("[0-9]+") => self.text().parse()?,
}
