//! From the bytes of a spec file, as people save it, to its text.

use lexgen_compile::limits;
use std::ops::Range;

/// Why a file is no text of a spec.
pub struct Unreadable {
    /// As much of it as can be shown, and the part at fault.
    pub text: String,
    pub at: Range<usize>,
    pub message: String,
    pub help: &'static str,
}

/// The text with no byte order mark, and LF for every line end.
pub fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    let clean =
        |text: &str| text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    let refuse = |message, help| Err(Unreadable { text: String::new(), at: 0..0, message, help });
    if bytes.len() > limits::SPEC_BYTES {
        let message =
            format!("the spec is longer than the limit of {} MiB", limits::SPEC_BYTES >> 20);
        return refuse(message, "is this the right file?");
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
    let text = clean(&String::from_utf8_lossy(bytes));
    let Some(chunk) = bytes.utf8_chunks().next().filter(|chunk| !chunk.invalid().is_empty()) else {
        return Ok(text);
    };
    let start = clean(chunk.valid()).len();
    let message = format!(
        "the byte 0x{:02X} is not UTF-8; the spec may be saved as Latin-1 or Windows-1252",
        chunk.invalid()[0]
    );
    let at = start..start + char::REPLACEMENT_CHARACTER.len_utf8();
    Err(Unreadable { text, at, message, help: "save it as UTF-8" })
}
