//! Reading a regex: regex-syntax does the work, and we refuse what is not a set of strings.

use super::{Node, Pattern};
use crate::limits;
use regex_syntax::ast::{self, AssertionKind, Ast, ErrorKind};
use regex_syntax::hir::{self, Hir, HirKind};
use std::collections::HashMap;
use std::ops::Range;

/// A mistake at these bytes of the regex.
pub(crate) struct Mistake {
    pub at: Range<usize>,
    pub message: String,
    pub help: Option<&'static str>,
}

impl Mistake {
    fn new(span: &ast::Span, message: impl ToString, help: Option<&'static str>) -> Self {
        Self { at: span.start.offset..span.end.offset, message: message.to_string(), help }
    }
}

/// What the regexes of one spec have used of their limits.
#[derive(Default)]
pub(crate) struct Usage {
    bytes: usize,
    large_classes: usize,
}

/// A regex that waits for its constants.
pub(crate) struct Regex {
    hir: Hir,
    /// The place of each `{NAME}`, by the number of the group that stands in for it.
    pub names: Vec<(u32, Range<usize>)>,
}

impl Regex {
    pub fn parse(text: &str, unicode: bool, usage: &mut Usage) -> Result<Self, Vec<Mistake>> {
        usage.bytes += text.len();
        if usage.bytes > limits::REGEX_BYTES {
            let message =
                format!("the regexes of this spec pass the limit of {} bytes", limits::REGEX_BYTES);
            return Err(vec![Mistake {
                at: 0..0,
                message,
                help: Some("write long lists of words as literals"),
            }]);
        }
        // A group of the same length takes the place of each name, so all offsets stay true.
        let mut masked = text.to_owned();
        let holes = find_names(text);
        for (&start, &end) in &holes {
            masked.replace_range(start..end, &format!("({})", "_".repeat(end - start - 2)));
        }
        let mut parser =
            ast::parse::ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
        let ast = parser.parse(&masked).map_err(|error| vec![syntax_mistake(&error, text)])?;
        let checker =
            Checker { holes, usage, folds: false, names: Vec::new(), mistakes: Vec::new() };
        let names = ast::visit(&ast, checker)?;
        let mut translator =
            hir::translate::TranslatorBuilder::new().unicode(unicode).utf8(false).build();
        let hir = translator
            .translate(&masked, &ast)
            .map_err(|e| vec![Mistake::new(e.span(), e.kind(), None)])?;
        Ok(Self { hir, names })
    }

    /// `constants` has a pattern for each number in `names`.
    pub fn splice(&self, constants: &HashMap<u32, Pattern>) -> Pattern {
        convert(&self.hir, constants)
    }
}

fn convert(hir: &Hir, constants: &HashMap<u32, Pattern>) -> Pattern {
    let all = |parts: &[Hir]| parts.iter().map(|part| convert(part, constants)).collect();
    Pattern::new(match hir.kind() {
        // The checker has refused every assertion.
        HirKind::Empty | HirKind::Look(_) => Node::Literal(Vec::new()),
        HirKind::Literal(literal) => Node::Literal(literal.0.to_vec()),
        HirKind::Class(hir::Class::Bytes(class)) => {
            Node::Bytes(class.iter().map(|r| (r.start(), r.end())).collect())
        }
        HirKind::Class(hir::Class::Unicode(class)) => {
            Node::Chars(class.iter().map(|r| (r.start(), r.end())).collect())
        }
        HirKind::Repetition(repeat) => Node::Repeat {
            operand: convert(&repeat.sub, constants),
            min: repeat.min,
            max: repeat.max,
        },
        HirKind::Capture(group) => {
            return constants
                .get(&group.index)
                .cloned()
                .unwrap_or_else(|| convert(&group.sub, constants));
        }
        HirKind::Concat(parts) => Node::Concat(all(parts)),
        HirKind::Alternation(parts) => Node::Union(all(parts)),
    })
}

