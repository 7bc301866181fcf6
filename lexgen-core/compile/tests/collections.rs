//! The collections against those of the standard library.

use lexgen_compile::collections::{Collect, Interner};
use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};

fn numbers(seed: u64) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..rng.usize(..200)).map(|_| rng.u8(..50)).collect()
}

#[test]
fn sorting_is_stable_and_a_set_has_no_repeats() {
    for numbers in (0..50).map(numbers) {
        let mut expected = numbers.clone();
        expected.sort_by_key(|number| number % 7);
        assert_eq!(numbers.iter().copied().sorted_by_key(|number| number % 7), expected);
        assert!(numbers.iter().sorted_set().into_iter().eq(BTreeSet::from_iter(&numbers)));
    }
}

#[test]
fn an_interner_tells_apart_values_with_equal_hashes() {
    #[derive(PartialEq, Eq)]
    struct Colliding(u8);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            hasher.write_u8(self.0 % 3);
        }
    }

    for numbers in (0..50).map(numbers) {
        let (mut interner, mut seen) = (Interner::default(), Vec::new());
        for number in numbers {
            let known = seen.iter().position(|&other| other == number);
            assert_eq!(interner.get(&Colliding(number)), known);
            assert_eq!(interner.number(Colliding(number)), known.unwrap_or(seen.len()));
            seen.extend(known.is_none().then_some(number));
        }
    }
}
