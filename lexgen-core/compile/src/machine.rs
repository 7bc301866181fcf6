//! The automata of a spec: one for each mode, and one for each look-ahead.
//!
//! [`ModeNfa::build`] puts a mode's rules side by side, [`ModeNfa::determinize`] labels each state
//! with the rules that end there, and [`ModeDfa::minimal`] merges states after the analysis.

use crate::automata::{
    Classes, Dfa, Label, Limit, Nfa, Overflow, StateId, Witnesses, determinize, minimize,
};
use crate::lexicon::{Lexicon, Matcher, ModeId, Rule, RuleId};
use crate::pattern::{Compiler, Node, Pattern, TooBig};
use std::collections::{HashMap, HashSet};

/// All automata of a lexicon.
#[derive(Default)]
pub struct Machine {
    /// As the subset construction leaves them, so they still know which rules lost.
    pub modes: Vec<ModeDfa>,
    /// Each accepts the whole rests of input before which a look-ahead holds.
    pub looks: Vec<Dfa>,
    /// For each rule that looks ahead, its place in `looks`.
    pub look_of: HashMap<RuleId, usize>,
    pub nfa_states: usize,
}

/// Has two starts: the first for the middle of a line, and the second for its start.
pub struct ModeDfa {
    pub dfa: Dfa,
    /// For each label, the rules that match, in order of priority.
    pub matches: Vec<Vec<RuleId>>,
}

/// The rules of one mode. No move joins them: the subset construction starts in all at once.
pub struct ModeNfa {
    pub nfa: Nfa,
    pub parts: Vec<Part>,
}

/// One rule's share of an NFA: the states from `first` to the next part's.
pub struct Part {
    pub rule: RuleId,
    first: StateId,
    pub start: StateId,
    pub end: StateId,
}

/// A limit is passed, mostly because of this rule.
pub struct Refusal {
    pub rule: RuleId,
    pub limit: TooBig,
    /// The rule has only a small share in it.
    pub among_many: bool,
}

fn blame(rule: RuleId) -> impl Fn(TooBig) -> Refusal {
    move |limit| Refusal { rule, limit, among_many: false }
}

impl Machine {
    pub fn build(lexicon: &Lexicon, compiler: &mut Compiler) -> Result<Self, Refusal> {
        let mut machine = Self::default();
        let mut known = HashMap::new();
        for id in lexicon.rule_ids() {
            let rule = lexicon.rule(id);
            if rule.looks_ahead() && !matches!(rule.matcher, Matcher::Broken) {
                let look = *known
                    .entry((&rule.before, &rule.not_before, rule.at_line_end))
                    .or_insert(machine.looks.len());
                if look == machine.looks.len() {
                    machine.looks.push(compiler.dfa(&look_ahead(rule)).map_err(blame(id))?);
                }
                machine.look_of.insert(id, look);
            }
        }
        for mode in &lexicon.modes {
            let nfa = ModeNfa::build(lexicon, &mode.rules, compiler)?;
            machine.nfa_states += nfa.nfa.len();
            machine.modes.push(nfa.determinize(lexicon, compiler)?);
        }
        Ok(machine)
    }

    /// Matches nothing in any mode.
    pub fn empty(lexicon: &Lexicon) -> Self {
        let classes = Classes::by_key([(); 256]);
        let dfa = Dfa {
            classes,
            table: vec![Dfa::DEAD],
            labels: vec![Label::REJECT],
            starts: vec![Dfa::DEAD; 2],
        };
        let modes =
            lexicon.modes.iter().map(|_| ModeDfa { dfa: dfa.clone(), matches: vec![Vec::new()] });
        Self { modes: modes.collect(), ..Self::default() }
    }

    /// The `eof` rules of a mode, in order of priority.
    pub fn eof_rules(lexicon: &Lexicon, mode: ModeId) -> Vec<RuleId> {
        let rules = lexicon.modes[mode.0].rules.iter().copied();
        rules.filter(|&rule| matches!(lexicon.rule(rule).matcher, Matcher::Eof)).collect()
    }
}

