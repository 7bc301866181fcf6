//! Finding whole texts in which given rules win.

use super::alphabet;
use super::model::{Model, Piece, Situation};
use super::search::{Moves, Search};
use super::texts::{self, Corners, choose};
use fastrand::Rng;
use lexgen_compile::lexicon::{Head, Matcher, ModeChange, RuleId};
use lexgen_core::Spec;
use lexgen_core::inspect::Shown;
use std::collections::HashSet;
use std::rc::Rc;

/// The steps of one search for the rules that are not reached yet.
const SEARCH_STEPS: usize = 1_000_000;
/// The steps of one search for a way to end a text, and of all such searches together.
const ENDING_STEPS: usize = 50_000;
const ALL_ENDING_STEPS: usize = 5_000_000;

/// What a text may have beside tokens.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Tolerance {
    Nothing,
    Errors,
    /// Errors, and as its last match that of a rule which needs Rust.
    Rust,
}

/// A text, with what the real lexer has made of it.
#[derive(Clone)]
pub struct Sample {
    pub text: Vec<u8>,
    /// As `lexgen run` gives them.
    pub kinds: Vec<String>,
    /// The winner of each match.
    pub rules: Vec<RuleId>,
    /// The matches that it was made for.
    pub plan: Vec<Piece>,
}

/// The way to a place where a rule has won.
#[derive(Clone)]
pub struct Reached {
    pub sample: Rc<Sample>,
    /// How many pieces of that sample's plan come before the rule's.
    pieces: usize,
}

pub struct Sampler<'s> {
    spec: &'s Spec,
    model: Rc<Model<'s>>,
    moves: Rc<Moves>,
    /// For each rule, the first sample in which it wins.
    pub reached: Vec<Option<Reached>>,
    /// Situations from which no way to an end was found.
    hopeless: HashSet<Rc<Situation>>,
    ending_steps: usize,
}

impl<'s> Sampler<'s> {
    /// Finds a text for as many rules as it can, with no more of `tolerance` than each needs.
    pub fn new(spec: &'s Spec, tolerance: Tolerance) -> Self {
        let lexicon = spec.lexicon();
        let mut alphabets = vec![alphabet::characters(lexicon)];
        alphabets.extend((!lexicon.utf8).then(alphabet::bytes));
        let mut sampler = Self {
            spec,
            model: Rc::new(Model::new(spec)),
            moves: Rc::new(Moves { alphabet: Vec::new(), allows: Vec::new(), allows_junk: false }),
            reached: vec![None; lexicon.rules.len()],
            hopeless: HashSet::new(),
            ending_steps: 0,
        };
        let levels = [Tolerance::Nothing, Tolerance::Errors, Tolerance::Rust];
        for level in levels.into_iter().filter(|&level| level <= tolerance) {
            for alphabet in &alphabets {
                sampler.allow(level, alphabet.clone());
                sampler.reach_by_shortest_texts();
                sampler.reach_by_search();
            }
        }
        sampler.allow(Tolerance::Nothing, alphabets.swap_remove(0));
        sampler
    }

    fn allow(&mut self, tolerance: Tolerance, alphabet: Vec<alphabet::Symbol>) {
        let allows = |rule| match self.spec.lexicon().rule(rule).head {
            _ if self.spec.needs_rust_after(rule) => tolerance == Tolerance::Rust,
            Head::Error => tolerance >= Tolerance::Errors,
            _ => true,
        };
        // To look for a rule whose mode nothing enters would use up a whole search.
        let lexicon = self.spec.lexicon();
        let (mut entered, mut pending) = (HashSet::new(), vec![self.spec.start()]);
        let mut allowed = vec![false; lexicon.rules.len()];
        while let Some(mode) = pending.pop() {
            let rules = lexicon.modes[mode.0].rules.iter().filter(|_| !entered.contains(&mode));
            for &rule in rules.filter(|&&rule| allows(rule) && self.spec.can_win(rule)) {
                allowed[rule.0] = true;
                for change in self.spec.mode_changes(rule).unwrap_or_default() {
                    if let ModeChange::Push(next) | ModeChange::Set(next) = *change {
                        pending.push(next);
                    }
                }
            }
            entered.insert(mode);
        }
        let allows_junk = tolerance >= Tolerance::Errors;
        self.moves = Rc::new(Moves { alphabet, allows: allowed, allows_junk });
        self.ending_steps = ALL_ENDING_STEPS;
        self.hopeless.clear();
    }

