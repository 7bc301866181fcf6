include!("../tests/included/numbers.lex");

#[derive(Debug, PartialEq)]
pub enum Parts<'s> {
    #[display("a size")]
    Size { value: u8, unit: ::core::option::Option<&'s str> } = re("(?<value>{DIGITS})(?<unit>px)?"),
    #[display("a name")]
    Name(&'s str) = re(r"\$(?<name>[a-z]+)") => self.group("name"),
    _ = re("-+") => self.less(1),
}
