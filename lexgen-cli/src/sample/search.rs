//! Dijkstra's search through the situations of the model, to each place between two matches.

use super::alphabet::Symbol;
use super::model::{Model, Piece, Situation};
use lexgen_compile::lexicon::{ModeId, RuleId};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::rc::Rc;

/// Stacks multiply without end, and those with the same innermost mode are much alike.
const STACKS_PER_MODE: usize = 24;

/// The moves that a search may make.
pub struct Moves {
    pub alphabet: Vec<Symbol>,
    /// For each rule, whether a match of it may be in the text.
    pub allows: Vec<bool>,
    /// The text may end in something that is no token.
    pub allows_junk: bool,
}

/// How a node was reached from its parent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Move {
    Read(usize),
    EndMatch(RuleId),
    StartJunk,
}

struct Node {
    situation: Rc<Situation>,
    parent: Option<(usize, Move)>,
    /// The winner of the match that has just ended, if one has.
    rule: Option<RuleId>,
    matches: usize,
    length: usize,
}

/// A place between two matches that the search has come to.
pub struct Arrival {
    node: usize,
    pub situation: Rc<Situation>,
    /// The winner of the match before it.
    pub rule: Option<RuleId>,
}

/// An iterator of [`Arrival`]s: first those with few matches and few modes, and then the shorter.
pub struct Search<'a> {
    model: &'a Model<'a>,
    moves: &'a Moves,
    nodes: Vec<Node>,
    queue: BinaryHeap<Reverse<([usize; 2], usize)>>,
    /// A situation is reported once for each rule that leads to it, and left only once.
    seen: HashSet<(Rc<Situation>, Option<RuleId>)>,
    pub left: HashSet<Rc<Situation>>,
    stacks: HashMap<ModeId, HashSet<Vec<ModeId>>>,
    /// The steps that it may still take.
    pub budget: usize,
}

impl<'a> Search<'a> {
    pub fn new(model: &'a Model<'a>, moves: &'a Moves, from: Situation, budget: usize) -> Self {
        let (nodes, queue, seen, left, stacks) = Default::default();
        let mut search = Self { model, moves, nodes, queue, seen, left, stacks, budget };
        search.add(from, None);
        search
    }

    /// The matches on the way to `arrival`.
    pub fn pieces(&self, arrival: &Arrival) -> Vec<Piece> {
        let parent = |&(node, _): &(usize, Move)| self.nodes[node].parent;
        let path: Vec<_> = std::iter::successors(self.nodes[arrival.node].parent, parent).collect();
        let (mut pieces, mut text) = (Vec::new(), Vec::new());
        for &(_, step) in path.iter().rev() {
            match step {
                Move::Read(symbol) => text.extend(&self.moves.alphabet[symbol]),
                Move::EndMatch(rule) => {
                    pieces.push(Piece { rule: Some(rule), text: std::mem::take(&mut text) });
                }
                Move::StartJunk => {}
            }
        }
        pieces.extend((!text.is_empty()).then_some(Piece { rule: None, text }));
        pieces
    }

    fn add(&mut self, situation: Situation, parent: Option<(usize, Move)>) {
        self.budget = self.budget.saturating_sub(situation.weight());
        let (mut matches, mut length, mut rule) = (0, 0, None);
        if let Some((node, step)) = parent {
            (matches, length) = (self.nodes[node].matches, self.nodes[node].length);
            match step {
                Move::Read(_) => length += 1,
                Move::EndMatch(winner) => (matches, rule) = (matches + 1, Some(winner)),
                // Tokens are preferred.
                Move::StartJunk => matches += 4,
            }
        }
        let situation = Rc::new(situation);
        if self.seen.insert((situation.clone(), rule)) {
            let cost = [matches + 2 * situation.lexer.modes.len(), length];
            self.queue.push(Reverse((cost, self.nodes.len())));
            self.nodes.push(Node { situation, parent, rule, matches, length });
        }
    }

    fn has_room_for(&mut self, modes: &[ModeId]) -> bool {
        let is_deeper = modes.len() > self.nodes[0].situation.lexer.modes.len();
        let Some(&innermost) = modes.last().filter(|_| is_deeper) else { return true };
        let stacks = self.stacks.entry(innermost).or_default();
        stacks.contains(modes) || stacks.len() < STACKS_PER_MODE && stacks.insert(modes.into())
    }

    fn leave(&mut self, node: usize, from: &Situation) {
        let (model, moves) = (self.model, self.moves);
        for rule in model.candidates(from).filter(|rule| moves.allows[rule.0]) {
            if let Some(next) = model.end_match(from, rule) {
                self.add(next, Some((node, Move::EndMatch(rule))));
            }
        }
        for (index, symbol) in moves.alphabet.iter().enumerate() {
            if let Some(next) = model.read(from, symbol) {
                self.add(next, Some((node, Move::Read(index))));
            }
        }
        if moves.allows_junk && from.is_between_matches() {
            self.add(from.freed(), Some((node, Move::StartJunk)));
        }
    }
}

impl Iterator for Search<'_> {
    type Item = Arrival;

    fn next(&mut self) -> Option<Arrival> {
        while self.budget > 0 {
            let Reverse((_, node)) = self.queue.pop()?;
            let Node { ref situation, rule, .. } = self.nodes[node];
            let situation = situation.clone();
            if self.has_room_for(&situation.lexer.modes) && self.left.insert(situation.clone()) {
                self.leave(node, &situation);
            }
            if situation.is_between_matches() {
                return Some(Arrival { node, situation, rule });
            }
        }
        None
    }
}