    fn is_wanted(&self, rule: RuleId) -> bool {
        self.reached[rule.0].is_none() && self.moves.allows[rule.0]
    }

    fn wanted(&self) -> impl Iterator<Item = RuleId> {
        self.spec.lexicon().rule_ids().filter(|&rule| self.is_wanted(rule))
    }

    fn keep(&mut self, sample: Option<Sample>) {
        let Some(sample) = sample.map(Rc::new) else { return };
        for (pieces, rule) in sample.rules.iter().enumerate() {
            self.reached[rule.0].get_or_insert_with(|| Reached { sample: sample.clone(), pieces });
        }
    }

    /// Most rules win on their shortest text at the start of the input.
    fn reach_by_shortest_texts(&mut self) {
        let mut corners = Corners::new(true);
        for rule in self.wanted().collect::<Vec<_>>() {
            let texts = self.spec.lexicon().rule(rule).pattern().map(|it| corners.of(it));
            let text = texts.and_then(|texts| texts.first().cloned()).filter(|it| is_utf8(it));
            let sample = text.and_then(|text| self.complete(&[Piece { rule: Some(rule), text }]));
            self.keep(sample);
        }
    }

    fn reach_by_search(&mut self) {
        let (model, moves) = (self.model.clone(), self.moves.clone());
        let mut search = Search::new(&model, &moves, model.start(), SEARCH_STEPS);
        let (mut wanted, mut ended): (Vec<_>, _) = (self.wanted().collect(), HashSet::new());
        let takes_no_text = |rule: &RuleId| {
            matches!(self.spec.lexicon().rule(*rule).matcher, Matcher::Eof | Matcher::Empty)
        };
        let wants_endings = wanted.iter().any(takes_no_text);
        while !wanted.is_empty() {
            let Some(arrival) = search.next() else { break };
            let situation = &arrival.situation;
            if arrival.rule.is_some_and(|rule| self.is_wanted(rule)) {
                let sample = self.complete(&search.pieces(&arrival));
                self.keep(sample);
            }
            if wants_endings
                && self.model.can_end(situation)
                && ended.insert(situation.lexer.clone())
            {
                self.keep(self.lex(search.pieces(&arrival)));
            }
            while wanted.pop_if(|rule| !self.is_wanted(*rule)).is_some() {}
        }
    }

    /// A sample that starts with the matches of `plan`, and has as few more as it takes to end.
    pub fn complete(&mut self, plan: &[Piece]) -> Option<Sample> {
        let from = self.model.after(&self.model.start(), plan)?;
        if self.hopeless.contains(&from) {
            return None;
        }
        if let Some(sample) = self.lex(plan.into()) {
            return Some(sample);
        }
        let budget = ENDING_STEPS.min(self.ending_steps);
        let mut search = Search::new(&self.model, &self.moves, from, budget);
        let (mut ended, mut sample, mut is_start_sound) = (HashSet::new(), None, true);
        while let Some(arrival) = search.next().filter(|_| sample.is_none()) {
            let situation = &arrival.situation;
            if self.model.can_end(situation) && ended.insert(situation.lexer.clone()) {
                let whole = [plan, &search.pieces(&arrival)].concat();
                is_start_sound &= self.follows(&whole);
                sample = self.lex(whole);
            }
        }
        self.ending_steps -= budget - search.budget;
        // Where the model is wrong about the plan, the situation may not be to blame.
        if sample.is_none() && is_start_sound {
            self.hopeless.extend(search.left);
        }
        sample
    }

    /// Whether the real lexer makes the matches of `plan`.
    fn follows(&self, plan: &[Piece]) -> bool {
        let text = text_of(plan);
        let mut matches = self.spec.trace(&text, false);
        plan.iter().filter_map(|piece| Some((piece.rule?, piece.text.len()))).all(|wanted| {
            let found =
                matches.next().and_then(|it| Some((RuleId(it.rule?.index), it.piece.len())));
            found == Some(wanted)
        })
    }

