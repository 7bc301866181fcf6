//! Sets of bytes.

use lexgen_compile::collections::Collect;
use std::ops::RangeInclusive;

/// For each byte, whether it is a member.
pub type ByteSet = [bool; 256];

pub(super) fn set_of(has: impl Fn(u8) -> bool) -> ByteSet {
    std::array::from_fn(|byte| has(byte as u8))
}

pub(super) fn count(set: &ByteSet) -> usize {
    set.iter().filter(|&&member| member).count()
}

/// The ranges of bytes that are in `set`, or that are not.
pub(crate) fn ranges(set: &ByteSet, is_member: bool) -> Vec<RangeInclusive<u8>> {
    let bytes = (0..=u8::MAX).filter(|&byte| set[byte as usize] == is_member).collect_vec();
    bytes.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect_vec()
}
