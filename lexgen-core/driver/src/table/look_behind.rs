//! The context of an offset: which conditions on the text before it hold there.
//!
//! A mode has a start state for each context. A small automaton in the table reads the character
//! before the offset, and the accept id of its last state is `none` plus the context. Context 0,
//! the *usual* one, is that of a character which no condition names.

use super::{State, Table};

/// How many bytes before an offset can have a say in what matches there.
pub const LOOK_BEHIND: usize = 4;
/// U+FEFF in UTF-8.
pub const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
/// The context at the start of input.
pub const START: usize = 1;
/// The context after a byte order mark that starts the input.
pub const AFTER_MARK: usize = 2;

/// What decides the context of an offset.
pub enum Behind {
    /// The offset is at the start of input or after its byte order mark, and has this context.
    Known(usize),
    /// The character that starts here decides. In byte input, its bytes need not be valid UTF-8.
    Character(usize),
}

/// What lies behind `at`. A window on the input keeps [`LOOK_BEHIND`] bytes before each token, so
/// a smaller offset in `bytes` is one in the input too.
#[inline(always)]
pub fn behind(bytes: &[u8], at: usize) -> Behind {
    if at == 0 {
        return Behind::Known(START);
    } else if at == BYTE_ORDER_MARK.len() && bytes.starts_with(BYTE_ORDER_MARK) {
        return Behind::Known(AFTER_MARK);
    }
    let mut from = at - 1;
    while bytes[from] & 0xC0 == 0x80 && from > at.saturating_sub(LOOK_BEHIND) {
        from -= 1;
    }
    Behind::Character(from)
}

/// The context of `at`, by the automaton that starts in `state`.
#[inline]
pub fn context(table: impl Table, mut state: State, bytes: &[u8], at: usize) -> usize {
    let mut next = match behind(bytes, at) {
        Behind::Known(context) => return context,
        Behind::Character(from) => from,
    };
    while next < at {
        let Some(to) = table.step(state, bytes, next) else { return 0 };
        (state, next) = (to, next + 1);
    }
    (table.accept(state).0 - table.metadata().accepts.none.0) as usize
}
