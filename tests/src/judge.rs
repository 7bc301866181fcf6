//! The meaning of a spec, taken literally: at each place, try every rule at every length.
//! Its only automata are those of regex-automata.

use crate::Item;
use crate::random::{Action, Guard, Head, KINDS, Pattern, Rule, Spec};
use crate::recovery::OwnDfa;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, MatchKind, util::start};
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;

/// After this many empty matches in a row that do not shorten the stack, the judge calls it a cycle.
const CYCLE: usize = 12;

struct Frame {
    mode: usize,
    opened: usize,
    ended: bool,
}

thread_local! {
    /// Many specs have the same regexes.
    static REGEXES: RefCell<HashMap<String, dense::DFA<Vec<u32>>>> = RefCell::default();
    /// The same holds of the rules that recover. The key also says whether the input is bytes.
    static OWN_DFAS: RefCell<HashMap<(String, bool), Rc<OwnDfa>>> = RefCell::default();
}

/// Shows `read` the DFA of `regex`.
pub(crate) fn with_regex<T>(regex: &str, read: impl FnOnce(&dense::DFA<Vec<u32>>) -> T) -> T {
    REGEXES.with_borrow_mut(|known| {
        if !known.contains_key(regex) {
            let config =
                dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
            known.insert(
                regex.into(),
                dense::Builder::new().configure(config).build(regex).unwrap(),
            );
        }
        read(&known[regex])
    })
}

/// Knows what the items of one spec should be.
pub struct Judge<'a> {
    spec: &'a Spec,
    /// For each mode, the rules that recover.
    recovering: Vec<Vec<(&'a Rule, Rc<OwnDfa>)>>,
}

struct Run<'a, 'j> {
    judge: &'j Judge<'a>,
    input: &'j [u8],
    with_trivia: bool,
    at: usize,
    more: Option<usize>,
    stack: Vec<Frame>,
    count: usize,
    prev: Option<usize>,
    items: Vec<Item>,
}

impl<'a> Judge<'a> {
    /// A judge of `spec`.
    pub fn new(spec: &'a Spec) -> Self {
        let with_dfa = |rule: &'a Rule| {
            let build = || OwnDfa::new(&rule.pattern, spec.bytes).into();
            let key = (rule.pattern.source(), spec.bytes);
            (rule, OWN_DFAS.with_borrow_mut(|known| known.entry(key).or_insert_with(build).clone()))
        };
        let of_mode = |rules: &'a Vec<Rule>| {
            rules.iter().filter(|rule| rule.recovers).map(with_dfa).collect()
        };
        Self { spec, recovering: spec.modes.iter().map(of_mode).collect() }
    }

    /// Checks what a lexer gave. How often a cycle may go round before `Stuck` is left open.
    #[track_caller]
    pub fn check(&self, input: &[u8], with_trivia: bool, lexers: &[(&str, Vec<Item>)]) {
        let stack = vec![Frame { mode: 0, opened: 0, ended: false }];
        let mut run = Run {
            judge: self,
            input,
            with_trivia,
            at: 0,
            more: None,
            stack,
            count: 0,
            prev: None,
            items: Vec::new(),
        };
        let finished = run.lex();
        for (which, found) in lexers {
            let context = || {
                format!(
                    "{which}, on {:?}\n{}",
                    String::from_utf8_lossy(&input[..input.len().min(200)]),
                    self.spec.source()
                )
            };
            if finished {
                crate::assert_same(found, &run.items, context);
            } else {
                crate::assert_same(&found[..run.items.len().min(found.len())], &run.items, context);
                assert_eq!(found.last(), Some(&("!Stuck".into(), run.at..run.at)), "{}", context());
            }
        }
    }

    /// Where the matches of `pattern` that start at `from` end.
    fn ends(&self, pattern: &'a Pattern, input: &[u8], from: usize) -> BTreeSet<usize> {
        match pattern {
            Pattern::Regex(regex) => with_regex(regex, |dfa| Self::regex_ends(dfa, input, from)),
            Pattern::Empty => BTreeSet::from([from]),
            Pattern::Eof => BTreeSet::new(),
            Pattern::Until(closer) => {
                let mut first = None;
                for start in from..input.len() {
                    if first.is_some_and(|end| end <= start) {
                        break;
                    }
                    first = self.ends(closer, input, start).into_iter().chain(first).min();
                }
                first.into_iter().collect()
            }
            Pattern::Operator(sign, left, right) => {
                let (left, right) =
                    (self.ends(left, input, from), |from| self.ends(right, input, from));
                match sign {
                    '+' => left.into_iter().flat_map(right).collect(),
                    '|' => &left | &right(from),
                    '&' => &left & &right(from),
                    _ => &left - &right(from),
                }
            }
        }
    }

    fn regex_ends(dfa: &dense::DFA<Vec<u32>>, input: &[u8], from: usize) -> BTreeSet<usize> {
        let (mut state, mut ends) = (
            dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap(),
            BTreeSet::new(),
        );
        for (at, &byte) in input.iter().enumerate().skip(from) {
            state = dfa.next_state(state, byte);
            if dfa.is_dead_state(state) {
                break;
            }
            ends.extend(dfa.is_match_state(dfa.next_eoi_state(state)).then_some(at + 1));
        }
        ends
    }
}

