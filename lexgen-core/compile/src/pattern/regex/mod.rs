//! Reading a regex: regex-syntax does the work, and we refuse what is not a set of strings.

mod braces;
mod flags;
mod nocase;
mod refusals;
mod suspect_classes;
mod suspects;
mod syntax_errors;

pub use flags::Flags;

use super::{ClassRange, Node, Pattern};
use crate::collections::Collect;
use crate::limits;
use crate::lint::Lint;
use regex_syntax::ast;
use regex_syntax::hir::{self, Hir, HirKind};

use std::ops::Range;
use suspects::Linter;

/// A mistake in a regex, or a likely one.
#[derive(Clone)]
pub struct RegexDiagnostic {
    /// The bytes of the regex that it is about.
    pub at: Range<usize>,
    /// What is wrong.
    pub message: String,
    /// What to write instead.
    pub help: Option<String>,
    /// The name by which it can be allowed, if it is only likely.
    pub lint: Option<Lint>,
}

impl RegexDiagnostic {
    /// A mistake in these bytes of the regex.
    pub fn at(at: Range<usize>, message: impl ToString) -> Self {
        Self { at, message: message.to_string(), help: None, lint: None }
    }

    fn new(span: &ast::Span, message: impl ToString) -> Self {
        Self::at(range(span), message)
    }

    /// The same, with what to write instead.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// The same as a finding of `lint`.
    pub fn suspected(self, lint: Lint) -> Self {
        Self { lint: Some(lint), ..self }
    }
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// A `{NAME}` that stands for a constant.
pub struct Reference {
    /// The number of the group that takes its place for regex-syntax.
    index: u32,
    /// Its bytes in the regex, with the braces.
    pub at: Range<usize>,
    /// The flags that are on round it.
    pub flags: Flags,
}

/// What the regexes of one spec have used of their limits.
#[derive(Default)]
pub struct Usage {
    bytes: usize,
    large_classes: usize,
}

/// How a regex is to be read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dialect {
    /// It is written `re(b"…")`, so Unicode starts off.
    pub is_bytes: bool,
    /// The lexer's input is `str`.
    pub input_is_str: bool,
    /// It stands in `nocase(…)`, so ASCII letters match in either case.
    pub nocase: bool,
}

/// A regex that waits for its constants.
pub struct Regex {
    hir: Hir,
    nocase: bool,
    /// Each `{NAME}` that stands for a constant.
    pub references: Vec<Reference>,
    /// Each `{NAME}` in a class, where it is plain characters.
    pub braces_in_classes: Vec<Range<usize>>,
    /// Its likely mistakes.
    pub suspects: Vec<RegexDiagnostic>,
    /// The flags that would change it, its constants aside, if they reached it from outside.
    pub changed_by: Flags,
}

impl Regex {
    /// Reads `text`, or gives all that refuses it.
    pub fn parse(
        text: &str,
        dialect: Dialect,
        usage: &mut Usage,
    ) -> Result<Self, Vec<RegexDiagnostic>> {
        let Dialect { is_bytes, input_is_str, nocase } = dialect;
        usage.bytes += text.len();
        if usage.bytes > limits::REGEX_BYTES {
            let message =
                format!("the regexes of this spec pass the limit of {} bytes", limits::REGEX_BYTES);
            let help = "write long lists of words as literals";
            return Err(vec![RegexDiagnostic::at(0..0, message).help(help)]);
        }
        // A group of the same length takes the place of each name, so all offsets stay true.
        let mut masked = text.as_bytes().to_vec();
        let braces = braces::find(text);
        if let Some(at) = braces.too_deep {
            let message =
                format!("this bracket nests deeper than the limit of {}", limits::NESTING);
            let help = "take out the groups that only group";
            return Err(vec![RegexDiagnostic::at(at..at + 1, message).help(help)]);
        }
        for (&start, &end) in &braces.references {
            masked[start..end].fill(b'_');
            (masked[start], masked[end - 1]) = (b'(', b')');
        }
        let masked = String::from_utf8_lossy(&masked);
        let mut parser =
            ast::parse::ParserBuilder::new().nest_limit(limits::PATTERN_DEPTH as u32).build();
        let mut ast =
            parser.parse(&masked).map_err(|error| vec![syntax_errors::of_parser(&error, text)])?;
        refusals::check(&ast, usage)?;
        let Linter { references, suspects, mut changed_by, named, .. } =
            Linter::of(&ast, text, &braces.references, is_bytes, input_is_str);
        if nocase {
            nocase::fold_members(&mut ast);
        }
        let mut translator =
            hir::translate::TranslatorBuilder::new().unicode(!is_bytes).utf8(false).build();
        let hir = translator
            .translate(&masked, &ast)
            .map_err(|error| vec![syntax_errors::of_translator(&error, text)])?;
        if !nocase && !named.has(Flags::ANY_CASE) && minds_case(&hir) {
            changed_by = changed_by.with(Flags::ANY_CASE);
        }
        Ok(Self {
            hir,
            nocase,
            references,
            braces_in_classes: braces.in_classes,
            suspects,
            changed_by,
        })
    }

