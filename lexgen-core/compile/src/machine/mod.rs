//! The automata of a spec: one for each mode, one for each look-ahead, and one for all look-behinds.
//!
//! [`ModeNfa::build`] puts a mode's rules side by side, [`ModeNfa::determinize`] labels each state
//! with the rules that end there, and [`ModeDfa::minimal`] merges states after the analysis.

mod contexts;
mod examples;
mod look_ahead;
mod loops;

pub use contexts::{Context, Contexts};
pub use examples::Examples;
pub use look_ahead::Look;
pub use loops::Loops;

use crate::automata::{
    Classes, Dfa, Fragment, Label, Limit, Nfa, Overflow, StateId, determinize, minimize,
};
use crate::collections::{Collect, Interner};
use crate::lexicon::{Lexicon, Matcher, ModeId, RuleId};
use crate::pattern::{Compiler, Pattern, TooBig};
use look_ahead::{Conditions, accepting_states};
use std::collections::HashMap;

/// All automata of a lexicon.
#[derive(Default)]
pub struct Machine {
    /// As the subset construction leaves them, so they still know which rules lost.
    pub modes: Vec<ModeDfa>,
    /// Which start of a mode's DFA applies where.
    pub contexts: Contexts,
    /// Each accepts the whole rests of input before which a look-ahead holds.
    pub looks: Vec<Dfa>,
    /// For each rule that looks ahead, its index in `looks`.
    pub look_of: HashMap<RuleId, usize>,
    /// The rules that recover, in ascending order.
    pub recovering: Vec<RuleId>,
    /// The own DFA of each of those.
    pub loops: Vec<Loops>,
    /// The states of all modes' NFAs.
    pub nfa_states: usize,
}

/// The automaton of one mode.
pub struct ModeDfa {
    /// It has a start for each [`Context`].
    pub dfa: Dfa,
    /// For each label, the rules that match, in order of priority.
    pub matches: Vec<Vec<RuleId>>,
    /// The same lists, with where each look-ahead starts.
    pub endings: Vec<Vec<Ending>>,
}

/// A match of a rule that ends in some state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Ending {
    /// The rule that matches.
    pub rule: RuleId,
    /// An index into the starts of the rule's look-ahead. Only `longest()` has more than one.
    pub look_start: usize,
}

/// The rules of one mode. No move joins them: the subset construction starts in all at once.
pub struct ModeNfa {
    /// The states of all rules.
    pub nfa: Nfa,
    /// In order of priority.
    pub parts: Vec<Part>,
}

/// One rule's share of an NFA: the states from `first` to the next part's.
pub struct Part {
    /// The rule that these states belong to.
    pub rule: RuleId,
    first: StateId,
    /// Where its matches begin.
    pub start: StateId,
    /// Where they end.
    pub end: StateId,
    /// For each start of its look-ahead, the state in which a match that needs it ends.
    ends: Vec<StateId>,
}

/// A limit is passed, mostly because of this rule.
pub struct Refusal {
    /// The rule with the largest share.
    pub rule: RuleId,
    /// The limit that is passed.
    pub limit: TooBig,
    /// The rule has only a small share in it.
    pub among_many: bool,
}

fn blame(rule: RuleId) -> impl Fn(TooBig) -> Refusal {
    move |limit| Refusal { rule, limit, among_many: false }
}

impl Machine {
    /// Builds the automata of all modes and conditions.
    pub fn build(lexicon: &Lexicon, compiler: &mut Compiler) -> Result<Self, Refusal> {
        let mut machine = Self { contexts: Contexts::build(lexicon, compiler)?, ..Self::default() };
        let mut known = Interner::default();
        for id in lexicon.rule_ids() {
            let rule = lexicon.rule(id);
            if rule.looks_ahead() && !matches!(rule.matcher, Matcher::Broken) {
                let look = known.number(Conditions::of(rule));
                if look == machine.looks.len() {
                    machine.looks.push(Conditions::of(rule).dfa(compiler).map_err(blame(id))?);
                }
                machine.look_of.insert(id, look);
            }
            if let Some(pattern) = rule.pattern().filter(|_| rule.recovers) {
                let loops = Loops::new(pattern, lexicon.utf8, compiler).map_err(blame(id))?;
                machine.recovering.push(id);
                machine.loops.push(loops);
            }
        }
        for mode in &lexicon.modes {
            let nfa = ModeNfa::build(lexicon, &mode.rules, compiler)?;
            machine.nfa_states += nfa.nfa.len();
            machine.modes.push(nfa.determinize(lexicon, &machine.contexts, compiler)?);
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
            starts: Contexts::default().all().map(|_| Dfa::DEAD).collect_vec(),
        };
        let modes = lexicon.modes.iter().map(|_| ModeDfa::new(dfa.clone(), vec![Vec::new()]));
        Self { modes: modes.collect_vec(), ..Self::default() }
    }

