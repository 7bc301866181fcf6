//! One line of text that needs no allocator, and how it names characters.

use core::fmt::{self, Display, Formatter, Write};

/// The most bytes of a message. A longer one is cut, and ends with `…`.
const LONGEST: usize = 256;
/// The most characters of the input that a message quotes at a time.
const QUOTED: usize = 24;
/// A longer list of expected characters tells less than the one that cannot be there.
const LISTED: usize = 12;

/// A line in which no character is invisible.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Message {
    bytes: [u8; LONGEST],
    len: usize,
}

impl Message {
    pub(super) fn new() -> Self {
        Self { bytes: [0; LONGEST], len: 0 }
    }

    /// Lets `write!` add to it, with no result to check. To fail only means that it is full.
    pub(super) fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        fmt::write(self, text).unwrap_or_default();
    }

    /// The line.
    pub fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.len]).unwrap_or_default()
    }

    fn push(&mut self, character: char) -> fmt::Result {
        let room = LONGEST - self.len;
        let fits = room >= character.len_utf8() + '…'.len_utf8();
        if fits || !self.as_str().ends_with('…') && room >= '…'.len_utf8() {
            let written = if fits { character } else { '…' };
            self.len += written.encode_utf8(&mut self.bytes[self.len..]).len();
        }
        if fits { Ok(()) } else { Err(fmt::Error) }
    }
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| match character {
            '\\' | '\'' | '"' => self.push(character),
            _ => character.escape_debug().try_for_each(|part| self.push(part)),
        })
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

/// The error of a payload's `FromStr`. A call of `add_to` finds the method below if the error can be
/// displayed, and else goes on through `Deref` to one that does nothing.
pub struct Reason<'e, E>(pub &'e E);

/// An error that cannot be displayed.
pub struct NoReason;

impl<E: Display> Reason<'_, E> {
    /// Adds it to the end of `message`, if there is one.
    pub fn add_to(&self, message: &mut Option<&mut Message>) {
        if let Some(message) = message.as_deref_mut() {
            write!(message, ": {}", self.0);
        }
    }
}

impl NoReason {
    /// Leaves the message as it is.
    pub fn add_to(&self, _: &mut Option<&mut Message>) {}
}

impl<E> core::ops::Deref for Reason<'_, E> {
    type Target = NoReason;

    fn deref(&self) -> &NoReason {
        &NoReason
    }
}

/// The start of some input, in backticks.
pub(super) struct Quoted<'a>(pub &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let head = &self.0[..self.0.len().min(4 * (QUOTED + 1))];
        let mut units = head
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
        f.write_char('`')?;
        units.by_ref().take(QUOTED).try_for_each(|unit| match unit {
            Ok(character) => f.write_char(character),
            Err(byte) => write!(f, "\\x{byte:02X}"),
        })?;
        f.write_str(if units.next().is_some() { "…`" } else { "`" })
    }
}

/// One character of the input, by its name if its picture would not do.
pub(super) struct Character<'a> {
    bytes: &'a [u8],
    article: &'static str,
}

impl<'a> Character<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, article: "a " }
    }

    /// With no article, to follow an adjective.
    pub fn alone(bytes: &'a [u8]) -> Self {
        Self { bytes, article: "" }
    }
}

impl Display for Character<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let name = match core::str::from_utf8(self.bytes).ok().and_then(|it| it.chars().next()) {
            Some(' ') => "space",
            Some('\t') => "tab",
            Some('\n') => "line end",
            Some('\r') => "carriage return",
            Some('`') => "backtick",
            Some('\u{A0}') => "no-break space",
            Some('\u{FEFF}') => "byte order mark",
            // Many of these look like ASCII ones.
            Some(wide) if !wide.is_ascii() && wide.escape_debug().len() == 1 => {
                return write!(f, "`{wide}` (U+{:04X})", u32::from(wide));
            }
            _ => return Quoted(self.bytes).fmt(f),
        };
        write!(f, "{}{name}", self.article)
    }
}

/// The text that ends a token or a mode.
pub(super) struct Closer<'a>(pub &'a [u8]);

impl Display for Closer<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.len() == 1 { Character::new(self.0).fmt(f) } else { Quoted(self.0).fmt(f) }
    }
}

/// A set of ASCII characters, at a bit each, that takes few words to list.
#[derive(Clone, Copy)]
pub(super) struct Expected(u128);

/// An entry in that list.
pub(super) enum Entry {
    Named(&'static str),
    Range(u8, u8),
}

const fn range(first: u8, last: u8) -> u128 {
    (u128::MAX << first) & (u128::MAX >> (127 - last))
}

const NAMED: [(&str, u128); 6] = [
    ("a letter", range(b'a', b'z') | range(b'A', b'Z')),
    ("a lowercase letter", range(b'a', b'z')),
    ("an uppercase letter", range(b'A', b'Z')),
    ("a hex digit", range(b'0', b'9') | range(b'a', b'f') | range(b'A', b'F')),
    ("a digit", range(b'0', b'9')),
    ("a line end", range(b'\n', b'\n') | range(b'\r', b'\r')),
];

impl Expected {
    pub fn new(set: u128) -> Option<Self> {
        Some(Self(set)).filter(|own| (1..=LISTED).contains(&own.entries().count()))
    }

    fn entries(self) -> impl Iterator<Item = Entry> {
        let mut set = self.0;
        core::iter::from_fn(move || {
            if let Some(&(name, group)) = NAMED.iter().find(|named| set & named.1 == named.1) {
                set &= !group;
                return Some(Entry::Named(name));
            }
            let first = (set != 0).then_some(set.trailing_zeros() as u8)?;
            let is_in_run = |&byte: &u8| byte.is_ascii_alphanumeric() && set >> byte & 1 == 1;
            let last = (first..128).take_while(is_in_run).last().filter(|&last| last > first + 2);
            set &= !range(first, last.unwrap_or(first));
            Some(Entry::Range(first, last.unwrap_or(first)))
        })
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let count = self.entries().count();
        self.entries().enumerate().try_for_each(|(index, entry)| {
            if index > 0 {
                f.write_str(if index + 1 == count { " or " } else { ", " })?;
            }
            match entry {
                Entry::Named(name) => f.write_str(name),
                Entry::Range(first, last) if first == last => Character::new(&[first]).fmt(f),
                Entry::Range(first, last) => {
                    write!(f, "{} to {}", Quoted(&[first]), Quoted(&[last]))
                }
            }
        })
    }
}
