//! What the compiler makes: code for a stack machine.

use crate::lexer::TokenKind;
use std::fmt;

/// One step of the machine. A variable is a numbered slot in its function's frame.
#[derive(Debug)]
pub enum Instruction<'s> {
    /// Starts a function with this many parameters, which fill the first slots.
    Function(&'s str, usize),
    /// Pushes a number.
    Number(i64),
    /// Pushes a string.
    Text(&'s str),
    /// Pushes the value of a slot.
    Load(usize),
    /// Pops a value into a slot.
    Store(usize),
    /// Applies an operator to the top value.
    Unary(TokenKind),
    /// Applies an operator to the top two values.
    Binary(TokenKind),
    /// Calls a function on this many values. Finding it is the linker's job.
    Call(&'s str, usize),
    /// Goes to an address.
    Jump(usize),
    /// Pops a value, and goes to an address if it is zero.
    JumpIfZero(usize),
    /// Pushes the top value again.
    Duplicate,
    /// Pops a value.
    Drop,
    /// Leaves the function with the top value.
    Return,
}

impl fmt::Display for Instruction<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Function(name, parameters) => write!(f, "function {name}/{parameters}"),
            Self::Number(number) => write!(f, "push {number}"),
            Self::Text(text) => write!(f, "push {text:?}"),
            Self::Load(slot) => write!(f, "load {slot}"),
            Self::Store(slot) => write!(f, "store {slot}"),
            Self::Unary(operator) => write!(f, "unary {operator}"),
            Self::Binary(operator) => write!(f, "binary {operator}"),
            Self::Call(name, arguments) => write!(f, "call {name}/{arguments}"),
            Self::Jump(address) => write!(f, "jump {address}"),
            Self::JumpIfZero(address) => write!(f, "jump-if-zero {address}"),
            Self::Duplicate => f.write_str("duplicate"),
            Self::Drop => f.write_str("drop"),
            Self::Return => f.write_str("return"),
        }
    }
}
