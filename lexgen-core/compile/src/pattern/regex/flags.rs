//! The flags in force at one place of a regex.

use regex_syntax::ast::{self, Flag};

/// The flags that can change what a constant would match, with their letters.
const TRACKED: [(Flag, &str); 4] = [
    (Flag::CaseInsensitive, "i"),
    (Flag::DotMatchesNewLine, "s"),
    (Flag::IgnoreWhitespace, "x"),
    (Flag::Unicode, "-u"),
];

/// A set of the flags `i`, `s`, `x` and `-u`, each of which departs from the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(u8);

impl Flags {
    /// No flag.
    pub(crate) const NONE: Self = Self(0);
    /// `i`
    pub const ANY_CASE: Self = Self(1);
    /// `s`
    pub(crate) const DOT_ALL: Self = Self(1 << 1);
    /// `x`
    pub(crate) const VERBOSE: Self = Self(1 << 2);
    /// `-u`
    pub(crate) const BYTES: Self = Self(1 << 3);

    /// Whether `flag` is in this set.
    pub(crate) fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    /// The union of both sets.
    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// These flags, less those of `other`.
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The letters of the first flag that both sets have.
    pub fn first_shared(self, other: Self) -> Option<&'static str> {
        TRACKED.get((self.0 & other.0).trailing_zeros() as usize).map(|flag| flag.1)
    }
}

/// What the regex itself has said of each flag, up to some place.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// The flags that it has turned on.
    pub on: Flags,
    /// Those that it has turned on or off.
    pub named: Flags,
}

impl Scope {
    pub fn apply(&mut self, written: &ast::Flags) {
        for (index, (flag, _)) in TRACKED.into_iter().enumerate() {
            let Some(state) = written.flag_state(flag) else { continue };
            let bit = Flags(1 << index);
            let departs = state != (flag == Flag::Unicode);
            self.named = self.named.with(bit);
            self.on = if departs { self.on.with(bit) } else { self.on.without(bit) };
        }
    }
}
