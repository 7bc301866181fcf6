// On `aaaa…` every character is an error, found only at the end of input.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token {
    Run = re("a*b"),
}
