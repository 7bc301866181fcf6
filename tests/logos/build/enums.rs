//! Random enums, with callbacks of every type. What those call is in `tests/logos/random.rs`.

use crate::regexes::{Dialect, LITERALS, pick};
use fastrand::Rng;

/// For a variant with no payload.
const UNIT_CALLBACKS: &[&str] = &[
    "|_| ()",
    "|lex| toss(lex) == 0",
    "|lex| { toss(lex) == 0 }",
    "|lex| option(lex, ())",
    "|lex| result(lex, ())",
    "|lex| filter(lex, ())",
    "|lex| filter_result(lex, ())",
    "logos::skip",
    "|_| logos::Skip",
    "|lex| result(lex, Skip)",
    "|_| Token::Picked",
    "|lex| result(lex, Token::Picked)",
    "|lex| filter(lex, Token::Picked)",
    "|lex| filter_result(lex, Token::Picked)",
    "stretch",
    "|lex| { stretch(lex); toss(lex) == 0 }",
    "|lex| { stretch(lex); Skip }",
];
/// For a variant with a `usize`.
const VALUE_CALLBACKS: &[&str] = &[
    "|lex| lex.slice().len()",
    "|lex| lex.remainder().len()",
    "toss",
    "|lex| option(lex, 1)",
    "|lex| result(lex, 2)",
    "|lex| filter(lex, 3)",
    "|lex| filter_result(lex, 4)",
    "|lex| { stretch(lex); lex.span().end }",
];
const SKIP_CALLBACKS: &[&str] = &[
    "|lex| lex.extras += 100",
    "|_| Skip",
    "logos::skip",
    "|lex| result(lex, ())",
    "|lex| result(lex, Skip)",
    "stretch",
];
const ERRORS: &[&str] = &[
    "error = Fault",
    "error(Fault, |lex| Fault::At(lex.span().start))",
    "error(Fault, callback = |lex| { stretch(lex); 7u8 })",
];

pub struct Enum {
    pub source: String,
    pub is_utf8: bool,
    pub has_assertions: bool,
}

/// Writes the rules of one enum.
struct Writer {
    rng: Rng,
    is_utf8: bool,
    has_assertions: bool,
    /// The rules have priorities of their own, which seldom tie.
    sets_priorities: bool,
}

impl Enum {
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let is_utf8 = rng.u8(..4) > 0;
        let has_assertions = rng.u8(..3) == 0;
        let sets_priorities = rng.bool();
        let source = Writer { rng, is_utf8, has_assertions, sets_priorities }.source();
        Self { source, is_utf8, has_assertions }
    }
}

impl Writer {
    fn source(&mut self) -> String {
        let slice = if self.is_utf8 { "&'s str" } else { "&'s [u8]" };
        let is_utf8 = self.is_utf8;
        let mut source = format!(
            "#[derive(logos::Logos, Clone, Debug)]\n\
             #[logos(crate = logos, extras = usize, utf8 = {is_utf8}, subpattern part = {}, {})]\n",
            self.regex(false),
            pick(&mut self.rng, ERRORS),
        );
        if self.rng.bool() {
            source += "#[logos(skip r\"[ \\n]+\")]\n";
        }
        if self.rng.u8(..3) == 0 {
            let regex = self.regex(true);
            source += &format!("#[logos(skip({regex}{}))]\n", self.settings(SKIP_CALLBACKS, 2));
        }
        source += &format!("enum Token<'s> {{\n    Picked,\n    Unused({slice}),\n");
        for index in 0..self.rng.u8(1..=6) {
            let (payload, callbacks, odds) = match self.rng.u8(..5) {
                0 => (format!("({slice})"), &[][..], 0),
                1 => ("(usize)".into(), VALUE_CALLBACKS, 3),
                _ => (String::new(), UNIT_CALLBACKS, 2),
            };
            for _ in 0..self.rng.u8(1..=4) / 4 + 1 {
                source += &format!("    {}\n", self.rule(callbacks, odds));
            }
            source += &format!("    V{index}{payload},\n");
        }
        source + "}"
    }

    /// An attribute, which has one of `callbacks` in `odds` of three cases.
    fn rule(&mut self, callbacks: &[&str], odds: u8) -> String {
        if self.rng.u8(..3) > 0 {
            return format!("#[regex({}{})]", self.regex(true), self.settings(callbacks, odds));
        }
        let text: String = (0..self.rng.u8(1..=2)).map(|_| pick(&mut self.rng, LITERALS)).collect();
        let literal = match self.rng.u8(..5) {
            0 => format!("b\"{}\"", text.as_bytes().escape_ascii()),
            _ => format!("{text:?}"),
        };
        format!("#[token({literal}{})]", self.settings(callbacks, odds))
    }

    /// A regex as a Rust literal.
    fn regex(&mut self, has_subpattern: bool) -> String {
        // With `str` input most byte strings are refused, and a few are enough to show that.
        let is_unicode = self.rng.u8(..if self.is_utf8 { 50 } else { 2 }) > 0;
        // logos refuses them even in a subpattern that no rule uses, and we do not.
        let is_unicode = is_unicode || self.is_utf8 && !has_subpattern;
        let dialect = Dialect { is_unicode, has_assertions: self.has_assertions, has_subpattern };
        format!("{}{:?}", if is_unicode { "" } else { "b" }, dialect.regex(&mut self.rng))
    }

    fn settings(&mut self, callbacks: &[&str], odds: u8) -> String {
        let mut settings = String::new();
        if self.rng.u8(..3) < odds {
            let name = if self.rng.bool() { "callback = " } else { "" };
            settings += &format!(", {name}{}", pick(&mut self.rng, callbacks));
        }
        if self.sets_priorities {
            settings += &format!(", priority = {}", self.rng.u8(..30));
        }
        settings += ", allow_greedy = true";
        if self.rng.u8(..6) == 0 {
            settings += ", ignore(case)";
        }
        settings
    }
}
