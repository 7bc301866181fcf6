//! The names by which a diagnosis speaks of rules and modes.

/// What a rule or a mode reads, as a message speaks of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Subject<S> {
    /// Its name in a sentence, which is empty if it has none.
    pub display: S,
    /// The kind of its token, if only one fits.
    pub kind: Option<u16>,
    /// For a mode, the one text that ends it, or else nothing.
    pub closer: S,
}

/// The subjects of a spec. The numbers are indices into `all`.
pub struct Subjects<'a, S> {
    /// Those of the modes come first, in their order.
    pub all: &'a [Subject<S>],
    /// Pairs of a state and a subject, sorted by state. From that state on, all rules that can
    /// still match have that subject.
    pub of_states: &'a [[u32; 2]],
    /// The subject of each rule that runs Rust, in the order of their accept ids.
    pub of_actions: &'a [u32],
    /// The subject of each of the table's recoverables.
    pub of_recoverables: &'a [u32],
}
