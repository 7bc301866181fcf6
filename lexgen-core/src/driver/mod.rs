//! The code that runs in users' programs.
//!
//! The emitter copies the files that a spec needs into a private module of its output, and writes
//! its own version of this one, which picks the types below. So the files must be valid in
//! editions 2021 and 2024, use only `core` and `alloc`, and reach each other through `super`.
//!
//! Here they are compiled for lexers that are built at run time, which leaves parts unused.
#![allow(dead_code, clippy::collapsible_if)]

pub mod groups;
pub mod table;

// The macro only copies the other files, and builds faster for not compiling them.
#[cfg(feature = "text")]
pub mod buffer;
#[cfg(feature = "text")]
pub mod cursor;
#[cfg(feature = "text")]
pub mod dense;
#[cfg(feature = "text")]
pub mod feed;
#[cfg(feature = "text")]
pub mod flat;
#[cfg(feature = "text")]
pub mod guards;
#[cfg(feature = "text")]
pub mod heap;
#[cfg(feature = "text")]
pub mod host;
#[cfg(feature = "text")]
pub mod inline;
#[cfg(feature = "text")]
pub mod lanes;
#[cfg(feature = "text")]
pub mod lines;
#[cfg(feature = "text")]
pub mod memo;
#[cfg(feature = "text")]
pub mod modes;
#[cfg(feature = "text")]
pub mod no_lanes;
#[cfg(feature = "text")]
pub mod packed;
#[cfg(feature = "text")]
pub mod refill;
#[cfg(feature = "text")]
pub mod scan;
#[cfg(feature = "text")]
pub mod step;
#[cfg(feature = "text")]
pub mod walk;

#[cfg(feature = "text")]
use {heap::List, heap::Threads, lanes::Lanes};

/// An entry of the transition table.
pub type Cell = u32;