    /// The sample for `plan`, if the real lexer follows that and finds nothing intolerable.
    fn lex(&self, plan: Vec<Piece>) -> Option<Sample> {
        let (text, lexicon) = (text_of(&plan), self.spec.lexicon());
        if lexicon.utf8 && !is_utf8(&text) || !self.follows(&plan) {
            return None;
        }
        let (mut kinds, mut rules) = (Vec::new(), Vec::new());
        for found in self.spec.trace(&text, false) {
            let rule = found.rule.map(|rule| RuleId(rule.index));
            if !rule.map_or(self.moves.allows_junk, |rule| self.moves.allows[rule.0]) {
                return None;
            }
            rules.extend(rule);
            let head = rule.map(|rule| lexicon.rule(rule).head);
            if !matches!(head, Some(Head::Token(kind)) if lexicon.kinds[kind.0].trivia) {
                let kind =
                    |(item, _)| Result::map_or(item, "error".into(), |it: Shown<'_>| it.name);
                kinds.extend(found.items.into_iter().map(kind).map(String::from));
            }
        }
        Some(Sample { text, kinds, rules, plan })
    }

    /// Whether the payload of `rule` may fail, so that only its plainest texts are safe.
    pub fn is_fallible(&self, rule: RuleId) -> bool {
        self.spec.fallible_payloads().contains(&self.spec.lexicon().rule(rule).name)
    }

    /// The corners of each rule, in the place where that rule was first reached.
    pub fn corners(&mut self) -> Vec<Sample> {
        let (mut samples, mut corners) = (Vec::new(), [false, true].map(Corners::new));
        for rule in self.spec.lexicon().rule_ids() {
            let Some(pattern) = self.spec.lexicon().rule(rule).pattern() else { continue };
            let Some(Reached { sample, pieces }) = self.reached[rule.0].clone() else { continue };
            let Some(before) = sample.plan.get(..pieces) else { continue };
            let texts = corners[usize::from(self.is_fallible(rule))].of(pattern);
            for text in texts.iter().filter(|text| is_utf8(text)).cloned() {
                samples
                    .extend(self.complete(&[before, &[Piece { rule: Some(rule), text }]].concat()));
            }
        }
        samples
    }

    /// A random walk through the rules that tries for this many matches.
    pub fn random(&mut self, matches: usize, rng: &mut Rng) -> Option<Sample> {
        const TRIES: usize = 8;
        let lexicon = self.spec.lexicon();
        let (mut plan, mut situation) = (Vec::new(), self.model.start());
        for _ in 0..TRIES * matches {
            let &rule = choose(&lexicon.modes[situation.lexer.modes.last()?.0].rules, rng)?;
            let text = match lexicon.rule(rule).pattern() {
                _ if !self.moves.allows[rule.0] => None,
                Some(pattern) if self.is_fallible(rule) => {
                    choose(&Corners::new(true).of(pattern), rng).cloned()
                }
                Some(pattern) => texts::random(pattern, rng),
                None => Some(Vec::new()),
            };
            let piece = text.filter(|it| is_utf8(it)).map(|text| Piece { rule: Some(rule), text });
            let Some(next) = self.model.after(&situation, piece.as_slice()) else { continue };
            situation = next;
            plan.extend(piece);
            if plan.len() == matches {
                break;
            }
        }
        self.complete(&plan)
    }

    /// One sample with all the rules of two, where a match or two between them allows that.
    pub fn join(&mut self, first: &Sample, second: &Sample) -> Option<Sample> {
        const TRIES: usize = 200;
        let from = self.model.after(&self.model.start(), &first.plan)?;
        let mut search = Search::new(&self.model, &self.moves, from, ENDING_STEPS);
        for _ in 0..TRIES {
            let arrival = search.next()?;
            if self.model.after(&arrival.situation, &second.plan).is_none() {
                continue;
            }
            let plan = [&first.plan[..], &search.pieces(&arrival), &second.plan].concat();
            let has_all = |joined: &Sample| {
                let rules: HashSet<_> = joined.rules.iter().collect();
                first.rules.iter().chain(&second.rules).all(|rule| rules.contains(rule))
            };
            if let Some(joined) = self.lex(plan).filter(has_all) {
                return Some(joined);
            }
        }
        None
    }
}

fn text_of(plan: &[Piece]) -> Vec<u8> {
    plan.iter().flat_map(|piece| &piece.text).copied().collect()
}

/// JSON can hold only such texts, so others are made only for a rule that needs them.
fn is_utf8(text: &[u8]) -> bool {
    std::str::from_utf8(text).is_ok()
}
