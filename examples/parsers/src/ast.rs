//! What a file of settings means.

/// A name and its value.
pub type Setting<'s> = (&'s str, Value<'s>);

/// The right side of a setting. Its text is borrowed from the source.
#[derive(Debug, Clone, PartialEq)]
pub enum Value<'s> {
    /// `-1`
    Int(i64),
    /// `"text"`, without the quotes
    Str(&'s str),
    /// `true` or `false`
    Bool(bool),
    /// `[1, 2]`
    List(Vec<Value<'s>>),
    /// `{ a = 1; }`
    Table(Vec<Setting<'s>>),
}
