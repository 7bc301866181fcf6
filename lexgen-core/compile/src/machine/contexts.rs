//! The conditions on the text before a match: `after`, `not_after`, `at_line_start` and `at_start`.
//!
//! They are not checked once a rule has matched. Instead they choose the start state, so a run holds
//! only rules that are allowed where it began. Its outcome then depends on its state and the text
//! ahead alone, which is what lets the driver's memo keep backing up linear.
//!
//! Offsets at which the same rules are allowed have one *context*. With `A = 'a'.after('.')` and
//! `B = 'b'.not_after('.' | '-')`:
//!
//! | Context | Before the offset | Allowed |
//! |---|---|---|
//! | 0 | A character that no condition names | `B` |
//! | 1 | Nothing | `B` |
//! | 2 | Only a byte order mark | `B` |
//! | 3 | `-` | Neither |
//! | 4 | `.` | `A` |

use super::{Examples, Refusal, blame};
use crate::automata::{Dfa, Label, Nfa, StateId, determinize, minimize};
use crate::collections::{Collect, Interner};
use crate::lexicon::{Lexicon, Matcher, Rule, RuleId};
use crate::pattern::{Compiler, Node, Pattern, TooBig};
use lexgen_driver::table::look_behind::{self, BYTE_ORDER_MARK, Behind};
use std::collections::HashMap;

/// A class of offsets that allow the same rules. It is an index into the starts of a mode's DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Context(pub usize);

impl Context {
    /// The character before is one that no condition names.
    pub const PLAIN: Self = Self(0);
    /// The input starts here.
    pub const START: Self = Self(look_behind::START);
}

/// The contexts of one lexicon.
pub struct Contexts {
    /// Reads the character before an offset, and labels it with its context. There is none if no
    /// rule looks behind.
    pub classifier: Option<Dfa>,
    /// For each context, the rules that look behind and are allowed, in ascending order.
    allowed: Vec<Vec<RuleId>>,
}

impl Default for Contexts {
    /// Those of a lexicon in which no rule looks behind.
    fn default() -> Self {
        Self { classifier: None, allowed: vec![Vec::new(); Context::START.0 + 1] }
    }
}

impl Contexts {
    pub(super) fn build(lexicon: &Lexicon, compiler: &mut Compiler) -> Result<Self, Refusal> {
        let looks_behind = |&rule: &RuleId| {
            let rule = lexicon.rule(rule);
            rule.looks_behind() && !matches!(rule.matcher, Matcher::Broken)
        };
        let rules = lexicon.rule_ids().filter(looks_behind).collect_vec();
        match rules.first() {
            None => Ok(Self::default()),
            Some(&first) => Self::classify(lexicon, &rules, compiler).map_err(blame(first)),
        }
    }

    fn classify(
        lexicon: &Lexicon,
        rules: &[RuleId],
        compiler: &mut Compiler,
    ) -> Result<Self, TooBig> {
        let line_end = Pattern::new(Node::Literal(b"\n".into()));
        let operands = |&rule: &RuleId| lexicon.rule(rule).look_behinds();
        let mut tests = Tests::new(rules.iter().flat_map(operands).chain([&line_end]), compiler)?;
        let Outcomes { mut dfa, passed } = tests.determinize(lexicon.utf8, compiler)?;
        compiler.budget.work(passed.len() * rules.len())?;
        let allowed_after = |outcome: Label, at_start: bool| -> Vec<_> {
            let holds = |test| passed[outcome.0 as usize].binary_search(&tests.ends[test]).is_ok();
            let is_allowed = |rule: &&RuleId| {
                let Rule { at_line_start, after, not_after, .. } = lexicon.rule(**rule);
                (at_start || !lexicon.rule(**rule).at_start)
                    && (at_start || !at_line_start || holds(&line_end))
                    && after.iter().all(holds)
                    && !not_after.iter().any(holds)
            };
            rules.iter().filter(is_allowed).copied().collect_vec()
        };

        let mark = dfa.label(dfa.run(dfa.starts[0], BYTE_ORDER_MARK));
        let mut allowed = vec![allowed_after(Label::REJECT, false); look_behind::AFTER_MARK + 1];
        allowed[look_behind::START] = allowed_after(Label::REJECT, true);
        allowed[look_behind::AFTER_MARK] = allowed_after(mark, true);
        // The first three contexts may allow the same rules, and then the first of them counts.
        let (mut known, mut firsts) = (Interner::default(), Vec::new());
        for (context, own) in allowed.iter().enumerate() {
            firsts.extend(known.insert(own.clone()).then_some(context));
        }
        let context = |outcome| {
            let own = allowed_after(Label(outcome), false);
            let number = known.number(own.clone());
            if number == firsts.len() {
                firsts.push(allowed.len());
                allowed.push(own);
            }
            firsts[number]
        };
        let contexts = (0..passed.len() as u32).map(context).collect_vec();
        dfa.labels.iter_mut().for_each(|label| *label = Label(contexts[label.0 as usize] as u32));
        Ok(Self { classifier: Some(minimize(&dfa).0), allowed })
    }

