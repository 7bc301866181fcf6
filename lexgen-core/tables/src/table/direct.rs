//! Choosing the states of a mode that are direct-coded, as a tree that can be printed or interpreted.
//!
//! The property: each node makes exactly the transitions of its state, or hands that state to the
//! table. So the choice of states affects only speed and size.

use super::bytes::{ByteSet, count, ranges, set_of};
use super::graph::Graph;
use lexgen_compile::collections::Collect;
use lexgen_driver::table::{AcceptId, State};
use std::ops::RangeInclusive;

/// How many states one arm may have, and how many all modes of a spec may have together.
const ARM_BUDGET: usize = 16;
pub(super) const BUDGET: usize = 160;
/// What a mode costs before its first state.
const OVERHEAD: usize = 16;
/// A state with more successors than this is left to the table.
const FAN: usize = 6;
/// A loop that ends at no more ranges of bytes than this is searched with vector instructions.
const FEW_EXITS: usize = 4;

/// The direct-coded states of one mode.
pub struct Direct {
    /// For each byte, the kind of the plain token that it is by itself. Or else the first accept id
    /// of an action plus an index into `arms`, which may be the index after the last.
    pub first_bytes: Vec<u32>,
    /// How to go on after a first byte.
    pub arms: Vec<Node>,
    /// How much of the budget it has taken.
    pub(crate) size: usize,
}

/// How to go on from a state.
pub enum Node {
    /// No byte leads on, and the state accepts this.
    Stop(AcceptId),
    /// The table takes over.
    Resume(State),
    /// Goes back to the enclosing node of this state. With no other jumps, nested loops will do.
    Repeat(State),
    /// A state of its own.
    Branch(Box<Branch>),
}

/// Passes the bytes on which a state loops, and then takes the first move that has the next byte.
pub struct Branch {
    /// The state.
    pub state: State,
    /// What it accepts if no move has the next byte.
    pub accept: AcceptId,
    /// A quicker way past most of the loop, which comes first.
    pub detour: Option<Detour>,
    /// How to pass the loop.
    pub acceleration: Acceleration,
    /// The widest first, since it is the likeliest.
    pub moves: Vec<Move>,
}

/// How to pass the bytes on which a state loops.
pub enum Acceleration {
    /// There are none.
    None,
    /// Search for these few ranges, which are all the others.
    Find(Vec<RangeInclusive<u8>>),
    /// They are the decimal digits.
    Digits,
    /// Test each byte for being in this set.
    Span(Box<ByteSet>),
}

/// The one byte that leaves a loop, and the bytes after it that do not lead straight back. In a
/// block comment those are `*` and `/`, so the search is for that pair and not for each star.
pub struct Detour {
    /// The byte.
    pub byte: u8,
    /// After `byte`, any byte but these leads where it would have led in the loop.
    pub then: Vec<RangeInclusive<u8>>,
}

/// A transition of a [`Branch`].
pub struct Move {
    /// The bytes that take it.
    pub on: ByteSet,
    /// The byte starts a character of several, and is left for the table to take.
    pub is_peek: bool,
    /// Where it leads.
    pub to: Node,
}

/// The bytes on which a state goes to `to`.
#[derive(Clone, Copy)]
struct Exit {
    to: State,
    on: ByteSet,
    count: usize,
}

impl Direct {
    /// Takes its states from `budget`, and gives nothing once that is spent. The `armless` bytes are
    /// left to the table.
    pub(super) fn new(
        graph: &Graph,
        start: State,
        armless: &ByteSet,
        actions: AcceptId,
        budget: &mut usize,
    ) -> Option<Self> {
        let whole = *budget;
        *budget = budget.checked_sub(OVERHEAD)?;
        let (planner, mut arms, mut first_bytes) = (Planner(graph), Vec::new(), [None; 256]);
        for Exit { to, on, .. } in planner.exits(start) {
            let on = set_of(|byte| on[byte as usize] && !armless[byte as usize]);
            if count(&on) == 0 {
                continue;
            }
            let mut own = ARM_BUDGET.min(*budget);
            *budget -= own;
            let node = planner.node(to, &mut Vec::new(), &mut own);
            *budget += own;
            let first = match node {
                Node::Resume(_) => continue,
                Node::Stop(kind) if kind < actions => kind.0,
                node => {
                    arms.push(node);
                    actions.0 + arms.len() as u32 - 1
                }
            };
            for byte in (0..256).filter(|&byte| on[byte]) {
                first_bytes[byte] = Some(first);
            }
        }
        let no_arm = actions.0 + arms.len() as u32;
        let first_bytes = first_bytes.iter().map(|first| first.unwrap_or(no_arm)).collect_vec();
        Some(Self { first_bytes, arms, size: whole - *budget })
    }
}