    /// The automata of all look-aheads and look-behinds, and of the rules that recover.
    pub fn conditions(&self) -> impl Iterator<Item = &Dfa> {
        let of_rules = self.loops.iter().map(|loops| &loops.dfa);
        self.looks.iter().chain(&self.contexts.classifier).chain(of_rules)
    }

    /// The `eof` rules of a mode that `context` allows, in order of priority.
    pub fn eof_rules(&self, lexicon: &Lexicon, mode: ModeId, context: Context) -> Vec<RuleId> {
        let applies = |&rule: &RuleId| {
            matches!(lexicon.rule(rule).matcher, Matcher::Eof)
                && self.contexts.allows(lexicon, context, rule)
        };
        lexicon.modes[mode.0].rules.iter().copied().filter(applies).collect_vec()
    }

    /// The look-ahead that judges the match of `rule` which ends in `state` of `mode`, if it has one.
    pub fn look(&self, mode: &ModeDfa, state: StateId, rule: RuleId) -> Option<Look> {
        self.look_of.get(&rule)?;
        self.look_after(*mode.endings_in(state).iter().find(|ending| ending.rule == rule)?)
    }

    pub(crate) fn look_after(&self, Ending { rule, look_start }: Ending) -> Option<Look> {
        let index = *self.look_of.get(&rule)?;
        Some(Look { index, state: *self.looks[index].starts.get(look_start)? })
    }
}

impl Ending {
    /// For a rule that has no `longest()`.
    pub fn only(rule: RuleId) -> Self {
        Self { rule, look_start: 0 }
    }
}

impl ModeNfa {
    /// Puts `rules` side by side.
    pub fn build(
        lexicon: &Lexicon,
        rules: &[RuleId],
        compiler: &mut Compiler,
    ) -> Result<Self, Refusal> {
        let (mut nfa, mut parts) = (Nfa::new(256), Vec::new());
        let mut largest = (0, RuleId(0));
        for &rule in rules {
            let (first, room) = (StateId::new(nfa.len()), compiler.nfa_room());
            let mut ends = Vec::new();
            let added = match (&lexicon.rule(rule).matcher, lexicon.rule(rule).longest_of()) {
                (_, Some(pattern)) => add_as_dfa(&mut nfa, pattern, &mut ends, compiler),
                (Matcher::Text(pattern), _) => compiler.add(&mut nfa, pattern),
                (Matcher::Empty, _) => Ok(nfa.concat(&[])),
                (Matcher::Eof | Matcher::Broken, _) => continue,
            };
            largest = largest.max((room - compiler.nfa_room(), rule));
            let whole = added.map_err(|limit| match limit {
                TooBig::Nfa => {
                    let among_many = largest.0 < Compiler::nfa_limit(lexicon.max_states) / 10;
                    Refusal { rule: largest.1, limit, among_many }
                }
                TooBig::Dfa(_) => blame(rule)(limit),
            })?;
            ends.extend(ends.is_empty().then_some(whole.end));
            parts.push(Part { rule, first, start: whole.start, end: whole.end, ends });
        }
        Ok(Self { nfa, parts })
    }

    /// The subset construction, from the rules that each of the `contexts` allows.
    pub fn determinize(
        &self,
        lexicon: &Lexicon,
        contexts: &Contexts,
        compiler: &mut Compiler,
    ) -> Result<ModeDfa, Refusal> {
        let seeds = |context| -> Vec<_> {
            let is_allowed = |part: &&Part| contexts.allows(lexicon, context, part.rule);
            self.parts.iter().filter(is_allowed).map(|part| part.start).collect_vec()
        };
        let starts = contexts.all().map(seeds).collect_vec();
        let starts = starts.iter().map(Vec::as_slice).collect_vec();
        let mut ending = vec![None; self.nfa.len()];
        for &Part { rule, ref ends, .. } in &self.parts {
            for (look_start, end) in ends.iter().enumerate() {
                ending[end.index()] = Some(Ending { rule, look_start });
            }
        }
        let mut lists = Interner::starting_with(Vec::new());
        // Parts are in order of priority, and so are their states in a set.
        let label = |set: &[StateId]| {
            Label(lists.number(set.iter().filter_map(|state| ending[state.index()]).collect_vec())
                as u32)
        };
        match determinize(&self.nfa, &starts, label, &mut compiler.budget) {
            Ok((dfa, _)) => Ok(ModeDfa::new(dfa, lists.values)),
            Err(overflow) => Err(self.culprit(&overflow)),
        }
    }

