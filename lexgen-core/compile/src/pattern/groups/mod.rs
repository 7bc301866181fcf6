//! From a pattern with named groups to the tables that find them in a match.
//!
//! The regex crate's rule is that the earlier alternative and the greedier repetition are preferred.
//! Pike's machine follows it by keeping its threads in order of preference. We run that machine
//! ahead of time, on every class of bytes, which gives a tagged DFA (Laurikari).
//!
//! | Step | File |
//! |---|---|
//! | Which groups can be read | `standing` |
//! | An NFA whose moves are in order of preference | `nfa` |
//! | Lists of threads as states | `threads` |
//! | Fewer states, as words for `driver/groups.rs` | `layout` |

mod layout;
mod nfa;
mod standing;
#[cfg(test)]
mod tests;
mod threads;

pub use layout::Layout;
pub use standing::{Group, Standing};

use super::{Compiler, Pattern, TooBig};

use crate::limits;
use nfa::{Numbering, TaggedNfa};
use threads::TaggedDfa;

/// The tables that find some groups of one pattern.
pub struct Finder {
    /// The walk over the whole match.
    pub whole: Layout,
    /// Each `-` that holds one of the groups is found as a group itself. Its left side then has a
    /// walk of its own, after those that can find it.
    pub parts: Vec<Part>,
    /// The most threads of any state.
    pub threads: usize,
    /// Two for each name, in their order, and then two for each such `-`.
    pub tags: usize,
}

/// The walk over the text of one group.
pub struct Part {
    /// The number of the group.
    pub group: usize,
    /// The tables of its walk.
    pub layout: Layout,
}

impl Finder {
    /// Each of `names` is readable in `pattern`.
    pub fn new(
        pattern: &Pattern,
        names: &[String],
        compiler: &mut Compiler,
    ) -> Result<Self, TooBig> {
        let numbering = Numbering::new(pattern, names);
        let tags = 2 * numbering.len();
        let mut threads = 1;
        let mut layout = |pattern| {
            let nfa = TaggedNfa::new(pattern, &numbering, compiler)?;
            let dfa = TaggedDfa::new(&nfa, limits::GROUP_OFFSETS / tags, &mut compiler.budget)?;
            threads = dfa.threads.max(threads);
            Ok::<_, TooBig>(Layout::new(dfa))
        };
        let whole = layout(pattern)?;
        let mut parts = Vec::new();
        for (group, minuend) in numbering.minuends() {
            parts.push(Part { group, layout: layout(minuend)? });
        }
        Ok(Self { whole, parts, threads, tags })
    }
}
