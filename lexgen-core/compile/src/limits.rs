//! How large a spec may be. `docs/limits.md` states the same figures.

/// The bytes of a spec file, and of the files that it includes together.
pub const SPEC_BYTES: usize = 4 << 20;
/// The tokens of a spec.
pub const SPEC_TOKENS: usize = 500_000;
/// The bytes of all regexes together.
pub const REGEX_BYTES: usize = 1 << 18;
/// The `\w` and `\p{…}` classes in all regexes together, which have hundreds of ranges each.
pub const LARGE_CLASSES: usize = 2_000;
/// Brackets and prefix operators inside each other, in Rust code and in one regex.
pub const NESTING: usize = 100;
/// The operators in a row of one Rust expression.
pub const OPERATORS: usize = 1_000;
/// The depth of a pattern with its constants spliced in. One bracket of a regex can make four
/// levels: a repetition, a named group, an alternation and a concatenation.
pub const PATTERN_DEPTH: usize = 500;
/// The count in `x{n}`.
pub const REPETITION: u32 = 100_000;
/// NFA states and moves, for each DFA state allowed.
pub const NFA_PER_STATE: usize = 20;
/// The greatest `max_states`.
pub const STATES: usize = 10_000_000;
/// The modes of a spec.
pub const MODES: usize = 1_000;
/// A kind is a `u16`.
pub const VARIANTS: usize = u16::MAX as usize;
/// The offsets that finding one rule's groups keeps on the stack: two for each group, in each
/// reading of the text that can be open at once.
pub const GROUP_OFFSETS: usize = 4_096;
/// The errors of one spec that are shown, and likewise its warnings.
pub const DIAGNOSTICS_SHOWN: usize = 25;
