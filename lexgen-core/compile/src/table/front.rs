//! Choosing which states of a mode are spelled out as code. `driver/scanner/front.rs` says why.

use super::graph::Graph;
use lexgen_driver::table::{Code, Codes, Entry, Grammar, State};

/// The states that one family may spell out, and that all fronts of a spec may.
const FAMILY_BUDGET: usize = 16;
const BUDGET: usize = 160;
/// What a front costs before its first state.
const OVERHEAD: usize = 16;
/// A state with more successors than this is left to the table.
const FAN: usize = 6;

/// Which bytes are members.
pub type ByteSet = [bool; 256];

/// The front of the modes with one entry.
pub struct Front {
    pub entry: Entry,
    /// For each byte, the kind of the token that it is, or else `codes.rules` plus its place in
    /// `families`, which may be the place after the last.
    pub firsts: Vec<u32>,
    pub families: Vec<Family>,
    /// The bytes of skipped white space, which is passed before a family is looked up.
    pub blanks: ByteSet,
    /// With no blanks, a code that is never dropped.
    pub blank: Code,
    /// Each blank is a match of its own.
    pub blanks_stand_alone: bool,
    /// The bytes that can begin something else at the start of a line.
    pub line_starters: Option<ByteSet>,
    /// How much of the budget it has taken.
    pub size: usize,
}

/// How to go on after some first bytes.
pub enum Family {
    /// Names and keywords made of these letters.
    Word(Box<ByteSet>),
    Spelled(Node),
}

/// How to go on from a state.
pub enum Node {
    /// No byte leads on.
    Stop(Code),
    /// The table takes over.
    Resume(State),
    /// Back to a node that this one lies in. There are no other jumps, so the code is loops.
    Repeat(State),
    /// Passes the bytes on which the state stays, and then takes the first move that has the next.
    Branch {
        state: State,
        code: Code,
        stays: Box<ByteSet>,
        detour: Option<Box<Detour>>,
        moves: Vec<Move>,
    },
}

/// The one byte that leaves a state, and does so in vain unless one of `then` follows.
pub struct Detour {
    pub byte: u8,
    pub then: ByteSet,
}

pub struct Move {
    pub on: ByteSet,
    /// The byte is left for the table, since it starts a character of several.
    pub is_peek: bool,
    pub to: Node,
}

/// The bytes on which a state goes to `to`.
struct Exit {
    to: State,
    on: ByteSet,
}

/// A front for each entry while the budget lasts, that of the lanes first.
pub(super) fn all(graph: &Graph, grammar: Grammar, entries: &[Entry]) -> Vec<Front> {
    let mut fronts = Vec::<Front>::new();
    let mut budget = BUDGET;
    let mut entries = entries.to_vec();
    entries.sort_by_key(|entry| entry.line_start != grammar.restart.start);
    for entry in entries {
        if !fronts.iter().any(|front| front.entry.starts_like(entry)) {
            fronts.extend(Front::new(graph, grammar.codes, entry, &mut budget));
        }
    }
    fronts
}

impl Front {
    /// Takes what it spells out from `budget`, and gives nothing once that is spent.
    fn new(graph: &Graph, codes: Codes, entry: Entry, budget: &mut usize) -> Option<Self> {
        let whole = *budget;
        *budget = budget.checked_sub(OVERHEAD)?;
        let (shape, start) = (Shape(graph), entry.mid_line);
        let blank = graph.step(start, b' ').filter(|&state| graph.code(state) > codes.none);
        let goes_on = |byte: u8| blank.and_then(|blank| graph.step(blank, byte));
        let is_alone = blank.is_some_and(|blank| shape.is_last(blank));
        let blanks = shape.set(|byte| {
            blank.is_some()
                && graph.step(start, byte) == blank
                // Where each blank is a match of its own, any of them may start a line.
                && blank == if is_alone { graph.step(entry.line_start, byte) } else { goes_on(byte) }
        });
        let has_blanks = blanks.contains(&true);
        let letters = shape.name(start).map(|name| shape.loop_of(name));
        let mut families = Vec::from_iter(letters.map(|letters| Family::Word(Box::new(letters))));
        let mut firsts = vec![None; 256];
        for Exit { to, on } in shape.exits(start, false) {
            // A plain token of one byte, a word (the first family), or a family to spell out.
            let first = if graph.code(to) < codes.rules && shape.is_last(to) {
                graph.code(to).0
            } else if letters.is_some_and(|letters| shape.never_dies(to, &letters)) {
                codes.rules.0
            } else {
                let mut own = FAMILY_BUDGET.min(*budget);
                let before = own;
                let node = shape.node(to, &mut Vec::new(), &mut own);
                *budget -= before - own;
                if matches!(node, Node::Resume(_)) {
                    continue;
                }
                families.push(Family::Spelled(node));
                codes.rules.0 + families.len() as u32 - 1
            };
            // Such a byte may belong to the blanks before it, so it is left to the table.
            let follows_blanks =
                |byte: u8| has_blanks && !blanks[byte as usize] && goes_on(byte).is_some();
            for byte in (0..=u8::MAX).filter(|&byte| on[byte as usize] && !follows_blanks(byte)) {
                firsts[byte as usize] = Some(first);
            }
        }
        let differs =
            |byte: usize| graph.step(start, byte as u8) != graph.step(entry.line_start, byte as u8);
        let no_family = codes.rules.0 + families.len() as u32;
        Some(Self {
            entry,
            firsts: firsts.iter().map(|first| first.unwrap_or(no_family)).collect(),
            families,
            blanks,
            blanks_stand_alone: is_alone,
            size: whole - *budget,
            blank: blank.filter(|_| has_blanks).map_or(Code(0), |blank| graph.code(blank)),
            line_starters: (start != entry.line_start).then(|| std::array::from_fn(differs)),
        })
    }

