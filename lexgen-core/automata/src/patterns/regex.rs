//! `re:` patterns, in the syntax of the `regex` crate.

use super::math;
use super::notation::{Notation, is_math_sign};
use super::term::{Count, Term};
use super::thompson::{Pattern, check_length};
use crate::chars::CharSet;
use crate::reading::Warnings;
use crate::{Automaton, Error, Limits};
use regex_syntax::ast::{self, Ast, ClassSetItem, Span};
use regex_syntax::hir::{Hir, HirKind, translate::Translator};
use std::fmt::Display;

const USE_MATH: &str = "for the notation of textbooks, write `math:` in place of `re:`";

impl Automaton {
    /// Thompson's NFA for a pattern in the syntax of the `regex` crate, less anchors and word
    /// boundaries. The pattern must match the whole word. [`Reading::of_pattern`](crate::Reading::of_pattern)
    /// also reads the notation of textbooks.
    ///
    /// The states are `q0`, the start, and onwards. One of them accepts, and nothing leaves it.
    pub fn from_regex(pattern: &str, limits: Limits) -> Result<Self, Error> {
        Ok(parse(pattern)?.build(limits)?.automaton)
    }
}

/// As [`parse`], with an error that names `math:` if the pattern seems to come from a textbook.
pub(super) fn parse_with_advice(pattern: &str) -> Result<Pattern, Error> {
    parse(pattern).map_err(|error| {
        // As in `a^*` and `{0,1}*`.
        let borrowed = pattern.contains(['^', '{']) && math::is_valid(pattern);
        if borrowed { Error::invalid(format!("{error}; {USE_MATH}")) } else { error }
    })
}

/// The warning for a pattern that seems to come from a textbook, perhaps by its `sign`.
fn doubt(pattern: &str, sign: Option<char>) -> Option<String> {
    Some(if let Some(sign) = sign {
        format!("`{sign}` is read as a symbol; {USE_MATH}, and for the symbol write `[{sign}]`")
    } else if plus_looks_like_union(pattern) {
        format!(
            "`+` is read as \"one or more\", and union is `|`; {USE_MATH}, and for one or more write `{{1,}}`"
        )
    } else if pattern.contains(" | ") && !pattern.contains("(?") {
        format!("the spaces round `|` are read as symbols; {USE_MATH}, and for a space write `[ ]`")
    } else {
        return None;
    })
}

/// Whether each `+` stands between two operands, in a pattern that has no syntax of programmers.
/// The everyday `a+b` passes that test too, so the pattern must show one more habit of textbooks.
fn plus_looks_like_union(pattern: &str) -> bool {
    if !pattern.contains('+')
        || pattern.contains(['|', '[', '?', '\\', '.', '{'])
        || !math::is_valid(pattern)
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

pub(super) fn parse(pattern: &str) -> Result<Pattern, Error> {
    check_length(pattern)?;
    let at = |span: &Span, cause: &dyn Display| {
        Error::in_pattern(pattern[..span.start.offset].chars().count(), cause)
    };
    let tree = ast::parse::Parser::new().parse(pattern).map_err(|e| at(e.span(), e.kind()))?;
    let anchors = "anchors and word boundaries are not supported: a pattern matches the whole word";
    let survey = ast::visit(&tree, Survey::default()).map_err(|span| at(&span, &anchors))?;
    let hir = Translator::new().translate(pattern, &tree).map_err(|e| at(e.span(), e.kind()))?;
    let mut warnings = Warnings::default();
    if let Some(message) = doubt(pattern, survey.textbook_sign) {
        warnings.add(None, message);
    }
    let alphabet = CharSet::new(survey.written);
    Ok(Pattern { term: term(&hir), notation: Notation::Regex, alphabet, warnings })
}

fn term(hir: &Hir) -> Term {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Term::Product(Vec::new()),
        HirKind::Literal(text) => {
            let symbols = String::from_utf8_lossy(&text.0).chars().map(Term::symbol).collect();
            Term::join(symbols, Term::Product)
        }
        HirKind::Class(_) => Term::OneOf(CharSet::of_hir(hir).unwrap_or_default()),
        HirKind::Capture(group) => term(&group.sub),
        HirKind::Concat(parts) => Term::Product(parts.iter().map(term).collect()),
        HirKind::Alternation(parts) => Term::Union(parts.iter().map(term).collect()),
        HirKind::Repetition(repeat) => {
            Term::Power(Box::new(term(&repeat.sub)), Count { min: repeat.min, max: repeat.max })
        }
    }
}

/// Collects the characters of a pattern, and stops at an anchor.
#[derive(Default)]
struct Survey {
    /// The characters that the pattern spells out, which for `[^a]` no move reads.
    written: Vec<(char, char)>,
    /// The first bare character that is an operator in textbooks.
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
                if literal.kind == ast::LiteralKind::Verbatim && is_math_sign(literal.c) {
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