/// The start and end of each `{NAME}` that is outside classes and no part of an escape.
fn find_names(text: &str) -> HashMap<usize, usize> {
    let (mut names, mut open_classes, mut rest) = (HashMap::new(), 0, text);
    // For each open group, whether `#` starts a comment outside it.
    let (mut verbose, mut outer) = (false, Vec::new());
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        rest = &rest[first.len_utf8()..];
        let after = |end: char| rest.split_once(end).map_or("", |parts| parts.1);
        match first {
            '\\' if rest.starts_with(['p', 'P', 'x', 'u', 'U', 'b'])
                && rest[1..].starts_with('{') =>
            {
                rest = after('}')
            }
            '\\' => rest = &rest[rest.chars().next().map_or(0, char::len_utf8)..],
            '#' if verbose => rest = after('\n'),
            '(' if open_classes == 0 => {
                outer.push(verbose);
                if let Some(flags) = rest.strip_prefix('?') {
                    let after =
                        flags.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
                    let before_x = flags[..flags.len() - after.len()].split_once('x');
                    verbose = before_x.map_or(verbose, |(before, _)| !before.contains('-'));
                    if let Some(after) = after.strip_prefix(')') {
                        (rest, _) = (after, outer.pop());
                    }
                }
            }
            ')' if open_classes == 0 => verbose = outer.pop().unwrap_or(verbose),
            '[' => {
                open_classes += 1;
                rest = rest.strip_prefix('^').unwrap_or(rest);
                rest = rest.strip_prefix(']').unwrap_or(rest);
            }
            ']' if open_classes > 0 => open_classes -= 1,
            '{' if open_classes == 0
                && rest.starts_with(|c: char| is_name(c) && !c.is_numeric()) =>
            {
                if let Some(after) = rest.trim_start_matches(is_name).strip_prefix('}') {
                    rest = after;
                    names.insert(start, text.len() - rest.len());
                }
            }
            _ => {}
        }
    }
    names
}

const LAZY: &str =
    "the longest match always wins; to stop at the first closer write `\"/*\" + until(\"*/\")`";

fn syntax_mistake(error: &ast::Error, text: &str) -> Mistake {
    let (span, written) = (error.span(), &text[error.span().start.offset..]);
    let (message, help) = match error.kind() {
        ErrorKind::UnsupportedLookAround if written.starts_with("(?<") => (
            "a regex cannot look behind".into(),
            "use `.at_line_start()`, a mode, or a guard such as `if self.prev() == …`",
        ),
        ErrorKind::UnsupportedLookAround => (
            "a regex cannot look ahead".into(),
            "write `pattern.before(next)` or `pattern.not_before(next)`",
        ),
        ErrorKind::UnsupportedBackreference => (
            "a regex cannot refer back to a group".into(),
            "keep the opener in a parameter of a mode, and compare it with `self.piece()` in a guard",
        ),
        ErrorKind::NestLimitExceeded(limit) => (
            format!("this regex nests deeper than the limit of {limit}"),
            "take out the groups that only group",
        ),
        ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty => (
            error.kind().to_string(),
            "to match the character itself, put a backslash before it or write a plain literal, without `re`",
        ),
        kind => return Mistake::new(span, kind, None),
    };
    Mistake::new(span, message, Some(help))
}

/// Looks at the syntax tree, since the translated one has no places and forgets `a{1}?`.
struct Checker<'u> {
    holes: HashMap<usize, usize>,
    usage: &'u mut Usage,
    /// Case folding may be on, which makes every wide class costly.
    folds: bool,
    names: Vec<(u32, Range<usize>)>,
    mistakes: Vec<Mistake>,
}

impl Checker<'_> {
    fn refuse(&mut self, span: &ast::Span, message: impl ToString, help: &'static str) {
        self.mistakes.push(Mistake::new(span, message, Some(help)));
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
    fn large_class(&mut self, span: &ast::Span, cost: usize) -> Result<(), Vec<Mistake>> {
        self.usage.large_classes += cost;
        if self.usage.large_classes <= limits::LARGE_CLASSES {
            return Ok(());
        }
        let message =
            format!("this spec has more than {} large Unicode classes", limits::LARGE_CLASSES);
        Err(vec![Mistake::new(span, message, Some("define the class once, as a constant"))])
    }
}

impl ast::Visitor for Checker<'_> {
    type Output = Vec<(u32, Range<usize>)>;
    type Err = Vec<Mistake>;

    fn finish(self) -> Result<Self::Output, Self::Err> {
        if self.mistakes.is_empty() { Ok(self.names) } else { Err(self.mistakes) }
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::Flags(set) => self.flags(&set.flags),
            Ast::Group(group) => {
                group.flags().into_iter().for_each(|flags| self.flags(flags));
                let start = group.span.start.offset;
                if let (Some(&end), Some(index)) = (self.holes.get(&start), group.capture_index()) {
                    self.names.push((index, start..end));
                }
            }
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
                    AssertionKind::StartLine | AssertionKind::StartText => (
                        "an anchor",
                        "a match always starts where the last one ended; to ask for the start of a line write `pattern.at_line_start()`",
                    ),
                    AssertionKind::EndLine | AssertionKind::EndText => (
                        "an anchor",
                        "write `pattern.not_before(re(\".\"))` for the end of a line, or `pattern.not_before(re(\"(?s:.)\"))` for the end of input",
                    ),
                    _ => (
                        "a word boundary",
                        "write `pattern.not_before(re(r\"\\w\"))`; a keyword needs none, since a longer name wins",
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