/// Questions about the graph, in terms of the bytes that are whole characters.
#[derive(Clone, Copy)]
struct Planner<'g>(&'g Graph);

impl Planner<'_> {
    fn is_whole(self, byte: u8) -> bool {
        byte.is_ascii() || !self.0.utf8
    }

    /// Where `state` goes on the first bytes of longer characters.
    fn leads(self, state: State) -> impl Iterator<Item = Option<State>> {
        (0xC2..=0xF4).filter(move |_| self.0.utf8).map(move |byte| self.0.step(state, byte))
    }

    /// The transitions of `state`, the widest first.
    fn exits(self, state: State) -> Vec<Exit> {
        let mut exits = Vec::<Exit>::new();
        for byte in (0..=u8::MAX).filter(|&byte| self.is_whole(byte)) {
            let Some(to) = self.0.step(state, byte) else { continue };
            let index = exits.iter().position(|exit| exit.to == to).unwrap_or(exits.len());
            if index == exits.len() {
                exits.push(Exit { to, on: [false; 256], count: 0 });
            }
            exits[index].on[byte as usize] = true;
            exits[index].count += 1;
        }
        exits.into_iter().sorted_by_key(|exit| std::cmp::Reverse(exit.count))
    }

    /// `path` has the states of the enclosing nodes.
    fn node(self, state: State, path: &mut Vec<State>, budget: &mut usize) -> Node {
        if path.contains(&state) {
            return Node::Repeat(state);
        }
        let (accept, mut exits) = (self.0.accept(state), self.exits(state));
        let has_leads = self.leads(state).any(|next| next.is_some());
        if exits.is_empty() && !has_leads {
            return Node::Stop(accept);
        }
        let own_loop = exits.iter().position(|exit| exit.to == state);
        let mut stays = own_loop.map_or([false; 256], |index| exits.remove(index).on);
        if *budget == 0 || exits.len() > FAN {
            return Node::Resume(state);
        }
        *budget -= 1;
        path.push(state);
        let to_move =
            |Exit { to, on, .. }| Move { on, is_peek: false, to: self.node(to, path, budget) };
        let mut moves = exits.into_iter().map(to_move).collect_vec();
        path.pop();
        if has_leads && self.leads(state).all(|next| next == Some(state)) {
            stays[128..].fill(true);
        } else if has_leads {
            moves.push(Move {
                on: set_of(|byte| byte >= 128),
                is_peek: true,
                to: Node::Resume(state),
            });
        }
        let detour = self.detour(state, &stays);
        Node::Branch(Box::new(Branch {
            state,
            accept,
            detour,
            acceleration: acceleration(stays),
            moves,
        }))
    }

    /// The property: the state after the one exit has the transitions of the loop's state, except on
    /// the bytes of `then`. So until one of those follows the exit, the search may treat the two
    /// states as one.
    fn detour(self, state: State, stays: &ByteSet) -> Option<Detour> {
        let mut exits = (0..=u8::MAX).filter(|&byte| !stays[byte as usize]);
        let (byte, None) = (exits.next()?, exits.next()) else { return None };
        let away = self.0.step(state, byte)?;
        let then = set_of(|byte| {
            self.is_whole(byte) && self.0.step(away, byte) != self.0.step(state, byte)
        });
        let is_worth_it = (1..=2).contains(&count(&then))
            && self.leads(away).collect_vec() == self.leads(state).collect_vec();
        is_worth_it.then(|| Detour { byte, then: ranges(&then, true) })
    }
}

fn acceleration(stays: ByteSet) -> Acceleration {
    let exits = ranges(&stays, false);
    match count(&stays) {
        0 => Acceleration::None,
        129.. if exits.len() <= FEW_EXITS => Acceleration::Find(exits),
        _ if stays == set_of(|byte| byte.is_ascii_digit()) => Acceleration::Digits,
        _ => Acceleration::Span(Box::new(stays)),
    }
}
