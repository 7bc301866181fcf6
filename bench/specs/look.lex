// On `aaaa…b` the first look-ahead holds, far away. On `cccc…` the second fails, far away.
pub enum Token {
    Holds = "a".before(re("a*b")),
    Fails = "c".before(re("c*d")),
    Other = re("[a-d]"),
}
