//! The tables and a copy of the driver as Rust source. It holds none of the user's tokens, so it
//! is plain text.

mod direct;
pub mod driver;
pub mod module;
pub mod tables;
mod trace;
pub mod writer;