    /// The rule whose own states vary the most among the latest sets, or else take the most room.
    fn culprit(&self, overflow: &Overflow) -> Refusal {
        const SAMPLE: usize = 100_000;
        let (mut seen, mut read, mut sets) = (Interner::default(), 0, 0);
        // For each part, how many distinct subsets of its states there are, and their total size.
        let [mut shapes, mut sizes] = [vec![0; self.parts.len()], vec![0; self.parts.len()]];
        let part = |state: &StateId| self.parts.partition_point(|part| part.first <= *state) - 1;
        for set in overflow.sets.iter().rev() {
            for own in set.chunk_by(|a, b| part(a) == part(b)) {
                shapes[part(&own[0])] += usize::from(seen.insert(own));
                sizes[part(&own[0])] += own.len();
            }
            read += set.len();
            sets += 1;
            if read > SAMPLE {
                break;
            }
        }
        let (shares, whole) = match overflow.limit {
            Limit::States => (shapes, sets),
            Limit::Work => (sizes, read),
        };
        let most = shares.iter().copied().fold(0, usize::max);
        let part = shares.iter().rposition(|&share| share == most && most > 0).unwrap_or(0);
        let among_many = most == 0 || 4 * most < whole;
        Refusal { rule: self.parts[part].rule, limit: TooBig::Dfa(overflow.limit), among_many }
    }
}

/// Adds the minimal DFA of `pattern` to `nfa`, and its accepting states to `ends`. A set of the subset
/// construction then holds at most one of them, which tells what `longest()` has to rule out.
fn add_as_dfa(
    nfa: &mut Nfa,
    pattern: &Pattern,
    ends: &mut Vec<StateId>,
    compiler: &mut Compiler,
) -> Result<Fragment, TooBig> {
    let dfa = compiler.dfa(pattern)?;
    let renamed = nfa.append(&dfa.to_nfa());
    accepting_states(&dfa).map(&renamed).append_to(ends);
    let whole = nfa.fragment();
    nfa.add_epsilon(whole.start, renamed(dfa.starts[0]));
    ends.iter().for_each(|&end| nfa.add_epsilon(end, whole.end));
    Ok(whole)
}

impl ModeDfa {
    /// The first of the `endings` is empty, since its label is the one that rejects.
    fn new(dfa: Dfa, endings: Vec<Vec<Ending>>) -> Self {
        let rules = |list: &Vec<Ending>| list.iter().map(|ending| ending.rule).collect_vec();
        Self { dfa, matches: endings.iter().map(rules).collect_vec(), endings }
    }

    /// The state in which a token starts in `context`.
    pub fn start(&self, context: Context) -> StateId {
        self.dfa.starts[context.0]
    }

    /// The distinct start states. That for the start of input comes first, as its texts need no other
    /// before them.
    pub fn distinct_starts(&self) -> Vec<StateId> {
        let mut seen = Interner::starting_with(self.start(Context::START));
        self.dfa.starts.iter().for_each(|&start| _ = seen.insert(start));
        seen.values
    }

    /// The rules that match in `state`, in order of priority.
    pub fn matching(&self, state: StateId) -> &[RuleId] {
        &self.matches[self.dfa.label(state).0 as usize]
    }

    pub(crate) fn endings_in(&self, state: StateId) -> &[Ending] {
        &self.endings[self.dfa.label(state).0 as usize]
    }

    /// The minimal DFA, whose states keep only the rules that can win there.
    pub fn minimal(&self, lexicon: &Lexicon) -> Self {
        self.minimized_by(|rules| contenders(lexicon, rules))
    }

    /// The smallest DFA that still tells, for each state, the first few rules that `keep` picks.
    pub fn minimized_by(&self, keep: impl Fn(&[RuleId]) -> &[RuleId]) -> Self {
        let mut kept = Interner::starting_with(Vec::new());
        let lists = self.matches.iter().zip(&self.endings);
        let labels = lists
            .map(|(rules, endings)| kept.number(endings[..keep(rules).len()].into()))
            .collect_vec();
        let mut dfa = self.dfa.clone();
        dfa.labels.iter_mut().for_each(|label| label.0 = labels[label.0 as usize] as u32);
        Self::new(minimize(&dfa).0, kept.values)
    }

    /// Shortest texts that lead to each state: from the start of input if any does, and else from
    /// the start for another context.
    pub fn examples(&self) -> Examples {
        Examples::from_each(&self.dfa, &self.distinct_starts())
    }
}

/// Of the rules that match in one state, those up to the first that is sure to take the match.
pub fn contenders<'r>(lexicon: &Lexicon, rules: &'r [RuleId]) -> &'r [RuleId] {
    let certain = rules.iter().position(|&rule| !lexicon.rule(rule).may_decline());
    &rules[..certain.map_or(rules.len(), |index| index + 1)]
}