/// All conditions on the following text as one pattern, for the whole rest of the input.
fn look_ahead(rule: &Rule) -> Pattern {
    let begins = |next: &Pattern| next.clone().then(Pattern::anything(false));
    let text = |text: &[u8]| Pattern::new(Node::Literal(text.into()));
    let rest = match rule.at_line_end {
        true => {
            Pattern::new(Node::Union(vec![text(b""), begins(&text(b"\n")), begins(&text(b"\r\n"))]))
        }
        false => Pattern::anything(false),
    };
    let all = rule.before.iter().map(begins).chain([rest]).collect();
    Pattern::new(Node::Filter { all, none: rule.not_before.iter().map(begins).collect() })
}

/// A shortest match of `pattern` that is not UTF-8.
pub fn broken_character(
    pattern: &Pattern,
    compiler: &mut Compiler,
) -> Result<Option<Vec<u8>>, TooBig> {
    if !pattern.has_raw_bytes() {
        return Ok(None);
    }
    let broken = Node::Filter { all: vec![pattern.clone()], none: vec![Pattern::anything(true)] };
    let dfa = compiler.dfa(&Pattern::new(broken))?;
    let examples = Examples::new(&dfa, dfa.starts[0]);
    Ok(examples.first(|state| dfa.accepts(state)))
}

impl ModeNfa {
    pub fn build(
        lexicon: &Lexicon,
        rules: &[RuleId],
        compiler: &mut Compiler,
    ) -> Result<Self, Refusal> {
        let (mut nfa, mut parts) = (Nfa::new(256), Vec::new());
        let mut largest = (0, RuleId(0));
        for &rule in rules {
            let (first, room) = (StateId::new(nfa.len()), compiler.nfa_room());
            let added = match &lexicon.rule(rule).matcher {
                Matcher::Text(pattern) => compiler.add(&mut nfa, pattern),
                Matcher::Empty => Ok(nfa.concat(&[])),
                Matcher::Eof | Matcher::Broken => continue,
            };
            largest = largest.max((room - compiler.nfa_room(), rule));
            let whole = added.map_err(|limit| match limit {
                TooBig::Nfa => {
                    let among_many = largest.0 < Compiler::nfa_limit(lexicon.max_states) / 10;
                    Refusal { rule: largest.1, limit, among_many }
                }
                TooBig::Dfa(_) => blame(rule)(limit),
            })?;
            parts.push(Part { rule, first, start: whole.start, end: whole.end });
        }
        Ok(Self { nfa, parts })
    }

    pub fn determinize(
        &self,
        lexicon: &Lexicon,
        compiler: &mut Compiler,
    ) -> Result<ModeDfa, Refusal> {
        let starts = |at_line_start: bool| -> Vec<_> {
            let allowed = self
                .parts
                .iter()
                .filter(|part| at_line_start || !lexicon.rule(part.rule).at_line_start);
            allowed.map(|part| part.start).collect()
        };
        let mut ending = vec![None; self.nfa.len()];
        self.parts.iter().for_each(|part| ending[part.end.index()] = Some(part.rule));
        let mut matches = Lists::new();
        // Parts are in order of priority, and so are their states in a set.
        let label = |set: &[StateId]| {
            matches.label(set.iter().filter_map(|state| ending[state.index()]).collect())
        };
        match determinize(&self.nfa, &[&starts(false), &starts(true)], label, &mut compiler.budget)
        {
            Ok((dfa, _)) => Ok(ModeDfa { dfa, matches: matches.lists }),
            Err(overflow) => Err(self.culprit(&overflow)),
        }
    }

