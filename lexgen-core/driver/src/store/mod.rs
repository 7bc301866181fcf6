//! The containers of the driver. With the feature `alloc` they grow, and allocate only for their
//! first element. Without it their sizes are fixed when the lexer is generated.

#[cfg(not(feature = "alloc"))]
mod inline;
#[cfg(all(feature = "alloc", feature = "lexer"))]
mod stack;

#[cfg(all(not(feature = "alloc"), feature = "memo"))]
pub use inline::List;
#[cfg(all(not(feature = "alloc"), feature = "lexer"))]
pub use inline::{Empty as Queue, Empty as Stack};
#[cfg(all(feature = "alloc", feature = "lexer"))]
pub use {crate::alloc::collections::VecDeque as Queue, stack::Stack};

/// The threads of the memo.
#[cfg(all(feature = "alloc", feature = "memo"))]
pub type List<T> = crate::alloc::vec::Vec<T>;
