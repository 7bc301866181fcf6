//! Making the classes of a regex take ASCII letters in either case, for `nocase(…)`.
//!
//! The flag `i` would do the same for all of Unicode, where `k` also matches the Kelvin sign. As
//! with that flag, members are folded before `^` and `--` apply, so `[^a]` takes neither `a` nor `A`.

use crate::collections::Collect;
use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassSet, ClassSetItem};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange};
use std::ops::RangeInclusive;

/// Adds the other case of each letter that a class lists.
pub(super) fn fold_members(ast: &mut Ast) {
    match ast {
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        Ast::Repetition(repeat) => fold_members(&mut repeat.ast),
        Ast::Group(group) => fold_members(&mut group.ast),
        Ast::Alternation(either) => either.asts.iter_mut().for_each(fold_members),
        Ast::Concat(sequence) => sequence.asts.iter_mut().for_each(fold_members),
        _ => {}
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let listed = match item {
        ClassSetItem::Literal(only) => only.c..=only.c,
        ClassSetItem::Range(range) => range.start.c..=range.end.c,
        ClassSetItem::Bracketed(inner) => return fold_set(&mut inner.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Ascii(ast::ClassAscii {
            kind: kind @ (ClassAsciiKind::Lower | ClassAsciiKind::Upper),
            ..
        }) => return *kind = ClassAsciiKind::Alpha,
        _ => return,
    };
    let span = *item.span();
    let member =
        |c| ClassSetItem::Literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c });
    let mut items = other_cases(listed).map(member).collect_vec();
    items.push(std::mem::replace(item, ClassSetItem::Empty(span)));
    *item = ClassSetItem::Union(ast::ClassSetUnion { span, items });
}

/// Adds the other case of each letter in a translated class, such as that of `\p{Lu}`.
pub(super) fn fold_class(mut class: Class) -> Class {
    match &mut class {
        Class::Bytes(bytes) => bytes.case_fold_simple(),
        Class::Unicode(chars) => {
            let mut others = ClassUnicode::empty();
            for range in chars.ranges() {
                other_cases(range.start()..=range.end())
                    .for_each(|c| others.push(ClassUnicodeRange::new(c, c)));
            }
            chars.union(&others);
        }
    }
    class
}

/// The other case of each ASCII letter in `range`.
fn other_cases(range: RangeInclusive<char>) -> impl Iterator<Item = char> {
    let letters = range.take_while(char::is_ascii).filter(char::is_ascii_alphabetic);
    letters.map(|letter| char::from(letter as u8 ^ 0x20))
}
