//! lexgen's side of each race.

use peers::consumers::{Contestant, Run};
use peers::everyday::Everyday;

/// One token set, by every way of lexing it.
pub struct Set {
    pub spec: &'static str,
    pub logos: Contestant,
    pub lexgen: Contestant,
    pub small: Contestant,
    pub everyday: Everyday,
    pub recovering: Everyday,
    pub everyday_logos: Everyday,
    pub fill: Run,
    pub stream: fn(&mut dyn std::io::Read) -> u64,
    pub everyday_stream: fn(&mut dyn std::io::Read) -> u64,
}

macro_rules! lexer {
    ($module:ident, $file:expr) => {
        #[allow(dead_code)]
        pub mod $module {
            use peers::consumers::{Contestant, Item, add};

            include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));

            #[inline(always)]
            pub fn item(
                (token, span): (Result<Token, TokenError>, std::ops::Range<usize>),
            ) -> Item {
                (token.map_or(0, |token| token.kind() as u16 + 2), span)
            }

            #[inline(always)]
            fn lex(text: &str) -> impl Iterator<Item = Item> {
                Token::lexer(text).map(item)
            }

            pub fn fill(texts: &[&str]) -> u64 {
                let (mut kinds, mut spans, mut sum) = ([None; 512], [const { 0..0 }; 512], 0);
                for mut lexer in texts.iter().map(|text| Token::lexer(text)) {
                    while let count @ 1.. = lexer.fill(&mut kinds, &mut spans) {
                        let kinds = kinds[..count]
                            .iter()
                            .map(|kind| kind.map_or(0, |kind| kind as u16 + 2));
                        sum = kinds.zip(spans.iter().cloned()).fold(sum, add);
                    }
                }
                sum
            }

            pub const LEXGEN: Contestant = peers::contestant!(lex);
        }
    };
}

macro_rules! with_payloads {
    ($module:ident, $file:expr) => {
        #[allow(dead_code)]
        pub mod $module {
            use peers::everyday::{Everyday, Read, fold, unquote};
            use peers::parser;

            include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));

            pub const LEXGEN: Everyday = peers::everyday!(Token::lexer);
        }
    };
}

macro_rules! set {
    ($name:ident, $module:ident, $everyday:ident) => {
        mod $module {
            lexer!(fast, stringify!($module));
            lexer!(small, concat!(stringify!($module), "_small"));
            lexer!(stream, concat!(stringify!($module), "_stream"));
            with_payloads!(everyday, stringify!($everyday));
            with_payloads!(recovering, concat!(stringify!($everyday), "_recover"));
            with_payloads!(everyday_stream, concat!(stringify!($everyday), "_stream"));
        }

        pub static $name: Set = Set {
            spec: include_str!(concat!("../../specs/", stringify!($module), ".lex")),
            logos: peers::$module::LOGOS,
            lexgen: $module::fast::LEXGEN,
            small: $module::small::LEXGEN,
            everyday: $module::everyday::LEXGEN,
            recovering: $module::recovering::LEXGEN,
            everyday_logos: peers::$everyday::LOGOS,
            fill: $module::fast::fill,
            stream: |reader| {
                let (mut stream, mut sum) = ($module::stream::Token::stream(reader), 0);
                while let Some(item) = stream.next() {
                    sum = peers::consumers::add(sum, $module::stream::item(item));
                }
                sum
            },
            everyday_stream: |reader| {
                let (mut stream, mut sum) = ($module::everyday_stream::Token::stream(reader), 0);
                while let Some(item) = stream.next() {
                    peers::everyday::take(&mut sum, $module::everyday_stream::read(item));
                }
                sum
            },
        };
    };
}

set!(C, c, c_everyday);
set!(RUST, rust, rust_everyday);
set!(JSON, json, json_everyday);
lexer!(backup, "backup");
lexer!(errors, "errors");
lexer!(hopping, "hopping");
lexer!(look, "look");
lexer!(quoted, "quoted");
