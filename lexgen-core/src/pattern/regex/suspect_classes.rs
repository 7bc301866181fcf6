//! Classes that are likely to hold other characters than their writer thinks.

use super::flags::{Flags, Scope};
use super::{Remark, Suspect, range};
use crate::lint::Lint;
use regex_syntax::ast::{ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, LiteralKind};

/// What is suspect in `class` of the regex `text`, the classes inside it aside.
pub(super) fn check(class: &ClassBracketed, text: &str, scope: Scope) -> Option<Suspect> {
    let written = &text[range(&class.span)];
    if let Some(remark) = posix(class, written) {
        return Some(Suspect { lint: Lint::PosixClass, remark });
    }
    let remark = operator(&class.kind)
        .or_else(|| items(&class.kind).iter().find_map(wide_range))
        .or_else(|| separator(items(&class.kind)))
        .or_else(|| ignored_space(class, written, scope))?;
    Some(Suspect { lint: Lint::SuspectClass, remark })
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
fn posix(class: &ClassBracketed, written: &str) -> Option<Remark> {
    let members: String =
        items(&class.kind).iter().map(|item| plain(item).unwrap_or('\0')).collect();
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
    Some(Remark::new(&class.span, message).help(help))
}

/// `[+--]`, `[|&&]`
fn operator(set: &ClassSet) -> Option<Remark> {
    let ClassSet::BinaryOp(operation) = set else { return None };
    let is_empty = |side: &ClassSet| matches!(side, ClassSet::Item(ClassSetItem::Empty(_)));
    if !is_empty(&operation.lhs) && !is_empty(&operation.rhs) {
        return operator(&operation.lhs);
    }
    let message =
        "in a class, `--`, `&&` and `~~` are operators on sets, and this one lacks a side";
    Some(Remark::new(&operation.span, message).help("write the character once, after a backslash"))
}

/// `[A-z]`, and `[+-/]` for three signs.
fn wide_range(item: &ClassSetItem) -> Option<Remark> {
    let ClassSetItem::Range(range) = item else { return None };
    if [&range.start, &range.end].iter().any(|end| end.kind != LiteralKind::Verbatim) {
        return None;
    }
    let (extra, help) = match (range.start.c, range.end.c) {
        ('A', 'z') => ('^', "write `A-Za-z`"),
        ('*' | '+', '.' | '/') => (',', "for a minus sign write `\\-`"),
        ('*' | '+' | ',' | '.', '=' | '_' | '<' | '>' | '^') => {
            ('0', "for a minus sign write `\\-`")
        }
        _ => return None,
    };
    let message = format!("the range `{}-{}` also holds `{extra}`", range.start.c, range.end.c);
    Some(Remark::new(&range.span, message).help(help))
}

/// `[e|E]`, `[a-z,A-Z]`: every second member is the same separator.
fn separator(items: &[ClassSetItem]) -> Option<Remark> {
    let mark = plain(items.get(1)?).filter(|mark| matches!(mark, '|' | ','))?;
    let is_operand = |item: &ClassSetItem| match plain(item) {
        Some(c) => c.is_alphanumeric() || mark == '|' && matches!(c, '+' | '-'),
        None => matches!(item, ClassSetItem::Range(_)),
    };
    let fits = |(index, item): (usize, &ClassSetItem)| match index % 2 {
        0 => is_operand(item),
        _ => plain(item) == Some(mark),
    };
    let message = format!("in a class, `{mark}` separates nothing and matches itself");
    let help = "take it out; if it is meant, put it last";
    let is_list = items.len() % 2 == 1 && items.iter().enumerate().all(fits);
    is_list.then(|| Remark::new(items[1].span(), message).help(help))
}

/// `(?x)[ \t]`. A class with a space at both ends is only laid out.
fn ignored_space(class: &ClassBracketed, written: &str, scope: Scope) -> Option<Remark> {
    let inside = &written[1..written.len() - 1];
    let inside = inside.strip_prefix('^').unwrap_or(inside);
    let ends_in_space = inside.ends_with(' ') && !inside.ends_with("\\ ");
    let is_lone = inside.starts_with(' ') != ends_in_space && !inside.contains('\n');
    let message = "under `(?x)` a space is ignored in a class too, unlike in Perl";
    (is_lone && scope.on.has(Flags::VERBOSE))
        .then(|| Remark::new(&class.span, message).help("for a space write `\\x20`"))
}
