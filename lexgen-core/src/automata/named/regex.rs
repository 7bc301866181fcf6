//! From a regular expression to Thompson's NFA.

use super::builder::{Draft, SetId};
use super::{Automaton, Error, Limits};
use crate::automata::raw::{Fragment, Limit, Nfa, StateId};
use crate::chars::CharSet;
use crate::walk;
use regex_syntax::ast::{self, Ast, ClassSetItem, Span};
use regex_syntax::hir::{Hir, HirKind, translate::Translator};
use std::collections::HashMap;
use std::fmt::Display;

/// The parser spells out every class that it meets, so a pattern costs far more than its length.
const MAX_BYTES: usize = 200_000;

impl Automaton {
    /// Thompson's NFA for a pattern in the syntax of the `regex` crate, less anchors and word
    /// boundaries. The pattern must match the whole word.
    ///
    /// The states are `q0`, the start, and onwards. One of them accepts, and nothing leaves it.
    pub fn from_regex(pattern: &str, limits: Limits) -> Result<Self, Error> {
        let (hir, written) = parse(pattern)?;
        let mut thompson =
            Thompson { nfa: Nfa::new(0), draft: Draft::default(), classes: HashMap::new(), limits };
        let whole = thompson.fragment(&hir)?;
        let Thompson { nfa, mut draft, .. } = thompson;
        draft.mention(written);
        let moves = |from: usize| {
            let edges =
                nfa.states[from].edges.iter().map(|edge| (Some(SetId(edge.first)), edge.to));
            edges.chain(nfa.states[from].epsilons.iter().map(|&to| (None, to)))
        };

        // Fragments are made from the inside out, but read best from left to right.
        let backwards = |from| moves(from).rev().map(|(_, to)| to.index()).collect();
        let next: Vec<Vec<usize>> = (0..nfa.len()).map(backwards).collect();
        let order = walk::depth_first(&next, whole.start.index(), &mut vec![false; nfa.len()]);
        let mut renamed = vec![StateId(0); nfa.len()];
        for (number, &old) in order.iter().enumerate() {
            renamed[old] = draft.add_state(format!("q{number}"), old == whole.end.index());
        }
        for from in order {
            draft
                .moves
                .extend(moves(from).map(|(on, to)| (renamed[from], on, renamed[to.index()])));
        }
        draft.finish(StateId(0))
    }
}

/// Also gives the characters that the pattern spells out, which for `[^a]` no move reads.
pub(super) fn parse(pattern: &str) -> Result<(Hir, CharSet), Error> {
    if pattern.len() > MAX_BYTES {
        return Err(Error::too_large(format!("the pattern passes the limit of {MAX_BYTES} bytes")));
    }
    let at = |span: &Span, cause: &dyn Display| {
        let place = pattern[..span.start.offset].chars().count() + 1;
        Error::invalid(format!("character {place} of the pattern: {cause}"))
    };
    let tree = ast::parse::Parser::new().parse(pattern).map_err(|e| at(e.span(), e.kind()))?;
    let anchors = "anchors and word boundaries are not supported: a pattern matches the whole word";
    let written = ast::visit(&tree, Survey(Vec::new())).map_err(|span| at(&span, &anchors))?;
    let hir = Translator::new().translate(pattern, &tree).map_err(|e| at(e.span(), e.kind()))?;
    Ok((hir, written))
}

/// Collects the characters of a pattern, and stops at an anchor.
struct Survey(Vec<(char, char)>);

impl ast::Visitor for Survey {
    type Output = CharSet;
    type Err = Span;

    fn finish(self) -> Result<CharSet, Span> {
        Ok(CharSet::new(self.0))
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Span> {
        match tree {
            Ast::Assertion(assertion) => return Err(assertion.span),
            Ast::Literal(literal) => self.0.push((literal.c, literal.c)),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Span> {
        match item {
            ClassSetItem::Literal(literal) => self.0.push((literal.c, literal.c)),
            ClassSetItem::Range(range) => self.0.push((range.start.c, range.end.c)),
            _ => {}
        }
        Ok(())
    }
}

struct Thompson {
    /// Its symbols are the sets of the draft, for the alphabet is not known yet.
    nfa: Nfa,
    draft: Draft,
    /// Spares each copy in `\w{1000}` a pass over hundreds of ranges.
    classes: HashMap<*const Hir, SetId>,
    limits: Limits,
}

impl Thompson {
    /// The parser's limit on nesting bounds the recursion.
    fn fragment(&mut self, hir: &Hir) -> Result<Fragment, Error> {
        let fragment = match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.nfa.concat(&[]),
            HirKind::Literal(text) => {
                let mut parts = Vec::new();
                for c in String::from_utf8_lossy(&text.0).chars() {
                    let SetId(set) = self.draft.mention(CharSet::single(c));
                    parts.push(self.nfa.one_of([(set, set)]));
                }
                self.nfa.concat(&parts)
            }
            HirKind::Class(_) => {
                let mention = || self.draft.mention(CharSet::of_hir(hir).unwrap_or_default());
                let SetId(set) = *self.classes.entry(hir).or_insert_with(mention);
                self.nfa.one_of([(set, set)])
            }
            HirKind::Capture(group) => self.fragment(&group.sub)?,
            HirKind::Concat(parts) => {
                let parts = self.fragments(parts.iter())?;
                self.nfa.concat(&parts)
            }
            HirKind::Alternation(parts) => {
                let parts = self.fragments(parts.iter())?;
                self.nfa.union(&parts)
            }
            HirKind::Repetition(repeat) => {
                let count = Nfa::copies_to_repeat(repeat.min, repeat.max);
                let copies = self.fragments((0..count).map(|_| &*repeat.sub))?;
                self.nfa.repeat(&copies, repeat.min, repeat.max)
            }
        };
        if self.nfa.len() > self.limits.states {
            return Err(self.limits.passed(Limit::States));
        }
        Ok(fragment)
    }

    fn fragments<'h>(
        &mut self,
        parts: impl Iterator<Item = &'h Hir>,
    ) -> Result<Vec<Fragment>, Error> {
        parts.map(|part| self.fragment(part)).collect()
    }
}
