//! The text of a list, whole or in chunks.

use crate::alloc::vec::Vec;
use crate::input::Input;
use crate::table::look_behind::LOOK_BEHIND;

/// A text that is not in one piece, such as a rope.
pub trait Chunks {
    /// Its length in bytes.
    fn len(&self) -> usize;

    /// Some bytes from `offset` on, and none only at the end. They may end inside a character.
    fn chunk(&self, offset: usize) -> &[u8];

    /// Whether it has no bytes.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// A text, however it is stored.
pub enum Source<'t, I: Input + ?Sized> {
    /// In one piece.
    Whole(&'t I),
    /// In chunks. The lexer reads a copy of the part that it needs.
    Chunked(&'t dyn Chunks, I::Owned),
}

/// A part of a text, which starts at the offset `base`.
pub(super) struct Window<'w, I: ?Sized> {
    pub text: &'w I,
    pub base: usize,
    /// A lexer that looks further than this may find an end where there is none.
    pub trusted: usize,
}

impl<'t, I: Input + ?Sized> Source<'t, I> {
    /// A text in chunks.
    pub fn chunked(chunks: &'t dyn Chunks) -> Self {
        Self::Chunked(chunks, Default::default())
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Whole(text) => text.as_ref().len(),
            Self::Chunked(chunks, _) => chunks.len(),
        }
    }

    pub(super) fn is_boundary(&self, at: usize) -> bool {
        let byte = match self {
            _ if at >= self.len() => None,
            Self::Whole(text) => text.as_ref().get(at),
            Self::Chunked(chunks, _) => chunks.chunk(at).first(),
        };
        byte.is_none_or(|byte| !I::UTF8 || byte & 0xC0 != 0x80)
    }

    /// At least the `size` bytes from `at`, and what a lexer sees behind it.
    pub(super) fn window(&mut self, at: usize, size: usize) -> Window<'_, I> {
        let (chunks, copy) = match self {
            Self::Whole(text) => return Window { text, base: 0, trusted: usize::MAX },
            Self::Chunked(chunks, copy) => (chunks, copy),
        };
        let (base, end) =
            (at.saturating_sub(LOOK_BEHIND), chunks.len().min(at.saturating_add(size)));
        let mut bytes = Vec::with_capacity(end - base);
        while bytes.len() < end - base {
            let chunk @ [_, ..] = chunks.chunk(base + bytes.len()) else { break };
            bytes.extend_from_slice(&chunk[..chunk.len().min(end - base - bytes.len())]);
        }
        bytes.resize(end - base, 0);
        // A character that an end of the window cuts becomes a `?` for each byte, so offsets hold.
        I::keep(copy, 0..0);
        let mut rest = &bytes[..];
        while let [_, after @ ..] = &rest[I::append(copy, rest).len..] {
            I::append(copy, b"?");
            rest = after;
        }
        let trusted = if end == chunks.len() {
            usize::MAX
        } else {
            bytes.len().saturating_sub(char::MAX.len_utf8())
        };
        Window { text: copy, base, trusted }
    }
}
