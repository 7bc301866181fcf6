//! `math:` patterns, as textbooks write them: `(0+1)*01`, `Σ*1Σ^2`, `{a,b}⁺ ∪ ε`.
//!
//! ```text
//! union   = product { "+" product }
//! product = power { ["·"] power }
//! power   = atom { "*" | "⁺" | "^" exponent }
//! atom    = symbol | "ε" | "∅" | "Σ" | "(" union ")" | "{" [union { "," union }] "}"
//! ```

use super::notation::{EMPTY_WORD, Notation, PRODUCT, RAISED_DIGITS, STAR, UNION};
use super::notation::{advice, is_sign, math_symbol};
use super::term::{Count, Term};
use super::thompson::{Pattern, check_length};
use crate::Error;
use crate::chars::CharSet;
use crate::lookalikes::is_likely_epsilon;
use crate::reading::Warnings;
use std::collections::BTreeSet;

/// Bounds the recursion of the parser, and of all that walks its tree.
const MAX_DEPTH: usize = 250;
/// Up to this many symbols in a union get a branch each, as in the book. But each branch is a
/// state of the DFA too, so more share one arrow.
const MAX_BRANCHES: usize = 8;

pub(super) fn is_valid(pattern: &str) -> bool {
    parse(pattern, &CharSet::default()).is_ok()
}

/// `Σ` is any of the pattern's own symbols or of `more`.
pub(super) fn parse(pattern: &str, more: &CharSet) -> Result<Pattern, Error> {
    check_length(pattern)?;
    let mut parser = Parser { text: pattern.chars().collect(), ..Parser::default() };
    let term = parser.union()?;
    if let Some(c) = parser.peek() {
        return Err(parser.error_at(format!("`{c}` closes nothing")));
    }
    let own = CharSet::new(parser.symbols.iter().map(|&c| (c, c)));
    let alphabet = if parser.has_sigma { CharSet::union([&own, more]) } else { own };
    if !pattern.contains(|c| EMPTY_WORD.contains(c)) {
        let is_suspect = |&c: &char| advice(c).is_none() && is_likely_epsilon(c, &alphabet);
        for c in std::mem::take(&mut parser.unescaped).into_iter().filter(is_suspect) {
            parser.warn_of_symbol(c, "the empty word is `ε`");
        }
    }
    if parser.has_sigma && alphabet.len() < 2 {
        let known =
            alphabet.only().map_or("no symbol".into(), |c| format!("only `{}`", math_symbol(c)));
        parser.warnings.add(None, format!("`Σ` stands for {known}, since no other is mentioned; give the whole alphabet, as in `--alphabet 01`"));
    }
    Ok(Pattern { term, notation: Notation::Math, alphabet, warnings: parser.warnings })
}

/// Makes one set of the single symbols, if they are many.
fn union_of(mut parts: Vec<Term>) -> Term {
    let set = |part: &Term| if let Term::OneOf(set) = part { Some(set.clone()) } else { None };
    let sets: Vec<_> = parts.iter().filter_map(set).collect();
    if sets.len() > MAX_BRANCHES {
        parts.retain(|part| !matches!(part, Term::OneOf(_)));
        parts.push(Term::OneOf(CharSet::union(&sets)));
    }
    Term::join(parts, Term::Union)
}

#[derive(Default)]
struct Parser {
    text: Vec<char>,
    at: usize,
    /// The brackets that are open, the innermost last.
    open: Vec<char>,
    /// The most brackets and exponents round any symbol of the operand that is being read.
    height: usize,
    symbols: Vec<char>,
    /// The symbols that were written without a backslash.
    unescaped: BTreeSet<char>,
    has_sigma: bool,
    warnings: Warnings,
}

impl Parser {
    /// The next character that is no space.
    fn peek(&mut self) -> Option<char> {
        while self.text.get(self.at).is_some_and(|c| c.is_whitespace()) {
            self.at += 1;
        }
        self.text.get(self.at).copied()
    }

    /// Takes the next character if it is one of these.
    fn eat(&mut self, any_of: &str) -> bool {
        let found = self.peek().is_some_and(|c| any_of.contains(c));
        self.at += usize::from(found);
        found
    }

    fn error_at(&self, cause: impl std::fmt::Display) -> Error {
        Error::in_pattern(self.at, cause)
    }

    /// Whether the product that is being read goes no further.
    fn at_end_of_product(&mut self) -> bool {
        let in_set = self.open.last() == Some(&'{');
        self.peek().is_none_or(|c| UNION.contains(c) || ")}".contains(c) || (in_set && c == ','))
    }

    fn union(&mut self) -> Result<Term, Error> {
        let mut parts = vec![self.product()?];
        while self.eat(UNION) {
            let sign = self.at - 1;
            if self.text[sign] == '+' && self.at_end_of_product() {
                let cause = "`+` is union, and nothing follows it; one or more is `^+`";
                return Err(Error::in_pattern(sign, cause));
            }
            parts.push(self.product()?);
        }
        Ok(union_of(parts))
    }

    fn product(&mut self) -> Result<Term, Error> {
        let mut parts = vec![self.power()?];
        while self.eat(PRODUCT) || !self.at_end_of_product() {
            parts.push(self.power()?);
        }
        Ok(Term::join(parts, Term::Product))
    }

    fn power(&mut self) -> Result<Term, Error> {
        let siblings = std::mem::replace(&mut self.height, self.open.len());
        let mut term = self.atom()?;
        while let Some(times) = self.exponent()? {
            term = Term::Power(Box::new(term), times);
            self.height += 1;
            // Each bracket may have an exponent of its own.
            if self.height > 2 * MAX_DEPTH {
                return Err(too_deep());
            }
        }
        self.height = self.height.max(siblings);
        Ok(term)
    }

