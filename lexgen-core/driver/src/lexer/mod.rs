//! From matches to items: modes, `more`, errors, the queue and actions.
//!
//! `items.rs` is the way in. On its fast path an item comes straight from a run of the scanner.
//! For everything else it asks `step.rs`, which has the whole meaning of a spec.
//!
//! ```text
//! next          Cursor::advance makes a run. A plain token is returned here.
//! not_plain     The run's rule has an action, which runs here.
//! in_general    Anything else loops here until there is an item:
//!   step          backs up, asks guards, finds errors and ends the input;
//!   perform       runs the rule that `step` has found.
//! ```
//!
//! Invariant: the configuration, the queue and the user's state decide all items still to come.

pub(crate) mod configuration;
pub mod cursor;
#[cfg(feature = "list")]
pub(crate) mod extent;
pub mod host;
pub mod items;
pub mod modes;
#[cfg(feature = "recover")]
mod recover;
pub mod step;

/// Only a token list needs to know how far the lexer has looked.
#[cfg(not(feature = "list"))]
mod extent {
    pub struct Extent;

    impl Extent {
        pub fn new() -> Self {
            Self
        }

        pub fn note(&mut self, _: usize) {}

        pub fn note_all(&self) {}

        pub fn note_rest(&self) {}
    }
}

/// With no rule that recovers, no token is ever broken.
#[cfg(not(feature = "recover"))]
mod recover {
    use super::step::Step;

    #[derive(Clone, Copy)]
    pub enum Walk {}

    #[inline(always)]
    pub fn begin<H, S>(_: &mut H, _: S) -> Option<Step> {
        None
    }

    #[inline(always)]
    pub fn resume<H>(_: &mut H) -> Option<Step> {
        None
    }
}
