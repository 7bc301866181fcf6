//! The hash table of the segments that the bitmask scan lists.

use lexgen_compile::collections::Collect;
use lexgen_driver::scanner::bitmask::{self, VERY_UNSURE};

/// No segment has this key: a second byte of `0xFF` is filling, and then all later ones are too.
const NO_KEY: u64 = 0xFF00;

/// A segment whose meaning is not the usual one of its first byte.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    pub key: u64,
    pub meaning: u32,
}

/// A multiplicative hash of the listed segments. It need not be perfect.
pub(super) struct Hash {
    pub factor: u64,
    pub slots: Vec<bitmask::Slot>,
}

impl Hash {
    /// Tries some factors, and takes the one with which the fewest keys share a slot.
    pub fn new(keys: &[Listed]) -> Self {
        // The chance that a factor spares all keys falls with the square of their number.
        let size = (keys.len() * (keys.len() / 8).clamp(2, 4)).next_power_of_two().max(2);
        let slot =
            |key: u64, factor: u64| (key.wrapping_mul(factor) >> (64 - size.ilog2())) as usize;
        let (mut factor, mut best, mut fewest) = (0x9E37_79B9_7F4A_7C15u64, 0, usize::MAX);
        let mut taken_in = vec![0; size];
        for round in 1..=(100_000 / keys.len().max(100)).max(2) {
            let is_taken = |key: &&Listed| {
                std::mem::replace(&mut taken_in[slot(key.key, factor)], round) == round
            };
            let shared = keys.iter().filter(is_taken).take(fewest).count();
            if shared < fewest {
                (best, fewest) = (factor, shared);
            }
            factor = factor
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407)
                | 1;
        }
        // Of the keys that share a slot the shortest keeps it, since short tokens are the commonest.
        let keys = keys.iter().copied().sorted_by_key(|listed| listed.key.leading_ones() / 8);
        let mut slots = vec![u128::from(NO_KEY); size];
        for Listed { key, meaning } in keys {
            let slot = &mut slots[slot(key, best)];
            let for_others = if *slot == NO_KEY.into() { 0 } else { VERY_UNSURE };
            *slot = u128::from(for_others) << 96 | u128::from(meaning) << 64 | u128::from(key);
        }
        Self { factor: best, slots: slots.into_iter().map(u128::to_le_bytes).collect_vec() }
    }
}