    /// `constants` has a pattern for each of the references.
    pub fn splice(&self, constants: &[Pattern]) -> Pattern {
        let find = |group| self.references.binary_search_by_key(&group, |it| it.index).ok();
        convert(&self.hir, &|group| Some(constants[find(group)?].clone()), self.nocase)
    }
}

/// The version of Unicode that `\w`, `\p{…}` and `(?i)` follow, such as `16.0`. regex-syntax does not
/// state it, so this is the latest age that it knows.
pub fn unicode_version() -> String {
    let mut ages = (2 * 15..2 * 30).rev().map(|half| format!("{}.{}", half / 2, half % 2));
    ages.find(|age| regex_syntax::parse(&format!(r"\p{{Age={age}}}")).is_ok()).unwrap_or_default()
}

/// A letter past ASCII that `text` has in only one of its cases.
pub fn unfolded_letter(text: &str) -> Option<char> {
    let letters = text.chars().filter(|c| !c.is_ascii()).sorted_set();
    let lacks_other =
        |&letter: &char| other_case(letter).is_some_and(|it| letters.binary_search(&it).is_err());
    letters.iter().copied().find(lacks_other)
}

/// Whether `text` has a letter with another case.
pub fn has_case(text: &[u8]) -> bool {
    String::from_utf8_lossy(text).chars().any(|c| other_case(c).is_some())
}

fn other_case(letter: char) -> Option<char> {
    let only = |mut all: Vec<char>| all.pop().filter(|&other| all.is_empty() && other != letter);
    only(letter.to_lowercase().collect_vec()).or_else(|| only(letter.to_uppercase().collect_vec()))
}

/// Whether some part takes a letter and not its other case. Oddities such as the Kelvin sign do
/// not count, so of a class only the ASCII letters and its first character past them are tried.
fn minds_case(hir: &Hir) -> bool {
    let lacks_other = |has: &dyn Fn(char) -> bool, first_beyond: Option<char>| {
        let mut letters = ('A'..='z').chain(first_beyond).filter(|&letter| has(letter));
        letters.any(|letter| other_case(letter).is_some_and(|other| !has(other)))
    };
    match hir.kind() {
        HirKind::Literal(literal) => has_case(&literal.0),
        HirKind::Class(hir::Class::Bytes(class)) => lacks_other(
            &|c| class.iter().any(|range| (range.start()..=range.end()).contains(&(c as u8))),
            None,
        ),
        HirKind::Class(hir::Class::Unicode(class)) => {
            let ranges = class.ranges();
            let has = |c| {
                let next = ranges.get(ranges.partition_point(|range| range.end() < c));
                next.is_some_and(|range| range.start() <= c)
            };
            lacks_other(&has, ranges.iter().map(|range| range.start()).find(|c| !c.is_ascii()))
        }
        other => other.subs().iter().any(minds_case),
    }
}

/// The pattern of a tree that has no assertion and names no constant.
pub fn pattern(hir: &Hir) -> Pattern {
    convert(hir, &|_| None, false)
}

/// `constants` gives the pattern that the group with some index stands for.
fn convert(hir: &Hir, constants: &dyn Fn(u32) -> Option<Pattern>, nocase: bool) -> Pattern {
    let all =
        |parts: &[Hir]| parts.iter().map(|part| convert(part, constants, nocase)).collect_vec();
    Pattern::new(match hir.kind() {
        // The checker has refused every assertion.
        HirKind::Empty | HirKind::Look(_) => Node::Literal(Vec::new()),
        HirKind::Literal(literal) if nocase => Node::Nocase(literal.0.to_vec()),
        HirKind::Literal(literal) => Node::Literal(literal.0.to_vec()),
        HirKind::Class(class) if nocase => class_node(&nocase::fold_class(class.clone())),
        HirKind::Class(class) => class_node(class),
        HirKind::Repetition(repeat) => Node::Repeat {
            operand: convert(&repeat.sub, constants, nocase),
            min: repeat.min,
            max: repeat.max,
        },
        HirKind::Capture(group) => match (constants(group.index), &group.name) {
            (Some(constant), _) => return constant,
            (None, None) => return convert(&group.sub, constants, nocase),
            (None, Some(name)) => Node::Group {
                name: name.to_string(),
                operand: convert(&group.sub, constants, nocase),
            },
        },
        HirKind::Concat(parts) => Node::Concat(all(parts)),
        HirKind::Alternation(parts) => Node::Union(all(parts)),
    })
}

fn class_node(class: &hir::Class) -> Node {
    match class {
        hir::Class::Bytes(class) => {
            Node::Bytes(class.iter().map(|r| ClassRange::new(r.start(), r.end())).collect_vec())
        }
        hir::Class::Unicode(class) => {
            Node::Chars(class.iter().map(|r| ClassRange::new(r.start(), r.end())).collect_vec())
        }
    }
}
