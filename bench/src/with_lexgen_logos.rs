//! The everyday benchmark with the same source on both sides: logos, and lexgen-logos in its place.

use crate::everyday;
use crate::inputs::Input;
use crate::lexers::{C, RUST};
use peers::everyday::{Everyday, Read};

/// The crate `swapped` is a second build of `peers`, so its types are others with the same fields.
macro_rules! swapped {
    ($set:ident) => {
        Everyday {
            items: |text| {
                let items = (swapped::$set::LOGOS.items)(text).into_iter();
                items.map(|it| Read { kind: it.kind, payload: it.payload, span: it.span }).collect()
            },
            matching: swapped::$set::LOGOS.matching,
            mapping: swapped::$set::LOGOS.mapping,
            parser: swapped::$set::LOGOS.parser,
            storing: swapped::$set::LOGOS.storing,
            peeking: swapped::$set::LOGOS.peeking,
        }
    };
}

pub fn all(inputs: &[Input]) {
    everyday::race("The everyday benchmark with lexgen-logos", inputs, |input| match input.set {
        set if std::ptr::eq(set, &C) => swapped!(c_everyday),
        set if std::ptr::eq(set, &RUST) => swapped!(rust_everyday),
        _ => swapped!(json_everyday),
    });
}
