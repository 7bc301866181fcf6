//! The tables of the bitmask scan. The driver's `scanner/bitmask.rs` says how they are used.
//!
//! The property: if the meaning of a segment is sure before some byte, then the DFA takes the whole
//! segment, accepts what the meaning says, and dies on that byte. How the bytes are divided into
//! letters, signs and singles is a guess at what pays, and has no part in that.
//!
//! A letter's usual meaning is that of a state which loops on all letters, as the state of names
//! does. The exceptions are the words that have not reached that state yet: keywords and their
//! prefixes. They are found by walking the DFA, and all whose meaning differs are listed.

use super::blanks::Blanks;
use super::bytes::{ByteSet, set_of};
use super::graph::{DEAD, Graph, commonest};
use super::hash::{Hash, Listed};
use super::starts::ModeStarts;
use super::wide::WideLetters;
use lexgen_compile::collections::{Collect, Interner};
use lexgen_driver::scanner::bitmask::{
    self, KEY_BYTES, LETTER, SIGN, SINGLE, SPLIT, UNSURE, VERY_UNSURE,
};
use lexgen_driver::table::{AcceptId, State};

/// The scan pays only if at least this many letters begin names.
const FEWEST_NAME_STARTS: usize = 16;
/// The most segments that are listed.
const MOST_LISTED: usize = 1 << 14;
/// The bit that tells an ASCII letter from its capital.
const CASE: u8 = 0x20;
/// The bits of a meaning for sets of following bytes.
const FOLLOW_BITS: std::ops::Range<u32> = 17..30;

/// The owned form of [`bitmask::Segments`].
pub struct Segments {
    classes: [[u8; 4]; 256],
    usual: [[u8; 4]; 256],
    follows: [[u8; 4]; 256],
    fills: [[u8; 8]; bitmask::WIDTH],
    hash: Hash,
    blank_accept: AcceptId,
    joins_blanks: bool,
    minds_context: bool,
    wide_letters: Option<WideLetters>,
}

impl Segments {
    /// Gives nothing for a mode that has no names, or in which the scan would not pay.
    pub(super) fn new(
        graph: &Graph,
        trie: &[u32],
        starts: &ModeStarts<'_>,
        blanks: &Blanks,
        none: AcceptId,
    ) -> Option<Self> {
        let name = commonest_name(graph, starts.usual, none)?;
        let classes = classes(graph, starts.usual, name, blanks, none);
        let list = |fold| Lister::new(graph, &classes, none, fold).list(starts, blanks);
        // Keywords in any case have too many spellings to list. One key then has to serve them all.
        let exact = list(0);
        let folded = exact.has_given_up.then(|| list(CASE));
        let mut lister =
            folded.filter(|it| it.name_starts() > exact.name_starts()).unwrap_or(exact);
        if lister.name_starts() < FEWEST_NAME_STARTS || lister.listed.len() > MOST_LISTED {
            return None;
        }
        // The scan has no answer for compound names, which only keywords make up for.
        if has_compounds(graph, name) && !lister.has_keywords() {
            return None;
        }
        let fold = u64::from_le_bytes([lister.fold; KEY_BYTES]);
        let fill = |length: usize| match length {
            ..=KEY_BYTES => fold | u64::MAX.unbounded_shl(8 * length as u32),
            _ => fold | 0x80,
        };
        let wide_letters = lister
            .allow_wide_letters(starts, blanks, name)
            .then(|| WideLetters::new(graph, trie, starts.usual, name));
        Some(Self {
            wide_letters,
            classes: classes.map(u32::to_le_bytes),
            usual: lister.usual.map(u32::to_le_bytes),
            follows: lister.follows().map(u32::to_le_bytes),
            fills: std::array::from_fn(|length| fill(length).to_le_bytes()),
            hash: Hash::new(&lister.listed),
            blank_accept: blanks.accept,
            joins_blanks: blanks.are_joined,
            minds_context: (0..0x80).any(|byte| blanks.bytes[byte] && starts.sensitive[byte]),
        })
    }

