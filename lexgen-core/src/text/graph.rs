//! Pictures of a spec's automata, with characters on the arrows in place of their bytes.

use super::Spec;
use lexgen_automata::picture::{EPSILON, Edge, Node, Picture, label};
use lexgen_compile::automata::{Closure, Dfa, Nfa, StateId};
use lexgen_compile::lexicon::RuleId;
use lexgen_compile::machine::{ModeDfa, ModeNfa, contenders};
use lexgen_compile::pattern::Compiler;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

/// A step on the way from patterns to tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's construction.
    Nfa,
    /// The subset construction.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

/// A state diagram. Make one with [`Spec::graph`].
#[derive(Clone, Debug)]
pub struct Graph(Picture);

impl Graph {
    /// The diagram for Graphviz to lay out.
    pub fn dot(&self) -> String {
        self.0.dot()
    }

    /// The finished picture.
    ///
    /// # Errors
    ///
    /// It is too large to lay out.
    pub fn svg(&self) -> Result<String, GraphError> {
        self.0.svg().map_err(|error| GraphError::TooLarge(error.to_string()))
    }

    /// A figure for LaTeX, which needs TikZ's `automata` library.
    ///
    /// # Errors
    ///
    /// It is too large to lay out, or for TeX.
    pub fn tikz(&self) -> Result<String, GraphError> {
        self.0.tikz().map_err(|error| GraphError::TooLarge(error.to_string()))
    }
}

/// The minimal DFA of one rule, and the way of a text through it.
pub struct RuleGraph {
    /// Its states are named by their numbers.
    pub graph: Graph,
    /// The state before the first character and after each one, until there is no move. In a lexer
    /// of bytes, each byte counts.
    pub path: Vec<usize>,
}

/// A picture, and which state of the automaton each of its nodes is.
struct Drawn {
    picture: Picture,
    nodes: BTreeMap<StateId, usize>,
}

/// Why there is no picture. Each variant holds the message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphError {
    /// The spec has no such mode or rule.
    UnknownName(String),
    /// A limit is passed.
    TooLarge(String),
}

impl fmt::Display for GraphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::UnknownName(message) | Self::TooLarge(message)) = self;
        f.write_str(message)
    }
}

impl std::error::Error for GraphError {}

impl Spec {
    /// Draws one mode, with only the `rules` of these names unless there are none. With no `mode`
    /// it is the start mode, or else the first that has those rules.
    ///
    /// # Errors
    ///
    /// A name is unknown.
    pub fn graph(
        &self,
        stage: Stage,
        mode: Option<&str>,
        rules: &[&str],
    ) -> Result<Graph, GraphError> {
        let rules = self.choose(mode, rules)?;
        if stage != Stage::Nfa {
            return Ok(Graph(self.draw_dfa(&self.dfa(&rules, stage)?).picture));
        }
        let mut compiler = Compiler::new(self.lexicon.max_states);
        let ModeNfa { mut nfa, parts } =
            ModeNfa::build(&self.lexicon, &rules, &mut compiler).map_err(too_many_states)?;
        let start = nfa.add_state();
        parts.iter().for_each(|part| nfa.add_epsilon(start, part.start));
        let ends: BTreeMap<_, _> = parts.iter().map(|part| (part.end, part.rule)).collect();
        let caption = |state| self.caption(&[*ends.get(&state)?]);
        Ok(Graph(draw(&nfa, &[start], self.lexicon.utf8, caption).picture))
    }

    /// Draws one rule alone, and follows `text` from a start that has the rule.
    #[doc(hidden)]
    pub fn rule_graph(&self, rule: RuleId, text: &[u8]) -> Result<RuleGraph, GraphError> {
        let automaton = self.dfa(&[rule], Stage::Minimal)?;
        let Drawn { picture, nodes } = self.draw_dfa(&automaton);
        let mut state = live_starts(&automaton)[0];
        let mut path = vec![nodes[&state]];
        for &byte in text {
            let Some(next) = automaton.dfa.step(state, byte) else { break };
            state = next;
            // The states inside a character are not drawn.
            path.extend(nodes.get(&state));
        }
        Ok(RuleGraph { graph: Graph(picture), path })
    }

