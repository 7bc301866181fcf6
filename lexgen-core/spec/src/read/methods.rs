//! The methods of the generated lexer, and what a call of each does.

use proc_macro2::Ident;

/// Something that code does with the lexer, beyond using its own `state`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// It reads the text of the match, or where that is.
    ReadsMatch,
    /// It reads more of the lexer's position than the span of the token.
    ReadsCursor,
    /// It reads a group whose name the rule does not give as a literal.
    ReadsGroups,
    /// It can read any input after the token.
    ReadsAhead,
    /// It can read any input before the token.
    ReadsBehind,
    /// It takes or gives a mode.
    UsesMode,
    /// It changes which items come next.
    Steers,
    /// It puts an item in the queue.
    Queues,
    /// It exists only in a lexer that has a heap.
    Allocates,
    /// It is no method of this table, or it hands the lexer to code that the spec does not hold.
    Unknown,
}

/// A new method of the lexer needs a row here. Without one, a call of it counts as `Unknown`.
const METHODS: &[(&str, &[Effect])] = {
    use Effect::*;
    &[
        ("text", &[ReadsMatch]),
        ("span", &[ReadsMatch]),
        ("piece", &[ReadsMatch, ReadsCursor]),
        ("piece_span", &[ReadsMatch, ReadsCursor]),
        ("prev", &[ReadsCursor]),
        ("mode", &[ReadsCursor, UsesMode]),
        ("group", &[ReadsMatch, ReadsGroups]),
        ("group_span", &[ReadsMatch, ReadsGroups]),
        ("rest", &[ReadsAhead]),
        ("source", &[ReadsAhead, ReadsBehind]),
        ("diagnose", &[ReadsAhead, ReadsBehind]),
        ("lines", &[ReadsAhead, ReadsBehind, Allocates]),
        ("push", &[Steers, UsesMode, Allocates]),
        ("set", &[Steers, UsesMode]),
        ("pop", &[Steers]),
        ("less", &[Steers]),
        ("emit", &[Steers, Queues, Allocates]),
        ("report", &[Steers, Queues, Allocates]),
        ("bump", &[Steers, ReadsAhead]),
        ("next", &[Steers, ReadsAhead]),
        ("fill", &[Steers, ReadsAhead]),
        ("relex", &[Steers, ReadsAhead, UsesMode]),
        ("restore", &[Steers, ReadsAhead]),
        ("checkpoint", &[ReadsAhead]),
        ("clone", &[ReadsAhead, Unknown]),
    ]
};

/// The effects of the lexer's method called `name`, if it has one.
pub(super) fn effects_of(name: &Ident) -> Option<&'static [Effect]> {
    let name = name.to_string();
    METHODS.iter().find(|row| row.0 == name).map(|row| row.1)
}

/// Whether `name` is a method of the lexer that has `effect`.
pub(super) fn has_effect(name: &Ident, effect: Effect) -> bool {
    effects_of(name).is_some_and(|effects| effects.contains(&effect))
}