    /// Whether the scan finds nearly all tokens that start with `byte`, so that it needs no arm.
    pub(super) fn finds_names_from(&self, byte: u8) -> bool {
        let entry = |table: &[[u8; 4]; 256]| u32::from_le_bytes(table[byte as usize]);
        let (class, usual) = (entry(&self.classes), entry(&self.usual));
        class == LETTER && usual & (UNSURE | VERY_UNSURE) == 0
    }

    /// The tables as the driver reads them.
    #[inline]
    pub fn view(&self) -> bitmask::Segments<'_> {
        bitmask::Segments {
            classes: &self.classes,
            usual: &self.usual,
            follows: &self.follows,
            fills: &self.fills,
            factor: self.hash.factor,
            slots: &self.hash.slots,
            blank_accept: self.blank_accept,
            joins_blanks: self.joins_blanks,
            minds_context: self.minds_context,
            wide_letters: self.wide_letters.as_ref().map(WideLetters::view),
        }
    }
}

/// The state in which the names that start with `first` end up. `q` stands for any letter, because
/// it is no hex digit and is rare in keywords.
fn name_state(graph: &Graph, start: State, first: u8, none: AcceptId) -> Option<State> {
    let after_many = |letter: u8| {
        let state =
            (0..4).try_fold(graph.step(start, first)?, |state, _| graph.step(state, letter))?;
        let is_text = graph.step(state, b' ') == Some(state);
        (graph.step(state, letter) == Some(state) && !is_text && graph.accept(state) < none)
            .then_some(state)
    };
    after_many(b'q').or_else(|| after_many(b'Q'))
}

fn commonest_name(graph: &Graph, start: State, none: AcceptId) -> Option<State> {
    let alphabet = (b'a'..=b'z').chain(b'A'..=b'Z');
    let names = alphabet.filter_map(|first| Some(name_state(graph, start, first, none)?.0));
    commonest(names.collect_vec()).map(State)
}

/// Whether a byte that is no letter joins names into one, as `-` does in `max-width`.
fn has_compounds(graph: &Graph, name: State) -> bool {
    let joints = (0..128).filter_map(|byte| graph.step(name, byte)).filter(|&to| to != name);
    let mut joined = joints.filter_map(|joint| graph.step(joint, b'q'));
    joined.any(|state| graph.accept(state) == graph.accept(name))
}

/// Letters are the bytes on which `name` loops. Signs are those of operators.
fn classes(
    graph: &Graph,
    start: State,
    name: State,
    blanks: &Blanks,
    none: AcceptId,
) -> [u32; 256] {
    let mut classes = std::array::from_fn(|byte| match byte as u8 {
        _ if blanks.bytes[byte] => 0,
        byte if byte.is_ascii() && graph.step(name, byte) == Some(name) => LETTER,
        _ => SINGLE,
    });
    let is_mark = |byte: &u8| byte.is_ascii_punctuation() && classes[*byte as usize] == SINGLE;
    let marks = (0..=u8::MAX).filter(is_mark).collect_vec();
    // A state of an operator has few ways on, unlike one in a string.
    let narrow =
        |state: &State| (0..128).filter(|&byte| graph.step(*state, byte).is_some()).count() < 20;
    let accepts = |state: State| graph.accept(state) < none;
    for &first in &marks {
        let Some(one) = graph.step(start, first).filter(narrow) else { continue };
        for &second in &marks {
            let Some(two) = graph.step(one, second).filter(narrow) else { continue };
            if accepts(two)
                || marks.iter().any(|&third| graph.step(two, third).is_some_and(accepts))
            {
                (classes[first as usize], classes[second as usize]) = (SIGN, SIGN);
            }
        }
    }
    classes
}

/// One of the segments that have some key. There are several only where case is folded.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spelling {
    class: u32,
    /// Where the DFA is after it, if that is known and alive.
    state: Option<State>,
    /// The state whose meaning is usual for its first byte, if that meaning is sure.
    name: Option<State>,
    usual: u32,
}

