//! Payloads that `FromStr` cannot make from what their rules match.
//!
//! What each primitive type parses is a regular language, and so is each notation that people write
//! numbers in. A search through the product with the mode's automaton finds a text of that language
//! on which the rule wins.

use super::search::shortest_text;
use crate::automata::{Budget, Dfa, StateId};
use crate::collections::Collect;
use crate::lexicon::{Head, Lexicon, RuleId};
use crate::machine::{Machine, contenders};
use crate::pattern::{Compiler, Node, Pattern, TooBig, regex};
use std::collections::HashMap;

/// A type of the standard library whose `FromStr` we know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    /// `u8` to `i128`.
    Integer {
        /// It takes a minus sign.
        signed: bool,
        /// Its width. That of `usize` counts as 64.
        bits: u32,
    },
    /// `f32` and `f64`.
    Float,
    /// `bool`.
    Bool,
    /// `char`.
    Char,
}

impl Primitive {
    /// The type called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.split_at_checked(1)? {
            (sign @ ("i" | "u"), width @ ("8" | "16" | "32" | "64" | "128" | "size")) => {
                Self::Integer { signed: sign == "i", bits: width.parse().unwrap_or(64) }
            }
            ("f", "32" | "64") => Self::Float,
            _ if name == "bool" => Self::Bool,
            _ if name == "char" => Self::Char,
            _ => return None,
        })
    }

    /// A regex for what it parses, the range of an integer aside.
    fn syntax(self) -> &'static str {
        match self {
            Self::Integer { signed: true, .. } => "[+-]?[0-9]+",
            Self::Integer { signed: false, .. } => r"\+?[0-9]+",
            Self::Float => {
                r"(?i-u)[+-]?(inf|infinity|nan|([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?)"
            }
            Self::Bool => "true|false",
            Self::Char => "(?s:.)",
        }
    }

    /// A regex that takes at least every suffix of what it parses.
    fn suffixes(self) -> &'static str {
        match self {
            Self::Integer { .. } => "[+-]?[0-9]*",
            Self::Float => "(?i-u)[-+0-9.einfaty]*",
            Self::Bool => "(t?r?u?|f?a?l?s?)e?",
            Self::Char => "(?s:.)?",
        }
    }
}

/// A regex for the decimal numbers up to `max`, with any zeros before them.
fn at_most(max: u128) -> String {
    let digits = max.to_string();
    let shorter = format!("[1-9][0-9]{{0,{}}}", digits.len() - 2);
    let mut alternatives = vec!["0".into(), shorter, digits.clone()];
    for (index, digit) in digits.bytes().map(|digit| digit - b'0').enumerate() {
        // A first digit of 0 would overlap the zeros, and multiply the states.
        let least = u8::from(index == 0);
        let (same, free) = (&digits[..index], digits.len() - index - 1);
        if digit > least {
            alternatives.push(format!("{same}[{least}-{}][0-9]{{{free}}}", digit - 1));
        }
    }
    format!("0*({})", alternatives.join("|"))
}

/// Why a text does not parse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `0xff_ff`
    RadixAndSeparator,
    /// `0xff`, `0o17`, `0b11`
    Radix,
    /// `c0`
    HexDigits,
    /// `1.5` or `1e5`, for an integer.
    Fraction,
    /// `10u8`, `5%`
    Suffix,
    /// `1_000`, `1'000`, `1,000`
    Separator,
    /// `-1`, for an unsigned integer.
    Negative,
    /// A group matches no text.
    Empty,
    /// `256`, for a `u8`.
    OutOfRange,
    /// None of these.
    Other,
}

impl Notation {
    /// Those that are looked for, the most telling first: hex digits can spell `0b1` too.
    const SOUGHT: [Self; 8] = [
        Self::HexDigits,
        Self::RadixAndSeparator,
        Self::Radix,
        Self::Fraction,
        Self::Suffix,
        Self::Separator,
        Self::Negative,
        Self::Empty,
    ];

    /// A regex for texts in this notation, none of which `primitive` parses.
    fn regex(self, primitive: Primitive) -> Option<&'static str> {
        use Primitive::{Float, Integer};
        Some(match (self, primitive) {
            (Self::RadixAndSeparator, Integer { .. }) => "0[xXoObB][0-9a-fA-F]+_[0-9a-fA-F_]+",
            (Self::Radix, Integer { .. }) => "0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+",
            // The other five letters can be suffixes or exponents.
            (Self::HexDigits, Integer { .. }) => "[0-9]*[cC][0-9a-fA-F]*",
            (Self::Fraction, Integer { .. }) => r"[+-]?[0-9]+(\.|[eE][+-]?)[0-9]+",
            (Self::Suffix, Integer { .. } | Float) => {
                r"[+-]?[0-9]+(\.[0-9]+)?[%a-df-zA-DF-Z][a-zA-Z0-9]*"
            }
            (Self::Separator, Integer { .. } | Float) => {
                "[+-]?[0-9.]*[0-9]([_',][0-9]+)+[0-9.]*([eE][+-]?[0-9]+)?"
            }
            (Self::Negative, Integer { signed: false, .. }) => "-[1-9][0-9]*",
            (Self::Empty, _) => "",
            _ => return None,
        })
    }

    fn has_letters(self) -> bool {
        !matches!(self, Self::Separator | Self::Negative | Self::Empty)
    }
}

/// The text that a payload is parsed from.
#[derive(Clone, Copy)]
pub struct PayloadText<'a> {
    /// The rule that matches it.
    pub rule: RuleId,
    /// The group that holds it, unless it is the whole token.
    pub group: Option<&'a str>,
}

