//! `re:` patterns, in the syntax of the `regex` crate.

use super::builder::SetId;
use super::reading::Warnings;
use super::thompson::{Thompson, check_length};
use super::{Automaton, Error, Limits, Reading, math};
use crate::automata::raw::{Fragment, Nfa};
use crate::chars::CharSet;
use regex_syntax::ast::{self, Ast, ClassSetItem, Span};
use regex_syntax::hir::{Hir, HirKind, translate::Translator};
use std::collections::HashMap;
use std::fmt::Display;

const USE_MATH: &str = "for the notation of textbooks, write `math:` in place of `re:`";

impl Automaton {
    /// Thompson's NFA for a pattern in the syntax of the `regex` crate, less anchors and word
    /// boundaries. The pattern must match the whole word. [`Reading::of_pattern`] also reads the
    /// notation of textbooks.
    ///
    /// The states are `q0`, the start, and onwards. One of them accepts, and nothing leaves it.
    pub fn from_regex(pattern: &str, limits: Limits) -> Result<Self, Error> {
        parse(pattern)?.automaton(limits)
    }
}

/// The same automaton, with a word on `math:` if the pattern seems to come from a textbook.
pub(super) fn read(pattern: &str, limits: Limits) -> Result<Reading, Error> {
    let parsed = parse(pattern).map_err(|error| {
        // A caret at the very start is an anchor in anyone's book.
        let borrowed = pattern.contains(['^', '{']) && math::parse(pattern).is_ok();
        if borrowed { Error::invalid(format!("{error}; {USE_MATH}")) } else { error }
    })?;
    let mut warnings = Warnings::default();
    if let Some(sign) = parsed.textbook_sign {
        warnings.add(
            None,
            format!(
                "`{sign}` is read as a symbol; {USE_MATH}, and for the symbol write `[{sign}]`"
            ),
        );
    } else if plus_looks_like_union(pattern) {
        warnings.add(None, format!("`+` is read as \"one or more\", and union is `|`; {USE_MATH}, and for one or more write `{{1,}}`"));
    } else if pattern.contains(" | ") && !pattern.contains("(?") {
        warnings.add(
            None,
            format!(
                "the spaces round `|` are read as symbols; {USE_MATH}, and for a space write `[ ]`"
            ),
        );
    }
    Ok(warnings.about(parsed.automaton(limits)?))
}

/// Whether each `+` stands between two operands, in a pattern with nothing that only programmers
/// write. That alone would catch the everyday `a+b`, so there must be one more sign.
fn plus_looks_like_union(pattern: &str) -> bool {
    if !pattern.contains('+')
        || pattern.contains(['|', '[', '?', '\\', '.', '{'])
        || math::parse(pattern).is_err()
    {
        return false;
    }
    let mut depth = 0;
    let in_parentheses = pattern.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == '+' && depth > 0
    });
    // As in `00+11`.
    let first = pattern.find('+').unwrap_or(0);
    let alike = first > 1 && pattern.split('+').all(|choice| choice.len() == first);
    in_parentheses || alike || pattern.contains("*+") || pattern.contains(" +")
}

pub(super) struct Parsed {
    hir: Hir,
    /// The characters that the pattern spells out, which for `[^a]` no move reads.
    written: CharSet,
    /// The first bare character that is an operator in textbooks.
    textbook_sign: Option<char>,
}

pub(super) fn parse(pattern: &str) -> Result<Parsed, Error> {
    check_length(pattern)?;
    let at = |span: &Span, cause: &dyn Display| {
        Error::in_pattern(pattern[..span.start.offset].chars().count(), cause)
    };
    let tree = ast::parse::Parser::new().parse(pattern).map_err(|e| at(e.span(), e.kind()))?;
    let anchors = "anchors and word boundaries are not supported: a pattern matches the whole word";
    let survey = ast::visit(&tree, Survey::default()).map_err(|span| at(&span, &anchors))?;
    let hir = Translator::new().translate(pattern, &tree).map_err(|e| at(e.span(), e.kind()))?;
    Ok(Parsed { hir, written: CharSet::new(survey.written), textbook_sign: survey.textbook_sign })
}

impl Parsed {
    fn automaton(self, limits: Limits) -> Result<Automaton, Error> {
        let mut compiler = Compiler { thompson: Thompson::new(limits), classes: HashMap::new() };
        let whole = compiler.fragment(&self.hir)?;
        compiler.thompson.mention(self.written);
        compiler.thompson.finish(whole)
    }
}

/// Collects the characters of a pattern, and stops at an anchor.
#[derive(Default)]
struct Survey {
    written: Vec<(char, char)>,
    textbook_sign: Option<char>,
}

impl ast::Visitor for Survey {
    type Output = Self;
    type Err = Span;

    fn finish(self) -> Result<Self, Span> {
        Ok(self)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Span> {
        match tree {
            Ast::Assertion(assertion) => return Err(assertion.span),
            Ast::Literal(literal) => {
                self.written.push((literal.c, literal.c));
                if literal.kind == ast::LiteralKind::Verbatim && math::is_own_sign(literal.c) {
                    self.textbook_sign.get_or_insert(literal.c);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Span> {
        match item {
            ClassSetItem::Literal(literal) => self.written.push((literal.c, literal.c)),
            ClassSetItem::Range(range) => self.written.push((range.start.c, range.end.c)),
            _ => {}
        }
        Ok(())
    }
}

struct Compiler {
    thompson: Thompson,
    /// Spares each copy in `\w{1000}` a pass over hundreds of ranges.
    classes: HashMap<*const Hir, SetId>,
}

impl Compiler {
    /// The parser's limit on nesting bounds the recursion.
    fn fragment(&mut self, hir: &Hir) -> Result<Fragment, Error> {
        let fragment = match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.thompson.nfa.concat(&[]),
            HirKind::Literal(text) => {
                let text = String::from_utf8_lossy(&text.0);
                let parts: Vec<_> = text.chars().map(|c| self.thompson.symbol(c)).collect();
                self.thompson.nfa.concat(&parts)
            }
            HirKind::Class(_) => {
                let mention = || self.thompson.mention(CharSet::of_hir(hir).unwrap_or_default());
                let set = *self.classes.entry(hir).or_insert_with(mention);
                self.thompson.one_of(set)
            }
            HirKind::Capture(group) => self.fragment(&group.sub)?,
            HirKind::Concat(parts) => {
                let parts = self.fragments(parts.iter())?;
                self.thompson.nfa.concat(&parts)
            }
            HirKind::Alternation(parts) => {
                let parts = self.fragments(parts.iter())?;
                self.thompson.nfa.union(&parts)
            }
            HirKind::Repetition(repeat) => {
                let count = Nfa::copies_to_repeat(repeat.min, repeat.max);
                let copies = self.fragments((0..count).map(|_| &*repeat.sub))?;
                self.thompson.nfa.repeat(&copies, repeat.min, repeat.max)
            }
        };
        self.thompson.check_size()?;
        Ok(fragment)
    }

    fn fragments<'h>(
        &mut self,
        parts: impl Iterator<Item = &'h Hir>,
    ) -> Result<Vec<Fragment>, Error> {
        parts.map(|part| self.fragment(part)).collect()
    }
}