    /// The bytes of an entry of `firsts`.
    pub fn width(&self) -> usize {
        super::width(self.firsts.iter().copied().max().unwrap_or(0) as usize)
    }

    pub fn has_words(&self) -> bool {
        matches!(self.families.first(), Some(Family::Word(_)))
    }

    /// Whether some state that is spelled out stays on such bytes.
    pub fn has_loop(&self, is_such: fn(&ByteSet) -> bool) -> bool {
        fn within(node: &Node, is_such: fn(&ByteSet) -> bool) -> bool {
            let Node::Branch { stays, moves, .. } = node else { return false };
            is_such(stays) || moves.iter().any(|next| within(&next.to, is_such))
        }
        self.families
            .iter()
            .any(|family| matches!(family, Family::Spelled(node) if within(node, is_such)))
    }
}

pub fn is_digits(stays: &ByteSet) -> bool {
    (0..=u8::MAX).all(|byte| stays[byte as usize] == byte.is_ascii_digit())
}

/// A loop on most bytes, as in a string.
pub fn is_body(stays: &ByteSet) -> bool {
    stays.iter().filter(|&&member| member).count() > 128
}

/// Whether the tokens from `start` include names. Their lengths are what no processor predicts.
pub(super) fn has_names(graph: &Graph, start: State) -> bool {
    let shape = Shape(graph);
    shape.reached(start, &shape.set(|_| true)).into_iter().any(|state| shape.is_name(state))
}

/// Questions about the graph, in terms of the bytes that are whole characters.
#[derive(Clone, Copy)]
struct Shape<'g>(&'g Graph);

