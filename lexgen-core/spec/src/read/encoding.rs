//! From the bytes of a spec file, as people save it, to its text.

use super::Parsed;
use lexgen_compile::limits;
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::Span;

/// The text with no byte order mark, and LF for every line end.
///
/// A file that is refused has no tokens, so the place of the error is `within` its text up to the fault.
pub fn decode(bytes: &[u8]) -> Parsed<String> {
    let refusal = |text, at, message: String, help: &str| {
        let place = Place { within: Some((text, at)), ..Span::call_site().into() };
        Box::new(Diagnostic::new(place, message).help(help))
    };
    let clean =
        |text: &str| text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    if bytes.len() > limits::SPEC_BYTES {
        let message =
            format!("the spec is longer than the limit of {} MiB", limits::SPEC_BYTES >> 20);
        return Err(refusal(String::new(), 0..0, message, "is this the right file?"));
    }
    str::from_utf8(bytes).map(clean).map_err(|error| {
        let good = clean(&String::from_utf8_lossy(&bytes[..error.valid_up_to()]));
        let message = format!("line {} is not UTF-8", good.split('\n').count());
        let text = format!("{good}{}", char::REPLACEMENT_CHARACTER);
        let at = good.len()..text.len();
        refusal(text, at, message, "save the file with the encoding UTF-8")
    })
}