impl<'a> Run<'a, '_> {
    /// Says no if it ends in a cycle.
    fn lex(&mut self) -> bool {
        let (mut bad, mut idle, mut unwinding, mut reported) = (None, (0, 0, 0), false, false);
        let end = self.input.len();
        loop {
            let top = self.stack.last().unwrap();
            let (mode, opened, ended, pushed) =
                (top.mode, top.opened, top.ended, self.stack.len() > 1);
            let rules = &self.judge.spec.modes[mode];
            let mut found = self.best(rules).filter(|_| !ended);
            let broken = self.broken(mode, found.map_or(self.at, |found| found.1));
            if found.is_none() && broken.is_none() && self.at < end {
                bad = bad.or(self.more.take()).or(Some(self.at));
                self.at = (self.at + 1..=end).find(|&at| self.is_boundary(at)).unwrap();
                continue;
            }
            if let Some(start) = bad.take() {
                self.give(Err("Unexpected"), start..self.at);
            }
            if let Some((error, len)) = broken {
                let start = self.more.take().unwrap_or(self.at);
                self.at += len;
                self.give(Err(error), start..self.at);
                continue;
            }
            if self.at == end {
                let eof = rules.iter().find(|rule| {
                    !ended && matches!(rule.pattern, Pattern::Eof) && self.holds(rule, end)
                });
                let open = !ended && eof.is_none() && found.is_none();
                found = eof.map(|rule| (rule, end)).or(found.filter(|_| !unwinding));
                self.stack.last_mut().unwrap().ended |= eof.is_some();
                if found.is_none() {
                    if !reported && if pushed { open } else { self.more.is_some() } {
                        let start = self.more.take().unwrap_or(opened);
                        self.give(Err("Unterminated"), start..end);
                        reported = true;
                    }
                    if !pushed {
                        return true;
                    }
                    (_, unwinding) = (self.stack.pop(), true);
                    continue;
                }
            }
            let (rule, end) = found.unwrap();
            let goes_round = end == self.at && idle.0 == end && self.stack.len() >= idle.1;
            idle =
                if goes_round { (end, idle.1, idle.2 + 1) } else { (self.at, self.stack.len(), 0) };
            if idle.2 > CYCLE {
                return false;
            }
            self.perform(rule, end);
            unwinding &= reported || self.at == self.input.len();
        }
    }

    fn is_boundary(&self, at: usize) -> bool {
        at == self.input.len()
            || at < self.input.len() && (self.judge.spec.bytes || self.input[at] & 0xC0 != 0x80)
    }

    fn best(&self, rules: &'a [Rule]) -> Option<(&'a Rule, usize)> {
        let longest = |rule: &'a Rule| {
            let ends = self.judge.ends(&rule.pattern, self.input, self.at);
            let mut tried = ends.into_iter().rev().take(if rule.longest { 1 } else { usize::MAX });
            tried.find(|&end| self.holds(rule, end)).map(|end| (rule, end))
        };
        rules.iter().rev().filter_map(longest).max_by_key(|found| found.1)
    }

    /// The error and the length of a broken token, if a rule has begun one past the end `matched`.
    fn broken(&self, mode: usize, matched: usize) -> Option<(&'static str, usize)> {
        let rest = &self.input[self.at..];
        let begun = self.judge.recovering[mode].iter().rev().filter_map(|(rule, dfa)| {
            let end = self.at + dfa.read(rest).1;
            (end > matched && self.may_begin(rule, end)).then_some((end, dfa))
        });
        begun.max_by_key(|begun| begun.0).map(|(_, dfa)| dfa.recover(rest))
    }

    fn holds(&self, rule: &'a Rule, end: usize) -> bool {
        let follows = |next| !self.judge.ends(next, self.input, end).is_empty();
        self.may_begin(rule, end)
            && rule.looks.iter().all(|(next, wanted)| follows(next) == *wanted)
    }

    /// Whether the guard holds for the text up to `end`, and the conditions on the text before.
    fn may_begin(&self, rule: &'a Rule, end: usize) -> bool {
        let guard = rule.guard.is_none_or(|guard| match guard {
            Guard::ShortPiece => end - self.at < 3,
            Guard::EvenText => (end - self.more.unwrap_or(self.at)).is_multiple_of(2),
            Guard::EvenCount => self.count.is_multiple_of(2),
            Guard::EvenRest => (self.input.len() - end).is_multiple_of(2),
            Guard::AfterFirstKind => self.prev == Some(0),
        });
        let before = &self.input[..self.at];
        let starts_input = before.is_empty() || before == "\u{FEFF}".as_bytes();
        let follows = |character: &'a Pattern| {
            let mut starts = self.at.saturating_sub(4)..self.at;
            starts.any(|from| self.judge.ends(character, before, from).contains(&self.at))
        };
        let in_place = (!rule.at_start || starts_input)
            && (!rule.at_line_start || starts_input || before.ends_with(b"\n"))
            && rule.look_behinds.iter().all(|(character, wanted)| follows(character) == *wanted);
        guard && in_place
    }

    fn perform(&mut self, rule: &Rule, end: usize) {
        let (start, mut failed) = (self.more.take().unwrap_or(self.at), false);
        self.at = end;
        match rule.action {
            Some(Action::Push(mode)) => {
                self.stack.push(Frame { mode, opened: start, ended: false })
            }
            Some(Action::Pop) => self.stack.truncate((self.stack.len() - 1).max(1)),
            Some(Action::Set(mode)) => {
                let top = self.stack.last_mut().unwrap();
                (top.ended, top.mode) = (top.ended && top.mode == mode, mode);
            }
            Some(Action::Count) => self.count += 1,
            Some(Action::Emit) => self.give(Ok(0), start..end),
            Some(Action::Bump) if self.is_boundary(end + 1) => self.at += 1,
            Some(Action::Bump) => failed = true,
            Some(Action::FailIfOdd) => failed = (end - start) % 2 == 1,
            Some(Action::Less) if start == end || !self.is_boundary(start + 1) => failed = true,
            Some(Action::Less) => {
                self.stack.last_mut().unwrap().ended &= start + 1 == end;
                self.at = start + 1;
            }
            None => {}
        }
        match rule.head {
            _ if failed => self.give(Err("Invalid"), start..self.at),
            Head::Error => self.give(Err("Invalid"), start..self.at),
            Head::Token(kind) => self.give(Ok(kind), start..self.at),
            Head::More => self.more = Some(start),
            Head::Skip => {}
        }
    }

    fn give(&mut self, result: Result<usize, &str>, span: Range<usize>) {
        let is_trivia = result == Ok(KINDS - 1);
        self.prev = result.ok().filter(|_| !is_trivia).or(self.prev);
        if self.with_trivia || !is_trivia {
            self.items.push((
                result.map_or_else(|error| format!("!{error}"), |kind| format!("K{kind}")),
                span,
            ));
        }
    }
}
