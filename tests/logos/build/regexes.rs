//! Random regexes over a few characters, so that rules overlap often.

use fastrand::Rng;

/// `é` and `è` share their first byte, so an automaton can die inside a character.
pub const LITERALS: &[&str] =
    &["a", "b", "c", "k", "ab", "abc", "A", "0", "_", " ", "\n", "\r", "\"", "é", "è", "中", "😀"];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[a-z]",
    "[a-zA-Z0-9_]",
    "[0-9]",
    "[^a]",
    "[^\"\n]",
    "[^ -~]",
    ".",
    "(?s:.)",
    "[é-ü]",
    "[aé中]",
    "[ \n\r]",
    r"\s",
    r"\p{Greek}",
    "(?i:k)",
    "(?i:é)",
];
const BYTE_CLASSES: &[&str] =
    &["[ab]", "[a-z]", "[^a]", ".", r"\w", r"\s", r"\xC3", r"\xFF", r"[\x80-\xBF]", "a", "b", " "];
const ASSERTIONS: &[&str] = &[
    "$",
    "^",
    "(?m:$)",
    "(?m:^)",
    "(?mR:$)",
    "(?mR:^)",
    r"(?-u:\b)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const COUNTS: &[&str] = &["+", "+", "*", "*", "?", "+?", "*?", "{2}", "{1,3}", "{2,}"];

/// What a regex may use.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub is_unicode: bool,
    pub has_assertions: bool,
    pub has_subpattern: bool,
}

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

impl Dialect {
    /// Most start with a part that takes a character, since logos refuses nearly all others.
    pub fn regex(self, rng: &mut Rng) -> String {
        let first = match rng.u8(..60) {
            0 => self.part(rng, 1),
            1..20 => format!("{}+", self.atom(rng)),
            _ => self.atom(rng),
        };
        first + &self.parts(rng, 2)
    }

    fn parts(self, rng: &mut Rng, depth: u8) -> String {
        (0..rng.u8(..=3)).map(|_| self.part(rng, depth)).collect()
    }

    fn part(self, rng: &mut Rng, depth: u8) -> String {
        let operand = match rng.u8(..10) {
            0..3 if self.has_assertions => return pick(rng, ASSERTIONS).into(),
            3..5 if depth > 0 => {
                format!("({}|{})", self.parts(rng, depth - 1), self.parts(rng, depth - 1))
            }
            _ => self.atom(rng),
        };
        operand + if rng.bool() { pick(rng, COUNTS) } else { "" }
    }

    fn atom(self, rng: &mut Rng) -> String {
        match rng.u8(..10) {
            0 if self.has_subpattern => "(?&part)".into(),
            _ if !self.is_unicode => pick(rng, BYTE_CLASSES).into(),
            0..5 => pick(rng, CLASSES).into(),
            _ => format!("(?:{})", pick(rng, LITERALS)),
        }
    }
}
