//! Accelerated states: quick ways past the bytes on which a state loops.
//!
//! The body of a string is one state, which only `"` and `\` leave. To search for those two bytes
//! is quicker than to look up a transition for each byte between.

/// The offset of the first byte from `at` on for which `stays` is false, so that it leaves the state.
#[inline(always)]
pub fn span(stays: impl Fn(u8) -> bool, bytes: &[u8], mut at: usize) -> usize {
    // Eight bytes need one bounds check, and each has a branch of its own to predict.
    while let Some(eight) = chunk::<8>(bytes, at) {
        let mut offset = 0;
        while offset < 8 {
            if !stays(eight[offset]) {
                return at + offset;
            }
            offset += 1;
        }
        at += 8;
    }
    while at < bytes.len() && stays(bytes[at]) {
        at += 1;
    }
    at
}

/// The `N` bytes from `at`. Of the ways to say so, this one compiles to the least code.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at.wrapping_add(N))?.first_chunk()
}

/// Like [`span`], but passes bytes of the ASCII range `first..=last` eight at a time. `stays` must
/// hold for that whole range. This suits digits and indentation.
#[cfg(feature = "direct")]
#[inline(always)]
pub fn stride(
    stays: impl Fn(u8) -> bool,
    first: u8,
    last: u8,
    bytes: &[u8],
    mut at: usize,
) -> usize {
    const EACH: u64 = u64::MAX / 0xFF;
    // For one or two bytes, a predicted branch is quicker than the arithmetic on a word.
    if at >= bytes.len() || !stays(bytes[at]) {
        return at;
    }
    at += 1;
    while at < bytes.len() && stays(bytes[at]) {
        at += 1;
        while let Some(eight) = chunk(bytes, at) {
            // A byte outside the range gets its top bit. A carry spoils only the bytes after it.
            let word = u64::from_le_bytes(*eight);
            let below = word.wrapping_sub(EACH * first as u64);
            let above = word.wrapping_add(EACH * (0x7F - last) as u64);
            let outside = (word | below | above) & (EACH * 0x80);
            if outside != 0 {
                at += outside.trailing_zeros() as usize / 8;
                break;
            }
            at += 8;
        }
    }
    at
}

/// The offset of the first byte from `at` on that is no decimal digit.
#[cfg(feature = "direct")]
#[inline(always)]
pub fn digits(bytes: &[u8], at: usize) -> usize {
    stride(
        #[inline(always)]
        |byte| byte.wrapping_sub(b'0') < 10,
        b'0',
        b'9',
        bytes,
        at,
    )
}

/// The offset of the first byte from `at` on that `exits`, which is a few comparisons.
#[cfg(feature = "direct")]
#[inline(always)]
pub fn find(exits: impl Fn(u8) -> bool, bytes: &[u8], at: usize) -> usize {
    match search::<16>(
        #[inline(always)]
        |chunk, index| exits(chunk[index]),
        bytes,
        at,
    ) {
        Ok(at) => at,
        Err(mut at) => {
            while at < bytes.len() && !exits(bytes[at]) {
                at += 1;
            }
            at
        }
    }
}

/// Passes the bytes before the first pair that `exits`, but perhaps not the last few. It is for a
/// state that some byte leaves only to come straight back, as most stars in a comment do.
#[cfg(feature = "direct")]
#[inline(always)]
pub fn find_pair(exits: impl Fn(u8, u8) -> bool, bytes: &[u8], at: usize) -> usize {
    let (Ok(at) | Err(at)) = search::<17>(
        #[inline(always)]
        |chunk, index| exits(chunk[index], chunk[index + 1]),
        bytes,
        at,
    );
    at
}

/// Tests sixteen offsets at a time, which compiles to vector instructions. Gives the first offset
/// that `exits`, or else the one from which too few bytes are left.
#[cfg(feature = "direct")]
#[inline(always)]
fn search<const CHUNK: usize>(
    exits: impl Fn(&[u8; CHUNK], usize) -> bool,
    bytes: &[u8],
    mut at: usize,
) -> Result<usize, usize> {
    while let Some(chunk) = chunk(bytes, at) {
        let (mut marks, mut index) = ([0; 16], 0);
        while index < 16 {
            marks[index] = if exits(chunk, index) { 0xFF } else { 0 };
            index += 1;
        }
        // In memory the marks are one vector. As a number, the optimizer would take them apart.
        core::hint::black_box(&mut marks);
        let found = u128::from_le_bytes(marks);
        if found != 0 {
            return Ok(at + found.trailing_zeros() as usize / 8);
        }
        at += 16;
    }
    Err(at)
}
