include!("../tests/included/numbers.lex");

// In a generated file, the driver of each option is compiled in the edition of its user.
#[lexer(stream, incremental, trace)]
#[derive(Debug, PartialEq)]
pub enum Parts<'s> {
    #[display("a size")]
    Size { value: u8, unit: ::core::option::Option<&'s str> } =
        re("(?<value>{DIGITS})(?<unit>px)?"),
    #[recover]
    #[display("a name")]
    Name(&'s str) = re(r"\$(?<name>[a-z]+)") => self.group("name"),
    _ = re("-+") => self.less(1),
}
