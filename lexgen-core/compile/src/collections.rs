//! Collecting, sorting and numbering, in forms that are quick to compile.
//!
//! Every user of the macro waits while rustc builds our crates, and most of that time goes into
//! instances of generic functions. Each call of the standard `collect` brings about 25 of those, and
//! each sort about 50. The methods here, named as in itertools, bring a handful.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

/// Ways to make a `Vec` or a `String` of an iterator.
pub trait Collect: Iterator + Sized {
    /// All items.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        self.append_to(&mut items);
        items
    }

    /// Adds all items to the end of `items`.
    #[expect(clippy::while_let_on_iterator, reason = "`for` would instantiate `into_iter` too")]
    fn append_to(mut self, items: &mut Vec<Self::Item>) {
        while let Some(item) = self.next() {
            items.push(item);
        }
    }

    /// All items, with `separator` between them.
    fn join(self, separator: &str) -> String
    where
        Self::Item: ToString,
    {
        let (mut text, mut gap) = (String::new(), "");
        for item in self {
            text += std::mem::replace(&mut gap, separator);
            text += &item.to_string();
        }
        text
    }

    /// All items by ascending `key`. Those with equal keys keep their order.
    fn sorted_by_key<K: Ord>(self, key: impl Fn(&Self::Item) -> K) -> Vec<Self::Item>
    where
        Self::Item: Clone,
    {
        let (items, mut sorted) = (self.collect_vec(), Vec::new());
        for index in order(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b]))) {
            sorted.push(items[index].clone());
        }
        sorted
    }

    /// Each item once, numbered in the order in which they first come.
    fn interned(self) -> Interner<Self::Item>
    where
        Self::Item: Eq + Hash,
    {
        let mut interner = Interner::default();
        for item in self {
            interner.number(item);
        }
        interner
    }

    /// Each item once, in ascending order.
    fn sorted_set(self) -> Vec<Self::Item>
    where
        Self::Item: Clone + Ord,
    {
        sorted_set(&self.collect_vec())
    }
}

impl<I: Iterator> Collect for I {}

fn sorted_set<T: Clone + Ord>(items: &[T]) -> Vec<T> {
    let mut set = Vec::new();
    for index in order(items.len(), &|a, b| items[a].cmp(&items[b])) {
        if set.last() != Some(&items[index]) {
            set.push(items[index].clone());
        }
    }
    set
}

/// The indices below `len`, sorted. This is not generic, so all callers share one sort.
fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = (0..len).collect_vec();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Numbers values from 0, in the order in which they first come.
pub struct Interner<T> {
    /// Each value, at its number.
    pub values: Vec<T>,
    /// The numbers by their values' hashes, so that all interners share one type of map. If a hash
    /// is taken by another value, the next one is tried.
    numbers: HashMap<u64, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: Eq + Hash> Interner<T> {
    /// An interner in which `first` has the number 0.
    pub fn starting_with(first: T) -> Self {
        let mut interner = Self::default();
        interner.number(first);
        interner
    }

    /// The number of `value`, which is the next free one if the value is new.
    pub fn number(&mut self, value: T) -> usize {
        let free = match self.probe(&value) {
            Ok(number) => return number,
            Err(free) => free,
        };
        self.numbers.insert(free, self.values.len());
        self.values.push(value);
        self.values.len() - 1
    }

    /// Numbers `value`, and says whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        self.values.len() == self.number(value)
    }

    /// Whether `value` has a number.
    pub fn contains<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.probe(value).is_ok()
    }

    /// The number of `value`, if it has one.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.probe(value).ok()
    }

    /// The number of `value`, or else the hash that is free for it.
    fn probe<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Result<usize, u64>
    where
        T: Borrow<Q>,
    {
        let mut hash = self.numbers.hasher().hash_one(value);
        while let Some(&number) = self.numbers.get(&hash) {
            if self.values[number].borrow() == value {
                return Ok(number);
            }
            hash = hash.wrapping_add(1);
        }
        Err(hash)
    }
}
