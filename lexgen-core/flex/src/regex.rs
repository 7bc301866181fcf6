//! The tree of a flex pattern. Flags are applied already, so a tree means the same everywhere.

use itertools::Itertools;
use lexgen_compile::pattern::{ClassRange, Node, Pattern};
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Regex {
    /// `any_case` is only set where there is a letter.
    Literal {
        bytes: Vec<u8>,
        any_case: bool,
    },
    Class(Rc<Class>),
    Constant(Rc<Constant>),
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Repeat {
        operand: Box<Regex>,
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Class {
    pub members: BTreeSet<u8>,
    /// In the syntax of `re`, and as near as can be to how the file has it.
    pub spelling: String,
}

/// One meaning of a definition.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Constant {
    pub definition: usize,
    /// Its place among that definition's meanings.
    pub meaning: usize,
    pub regex: Regex,
}

/// Bounds on the bytes of a match.
#[derive(Clone, Copy)]
pub(super) struct Length {
    pub min: usize,
    /// `usize::MAX` stands for no bound.
    max: usize,
}

impl Length {
    /// The length of every match, if all have the same.
    pub fn fixed(self) -> Option<usize> {
        (self.min == self.max).then_some(self.min)
    }
}

impl Regex {
    pub fn literal(bytes: Vec<u8>, any_case: bool) -> Self {
        let any_case = any_case && bytes.iter().any(u8::is_ascii_alphabetic);
        Self::Literal { bytes, any_case }
    }

    /// The parts in a row. Literals that touch become one.
    pub fn concat(parts: Vec<Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| match part {
            Self::Concat(inner) => inner,
            other => vec![other],
        });
        let mut joined: Vec<_> = flat.collect();
        joined.dedup_by(|next, last| last.absorb(next));
        if joined.len() == 1 { joined.remove(0) } else { Self::Concat(joined) }
    }

    /// Appends `next`, if both are literals that do not disagree about case.
    fn absorb(&mut self, next: &Self) -> bool {
        let Self::Literal { bytes, any_case } = self else { return false };
        let Self::Literal { bytes: next_bytes, any_case: next_any_case } = next else {
            return false;
        };
        let has_letter = |text: &[u8]| text.iter().any(u8::is_ascii_alphabetic);
        if any_case != next_any_case && has_letter(next_bytes) && has_letter(bytes) {
            return false;
        }
        bytes.extend(next_bytes);
        *any_case |= next_any_case;
        true
    }

    pub fn length(&self) -> Length {
        match self {
            Self::Literal { bytes, .. } => Length { min: bytes.len(), max: bytes.len() },
            Self::Class(_) => Length { min: 1, max: 1 },
            Self::Constant(constant) => constant.regex.length(),
            Self::Concat(parts) => {
                parts.iter().map(Self::length).fold(Length { min: 0, max: 0 }, |sum, part| Length {
                    min: sum.min.saturating_add(part.min),
                    max: sum.max.saturating_add(part.max),
                })
            }
            Self::Union(parts) => {
                let nothing = Length { min: usize::MAX, max: 0 };
                parts.iter().map(Self::length).fold(nothing, |all, part| Length {
                    min: all.min.min(part.min),
                    max: all.max.max(part.max),
                })
            }
            Self::Repeat { operand, min, max } => {
                let once = operand.length();
                Length {
                    min: once.min.saturating_mul(*min as usize),
                    max: once.max.saturating_mul(max.map_or(usize::MAX, |max| max as usize)),
                }
            }
        }
    }

    pub fn matches_empty(&self) -> bool {
        self.length().min == 0
    }

    pub fn depth(&self) -> usize {
        1 + match self {
            Self::Literal { .. } | Self::Class(_) => 0,
            Self::Constant(constant) => constant.regex.depth(),
            Self::Repeat { operand, .. } => operand.depth(),
            Self::Concat(parts) | Self::Union(parts) => {
                parts.iter().map(Self::depth).max().unwrap_or(0)
            }
        }
    }

    /// Its matches, if each is one byte.
    pub fn single_bytes(&self) -> Option<Vec<u8>> {
        match self {
            Self::Literal { bytes, any_case: false } if bytes.len() == 1 => Some(bytes.clone()),
            Self::Class(class) => Some(class.members.iter().copied().collect()),
            Self::Constant(constant) => constant.regex.single_bytes(),
            Self::Union(parts) => {
                let each: Option<Vec<_>> = parts.iter().map(Self::single_bytes).collect();
                Some(each?.into_iter().flatten().unique().collect())
            }
            _ => None,
        }
    }

    /// The same set of strings, for the automata.
    pub fn pattern(&self) -> Pattern {
        let all = |parts: &[Self]| parts.iter().map(Self::pattern).collect();
        Pattern::new(match self {
            Self::Literal { bytes, any_case: false } => Node::Literal(bytes.clone()),
            Self::Literal { bytes, any_case: true } => Node::Nocase(bytes.clone()),
            Self::Class(class) => {
                let members: Vec<_> = class.members.iter().copied().collect();
                let runs = members.chunk_by(|byte, next| *byte == next - 1);
                Node::Bytes(runs.map(|run| ClassRange::new(run[0], run[run.len() - 1])).collect())
            }
            Self::Constant(constant) => return constant.regex.pattern(),
            Self::Concat(parts) => Node::Concat(all(parts)),
            Self::Union(parts) => Node::Union(all(parts)),
            Self::Repeat { operand, min, max } => {
                Node::Repeat { operand: operand.pattern(), min: *min, max: *max }
            }
        })
    }
}

/// One byte in the syntax of `re`, with a backslash if it is one of `special`.
pub(super) fn spell_byte(byte: u8, special: &[u8]) -> String {
    match byte {
        b'\n' => r"\n".into(),
        b'\r' => r"\r".into(),
        b'\t' => r"\t".into(),
        0x0B => r"\v".into(),
        0x0C => r"\f".into(),
        _ if special.contains(&byte) => format!(r"\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!(r"\x{byte:02X}"),
    }
}
