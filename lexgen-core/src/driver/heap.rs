//! Containers that grow. None allocates before its first element.

extern crate alloc;

pub type List<T> = alloc::collections::VecDeque<T>;
pub type Threads = alloc::vec::Vec<super::memo::Thread>;