    /// Each context, in order.
    pub fn all(&self) -> impl Iterator<Item = Context> + use<> {
        (0..self.allowed.len()).map(Context)
    }

    /// Whether the conditions of `rule` on the text before it hold in `context`.
    pub fn allows(&self, lexicon: &Lexicon, context: Context, rule: RuleId) -> bool {
        !lexicon.rule(rule).looks_behind() || self.allowed[context.0].binary_search(&rule).is_ok()
    }

    /// The context of the offset `at` in `input`.
    pub fn at(&self, input: &[u8], at: usize) -> Context {
        let Some(dfa) = &self.classifier else { return Context::PLAIN };
        Context(match look_behind::behind(input, at) {
            Behind::Known(context) => context,
            Behind::Character(from) => {
                dfa.label(dfa.run(dfa.starts[0], &input[from..at])).0 as usize
            }
        })
    }

    /// A shortest input at whose end the context is `context`, if there is one.
    pub fn example(&self, context: Context) -> Option<Vec<u8>> {
        let is_example = |text: &Vec<u8>| self.at(text, text.len()) == context;
        let common = Examples::readable_bytes().filter(u8::is_ascii).map(|byte| vec![byte]);
        let rare = || {
            let dfa = self.classifier.as_ref()?;
            Examples::new(dfa, dfa.starts[0])
                .first(|state| dfa.label(state).0 as usize == context.0)
        };
        let mut texts = vec![Vec::new()];
        common.append_to(&mut texts);
        texts.push(BYTE_ORDER_MARK.into());
        texts.into_iter().find(is_example).or_else(|| rare().filter(is_example))
    }
}

/// The operands of all conditions, side by side in one NFA.
struct Tests<'p> {
    nfa: Nfa,
    start: StateId,
    ends: HashMap<&'p Pattern, StateId>,
}

/// A DFA that tells which tests a character passes.
struct Outcomes {
    dfa: Dfa,
    /// For each label, the ends of those tests, in ascending order.
    passed: Vec<Vec<StateId>>,
}

impl<'p> Tests<'p> {
    fn new(
        operands: impl Iterator<Item = &'p Pattern>,
        compiler: &mut Compiler,
    ) -> Result<Self, TooBig> {
        let mut nfa = Nfa::new(256);
        let (start, mut ends) = (nfa.add_state(), HashMap::new());
        for operand in operands {
            if !ends.contains_key(operand) {
                let part = compiler.add(&mut nfa, operand)?;
                nfa.add_epsilon(start, part.start);
                ends.insert(operand, part.end);
            }
        }
        Ok(Self { nfa, start, ends })
    }

    fn determinize(&mut self, utf8: bool, compiler: &mut Compiler) -> Result<Outcomes, TooBig> {
        // In bytes, what the driver takes for a character may be none. A test may then match its end.
        if !utf8 {
            self.nfa.add_edge(self.start, 0, u8::MAX.into(), self.start);
        }
        let mut is_end = vec![false; self.nfa.len()];
        self.ends.values().for_each(|end| is_end[end.index()] = true);
        let mut passed = Interner::starting_with(Vec::new());
        let label = |set: &[StateId]| {
            let ends = set.iter().copied().filter(|state| is_end[state.index()]);
            Label(passed.number(ends.collect_vec()) as u32)
        };
        let (dfa, _) = determinize(&self.nfa, &[&[self.start]], label, &mut compiler.budget)
            .map_err(|it| it.limit)?;
        Ok(Outcomes { dfa, passed: passed.values })
    }
}