impl Spelling {
    /// Whether a longer segment might wrongly be given the usual meaning.
    fn is_exception(self) -> bool {
        self.name.is_some() && self.state != self.name
    }
}

/// All segments with one key.
struct Prefix {
    text: Vec<u8>,
    spellings: Vec<Spelling>,
}

/// Finds the usual meanings, and the segments to list.
struct Lister<'g> {
    graph: &'g Graph,
    classes: &'g [u32; 256],
    none: AcceptId,
    /// The bits that are set in each byte of a key.
    fold: u8,
    usual: [u32; 256],
    listed: Vec<Listed>,
    /// Some letter has too many exceptions, and so no usual meaning.
    has_given_up: bool,
    /// The segments of letters that were walked, and whose usual meaning is sure.
    words: Vec<Spelling>,
    /// Each set of the graph's classes that takes some state on. Its index picks a bit.
    follow_sets: Interner<Vec<usize>>,
    /// For letters, signs and singles, the graph's classes that can come after such a segment.
    followers: [Vec<usize>; 3],
}

impl<'g> Lister<'g> {
    fn new(graph: &'g Graph, classes: &'g [u32; 256], none: AcceptId, fold: u8) -> Self {
        let followers = |own: u32| {
            let bytes = (0..256).filter(|&byte| own == SINGLE || classes[byte as usize] != own);
            bytes
                .map(|byte| graph.classes.of(byte))
                .filter(|&class| !graph.continues(class))
                .sorted_set()
        };
        let followers = [followers(LETTER), followers(SIGN), followers(SINGLE)];
        let (listed, follow_sets) = (Vec::new(), Interner::default());
        Self {
            graph,
            classes,
            none,
            fold,
            usual: [UNSURE; 256],
            listed,
            has_given_up: false,
            words: Vec::new(),
            follow_sets,
            followers,
        }
    }

    fn name_starts(&self) -> usize {
        (0..128)
            .filter(|&byte| {
                self.classes[byte] == LETTER && self.usual[byte] & (UNSURE | VERY_UNSURE) == 0
            })
            .count()
    }

    fn has_keywords(&self) -> bool {
        let accept = |state: Option<State>| state.map(|state| self.graph.accept(state));
        self.words.iter().any(|word| accept(word.state) != accept(word.name))
    }

    fn list(mut self, starts: &ModeStarts<'_>, blanks: &Blanks) -> Self {
        (128..256)
            .filter(|&byte| blanks.joiners[byte])
            .for_each(|byte| self.usual[byte] = VERY_UNSURE);
        let (classes, fold) = (self.classes, self.fold);
        let letters = set_of(|byte| classes[byte as usize] == LETTER);
        for key in (0..=0x7F).filter(|key| key & fold == fold) {
            let firsts =
                || [key, key & !fold].into_iter().filter(|&byte| classes[byte as usize] != 0);
            for has_names in [true, false] {
                let spell =
                    |first| self.first_byte(starts, blanks, first, has_names.then_some(&letters));
                let root = Prefix { text: vec![key], spellings: firsts().map(spell).collect_vec() };
                if let Some(listed) = self.explore(root) {
                    self.listed.extend_from_slice(&listed);
                    break;
                }
                self.has_given_up = true;
            }
        }
        self
    }

    /// Sets the usual meaning of `first`, which for a letter is sure only if `letters` are given.
    fn first_byte(
        &mut self,
        starts: &ModeStarts<'_>,
        blanks: &Blanks,
        first: u8,
        letters: Option<&ByteSet>,
    ) -> Spelling {
        let (graph, class) = (self.graph, self.classes[first as usize]);
        let next = graph.step(starts.usual, first);
        // The scan does not know which start state applies after the blanks.
        let is_ambiguous = starts.sensitive[first as usize];
        let is_joiner = blanks.joiners[first as usize];
        let state = next.filter(|_| !is_joiner && !is_ambiguous);
        let loops = |letters: &ByteSet, name| {
            (0..128).all(|byte| !letters[byte as usize] || graph.step(name, byte) == Some(name))
        };
        let name = letters.filter(|_| class == LETTER && state.is_some()).and_then(|letters| {
            name_state(graph, starts.usual, first, self.none).filter(|&name| loops(letters, name))
        });
        let unsure =
            Spelling { class, state, name, usual: if is_joiner { VERY_UNSURE } else { UNSURE } };
        let usual =
            self.meaning(Spelling { state: if class == SINGLE { state } else { name }, ..unsure });
        self.usual[first as usize] = usual;
        Spelling { usual, ..unsure }
    }

