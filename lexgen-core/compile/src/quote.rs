//! Showing input in a message.

use crate::collections::Collect;

/// `bytes` in quotes, with whatever is invisible or not UTF-8 escaped, and a long middle left out.
pub fn quoted(bytes: &[u8]) -> String {
    const SHOWN: usize = 30;
    let mut units = Vec::new();
    for chunk in bytes.utf8_chunks() {
        let escape = |c: char| if c == '\'' { c.into() } else { c.escape_debug().to_string() };
        chunk.valid().chars().map(escape).append_to(&mut units);
        chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")).append_to(&mut units);
    }
    match units.len().checked_sub(2 * SHOWN).filter(|&hidden| hidden > SHOWN) {
        None => format!("\"{}\"", units.concat()),
        Some(hidden) => {
            let (head, tail) = (units[..SHOWN].concat(), units[SHOWN + hidden..].concat());
            format!("\"{head}\" + {hidden} more + \"{tail}\"")
        }
    }
}
