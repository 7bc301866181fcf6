//! The everyday benchmark with the same source on both sides: logos, and lexgen-logos in its place.

use crate::everyday;
use crate::inputs::Input;
use crate::lexers::{C, RUST};
use peers::everyday::{Everyday, Read};

/// The crate `standin` is a second build of `peers`, so its types are others with the same fields.
macro_rules! stand_in {
    ($set:ident) => {
        Everyday {
            items: |text| {
                let items = (standin::$set::LOGOS.items)(text).into_iter();
                items.map(|it| Read { kind: it.kind, payload: it.payload, span: it.span }).collect()
            },
            matching: standin::$set::LOGOS.matching,
            mapping: standin::$set::LOGOS.mapping,
            parser: standin::$set::LOGOS.parser,
            storing: standin::$set::LOGOS.storing,
            peeking: standin::$set::LOGOS.peeking,
        }
    };
}

pub fn all(inputs: &[Input]) {
    everyday::race("The everyday benchmark with lexgen-logos", inputs, |input| match input.set {
        set if std::ptr::eq(set, &C) => stand_in!(c_everyday),
        set if std::ptr::eq(set, &RUST) => stand_in!(rust_everyday),
        _ => stand_in!(json_everyday),
    });
}