    fn dfa(&self, rules: &[RuleId], stage: Stage) -> Result<ModeDfa, GraphError> {
        let lexicon = &self.lexicon;
        let mut compiler = Compiler::new(lexicon.max_states);
        let nfa = ModeNfa::build(lexicon, rules, &mut compiler).map_err(too_many_states)?;
        let dfa = nfa
            .determinize(lexicon, &self.machine.contexts, &mut compiler)
            .map_err(too_many_states)?;
        Ok(if stage == Stage::Minimal { dfa.minimal(lexicon) } else { dfa })
    }

    fn draw_dfa(&self, automaton: &ModeDfa) -> Drawn {
        let caption = |state| self.caption(automaton.matching(state));
        draw(&automaton.dfa.to_nfa(), &live_starts(automaton), self.lexicon.utf8, caption)
    }

    /// The names of the `rules` that can win, with a question mark on each that has a condition.
    fn caption(&self, rules: &[RuleId]) -> Option<String> {
        let name = |&rule: &RuleId| {
            let rule = self.lexicon.rule(rule);
            rule.name.clone() + if rule.is_conditional() { "?" } else { "" }
        };
        let names: Vec<_> = contenders(&self.lexicon, rules).iter().map(name).collect();
        (!names.is_empty()).then(|| names.join(" "))
    }

    fn choose(&self, mode: Option<&str>, names: &[&str]) -> Result<Vec<RuleId>, GraphError> {
        let modes = &self.lexicon.modes;
        let name = |rule: &RuleId| self.lexicon.rule(*rule).name.as_str();
        let lacks = |rules: &[RuleId]| {
            names.iter().find(|&&wanted| rules.iter().all(|rule| name(rule) != wanted))
        };
        let start = &modes[self.start.0];
        let chosen = match mode {
            None => [start]
                .into_iter()
                .chain(modes)
                .find(|mode| lacks(&mode.rules).is_none())
                .unwrap_or(start),
            Some(wanted) => modes.iter().find(|mode| mode.name == wanted).ok_or_else(|| {
                let known: Vec<_> = modes.iter().map(|mode| mode.name.as_str()).collect();
                GraphError::UnknownName(format!(
                    "there is no mode called `{wanted}`; there are {}",
                    known.join(", ")
                ))
            })?,
        };
        if let Some(missing) = lacks(&chosen.rules) {
            return Err(GraphError::UnknownName(format!(
                "the mode `{}` has no rule called `{missing}`",
                chosen.name
            )));
        }
        Ok(chosen
            .rules
            .iter()
            .copied()
            .filter(|rule| names.is_empty() || names.contains(&name(rule)))
            .collect())
    }
}

/// The distinct starts, that of the plain context first. The dead one is left out, unless it is alone.
fn live_starts(automaton: &ModeDfa) -> Vec<StateId> {
    let mut starts = automaton.distinct_starts();
    starts.retain(|&start| start != Dfa::DEAD);
    starts.sort();
    if starts.is_empty() { vec![Dfa::DEAD] } else { starts }
}

fn too_many_states<E>(_: E) -> GraphError {
    GraphError::TooLarge("these rules pass the limit of states".into())
}

/// Numbers the states between characters in the order in which a search finds them.
fn draw(
    nfa: &Nfa,
    starts: &[StateId],
    utf8: bool,
    caption: impl Fn(StateId) -> Option<String>,
) -> Drawn {
    let mut decoder = Decoder { nfa, closure: Closure::new(nfa), known: BTreeMap::new() };
    let mut picture = Picture::default();
    let mut found = starts.to_vec();
    let mut numbers: BTreeMap<_, _> = starts.iter().copied().zip(0..).collect();
    while let Some(&state) = found.get(picture.nodes.len()) {
        let from = picture.nodes.len();
        let caption = caption(state);
        picture.nodes.push(Node {
            name: from.to_string(),
            accepting: caption.is_some(),
            caption,
            start: from < starts.len(),
        });
        let mut targets = BTreeMap::<StateId, Vec<(char, char)>>::new();
        for Move { first, last, to } in decoder.moves(state, utf8) {
            targets.entry(to).or_default().extend(char::from_u32(first).zip(char::from_u32(last)));
        }
        let mut targets: Vec<_> = targets.into_iter().collect();
        targets.sort_by_key(|(_, ranges)| ranges.iter().min().copied());
        let name = |ranges| if utf8 { label(ranges) } else { byte_label(ranges) };
        let epsilons = nfa.states[state.index()].epsilons.iter().map(|&to| (to, EPSILON.into()));
        for (to, label) in
            targets.into_iter().map(|(to, ranges)| (to, name(ranges))).chain(epsilons)
        {
            let to = *numbers.entry(to).or_insert_with(|| {
                found.push(to);
                found.len() - 1
            });
            picture.edges.push(Edge { from, to, label });
        }
    }
    Drawn { picture, nodes: numbers }
}

