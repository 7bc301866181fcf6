//! Classes that are likely to hold other characters than their writer thinks.

use super::flags::{Flags, Scope};
use super::{RegexDiagnostic, range};
use crate::collections::Collect;
use crate::lint::Lint;
use regex_syntax::ast::{ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, LiteralKind};

pub(super) const ONE_BACKSLASH: &str = "in a raw string, an escape has one backslash";

/// What is suspect in `class` of the regex `text`, the classes inside it aside.
pub(super) fn check(class: &ClassBracketed, text: &str, scope: Scope) -> Option<RegexDiagnostic> {
    let written = &text[range(&class.span)];
    if let Some(diagnostic) = posix(class, written) {
        return Some(diagnostic.suspected(Lint::PosixClass));
    }
    let inside = &written[1..written.len() - 1];
    let inside = inside.strip_prefix('^').unwrap_or(inside);
    let diagnostic = operator(&class.kind)
        .or_else(|| items(&class.kind).iter().find_map(wide_range))
        .or_else(|| false_range(class))
        .or_else(|| number_range(class, inside))
        .or_else(|| sequence(class, inside))
        .or_else(|| separator(class))
        .or_else(|| doubled_backslashes(class))
        .or_else(|| ignored_space(class, inside, scope))?;
    Some(diagnostic.suspected(Lint::SuspectClass))
}

/// The members of a set that has no operator.
pub(super) fn items(set: &ClassSet) -> &[ClassSetItem] {
    match set {
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items,
        ClassSet::Item(only) => std::slice::from_ref(only),
        ClassSet::BinaryOp(_) => &[],
    }
}

/// The character, if it is written as itself.
fn plain(item: &ClassSetItem) -> Option<char> {
    match item {
        ClassSetItem::Literal(literal) if literal.kind == LiteralKind::Verbatim => Some(literal.c),
        _ => None,
    }
}

/// `[:digit:]`, `[[:Digit:]]`, `[[:digit]]`, `[_:alpha:]`, `[[=a=]]`
fn posix(class: &ClassBracketed, written: &str) -> Option<RegexDiagnostic> {
    let members = items(&class.kind).iter().map(|item| plain(item).unwrap_or('\0')).join("");
    let between = |mark| members.strip_prefix(mark)?.strip_suffix(mark);
    let is_word = |word: &&str| !word.is_empty() && word.bytes().all(|c| c.is_ascii_alphabetic());
    let mut words = members.split(':').map(str::to_ascii_lowercase);
    let known =
        words.find(|word| members.contains(':') && ClassAsciiKind::from_name(word).is_some());
    let help = match known {
        Some(name) => format!("write `[[:{name}:]]`, with two pairs of brackets"),
        None if between(':').filter(is_word).is_some() => {
            "the POSIX classes are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word and xdigit, as in `[[:digit:]]`".into()
        }
        None if between('=').or(between('.')).filter(is_word).is_some() => {
            "there are no equivalence classes or collating elements; list the characters".into()
        }
        None => return None,
    };
    let message = format!("`{written}` is a list of characters, not a POSIX class");
    Some(RegexDiagnostic::new(&class.span, message).help(help))
}

/// `[+--]`, `[|&&]`, `[*+--/]`
fn operator(set: &ClassSet) -> Option<RegexDiagnostic> {
    let ClassSet::BinaryOp(operation) = set else { return None };
    let sides = [&*operation.lhs, &*operation.rhs];
    let is_empty = |side: &ClassSet| matches!(side, ClassSet::Item(ClassSetItem::Empty(_)));
    let is_list = |side: &ClassSet| {
        matches!(side, ClassSet::Item(_))
            && items(side).iter().all(|item| matches!(item, ClassSetItem::Literal(_)))
    };
    let flaw = if sides.into_iter().any(is_empty) {
        "lacks a side"
    } else if sides.into_iter().all(is_list) {
        "stands between plain characters"
    } else {
        return operator(&operation.lhs);
    };
    let message =
        format!("in a class, `--`, `&&` and `~~` are operators on sets, and this one {flaw}");
    Some(
        RegexDiagnostic::new(&operation.span, message)
            .help("write the character once, after a backslash"),
    )
}

/// `[A-z]`, and `[+-/]` for three signs.
fn wide_range(item: &ClassSetItem) -> Option<RegexDiagnostic> {
    let ClassSetItem::Range(range) = item else { return None };
    if [&range.start, &range.end].iter().any(|end| end.kind != LiteralKind::Verbatim) {
        return None;
    }
    let (extra, help) = match (range.start.c, range.end.c) {
        ('A'..='Z', 'a'..='z') => ('^', "give each case its own range, as in `A-Za-z`"),
        ('0'..='9', 'A'..='Z' | 'a'..='z') => ('=', "give digits their own range, as in `0-9A-F`"),
        ('*' | '+', '.' | '/') => (',', "for a minus sign write `\\-`"),
        ('*' | '+' | ',' | '.', '=' | '_' | '<' | '>' | '^') => {
            ('0', "for a minus sign write `\\-`")
        }
        _ => return None,
    };
    let message = format!("the range `{}-{}` also holds `{extra}`", range.start.c, range.end.c);
    Some(RegexDiagnostic::new(&range.span, message).help(help))
}