    fn exponent(&mut self) -> Result<Option<Count>, Error> {
        let at_least = |min| Some(Count { min, max: None });
        if self.eat(STAR) {
            return Ok(at_least(0));
        } else if self.eat("⁺") {
            return Ok(at_least(1));
        } else if !self.eat("^") {
            return Ok(self.count(RAISED_DIGITS, usize::MAX));
        }
        let caret = self.at - 1;
        let braced = self.eat("{");
        let times = if self.eat(STAR) {
            at_least(0)
        } else if self.eat("+") {
            at_least(1)
        } else {
            self.count("0123456789", if braced { usize::MAX } else { 1 })
        };
        if times.is_none() || (braced && !self.eat("}")) {
            let cause = "`^` takes `*`, `+`, one digit, or a number in braces";
            return Err(Error::in_pattern(caret, cause));
        }
        Ok(times)
    }

    /// A number of up to `most` of these `digits`. One that saturates passes the limit of states.
    fn count(&mut self, digits: &str, most: usize) -> Option<Count> {
        let mut count = None::<u32>;
        for _ in 0..most {
            let next = self.peek();
            let Some(digit) = digits.chars().position(|c| Some(c) == next) else { break };
            count = Some(count.unwrap_or(0).saturating_mul(10).saturating_add(digit as u32));
            self.at += 1;
        }
        count.map(|count| Count { min: count, max: Some(count) })
    }

    fn atom(&mut self) -> Result<Term, Error> {
        if self.at_end_of_product() {
            return Err(self.error_at("an operand is missing; the empty word is `ε`"));
        }
        let c = self.text[self.at];
        let term = match c {
            '(' | '{' => return self.brackets(c),
            '\\' => return self.escape(),
            '∅' => Term::Union(Vec::new()),
            'Σ' => {
                self.has_sigma = true;
                Term::AnySymbol
            }
            _ if EMPTY_WORD.contains(c) => Term::Product(Vec::new()),
            _ if is_sign(c) => {
                return Err(
                    self.error_at(format!("`{c}` has no operand before it; the symbol is `\\{c}`"))
                );
            }
            _ => {
                // A capital U between spaces is the nearest that a keyboard comes to ∪.
                let is_cup = self.text[self.at.saturating_sub(1)..].starts_with(&[' ', 'U', ' ']);
                if let Some(advice) = advice(if is_cup { '∨' } else { c }) {
                    self.warn_of_symbol(c, advice);
                }
                self.warn_of_spelled_sign();
                self.symbols.push(c);
                self.unescaped.insert(c);
                Term::symbol(c)
            }
        };
        self.at += 1;
        Ok(term)
    }

    fn warn_of_symbol(&mut self, c: char, advice: &str) {
        let message = format!("`{c}` is read as a symbol; {advice}, and the symbol is `\\{c}`");
        self.warnings.add(None, message);
    }

    /// Warns if the name of a sign, such as `eps`, starts here and is not part of a longer word.
    fn warn_of_spelled_sign(&mut self) {
        if self.text[..self.at].last().is_some_and(char::is_ascii_alphabetic) {
            return;
        }
        let word: String =
            self.text[self.at..].iter().take_while(|c| c.is_ascii_alphabetic()).collect();
        let sign = match &*word.to_ascii_lowercase() {
            "eps" | "epsilon" | "lambda" => 'ε',
            "empty" | "emptyset" | "phi" => '∅',
            "sigma" => 'Σ',
            _ => return,
        };
        let (first, rest) = word.split_at(1);
        self.warnings.add(None, format!("`{word}` is read as {} symbols; the sign is `{sign}`, and the symbols are `{first}·{rest}`", word.len()));
    }

    fn escape(&mut self) -> Result<Term, Error> {
        let rest = &self.text[self.at + 1..];
        let &c = rest.first().ok_or_else(|| self.error_at("nothing follows the backslash"))?;
        let commands = ["epsilon", "varepsilon", "lambda", "emptyset", "Sigma", "cup", "cdot"];
        let begins_rest = |name: &&str| name.chars().eq(rest.iter().copied().take(name.len()));
        if let Some(name) = commands.into_iter().find(begins_rest) {
            self.warnings.add(None, format!("`\\{name}` is read as the symbols `{name}`; type the sign itself, one of ε ∅ Σ ∪ ·"));
        }
        self.at += 2;
        self.symbols.push(c);
        Ok(Term::symbol(c))
    }

    fn brackets(&mut self, opening: char) -> Result<Term, Error> {
        let start = self.at;
        self.at += 1;
        if opening == '{' && self.eat("}") {
            return Ok(Term::Union(Vec::new()));
        } else if self.open.len() == MAX_DEPTH {
            return Err(too_deep());
        }
        self.open.push(opening);
        let mut parts = vec![self.union()?];
        while self.eat(",") {
            parts.push(self.union()?);
        }
        self.open.pop();
        if !self.eat(if opening == '{' { "}" } else { ")" }) {
            return Err(Error::in_pattern(start, format!("this `{opening}` is not closed")));
        }
        let inside = &self.text[start + 1..self.at - 1];
        let follows_letter =
            self.text[..start].last().is_some_and(|&c| c.is_alphabetic() || c == ')');
        if opening == '{' && follows_letter && inside.iter().all(char::is_ascii_digit) {
            let digits = String::from_iter(inside);
            self.warnings.add(None, format!("`{{{digits}}}` is read as symbols; a count is `^{{{digits}}}`, and the symbols are `({digits})`"));
        }
        Ok(union_of(parts))
    }
}

fn too_deep() -> Error {
    Error::too_large(format!("the pattern passes the limit of {MAX_DEPTH} levels of nesting"))
}
