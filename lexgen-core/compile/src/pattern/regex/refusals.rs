//! Refusing what is not a set of strings, and what would take too long to translate.

use super::{RegexDiagnostic, Usage};
use crate::limits;
use regex_syntax::ast::{self, AssertionKind, Ast};

const LAZY: &str =
    "the longest match always wins; to stop at the first closer write `\"/*\" + until(\"*/\")`";
pub(super) const END_OF_INPUT: &str =
    "write `pattern.not_before(re(\"(?s:.)\"))` for the end of input";
const END_OF_LINE: &str = "write `pattern.at_line_end()` for the end of a line, or `pattern.not_before(re(\"(?s:.)\"))` for the end of input";
pub(super) const ANGLE: &str = "for the characters `<` and `>` write no backslash";

pub(super) fn check(ast: &Ast, usage: &mut Usage) -> Result<(), Vec<RegexDiagnostic>> {
    ast::visit(ast, Checker { usage, folds: false, mistakes: Vec::new() })
}

/// Looks at the syntax tree, since the translated one has no places and forgets `a{1}?`.
struct Checker<'u> {
    usage: &'u mut Usage,
    /// Case folding may be on, which makes every wide class costly.
    folds: bool,
    mistakes: Vec<RegexDiagnostic>,
}

impl Checker<'_> {
    fn refuse(&mut self, span: &ast::Span, message: impl ToString, help: &'static str) {
        self.mistakes.push(RegexDiagnostic::new(span, message).help(help));
    }

    fn flags(&mut self, flags: &ast::Flags) {
        self.folds |= flags.flag_state(ast::Flag::CaseInsensitive) == Some(true);
        if flags.flag_state(ast::Flag::SwapGreed) == Some(true) {
            self.refuse(
                &flags.span,
                "the flag `U` makes quantifiers lazy, and a lexer has no lazy quantifiers",
                LAZY,
            );
        }
    }

    /// Counts a class that takes about `cost` times as long to translate as `\w`.
    fn large_class(&mut self, span: &ast::Span, cost: usize) -> Result<(), Vec<RegexDiagnostic>> {
        self.usage.large_classes += cost;
        if self.usage.large_classes <= limits::LARGE_CLASSES {
            return Ok(());
        }
        let message =
            format!("this spec has more than {} large Unicode classes", limits::LARGE_CLASSES);
        Err(vec![RegexDiagnostic::new(span, message).help("define the class once, as a constant")])
    }
}

impl ast::Visitor for Checker<'_> {
    type Output = ();
    type Err = Vec<RegexDiagnostic>;

    fn finish(self) -> Result<Self::Output, Self::Err> {
        if self.mistakes.is_empty() { Ok(()) } else { Err(self.mistakes) }
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::Flags(set) => self.flags(&set.flags),
            Ast::Group(group) => group.flags().into_iter().for_each(|flags| self.flags(flags)),
            Ast::Repetition(repeat) if !repeat.greedy => {
                self.refuse(&repeat.op.span, "a lexer has no lazy quantifiers", LAZY)
            }
            Ast::Repetition(repeat) => {
                use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
                if let ast::RepetitionKind::Range(
                    Exactly(count) | AtLeast(count) | Bounded(_, count),
                ) = repeat.op.kind
                    && count > limits::REPETITION
                {
                    let message = format!("this count is over the limit of {}", limits::REPETITION);
                    self.refuse(
                        &repeat.op.span,
                        message,
                        "write `+` or `*`, and check the length in an action",
                    );
                }
            }
            Ast::Assertion(assertion) => {
                let (what, help) = match assertion.kind {
                    AssertionKind::StartLine => (
                        "an anchor",
                        "a match always starts where the last one ended; write `pattern.at_line_start()` for the start of a line, or `pattern.at_start()` for the start of input",
                    ),
                    AssertionKind::StartText => {
                        ("an anchor", "write `pattern.at_start()` for the start of input")
                    }
                    AssertionKind::EndLine => ("an anchor", END_OF_LINE),
                    AssertionKind::EndText => ("an anchor", END_OF_INPUT),
                    AssertionKind::NotWordBoundary => (
                        "a word boundary",
                        "write `pattern.before(re(r\"\\w\"))` where a word must go on, or `pattern.after(re(r\"\\w\"))` where it must have begun",
                    ),
                    AssertionKind::WordBoundaryStartAngle => {
                        ("`\\<`, which means the start of a word", ANGLE)
                    }
                    AssertionKind::WordBoundaryEndAngle => {
                        ("`\\>`, which means the end of a word", ANGLE)
                    }
                    _ => (
                        "a word boundary",
                        "write `pattern.not_before(re(r\"\\w\"))` for the end of a word, or `pattern.not_after(re(r\"\\w\"))` for its start",
                    ),
                };
                self.refuse(&assertion.span, format!("a pattern cannot have {what}"), help);
            }
            Ast::ClassUnicode(class) => {
                self.large_class(&class.span, if self.folds { 40 } else { 1 })?
            }
            Ast::ClassPerl(class) if class.kind == ast::ClassPerlKind::Word => {
                self.large_class(&class.span, 1)?
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Self::Err> {
        let wide = match item {
            ast::ClassSetItem::Unicode(_) => true,
            ast::ClassSetItem::Perl(class) => {
                class.kind == ast::ClassPerlKind::Word || self.folds && class.negated
            }
            ast::ClassSetItem::Range(range) => {
                self.folds && range.end.c as u32 - range.start.c as u32 > 0x4000
            }
            _ => false,
        };
        if wide { self.large_class(item.span(), if self.folds { 40 } else { 1 }) } else { Ok(()) }
    }
}
