//! Following the tree of direct-coded states, where generated code has that tree as Rust.
//!
//! Both call the same functions of the driver, so random tests reach those with no compiler.

use lexgen_driver::scanner::{Run, StateAt, accelerate, run};
use lexgen_driver::table::{State, Table};
use lexgen_tables::table::direct::{Acceleration, Branch, Detour, Node};
use std::ops::{ControlFlow, RangeInclusive};

/// The run whose first byte, at `start`, has led to `node`.
pub(super) fn arm(table: impl Table, node: &Node, bytes: &[u8], start: usize) -> Run {
    let mut walk = Walk { table, bytes, start, at: start + 1 };
    let run =
        walk.follow(node).break_value().expect("a node repeats only a state that encloses it");
    table.count_bytes(walk.at - start);
    run
}

struct Walk<'b, T> {
    table: T,
    bytes: &'b [u8],
    start: usize,
    at: usize,
}

impl<T: Table> Walk<'_, T> {
    /// Breaks with the finished run, or continues with the enclosing node of a state.
    fn follow(&mut self, node: &Node) -> ControlFlow<Run, State> {
        let Self { table, bytes, start, at } = *self;
        let branch = match *node {
            Node::Stop(accept) => return ControlFlow::Break(Run { accept, start, end: at }),
            Node::Resume(state) => {
                return ControlFlow::Break(run::resume(table, bytes, start, StateAt { state, at }));
            }
            Node::Repeat(state) => return ControlFlow::Continue(state),
            Node::Branch(ref branch) => branch,
        };
        loop {
            self.at = past_the_loop(branch, bytes, self.at);
            let taken = bytes
                .get(self.at)
                .and_then(|&byte| branch.moves.iter().find(|it| it.on[byte as usize]));
            let Some(taken) = taken else { return self.follow(&Node::Stop(branch.accept)) };
            self.at += usize::from(!taken.is_peek);
            let state = self.follow(&taken.to)?;
            if state != branch.state {
                return ControlFlow::Continue(state);
            }
        }
    }
}

fn past_the_loop(branch: &Branch, bytes: &[u8], mut at: usize) -> usize {
    let has =
        |ranges: &[RangeInclusive<u8>], byte: u8| ranges.iter().any(|range| range.contains(&byte));
    if let Some(Detour { byte, then }) = &branch.detour {
        at = accelerate::find_pair(|first, next| first == *byte && has(then, next), bytes, at);
    }
    match &branch.acceleration {
        Acceleration::None => at,
        Acceleration::Find(exits) => accelerate::find(|byte| has(exits, byte), bytes, at),
        Acceleration::Digits => accelerate::digits(bytes, at),
        Acceleration::Span(stays) => accelerate::span(|byte| stays[byte as usize], bytes, at),
    }
}
