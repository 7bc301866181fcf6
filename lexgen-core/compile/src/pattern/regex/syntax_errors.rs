//! The errors of regex-syntax, reworded where it misses the cause or a lexer has its own cure.

use super::refusals::{ANGLE, END_OF_INPUT};
use super::{RegexDiagnostic, unicode_version};
use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir;

pub(super) fn of_parser(error: &ast::Error, text: &str) -> RegexDiagnostic {
    let span = error.span();
    let before = &text[..span.start.offset];
    let written = &text[span.start.offset..];
    let reworded = |message: &str, help: &str| RegexDiagnostic::new(span, message).help(help);
    let plain = RegexDiagnostic::new(span, error.kind());
    match error.kind() {
        ErrorKind::UnsupportedLookAround if written.starts_with("(?<") => reworded(
            "a regex cannot look behind",
            "for one character write `pattern.after(previous)` or `pattern.not_after(previous)`; for more, use a mode or a guard on `self.prev()`",
        ),
        ErrorKind::UnsupportedLookAround => reworded(
            "a regex cannot look ahead",
            "write `pattern.before(next)` or `pattern.not_before(next)`",
        ),
        ErrorKind::UnsupportedBackreference => octal(span, written).unwrap_or_else(|| {
            reworded(
                "a regex cannot refer back to a group",
                "keep the opener in a parameter of a mode, and compare it with `self.piece()` in a guard",
            )
        }),
        ErrorKind::NestLimitExceeded(limit) => reworded(
            &format!("with its operators, this regex nests deeper than the limit of {limit}"),
            "write it with fewer operators inside each other",
        ),
        ErrorKind::RepetitionCountDecimalEmpty if written.starts_with(',') => {
            plain.help("a count needs its lower bound, as in `{0,3}`")
        }
        ErrorKind::RepetitionCountDecimalEmpty
            if written.starts_with("-}") || written.starts_with("+}") =>
        {
            plain.help("for flex's `{-}` and `{+}` write `[a-z--[aeiou]]` and `[a-z[0-9]]`")
        }
        ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty => plain.help(
            "to match the character itself, put a backslash before it or write a plain literal, without `re`",
        ),
        ErrorKind::ClassUnclosed if opens_twice(before, written) => {
            plain.help("in a class, `[` opens another class; for the character write `\\[`")
        }
        ErrorKind::ClassRangeInvalid if written.starts_with(char::is_alphanumeric) => plain,
        ErrorKind::ClassRangeInvalid | ErrorKind::ClassRangeLiteral => {
            plain.help("in a class, `-` makes a range; for a minus sign write `\\-`")
        }
        ErrorKind::EscapeHexInvalid if written.starts_with(['D', 'd']) => {
            plain.help("in place of a surrogate pair write the character's own code, as in `\\u{1F600}`")
        }
        ErrorKind::FlagUnrecognized if before.ends_with("(?") => match written.chars().next() {
            Some('&') => plain.help("a named pattern is `const NAME = …;`, and `{NAME}` in a regex"),
            Some('1'..='9') => plain.help("a regex cannot call a group; lex nested text with a mode"),
            Some('\'') => plain.help("a named group is `(?<name>…)`"),
            Some('>') => plain.help("a lexer has no atomic groups; write `(?:…)`"),
            Some('#') => plain.help("for comments write `(?x)`, and then `# …` to the end of a line"),
            _ => plain,
        },
        ErrorKind::EscapeUnrecognized | ErrorKind::ClassEscapeInvalid => {
            RegexDiagnostic { help: escape_help(written).map(String::from), ..plain }
        }
        ErrorKind::GroupNameDuplicate { .. } => {
            plain.help("write each alternative as a regex of its own: `re(\"…\") | re(\"…\")`")
        }
        _ => plain,
    }
}

fn opens_twice(before: &str, written: &str) -> bool {
    before.matches('[').count() > before.matches(']').count() || written.matches('[').count() > 1
}

