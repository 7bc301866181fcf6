//! The tables and a copy of the driver as Rust source. It holds none of the user's tokens, so it
//! is plain text.

pub mod driver;
pub mod front;
pub mod module;
pub mod tables;
pub mod writer;
