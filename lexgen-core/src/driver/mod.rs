//! The code that runs in users' programs.
//!
//! The emitter copies the files that a spec needs into a private module of its output, and writes
//! its own version of this one, which picks the types below. So the files must be valid in
//! editions 2021 and 2024, use only `core` and `alloc`, and reach each other through `super`.
//!
//! Here they are compiled for lexers that are built at run time, which leaves parts unused.
#![allow(dead_code, clippy::collapsible_if)]

pub mod buffer;
pub mod cursor;
pub mod dense;
pub mod feed;
pub mod flat;
pub mod guards;
pub mod heap;
pub mod host;
pub mod inline;
pub mod lanes;
pub mod lines;
pub mod memo;
pub mod modes;
pub mod no_lanes;
pub mod packed;
pub mod refill;
pub mod scan;
pub mod step;
pub mod table;
pub mod walk;

use heap::{List, Threads};
use lanes::Lanes;

/// An entry of the transition table.
pub type Cell = u32;