/// `\0` and `\101` are no references, in any dialect.
fn octal(span: &ast::Span, written: &str) -> Option<RegexDiagnostic> {
    let count = written[1..].bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
    let digits = &written[1..=count];
    let value = u8::from_str_radix(digits, 8).ok().filter(|_| count > 1 || digits == "0")?;
    let mut help = format!("write `\\x{value:02X}`");
    if !value.is_ascii() {
        help += &format!(
            ", which is a byte in `re(br\"…\")` with `type Input = [u8];`, and else the character U+00{value:02X}; any character past ASCII is `[^\\x00-\\x7F]`"
        );
    }
    let at = span.start.offset..span.start.offset + 1 + count;
    Some(RegexDiagnostic::at(at, "a regex has no octal escapes").help(help))
}

/// What stands in for an escape of Perl or flex.
fn escape_help(written: &str) -> Option<&'static str> {
    Some(match written.chars().nth(1)? {
        '<' | '>' => ANGLE,
        'b' => "a backspace is `\\x08`",
        'e' => "the escape character is `\\x1B`",
        'c' => "write a control character by its code, such as `\\x03`",
        'h' => "write `[ \\t]`",
        'R' => "write `(?:\\r\\n|[\\r\\n])`",
        'N' => "write `.`, or a character by its code, such as `\\u{2014}`",
        'Q' | 'E' => "a literal needs no escapes: write `\"a.b\" + re(\"…\")`",
        'K' => "to keep a part of the text, name it: `(?<name>…)`",
        'Z' => END_OF_INPUT,
        _ => return None,
    })
}

pub(super) fn of_translator(error: &hir::Error, text: &str) -> RegexDiagnostic {
    let span = error.span();
    let written = &text[span.start.offset..span.end.offset];
    let plain = RegexDiagnostic::new(span, error.kind());
    match error.kind() {
        hir::ErrorKind::UnicodePropertyNotFound | hir::ErrorKind::UnicodePropertyValueNotFound => {
            let Some(property) = absent_property(written) else {
                let help = posix_help(written).unwrap_or_else(|| {
                    let version = unicode_version();
format!("the tables are those of Unicode {version}; if the name is spelt right and is newer, write its ranges, as in `[\\u{{E00}}-\\u{{E7F}}]`")
                });
                return plain.help(help);
            };
            RegexDiagnostic::new(span, format!("there are no tables for the Unicode property `{property}`")).help(
                "write its ranges, as in `[\\u{E00}-\\u{E7F}]`; there are tables for general categories, scripts, ages, yes-or-no properties, and grapheme, word and sentence breaks",
            )
        }
        hir::ErrorKind::UnicodeNotAllowed => {
            plain.help("Unicode is off here, by `b` or `(?-u)`; write `(?u:…)` round this part")
        }
        _ => plain,
    }
}

/// Perl and Java have `\p{Alnum}`.
fn posix_help(class: &str) -> Option<String> {
    let name = class.split_once('{')?.1.strip_suffix('}')?.to_ascii_lowercase();
    ast::ClassAsciiKind::from_name(&name).map(|_| format!("in ASCII, that is `[[:{name}:]]`"))
}

/// The property of `\p{name=value}` or of Perl's `\p{InBlock}`, if regex-syntax lacks all of it.
fn absent_property(class: &str) -> Option<&str> {
    const PRESENT: &str = "gc generalcategory sc script scx scriptextensions age \
        gcb graphemeclusterbreak wb wordbreak sb sentencebreak";
    let inside = class.split_once('{')?.1;
    let Some((property, _)) = inside.split_once(['=', ':', '!']) else {
        let is_block = inside.strip_prefix("In")?.starts_with(char::is_uppercase);
        return is_block.then_some("Block");
    };
    let loose = property.replace([' ', '_', '-'], "").to_ascii_lowercase();
    PRESENT.split(' ').all(|present| present != loose).then_some(property.trim())
}