/// A text that a rule takes, and that its payload's type does not parse.
pub struct Unparsable {
    /// A shortest such text.
    pub example: Vec<u8>,
    /// What is wrong with it.
    pub notation: Notation,
    /// No text that the rule takes parses.
    pub always: bool,
}

/// Checks the payloads of one spec, and keeps the automata that they share.
pub struct PayloadChecker<'a> {
    lexicon: &'a Lexicon,
    machine: &'a Machine,
    compiler: &'a mut Compiler,
    /// By their regexes.
    languages: HashMap<String, Dfa>,
    has_more_rule: bool,
}

/// The texts of a [`PayloadText`], as automata.
enum Texts {
    Wins(RuleId),
    Group(Dfa),
}

impl<'a> PayloadChecker<'a> {
    /// It spends from the budget of `compiler`.
    pub fn new(lexicon: &'a Lexicon, machine: &'a Machine, compiler: &'a mut Compiler) -> Self {
        let has_more_rule = lexicon.rules.iter().any(|rule| rule.head == Head::More);
        Self { lexicon, machine, compiler, languages: HashMap::new(), has_more_rule }
    }

    /// Finds that `text` never parses as `primitive`, or that it takes a notation which does not.
    /// Other failures, such as a number that is too large, are what the payload is there to catch.
    pub fn check(&mut self, text: PayloadText<'_>, primitive: Primitive) -> Option<Unparsable> {
        self.try_check(text, primitive).ok()?
    }

    fn try_check(
        &mut self,
        text: PayloadText<'_>,
        primitive: Primitive,
    ) -> Result<Option<Unparsable>, TooBig> {
        let texts = match (text.group, self.lexicon.rule(text.rule).pattern()) {
            (Some(name), Some(pattern)) => {
                let named = pattern.groups().into_iter().filter(|group| group.name == name);
                let all = Node::Union(named.map(|group| group.whole.clone()).collect_vec());
                Texts::Group(self.compiler.dfa(&Pattern::new(all))?)
            }
            _ => Texts::Wins(text.rule),
        };
        // A `more` rule may have put text before the rule's own.
        let is_whole = text.group.is_some() || !self.has_more_rule;
        let syntax = if is_whole { primitive.syntax() } else { primitive.suffixes() };
        let well_formed = self.example(&texts, syntax)?;
        let always = well_formed.is_none();
        if let (Some(example), Primitive::Integer { signed, bits }) = (well_formed, primitive) {
            let max = u128::MAX >> (128 - bits + u32::from(signed));
            // Only a long shortest example is worth the larger automaton for the range.
            if example.len() > max.ilog10() as usize {
                let negative = if signed { format!("|-{}", at_most(max + 1)) } else { "".into() };
                if self.example(&texts, &format!(r"\+?{}{negative}", at_most(max)))?.is_none() {
                    let notation = Notation::OutOfRange;
                    return Ok(is_whole.then_some(Unparsable { example, notation, always: true }));
                }
            }
        }
        // A rule that takes any letter among its digits does so to make `12ab` one error.
        let is_loose = !always && self.example(&texts, "[0-9.]*[zZ][0-9a-zA-Z]*")?.is_some();
        for notation in Notation::SOUGHT {
            let is_excused =
                is_loose && notation.has_letters() || !is_whole && notation == Notation::Empty;
            if let Some(regex) = notation.regex(primitive).filter(|_| !is_excused)
                && let Some(example) = self.example(&texts, regex)?
            {
                return Ok(Some(Unparsable { example, notation, always }));
            }
        }
        let example = if always { self.example(&texts, "(?s-u:.)*")? } else { None };
        Ok(example.map(|example| Unparsable { example, notation: Notation::Other, always }))
    }

    /// A shortest one of `texts` that `regex` matches.
    fn example(&mut self, texts: &Texts, regex: &str) -> Result<Option<Vec<u8>>, TooBig> {
        if !self.languages.contains_key(regex) {
            let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(regex);
            let pattern = regex::pattern(&hir.expect("the regexes of this file are valid"));
            self.languages.insert(regex.into(), self.compiler.dfa(&pattern)?);
        }
        let (language, budget) = (&self.languages[regex], &mut self.compiler.budget);
        let rule = match texts {
            Texts::Group(dfa) => return shared(dfa, &|state| dfa.accepts(state), language, budget),
            Texts::Wins(rule) => rule,
        };
        for (mode, automaton) in self.lexicon.modes.iter().zip(&self.machine.modes) {
            budget.work(mode.rules.len())?;
            let wins = |state| contenders(self.lexicon, automaton.matching(state)).contains(rule);
            if mode.rules.contains(rule)
                && let Some(example) = shared(&automaton.dfa, &wins, language, budget)?
            {
                return Ok(Some(example));
            }
        }
        Ok(None)
    }
}

/// A shortest text of `language` that leads `dfa` to a `wanted` state.
fn shared(
    dfa: &Dfa,
    wanted: &dyn Fn(StateId) -> bool,
    language: &Dfa,
    budget: &mut Budget,
) -> Result<Option<Vec<u8>>, TooBig> {
    let starts = dfa.starts.iter().map(|&start| [start, language.starts[0]]);
    let step = |&[own, other]: &[StateId; 2], byte| {
        let other = language.step(other, byte)?;
        Some([dfa.step(own, byte)?, other])
    };
    let is_goal = |&[own, other]: &[StateId; 2]| language.accepts(other) && wanted(own);
    shortest_text(starts.collect_vec(), &step, &is_goal, budget).map_err(TooBig::Dfa)
}