    /// The rule whose own states vary the most among the latest sets, or else take the most room.
    fn culprit(&self, overflow: &Overflow) -> Refusal {
        const SAMPLE: usize = 100_000;
        let (mut seen, mut read, mut sets) = (HashMap::<_, (HashSet<_>, usize)>::new(), 0, 0);
        let part = |state: &StateId| self.parts.partition_point(|part| part.first <= *state) - 1;
        for set in overflow.sets.iter().rev() {
            for own in set.chunk_by(|a, b| part(a) == part(b)) {
                let (shapes, size) = seen.entry(part(&own[0])).or_default();
                shapes.insert(own);
                *size += own.len();
            }
            read += set.len();
            sets += 1;
            if read > SAMPLE {
                break;
            }
        }
        let weigh = |(part, (shapes, size)): (usize, (HashSet<_>, usize))| match overflow.limit {
            Limit::States => (shapes.len(), part, 4 * shapes.len() < sets),
            Limit::Work => (size, part, 4 * size < read),
        };
        let (_, part, among_many) = seen.into_iter().map(weigh).max().unwrap_or((0, 0, true));
        Refusal { rule: self.parts[part].rule, limit: TooBig::Dfa(overflow.limit), among_many }
    }
}

impl ModeDfa {
    pub fn matching(&self, state: StateId) -> &[RuleId] {
        &self.matches[self.dfa.label(state).0 as usize]
    }

    /// The minimal DFA, whose states keep only the rules that can win there.
    pub fn minimal(&self, lexicon: &Lexicon) -> Self {
        self.minimized_by(|rules| contenders(lexicon, rules))
    }

    /// The smallest DFA that still tells the rules that `keep` picks in each state.
    pub fn minimized_by(&self, keep: impl Fn(&[RuleId]) -> &[RuleId]) -> Self {
        let mut kept = Lists::new();
        let labels: Vec<_> =
            self.matches.iter().map(|rules| kept.label(keep(rules).to_vec())).collect();
        let mut dfa = self.dfa.clone();
        dfa.labels.iter_mut().for_each(|label| *label = labels[label.0 as usize]);
        Self { dfa: minimize(&dfa).0, matches: kept.lists }
    }

    /// Shortest texts that lead from the start of a line to each state.
    pub fn examples(&self) -> Examples {
        Examples::new(&self.dfa, self.dfa.starts[1])
    }
}

/// Of the rules that match one text, those up to the first with no condition.
pub fn contenders<'r>(lexicon: &Lexicon, rules: &'r [RuleId]) -> &'r [RuleId] {
    let certain = rules.iter().position(|&rule| !lexicon.rule(rule).is_conditional());
    &rules[..certain.map_or(rules.len(), |index| index + 1)]
}

/// Gives equal lists of rules one label, and the empty list the label that rejects.
struct Lists {
    lists: Vec<Vec<RuleId>>,
    labels: HashMap<Vec<RuleId>, Label>,
}

impl Lists {
    fn new() -> Self {
        Self { lists: vec![Vec::new()], labels: HashMap::from([(Vec::new(), Label::REJECT)]) }
    }

    fn label(&mut self, rules: Vec<RuleId>) -> Label {
        *self.labels.entry(rules).or_insert_with_key(|rules| {
            self.lists.push(rules.clone());
            Label(self.lists.len() as u32 - 1)
        })
    }
}

/// Shortest texts, as readable as they can be.
pub struct Examples(Witnesses);

impl Examples {
    pub fn new(dfa: &Dfa, from: StateId) -> Self {
        Self(Witnesses::new(dfa, from, Self::readable_bytes().map(u32::from)))
    }

    /// Every byte, those that read best in an example first.
    pub fn readable_bytes() -> impl Iterator<Item = u8> {
        [
            b'a'..=b'z',
            b'0'..=b'9',
            b'A'..=b'Z',
            b'!'..=b'~',
            b' '..=b' ',
            b'\t'..=b'\n',
            0xA1..=0xFF,
            0..=0xFF,
        ]
        .into_iter()
        .flatten()
    }

    /// The states reached, nearest first.
    pub fn states(&self) -> &[StateId] {
        &self.0.reached
    }

    pub fn text(&self, state: StateId) -> Vec<u8> {
        self.0.word(state).into_iter().map(|symbol| symbol as u8).collect()
    }

    pub fn first(&self, mut wanted: impl FnMut(StateId) -> bool) -> Option<Vec<u8>> {
        self.states().iter().find(|&&state| wanted(state)).map(|&state| self.text(state))
    }
}
