#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token {
    A = "a",
    Run = re("a*b"),
}
