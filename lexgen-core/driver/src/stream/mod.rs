//! Lexing input that arrives in chunks, by lending a cursor to a lexer over a buffer that moves.
//!
//! `feed.rs` is the way in, and `window.rs` is the buffer.
//!
//! Invariant: an item is given only when no further input can change it.

mod backlog;
pub mod feed;
mod holes;
mod watch;
mod window;

extern crate std;

/// What is left when a reader has failed, or when its caller stops early.
pub trait Remains {
    /// The error behind the last `Io` item, with its message and its source.
    fn take_io_error(&mut self) -> Option<std::io::Error>;

    /// The bytes that have been read and are part of no item so far.
    fn unlexed(&self) -> std::vec::Vec<u8>;
}
