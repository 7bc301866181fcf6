//! String, character and byte literals, and the way back from their values to their source.

use super::{Parsed, fail};
use lexgen_compile::collections::Collect;
use lexgen_diagnostic::{Diagnostic, Place};
use quote::ToTokens;
use std::ops::Range;
use syn::Lit;
use syn::parse::ParseStream;

pub(super) struct Literal {
    pub value: Vec<u8>,
    /// The literal has the prefix `b`.
    pub is_bytes: bool,
    token: Lit,
}

impl Literal {
    pub fn parse(input: ParseStream<'_>) -> Parsed<Self> {
        let expected = "expected a string, character or byte literal";
        let token: Lit = input.parse().map_err(|_| input.error(expected))?;
        let (value, is_bytes) = match &token {
            _ if !token.suffix().is_empty() => {
                return fail(Diagnostic::new(
                    token.span(),
                    "a literal in a pattern cannot have a suffix",
                ));
            }
            Lit::Str(text) => (text.value().into_bytes(), false),
            Lit::Char(char) => (char.value().to_string().into_bytes(), false),
            Lit::ByteStr(bytes) => (bytes.value(), true),
            Lit::Byte(byte) => (vec![byte.value()], true),
            // rustc has found a bad escape in it, and said so.
            Lit::Verbatim(_) => {
                let help = raw_string_help(token.to_token_stream().to_string().starts_with('b'));
                return fail(
                    Diagnostic::new(token.span(), "this literal cannot be read").help(help),
                );
            }
            _ => {
                return fail(
                    Diagnostic::new(token.span(), expected).help("put the text in quotes"),
                );
            }
        };
        Ok(Self { value, is_bytes, token })
    }

    /// The value as a regex, in which a byte past ASCII is an escape.
    pub fn regex(&self) -> String {
        if !self.is_bytes {
            return String::from_utf8_lossy(&self.value).into_owned();
        }
        let escape = |&byte: &u8| {
            if byte.is_ascii() { char::from(byte).to_string() } else { format!("\\x{byte:02X}") }
        };
        self.value.iter().map(escape).join("")
    }

    /// The literal as it was written, with its quotes and escapes.
    pub fn source(&self) -> String {
        self.token.to_token_stream().to_string()
    }

    /// Where these bytes of [`Self::regex`] were written.
    pub fn place(&self, range: Range<usize>) -> Place {
        let source = self.source();
        self.place_in_source(source_offset(&source, range.start)..source_offset(&source, range.end))
    }

    /// The place of these bytes of [`Self::source`].
    pub fn place_in_source(&self, range: Range<usize>) -> Place {
        Place { within: Some((self.source(), range)), ..self.token.span().into() }
    }
}

/// What to do about an escape that a regex has and Rust does not.
pub fn raw_string_help(is_bytes: bool) -> &'static str {
    match is_bytes {
        true => "write a regex as a raw string, such as `re(br\"\\d+\")`",
        false => "write a regex as a raw string, such as `re(r\"\\d+\")`",
    }
}

fn source_offset(source: &str, mut offset: usize) -> usize {
    let (prefix, mut rest) = source.split_once(['"', '\'']).unwrap_or(("", source));
    while let (Some(first), true) = (rest.chars().next(), offset > 0) {
        let (written, meant) = match rest.as_bytes() {
            _ if prefix.contains('r') => (first.len_utf8(), first.len_utf8()),
            [b'\\', b'x', high, _, ..] => (4, if *high < b'8' { 1 } else { 4 }),
            [b'\\', b'u', ..] => {
                let escape = rest.split_inclusive('}').next().unwrap_or(rest);
                let value = escape
                    .chars()
                    .filter_map(|c| c.to_digit(16))
                    .fold(0, |value, digit| value << 4 | digit);
                (escape.len(), char::from_u32(value).map_or(1, char::len_utf8))
            }
            [b'\\', b'\n' | b'\r', ..] => (rest.len() - rest[1..].trim_ascii_start().len(), 0),
            [b'\\', _, ..] => (2, 1),
            _ => (first.len_utf8(), first.len_utf8()),
        };
        rest = rest.get(written..).unwrap_or("");
        offset = offset.saturating_sub(meant);
    }
    source.len() - rest.len()
}