    /// The segments from `root` on that are to be listed, or nothing if the exceptions are too many.
    fn explore(&mut self, root: Prefix) -> Option<Vec<Listed>> {
        /// Operators are listed only to gain speed, and so only while they are short and few.
        const OPERATOR_BYTES: usize = 4;
        const OPERATORS: usize = 32;
        let (mut listed, mut words, mut states, mut visited) =
            (Vec::new(), Vec::<Spelling>::new(), Interner::default(), 0);
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(prefix) = queue.pop_front() {
            visited += 1;
            prefix
                .spellings
                .iter()
                .copied()
                .filter(|spelling| spelling.name.is_some())
                .append_to(&mut words);
            let mut key = [0xFF; KEY_BYTES];
            key[..prefix.text.len()].copy_from_slice(&prefix.text);
            let key = u64::from_le_bytes(key);
            listed.extend(self.listing(&prefix.spellings).map(|meaning| Listed { key, meaning }));
            let wants_operators =
                prefix.text.len() < OPERATOR_BYTES && visited + queue.len() < OPERATORS;
            let longer = self.extensions(&prefix, |spelling| {
                spelling.is_exception()
                    || wants_operators && spelling.class == SIGN && spelling.state.is_some()
            });
            if prefix.text.len() < KEY_BYTES {
                for prefix in longer {
                    states.insert(prefix.spellings[0].state);
                    queue.push_back(prefix);
                }
            } else if !longer.is_empty() {
                let unsure =
                    prefix.spellings.iter().fold(UNSURE, |all, it| all | it.usual & VERY_UNSURE);
                listed.push(Listed { key: key | 0x80, meaning: unsure });
            }
            // Keywords have about one prefix for each state. Many more are some infinite language.
            if visited + queue.len() > MOST_LISTED.min(4 * states.values.len() + 128) {
                return None;
            }
        }
        self.words.append(&mut words);
        Some(listed)
    }

    /// Gives the first bytes of longer characters the meaning of `name`, if those that lead there
    /// from the start can count as letters.
    ///
    /// The property: such a character starts a name in every context, continues no blanks, and turns
    /// any word before it into one with the usual meaning.
    fn allow_wide_letters(
        &mut self,
        starts: &ModeStarts<'_>,
        blanks: &Blanks,
        name: State,
    ) -> bool {
        let graph = self.graph;
        let wide = |state: State| &graph.row(state.0 as usize)[graph.classes.of(0xC0)..];
        let undecided = graph.undecided().map(|state| state.0);
        let firsts = wide(starts.usual).iter().enumerate();
        let firsts = firsts.filter(|&(_, &to)| to == name.0 || Some(to) == undecided).collect_vec();
        let leads = |from: State, target: u32| {
            firsts.iter().all(|&(class, &first)| {
                wide(from)[class] == target || first != name.0 && wide(from)[class] == first
            })
        };
        // The states of most keywords have the same transitions on these characters as a name has.
        let becomes_usual = |word: &Spelling| {
            let Some((state, own)) = word.state.zip(word.name) else { return false };
            own == name && wide(state) == wide(name) || leads(state, own.0) && leads(own, own.0)
        };
        let holds = graph.utf8
            && wide(starts.usual).contains(&name.0)
            && starts.states.iter().chain([&name]).all(|&state| leads(state, name.0))
            && blanks.states.iter().all(|&state| leads(state, DEAD))
            && self.words.iter().all(becomes_usual);
        if holds {
            let spelling =
                Spelling { class: LETTER, state: Some(name), name: Some(name), usual: UNSURE };
            let meaning = self.meaning(spelling);
            self.usual[0xC0..].fill(meaning | SPLIT);
        }
        holds
    }

