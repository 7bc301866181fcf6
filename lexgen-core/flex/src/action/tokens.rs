//! As much of C's lexical syntax as it takes to tell what an action does.

/// A word, a literal or a sign, or a whole comment or preprocessor line.
pub(super) type Token = String;

/// The signs of several characters that matter to us.
const SIGNS: [&str; 10] = ["::", "->", "##", "==", "!=", "<=", ">=", "++", "--", "&&"];

pub(super) fn tokens(code: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = code;
    let mut starts_line = true;
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '#' if starts_line => line_length(rest),
            '/' if rest.starts_with("//") => line_length(rest),
            '/' if rest.starts_with("/*") => rest[2..].find("*/").map_or(rest.len(), |at| at + 4),
            '"' | '\'' => literal_length(rest, first),
            _ if is_word(rest) => rest.find(|c| !is_word_char(c)).unwrap_or(rest.len()),
            _ if SIGNS.iter().any(|sign| rest.starts_with(sign)) => 2,
            _ => first.len_utf8(),
        };
        if !first.is_whitespace() && first != '\\' {
            tokens.push(rest[..length].into());
        }
        starts_line = first == '\n' || starts_line && first.is_whitespace();
        rest = &rest[length..];
    }
    tokens
}

/// The same without comments.
pub(super) fn significant(code: &str) -> Vec<Token> {
    tokens(code).into_iter().filter(|token| !is_comment(token)).collect()
}

pub(super) fn is_comment(token: &str) -> bool {
    token.starts_with("/*") || token.starts_with("//")
}

/// A name, a keyword or a number.
pub(super) fn is_word(token: &str) -> bool {
    token.starts_with(is_word_char)
}

fn is_word_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Up to a line end that has no backslash before it.
fn line_length(text: &str) -> usize {
    let mut ends = text.match_indices('\n').map(|(at, _)| at);
    ends.find(|&at| !text[..at].ends_with('\\')).unwrap_or(text.len())
}

fn literal_length(text: &str, quote: char) -> usize {
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            '\n' => return at,
            _ if c == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}

/// How many tokens the bracket at the start takes up, with the one that closes it.
pub(super) fn group_length(tokens: &[impl AsRef<str>]) -> Option<usize> {
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        match token.as_ref() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        if depth == 0 {
            return (index > 0).then_some(index + 1);
        }
    }
    None
}

/// The value of an integer such as `12`, `014` or `0xC`.
pub(super) fn integer(token: &str) -> Option<usize> {
    let (digits, radix) = match token.strip_prefix("0x").or(token.strip_prefix("0X")) {
        Some(digits) => (digits, 16),
        None => (token, if token.starts_with('0') { 8 } else { 10 }),
    };
    usize::from_str_radix(digits, radix).ok()
}

/// The value of a character such as `'a'`, `'\n'` or `'\033'`.
pub(super) fn character(token: &str) -> Option<u8> {
    let inner = token.strip_prefix('\'')?.strip_suffix('\'')?;
    match inner.as_bytes() {
        &[byte] | &[b'\\', byte @ (b'\\' | b'\'' | b'"' | b'?')] => Some(byte),
        [b'\\', b'x', ..] => u8::from_str_radix(&inner[2..], 16).ok(),
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&inner[1..], 8).ok(),
        &[b'\\', letter] => control_byte(letter),
        _ => None,
    }
}

/// The value of an escape such as `\n`, in C and in a pattern.
pub(crate) fn control_byte(letter: u8) -> Option<u8> {
    // The escapes of the bytes 7 to 13, in order.
    (7..).zip(*b"abtnvfr").find_map(|(byte, known)| (known == letter).then_some(byte))
}
