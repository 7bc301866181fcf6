//! Lexing input that arrives in chunks, by lending a cursor to a lexer over a buffer that moves.
//!
//! `feed.rs` is the way in, and `window.rs` is the buffer.
//!
//! Invariant: an item is given only when no further input can change it.

mod backlog;
pub mod feed;
mod invalid;
mod watch;
mod window;

pub use window::Window;