impl Shape<'_> {
    fn bytes(self) -> std::ops::RangeInclusive<u8> {
        0..=if self.0.utf8 { 0x7F } else { 0xFF }
    }

    fn set(self, has: impl Fn(u8) -> bool) -> ByteSet {
        std::array::from_fn(|byte| self.bytes().contains(&(byte as u8)) && has(byte as u8))
    }

    /// Where `state` goes on the first bytes of longer characters.
    fn leads(self, state: State) -> impl Iterator<Item = Option<State>> {
        (0xC2..=0xF4).filter(move |_| self.0.utf8).map(move |byte| self.0.step(state, byte))
    }

    fn is_last(self, state: State) -> bool {
        let mut steps = self.bytes().map(|byte| self.0.step(state, byte)).chain(self.leads(state));
        steps.all(|next| next.is_none())
    }

    /// It loops on letters, and unlike a string or a comment not on blanks.
    fn is_name(self, state: State) -> bool {
        // `q` stands for any letter: it is no hex digit, and rare in keywords and suffixes.
        let stays = |byte: u8| self.0.step(state, byte) == Some(state);
        (stays(b'q') || stays(b'Q')) && !stays(b' ')
    }

    /// The moves of `state`, the widest first: it is the likeliest, and so is tested first and
    /// gets the budget first.
    fn exits(self, state: State, skips_loop: bool) -> Vec<Exit> {
        let mut exits = Vec::<Exit>::new();
        for byte in self.bytes() {
            let Some(to) = self.0.step(state, byte).filter(|&to| !skips_loop || to != state) else {
                continue;
            };
            let index = exits.iter().position(|exit| exit.to == to).unwrap_or(exits.len());
            if index == exits.len() {
                exits.push(Exit { to, on: [false; 256] });
            }
            exits[index].on[byte as usize] = true;
        }
        exits.sort_by_cached_key(|exit| exit.on.iter().filter(|&&member| !member).count());
        exits
    }

    /// The classes of the bytes in `set`, once each.
    fn classes(self, set: &ByteSet) -> Vec<usize> {
        let members = (0..256).filter(|&byte| set[byte as usize]);
        let mut classes: Vec<_> = members.map(|byte| self.0.classes.of(byte)).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    /// `start`, and the states that bytes of `set` lead to from there.
    fn reached(self, start: State, set: &ByteSet) -> Vec<State> {
        let (classes, mut seen) = (self.classes(set), vec![false; self.0.len()]);
        let (classes, seen, mut found, mut done) = (&classes[..], &mut seen[..], vec![start], 0);
        seen[start.0 as usize] = true;
        while let Some(from) = found.get(done) {
            let (row, mut index) = (self.0.row(from.0 as usize), 0);
            while index < classes.len() {
                let to = row[classes[index]] as usize;
                if to < seen.len() && !seen[to] {
                    seen[to] = true;
                    found.push(State(to as u32));
                }
                index += 1;
            }
            done += 1;
        }
        found
    }

    /// The state of the names among which keywords hide: the loop that most first states run
    /// into, if that is more than itself.
    fn name(self, start: State) -> Option<State> {
        let firsts = self.exits(start, false);
        let after =
            |exit: &Exit| [b'q', b'Q'].into_iter().find_map(|byte| self.0.step(exit.to, byte));
        let mut names: Vec<_> =
            firsts.iter().filter_map(after).filter(|&to| self.is_name(to)).collect();
        names.sort_unstable();
        let most = names.chunk_by(|a, b| a == b).max_by_key(|same| same.len())?;
        (most.len() > 1).then_some(most[0])
    }

    fn loop_of(self, state: State) -> ByteSet {
        self.set(|byte| self.0.step(state, byte) == Some(state))
    }

    /// Whether any run of `letters` goes on from `state`, so that they alone say where a word ends.
    fn never_dies(self, state: State, letters: &ByteSet) -> bool {
        let classes = self.classes(letters);
        let lives = |state: State| {
            let row = self.0.row(state.0 as usize);
            classes.iter().all(|&class| (row[class] as usize) < self.0.len())
        };
        let is_body = self.0.step(state, b' ').is_some();
        !is_body && lives(state) && self.reached(state, letters).into_iter().all(lives)
    }

    /// `path` has the states whose nodes this one lies in.
    fn node(self, state: State, path: &mut Vec<State>, budget: &mut usize) -> Node {
        let code = self.0.code(state);
        if path.contains(&state) {
            return Node::Repeat(state);
        }
        if self.is_last(state) {
            return Node::Stop(code);
        }
        let exits = self.exits(state, true);
        if *budget == 0 || exits.len() > FAN {
            return Node::Resume(state);
        }
        *budget -= 1;
        let mut stays = self.loop_of(state);
        let mut moves = Vec::new();
        path.push(state);
        for Exit { to, on } in exits {
            moves.push(Move { on, is_peek: false, to: self.node(to, path, budget) });
        }
        path.pop();
        if self.0.utf8 && self.leads(state).all(|next| next == Some(state)) {
            stays[128..].fill(true);
        } else if self.leads(state).any(|next| next.is_some()) {
            let on = std::array::from_fn(|byte| byte >= 128);
            moves.push(Move { on, is_peek: true, to: Node::Resume(state) });
        }
        let detour = self.detour(state, &stays).map(Box::new);
        Node::Branch { state, code, stays: Box::new(stays), detour, moves }
    }

    /// As with the `*` in a block comment, which matters only before `/`.
    fn detour(self, state: State, stays: &ByteSet) -> Option<Detour> {
        let mut exits = (0..=u8::MAX).filter(|&byte| !stays[byte as usize]);
        let (byte, None) = (exits.next()?, exits.next()) else { return None };
        let away = self.0.step(state, byte)?;
        let differs = |byte: u8| self.0.step(away, byte) != self.0.step(state, byte);
        let then = self.set(differs);
        let is_rare = (1..=2).contains(&then.iter().filter(|&&member| member).count());
        (is_rare && self.leads(away).eq(self.leads(state))).then_some(Detour { byte, then })
    }
}
