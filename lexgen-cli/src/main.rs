//! The `lexgen` command: arguments, reading and printing.

mod console;

fn main() {}