/// Names bytes, which are given as the characters of the same numbers.
fn byte_label(ranges: Vec<(char, char)>) -> String {
    if ranges.iter().all(|range| range.1.is_ascii()) {
        return label(ranges);
    }
    let has = |byte: u8| ranges.iter().any(|&(first, last)| (first..=last).contains(&byte.into()));
    let class = |wanted: bool| -> String {
        let bytes: Vec<_> = (0..=u8::MAX).filter(|&byte| has(byte) == wanted).collect();
        let one = |byte: u8| {
            if byte.is_ascii_alphanumeric() {
                char::from(byte).into()
            } else {
                format!("\\x{byte:02X}")
            }
        };
        let run = |run: &[u8]| match *run {
            [first, .., last] => format!("{}-{}", one(first), one(last)),
            _ => one(run[0]),
        };
        bytes.chunk_by(|&a, &b| b - a == 1).map(run).collect()
    };
    match (class(true), class(false)) {
        (_, others) if others.is_empty() => "any".into(),
        (one, _) if one.len() == 4 && one.starts_with('\\') => one,
        (own, others) if others.len() < own.len() => format!("[^{others}]"),
        (own, _) => format!("[{own}]"),
    }
}

/// A range of code points, or of their last bits, and the state that they lead to.
#[derive(Clone, Copy)]
struct Move {
    first: u32,
    last: u32,
    to: StateId,
}

/// Follows bytes to the ends of their characters.
struct Decoder<'n> {
    nfa: &'n Nfa,
    closure: Closure<'n>,
    /// The endings of each state, by how many bytes are missing.
    known: BTreeMap<(StateId, u32), Rc<[Move]>>,
}

impl Decoder<'_> {
    fn moves(&mut self, state: StateId, utf8: bool) -> Vec<Move> {
        let mut moves = Vec::new();
        for edge in &self.nfa.states[state.index()].edges {
            for byte in edge.first..=edge.last {
                let ones = if utf8 { (byte as u8).leading_ones() } else { 0 };
                self.extend(&mut moves, byte & 0xFF >> ones, ones.saturating_sub(1), edge.to);
            }
        }
        moves
    }

    /// Adds the values that start with `bits` and take `missing` more bytes from `state`.
    fn extend(&mut self, moves: &mut Vec<Move>, bits: u32, missing: u32, state: StateId) {
        for &Move { first, last, to } in self.endings(state, missing).iter() {
            let [first, last] = [first, last].map(|low| bits << (6 * missing) | low);
            match moves.last_mut() {
                Some(before) if before.last + 1 == first && before.to == to => before.last = last,
                _ => moves.push(Move { first, last, to }),
            }
        }
    }

    fn endings(&mut self, state: StateId, missing: u32) -> Rc<[Move]> {
        if missing == 0 {
            return Rc::new([Move { first: 0, last: 0, to: state }]);
        }
        if let Some(known) = self.known.get(&(state, missing)) {
            return known.clone();
        }
        let nfa = self.nfa;
        let mut moves = Vec::new();
        for edge in
            self.closure.of(&[state]).iter().flat_map(|inner| &nfa.states[inner.index()].edges)
        {
            (edge.first..=edge.last)
                .for_each(|byte| self.extend(&mut moves, byte & 0x3F, missing - 1, edge.to));
        }
        self.known.entry((state, missing)).or_insert(moves.into()).clone()
    }
}
