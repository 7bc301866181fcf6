//! Containers that grow. None allocates before its first element.

pub extern crate alloc;

// Only with: memo
pub type Threads = alloc::vec::Vec<super::Thread>;
// Only with: lexer
pub type Queue<T> = alloc::collections::VecDeque<T>;
// Only with: lexer, modes
pub use super::stack::Stack;
