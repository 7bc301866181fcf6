//! What the derive's code calls. Any of it may change, except [`LexerInternal`].

mod item;
mod lexer;
mod outcome;
mod walk;

pub use crate::__tables as tables;
pub use item::lex;
pub use lexer::LexerInternal;
pub use lexgen_driver::{scanner, table};
pub use outcome::{Outcome, call, made, skipped};

/// The handle on the tables in `$items`. They get a module, so that the user's names cannot reach
/// them. Only `$crate` finds this crate from there, since the user's path to it can be relative.
#[doc(hidden)]
#[macro_export]
macro_rules! __tables {
    ($items:tt) => {{
        mod driver {
            use $crate::internal::{scanner, table};
            pub(super) mod tables $items
        }
        driver::tables::Tables
    }};
}
