//! Specs as text.

pub(crate) mod output;