/// `['a'-'z']` from ocamllex and ANTLR, `[a..z]`, and `[a–z]` pasted from a book.
fn false_range(class: &ClassBracketed) -> Option<RegexDiagnostic> {
    let members = items(&class.kind);
    let is_end = |item: &ClassSetItem| plain(item).is_some_and(|c| c.is_ascii_alphanumeric());
    let is_link = |link: &[ClassSetItem]| match link {
        [ClassSetItem::Range(range)] => {
            range.start.c == range.end.c && matches!(range.start.c, '\'' | '"')
        }
        [dash] => matches!(plain(dash), Some('–' | '−')),
        dots => dots.iter().all(|dot| plain(dot) == Some('.')),
    };
    let mut runs = members.windows(3).chain(members.windows(4));
    runs.any(|run| matches!(run, [first, link @ .., last] if is_end(first) && is_link(link) && is_end(last)))
        .then(|| {
            RegexDiagnostic::new(&class.span, "this class lists the two ends of a range, and nothing between them")
                .help("a range has a plain hyphen and no quotes, as in `[a-z]`")
        })
}

/// `[0-255]`, `[1-12]`. Only a digit that adds nothing tells these from `[0-79]`.
fn number_range(class: &ClassBracketed, inside: &str) -> Option<RegexDiagnostic> {
    let (low, high) = inside.split_once('-')?;
    let is_number = |text: &str| text.bytes().all(|c| c.is_ascii_digit());
    if !is_number(low) || !is_number(high) {
        return None;
    }
    let (&first, before) = low.as_bytes().split_last()?;
    let (&last, after) = high.as_bytes().split_first()?;
    let others = [before, after].concat();
    let adds_nothing = |(index, digit): (usize, &u8)| {
        first == last || (first..=last).contains(digit) || others[..index].contains(digit)
    };
    others.iter().enumerate().any(adds_nothing).then(|| {
        RegexDiagnostic::new(&class.span, "a class matches one digit, not a range of numbers")
            .help("write `[0-9]+`, and check the value in a guard or by the payload's type")
    })
}

/// `[^(end)]`, `[^(*/)]`
fn sequence(class: &ClassBracketed, inside: &str) -> Option<RegexDiagnostic> {
    let text = inside.strip_prefix('(')?.strip_suffix(')')?;
    let is_word = text.len() > 1 && text.bytes().all(|c| c.is_ascii_alphabetic());
    (is_word || text == "*/").then(|| {
        let message =
            format!("a class matches one character, so this is not about `{text}` as a whole");
        RegexDiagnostic::new(&class.span, message)
            .help(format!("for text that ends at the first one write `until(\"{text}\")`"))
    })
}

/// `[e|E]`, `[a-z,A-Z]`, `[\r|\n]`, `[true|false]`
fn separator(class: &ClassBracketed) -> Option<RegexDiagnostic> {
    let members = items(&class.kind);
    let is_list = |&mark: &char| {
        let parts = members.split(|item| plain(item) == Some(mark)).collect_vec();
        let is_simple = |part: &&[ClassSetItem]| match part {
            [ClassSetItem::Range(_)] => true,
            [only] => plain(only)
                .is_some_and(|c| c.is_alphanumeric() || mark == '|' && matches!(c, '+' | '-')),
            _ => false,
        };
        let is_wordy = |item: &ClassSetItem| match item {
            ClassSetItem::Literal(literal) => {
                literal.c.is_alphanumeric() || matches!(literal.c, '\r' | '\n')
            }
            _ => true,
        };
        match parts.len() {
            _ if parts.iter().any(|part| part.is_empty()) => false,
            1 => false,
            // One mark may be meant, as in `[^\s,]` or `[^ |\n]`.
            2 => {
                parts.iter().all(is_simple)
                    || mark == '|'
                        && !class.negated
                        && parts.iter().copied().flatten().all(is_wordy)
            }
            _ => true,
        }
    };
    let mark = ['|', ','].into_iter().find(is_list)?;
    let first = members.iter().find(|item| plain(item) == Some(mark))?;
    let message = format!("in a class, `{mark}` separates nothing and matches itself");
    let help = "take it out, or write `(?:…|…)` for a choice of texts; if it is meant, put it last";
    Some(RegexDiagnostic::new(first.span(), message).help(help))
}

/// `[ \\t\\n]` in a raw string. One backslash is meant in `[\\nt]`, the escapes of a string.
fn doubled_backslashes(class: &ClassBracketed) -> Option<RegexDiagnostic> {
    let mut escapes = items(&class.kind).windows(2).filter(|pair| {
        is_backslash(&pair[0]) && plain(&pair[1]).is_some_and(|c| "tnrfdsw".contains(c))
    });
    escapes.nth(1)?;
    Some(
        RegexDiagnostic::new(&class.span, "this class holds a backslash and letters")
            .help(ONE_BACKSLASH),
    )
}

fn is_backslash(item: &ClassSetItem) -> bool {
    matches!(item, ClassSetItem::Literal(literal) if literal.c == '\\')
}

/// `(?x)[ \t]`. A class with a space at both ends is only laid out.
fn ignored_space(class: &ClassBracketed, inside: &str, scope: Scope) -> Option<RegexDiagnostic> {
    let ends_in_space = inside.ends_with(' ') && !inside.ends_with("\\ ");
    let is_lone = inside.starts_with(' ') != ends_in_space && !inside.contains('\n');
    let message = "under `(?x)` a space is ignored in a class too, unlike in Perl";
    (is_lone && scope.on.has(Flags::VERBOSE))
        .then(|| RegexDiagnostic::new(&class.span, message).help("for a space write `\\x20`"))
}
