//! One stable sort for all types.
//!
//! rustc compiles the standard library's anew for each type and key, which would be a tenth of the time
//! that users wait for this crate to build.

/// Sorts `items` by `key`, and keeps the order of those with equal keys.
pub(crate) fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> usize) {
    let mut order = Vec::with_capacity(items.len());
    for item in &*items {
        order.push((key(item), order.len()));
    }
    order.sort_unstable();
    for place in 0..items.len() {
        // An item from before `place` has been swapped away, and `order` tells where it went.
        while order[place].1 < place {
            order[place].1 = order[order[place].1].1;
        }
        items.swap(place, order[place].1);
    }
}

#[test]
fn sorts_as_the_standard_library_does() {
    let rng = &mut fastrand::Rng::with_seed(0);
    for len in 0..200 {
        let mut ours: Vec<_> = (0..len).map(|index| (rng.usize(..9), index)).collect();
        let mut judge = ours.clone();
        sort_by_key(&mut ours, |item| item.0);
        judge.sort_by_key(|item| item.0);
        assert_eq!(ours, judge);
    }
}
