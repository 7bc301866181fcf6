//! From the bytes of a spec file, as people save it, to its text.

use lexgen_compile::limits;
use std::ops::Range;

/// Why a file cannot be the text of a spec.
pub struct Unreadable {
    /// The file up to the fault, and the place of the fault in that text.
    pub text: String,
    pub at: Range<usize>,
    pub message: String,
    pub help: &'static str,
}

/// The text with no byte order mark, and LF for every line end.
pub fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    let clean =
        |text: &str| text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    if bytes.len() > limits::SPEC_BYTES {
        let message =
            format!("the spec is longer than the limit of {} MiB", limits::SPEC_BYTES >> 20);
        let help = "is this the right file?";
        return Err(Unreadable { text: String::new(), at: 0..0, message, help });
    }
    str::from_utf8(bytes).map(clean).map_err(|error| {
        let good = clean(&String::from_utf8_lossy(&bytes[..error.valid_up_to()]));
        Unreadable {
            message: format!("line {} is not UTF-8", good.split('\n').count()),
            at: good.len()..good.len() + char::REPLACEMENT_CHARACTER.len_utf8(),
            text: format!("{good}{}", char::REPLACEMENT_CHARACTER),
            help: "save the file with the encoding UTF-8",
        }
    })
}