    /// The prefixes that are one byte longer, and of which some spelling is `wanted`.
    fn extensions(&self, prefix: &Prefix, wanted: impl Fn(Spelling) -> bool) -> Vec<Prefix> {
        let (mut longer, mut spellings) = (Vec::new(), Vec::new());
        if !prefix.spellings.iter().any(|&spelling| wanted(spelling)) {
            return longer;
        }
        // Macros run unoptimized, and this is done for each state of each keyword.
        let (shorter, mut key) = (&prefix.spellings[..], self.fold);
        while key < 0x80 {
            let (mut index, mut is_wanted) = (0, false);
            while index < shorter.len() << (self.fold != 0) as u8 {
                let spelling = shorter[index % shorter.len()];
                let byte = if index < shorter.len() { key } else { key & !self.fold };
                if spelling.class != SINGLE && self.classes[byte as usize] == spelling.class {
                    let state = if let Some(state) = spelling.state {
                        self.graph.step(state, byte)
                    } else {
                        None
                    };
                    is_wanted |= wanted(Spelling { state, ..spelling });
                    spellings.push(Spelling { state, ..spelling });
                }
                index += 1;
            }
            if is_wanted {
                longer.push(Prefix {
                    text: [&prefix.text[..], &[key]].concat(),
                    spellings: spellings.iter().copied().sorted_set(),
                });
            }
            spellings.clear();
            key = (key + 1) | self.fold;
        }
        longer
    }

    /// The meaning to list for the key of these spellings, unless the usual ones will do.
    fn listing(&mut self, spellings: &[Spelling]) -> Option<u32> {
        let meanings = spellings.iter().map(|&spelling| self.meaning(spelling)).collect_vec();
        let mut differing =
            spellings.iter().zip(&meanings).filter(|(it, meaning)| it.usual != **meaning);
        if meanings.iter().all(|&meaning| meaning == meanings[0]) {
            return differing.next().map(|_| meanings[0]);
        }
        differing.any(|(spelling, _)| spelling.name.is_some()).then_some(VERY_UNSURE)
    }

    fn meaning(&mut self, Spelling { class, state, usual, .. }: Spelling) -> u32 {
        let is_sure = |&state: &State| self.graph.accept(state).0 < self.none.0.min(UNSURE);
        let Some(state) = state.filter(is_sure) else {
            return if usual == VERY_UNSURE { usual } else { UNSURE };
        };
        let (accept, row) = (self.graph.accept(state).0, self.graph.row(state.0 as usize));
        let [of_letters, of_signs, of_singles] = &self.followers;
        let followers = match class {
            LETTER => of_letters,
            SIGN => of_signs,
            _ => of_singles,
        };
        let goes_on = followers.iter().copied().filter(|&class| row[class] != DEAD).collect_vec();
        if goes_on.is_empty() {
            return accept;
        }
        accept | follow_bit(self.follow_sets.number(goes_on))
    }

    fn follows(&self) -> [u32; 256] {
        let mut of_class = vec![VERY_UNSURE | UNSURE | (UNSURE - 1); self.graph.classes.len()];
        for (index, set) in self.follow_sets.values.iter().enumerate() {
            set.iter().for_each(|&class| of_class[class] |= follow_bit(index));
        }
        let splits = |byte: usize| if byte & 0xC0 == 0x80 { SPLIT } else { 0 };
        std::array::from_fn(|byte| of_class[self.graph.classes.of(byte as u32)] | splits(byte))
    }
}

/// Sets beyond the number of bits share the last bit, which only makes the scan unsure more often.
fn follow_bit(index: usize) -> u32 {
    1 << (FOLLOW_BITS.start + index.min(FOLLOW_BITS.len() - 1) as u32)
}
