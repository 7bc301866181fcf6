//! From the bytes of a file to Rust tokens.

use super::Diagnostics;
use crate::limits;
use proc_macro2::TokenStream;
use std::ops::Range;
use std::sync::Arc;

/// A spec with no byte order mark, and LF for every line end.
#[derive(Debug)]
pub(super) struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Arc<Self>, Diagnostics> {
        let clean = |text: &str| {
            text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n")
        };
        let source = |text: String| Arc::new(Self { name: name.into(), text });
        let refuse = |message: String, help| {
            Err(Diagnostics::one(&source(String::new()), 0..0, message, help))
        };
        if bytes.len() > limits::SPEC_BYTES {
            return refuse(
                format!("the spec is longer than the limit of {} MiB", limits::SPEC_BYTES >> 20),
                "is this the right file?",
            );
        }
        let wide = match bytes {
            [0xFF, 0xFE, 0, 0, ..]
            | [0, 0, 0xFE, 0xFF, ..]
            | [(1..), 0, 0, 0, (1..), ..]
            | [0, 0, 0, (1..), ..] => Some("UTF-32"),
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [(1..), 0, ..] | [0, (1..), ..] => Some("UTF-16"),
            _ => None,
        };
        if let Some(encoding) = wide {
            return refuse(format!("the spec is saved as {encoding}"), "save it as UTF-8");
        }
        let whole = source(clean(&String::from_utf8_lossy(bytes)));
        let Some(chunk) = bytes.utf8_chunks().next().filter(|chunk| !chunk.invalid().is_empty())
        else {
            return Ok(whole);
        };
        let (at, byte) = (clean(chunk.valid()).len(), chunk.invalid()[0]);
        let message = format!(
            "the byte 0x{byte:02X} is not UTF-8; the spec may be saved as Latin-1 or Windows-1252"
        );
        Err(Diagnostics::one(
            &whole,
            at..at + char::REPLACEMENT_CHARACTER.len_utf8(),
            message,
            "save it as UTF-8",
        ))
    }

    pub fn tokens(self: &Arc<Self>) -> Result<TokenStream, Diagnostics> {
        self.text.parse().map_err(|error: proc_macro2::LexError| {
            let at = error.span().byte_range().start.min(self.text.len());
            let (range, message, help) = not_a_token(&self.text[at..]);
            Diagnostics::one(self, at + range.start..at + range.end, message, help)
        })
    }
}

/// Says why `text` does not start with a Rust token. The tokenizer only says that it does not.
fn not_a_token(text: &str) -> (Range<usize>, String, &'static str) {
    let first = text.chars().next().unwrap_or(' ');
    let unprefixed = text.trim_start_matches(['b', 'r', 'c']).trim_start_matches('#');
    let (opener, is_raw) =
        (text.len() - unprefixed.len(), text.starts_with('r') || text.starts_with("br"));
    let here = 0..first.len_utf8().min(text.len());
    match (first, unprefixed.chars().next()) {
        ('(' | '[' | '{', _) => (
            here,
            format!("this `{first}` is never closed"),
            "look for a missing bracket, or a stray quote that hides one",
        ),
        (')' | ']' | '}', _) => (
            here,
            format!("this `{first}` closes nothing, or the wrong kind of bracket"),
            "look for a missing bracket before it",
        ),
        ('/', _) if text.starts_with("/*") => {
            (0..2, "this comment is never closed".into(), "end it with `*/`")
        }
        (_, Some('"')) => {
            let mut chars = text.char_indices().skip(opener + 1).take_while(|_| !is_raw).peekable();
            while let Some((at, c)) = chars.next().filter(|found| found.1 != '"') {
                if first == 'b' && !c.is_ascii() {
                    return (
                        at..at + c.len_utf8(),
                        "a byte string can only hold ASCII".into(),
                        "write other bytes as `\\xFF`",
                    );
                }
                if let Some((_, escaped)) = chars.next_if(|_| c == '\\') {
                    let escape = text[at..].split_inclusive('}').next().filter(|_| escaped == 'u');
                    let escape = escape
                        .or(text.get(at..at + 4).filter(|_| escaped == 'x'))
                        .unwrap_or(&text[at..at + 1 + escaped.len_utf8()]);
                    if format!("{}{escape}\"", &text[..=opener]).parse::<TokenStream>().is_err() {
                        let message = format!("`\\{escaped}` is not a valid escape in this string");
                        return (
                            at..at + 1 + escaped.len_utf8(),
                            message,
                            "write a regex as a raw string, such as `re(r\"\\d+\")`",
                        );
                    }
                }
            }
            (
                0..opener + 1,
                "this string is never closed".into(),
                "to put `\"` in a raw string, write it as `r#\"…\"#`",
            )
        }
        (_, Some('\'')) => (
            0..opener + 1,
            "this is not a character literal".into(),
            "one character goes in single quotes, and more in double quotes",
        ),
        ('“' | '”' | '‘' | '’', _) => {
            (here, format!("`{first}` is a typographic quote"), "use the plain `\"` or `'`")
        }
        _ => (
            here,
            format!(
                "`{}` cannot stand outside a literal",
                if first == '\\' { first.into() } else { first.escape_debug().to_string() }
            ),
            "a spec is made of Rust tokens; a regex goes in `re(r\"…\")`",
        ),
    }
}
