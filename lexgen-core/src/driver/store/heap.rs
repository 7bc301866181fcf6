//! Containers that grow. None allocates before its first element.

extern crate alloc;

pub type Threads = alloc::vec::Vec<super::Thread>;
// Only with: lexer
pub type Queue<T> = alloc::collections::VecDeque<T>;
// Only with: lexer
pub use super::stack::Stack;
