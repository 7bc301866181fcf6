//! Lists of moves: `q0 -a-> q1` or `δ(q0, a) = q1`, with lines such as `start: q0` and `F = {q1}`.

use super::declaration::{Declaration, Part, statements};
use super::lines::lines;
use super::marks::{self, Head};
use super::signs::{
    end_of_item, inside_braces, is_epsilon, is_input, is_no_move, items, loose_name,
    may_be_epsilon, read_as_symbol,
};
use crate::automaton::Move;
use crate::builder::{Draft, SetId};
use crate::chars::CharSet;
use crate::limits::check_cells;
use crate::lookalikes::is_likely_epsilon;
use crate::names::cited;
use crate::reading::Warnings;
use crate::{Error, Reading};
use itertools::{Itertools, chain};
use lexgen_compile::automata::StateId;
use std::collections::{HashMap, HashSet};

const DASHES: [char; 4] = ['-', '–', '—', '─'];
const ARROWS: [&str; 4] = ["->", "→", "⟶", "─>"];
const EXAMPLES: &str = "write `p -a-> q`, `δ(p, a) = q`, `start: p` or `final: q`";

/// The three parts of a move, as they were typed.
struct TypedMove<'a> {
    from: &'a str,
    on: &'a str,
    to: &'a str,
}

impl<'a> TypedMove<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let text = text.trim().trim_end_matches([',', ';', '.']).trim_end();
        let text = ["- ", "• "].iter().find_map(|bullet| text.strip_prefix(bullet)).unwrap_or(text);
        Self::equation(text).or_else(|| Self::arrow(text))
    }

    /// `δ(p, a) = q`, with any name for the function or none.
    fn equation(text: &'a str) -> Option<Self> {
        let (function, rest) = text.split_once('(')?;
        if !function.trim_end().chars().all(|c| c.is_alphabetic() || "\\'′".contains(c)) {
            return None;
        }
        let (from, rest) = rest.split_at(end_of_item(rest, |c| c == ',')?);
        let rest = rest.strip_prefix(',')?;
        // The symbol may be a parenthesis too.
        rest.match_indices(')').find_map(|(at, _)| {
            let after = rest[at + 1..].trim_start();
            let mut signs = ["=>", "=", "↦", "∋"].iter().chain(&ARROWS);
            let to = signs.find_map(|sign| after.strip_prefix(sign))?;
            Some(Self { from, on: rest[..at].trim(), to })
        })
    }

    /// `p -a-> q`, `p, a -> q`, `p -> q on a` or `p -> q : a`.
    fn arrow(text: &'a str) -> Option<Self> {
        let marks = Head::marks(text).len();
        let found = ARROWS.iter().filter_map(|arrow| Some((text[marks..].find(arrow)?, arrow)));
        let (at, arrow) = found.min()?;
        let left = text[marks..marks + at].trim_end();
        let to = &text[marks + at + arrow.len()..];
        // A name may hold a dash, where a space shows that it ends later.
        let spaced = end_of_item(left, char::is_whitespace)
            .filter(|&end| left[end..].trim_start().starts_with(DASHES));
        let end = spaced.or_else(|| end_of_item(left, |c| c == ',' || DASHES.contains(&c)));
        let (name, label) = left.split_at(end.unwrap_or(left.len()));
        let from = &text[..marks + name.len()];
        let on = match label.strip_prefix(',') {
            Some(symbols) => symbols.trim(),
            None => label.trim().trim_matches(DASHES).trim(),
        };
        if on.is_empty() {
            let (to, on) = to.split_once(" on ").or_else(|| to.split_once(':'))?;
            return Some(Self { from, on: on.trim(), to });
        }
        // The second is a row of CSV with a marked state in a cell.
        (!name.is_empty() && (on == "," || !on.ends_with(','))).then_some(Self { from, on, to })
    }
}

/// What a part of a line says.
enum Statement<'a> {
    Move(TypedMove<'a>),
    Declaration(Declaration<'a>),
    /// `-> p` or `* q`.
    Marked(&'a str),
}

impl<'a> Statement<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let head = Head::of(text);
        let is_marked = (head.start || head.accepting) && is_one_word(head.name);
        (TypedMove::parse(text).map(Self::Move))
            .or_else(|| Declaration::parse(text).map(Self::Declaration))
            .or_else(|| is_marked.then_some(Self::Marked(text)))
    }
}

fn is_one_word(name: &str) -> bool {
    !name.is_empty()
        && end_of_item(name, |c| c.is_whitespace() || "=,;".contains(c)) == Some(name.len())
        && !ARROWS.iter().any(|arrow| name.contains(arrow))
}

/// The statements of a line, which may stand in columns, up to any comment.
fn pieces(line: &str) -> Vec<&str> {
    let ends =
        |mark: &&str| line.rfind(*mark).filter(|&at| Statement::parse(&line[..at]).is_some());
    let comment = ["  # ", " # ", " // "].iter().find_map(ends).filter(|_| !line.ends_with('}'));
    let line = &line[..comment.unwrap_or(line.len())];
    let cuts = line.match_indices("δ(").skip(1).map(|(at, _)| at);
    let columns = chain!([0], cuts, [line.len()]).tuple_windows().map(|(from, to)| &line[from..to]);
    // In `p -,-> q`, what follows the comma is no start state.
    let begins =
        |piece: &str| TypedMove::parse(piece).is_some() || Declaration::parse(piece).is_some();
    columns.flat_map(|column| statements(column, begins)).collect()
}

/// Whether any line of `text` is a move.
pub(super) fn is_list(text: &str) -> bool {
    lines(text).iter().any(|line| TypedMove::parse(line.text).is_some())
}

/// The error for a text that has productions such as `S -> aS | b`, if it has any.
pub(super) fn grammar_error(text: &str) -> Option<Error> {
    let is_production = |line: &&str| {
        let sides = ["::=", "-->"].iter().chain(&ARROWS).find_map(|arrow| line.split_once(arrow));
        sides.is_some_and(|(left, right)| {
            let name = left.trim();
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
                && !right.trim().is_empty()
        })
    };
    let line = lines(text).into_iter().find(|line| is_production(&line.text))?;
    let cause = format!(
        "{} names no symbol to move on. If this is a grammar, only automata can be read: write \
         `S -> aT` as the move `S -a-> T`",
        cited(line.text.trim())
    );
    Some(Error::on_line(line.number, cause))
}

pub(super) fn read(text: &str) -> Result<Reading, Error> {
    let mut list = List::default();
    let mut statements = Vec::new();
    for line in lines(text) {
        let typed = line.text.trim();
        if typed.starts_with(['#', '%']) || typed.starts_with("//") {
            continue;
        }
        for piece in pieces(typed) {
            let has_sign = piece.contains('=') || ARROWS.iter().any(|arrow| piece.contains(arrow));
            let is_heading = !has_sign && (statements.is_empty() || piece.ends_with(':'));
            match Statement::parse(piece) {
                Some(statement) => statements.push((line.number, statement)),
                // As in `M = (Q, Σ, δ, q0, F)`.
                None if is_heading || piece.contains("(Q,") => {}
                None => {
                    let cause = format!("{} is no move: {EXAMPLES}", cited(piece.trim()));
                    return Err(Error::on_line(line.number, cause));
                }
            }
        }
    }
    // Whether `{p,q}` is a set or one state, and `λ` a symbol or epsilon, depends on other lines.
    for pass in [List::declare, List::add_source, List::add_rest] {
        for (line, statement) in &statements {
            list.line = *line;
            pass(&mut list, statement).map_err(|cause| Error::on_line(*line, cause))?;
        }
    }
    list.finish(&statements)
}

#[derive(Default)]
struct List {
    draft: Draft,
    /// By their loose names.
    states: HashMap<String, StateId>,
    /// Whether a line has listed all states, so that there are no others.
    closed: bool,
    /// The symbols that a line has listed.
    alphabet: Option<HashSet<String>>,
    line: usize,
    warnings: Warnings,
}

/// `a, b`, `a b` or `a and b` as its members.
fn members(text: &str) -> Vec<&str> {
    let all = items(text, |c| c == ',' || c.is_whitespace());
    all.into_iter().filter(|member| !matches!(*member, "" | "and")).collect()
}

/// `a`, `a,b`, `','` or `[0-9]` as the symbols that it names.
fn symbols(text: &str) -> Vec<&str> {
    let unquoted =
        |text| ['\'', '"'].iter().find_map(|&q| str::strip_prefix(text, q)?.strip_suffix(q));
    let whole = unquoted(text).unwrap_or(text);
    if is_input(whole) {
        return vec![whole];
    }
    let all = inside_braces(text).unwrap_or(text).split([',', ' ']).filter(|item| !item.is_empty());
    all.map(|item| unquoted(item).unwrap_or(item)).collect()
}

impl List {
    fn declare(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        match *statement {
            Statement::Declaration(Declaration { part: Part::States, value }) => {
                self.closed = false;
                for name in members(inside_braces(value).unwrap_or(value)) {
                    self.state(name)?;
                }
                self.closed = !self.states.is_empty();
            }
            Statement::Declaration(Declaration { part: Part::Alphabet, value }) => {
                for symbol in symbols(value) {
                    self.alphabet.get_or_insert_default().insert(symbol.into());
                    self.input(symbol)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn add_source(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        match statement {
            Statement::Move(TypedMove { from: name, .. }) | Statement::Marked(name) => {
                self.state(name).map(drop)
            }
            Statement::Declaration(_) => Ok(()),
        }
    }

    fn add_rest(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        match *statement {
            Statement::Move(TypedMove { from, on, to }) => {
                let from = self.state(from)?;
                let symbols = symbols(on);
                if symbols.is_empty() || to.trim().is_empty() {
                    return Err(format!("the move lacks its symbol or its target: {EXAMPLES}"));
                }
                let targets = self.set(to, |text| items(text, |c| c == ','))?;
                for symbol in symbols {
                    let on = self.input(symbol)?;
                    self.draft.moves.extend(targets.iter().map(|&to| Move { from, on, to }));
                    // A short line can add many moves.
                    check_cells(self.draft.moves.len()).map_err(|error| error.to_string())?;
                }
            }
            Statement::Declaration(Declaration { part: Part::Start, value }) => {
                self.set(value, members)?.into_iter().try_for_each(|state| self.start_in(state))?;
            }
            Statement::Declaration(Declaration { part: Part::Accepting, value }) => {
                self.set(value, members)?.into_iter().for_each(|state| self.draft.accept(state));
            }
            _ => {}
        }
        Ok(())
    }

    fn input(&mut self, symbol: &str) -> Result<Option<SetId>, String> {
        let listed = self.alphabet.as_ref().map(|all| all.contains(symbol));
        if is_epsilon(symbol) || may_be_epsilon(symbol) && listed != Some(true) {
            return Ok(None);
        }
        let bad =
            || format!("{} is not one character, a class such as [0-9], or `eps`", cited(symbol));
        let set = CharSet::parse(symbol).ok_or_else(bad)?;
        if listed == Some(false) && symbol.chars().count() == 1 {
            let message = format!("{} is not in the alphabet, and is added to it", cited(symbol));
            self.warnings.add(self.line, message);
        }
        Ok(Some(self.draft.mention(set)))
    }

    /// The one state of that name if there is one, and else the states that `split` finds.
    fn set(&mut self, text: &str, split: fn(&str) -> Vec<&str>) -> Result<Vec<StateId>, String> {
        let text = text.trim();
        if let Some(&state) = self.states.get(&loose_name(text)) {
            return Ok(vec![state]);
        }
        let mut set = Vec::new();
        for name in split(inside_braces(text).unwrap_or(text)) {
            if self.states.contains_key(&loose_name(name)) || !(name.is_empty() || is_no_move(name))
            {
                set.push(self.state(name)?);
            }
        }
        Ok(set)
    }

    /// Finds or adds a state, and obeys its marks.
    fn state(&mut self, text: &str) -> Result<StateId, String> {
        let head = Head::of(text);
        let stem = marks::before_star(head.name);
        let name = stem.unwrap_or(head.name);
        if !is_one_word(name) {
            return Err(format!("{} is not the name of one state: {EXAMPLES}", cited(text.trim())));
        }
        let key = loose_name(name);
        if self.closed && !self.states.contains_key(&key) {
            return Err(format!("unknown state {}: it is not in the list of states", cited(name)));
        }
        let state = *self.states.entry(key).or_insert_with(|| self.draft.add_state(name, false));
        self.draft.accepting[state.index()] |= head.accepting || stem.is_some();
        if head.start {
            self.start_in(state)?;
        }
        Ok(state)
    }

    /// A list may name its start state more than once.
    fn start_in(&mut self, state: StateId) -> Result<(), String> {
        if self.draft.start == Some(state) { Ok(()) } else { self.draft.start_in(state) }
    }

    /// Warns of a symbol such as `$`, unless the list declares it or has real epsilon moves.
    fn warn_of_lookalikes(&mut self, statements: &[(usize, Statement<'_>)]) {
        if self.alphabet.is_some() || self.draft.moves.iter().any(|step| step.on.is_none()) {
            return;
        }
        let alphabet = self.draft.alphabet();
        for (line, statement) in statements {
            let Statement::Move(TypedMove { on, .. }) = statement else { continue };
            let singles = symbols(on).into_iter().filter_map(|symbol| symbol.parse().ok());
            for c in singles.filter(|&c| is_likely_epsilon(c, &alphabet)) {
                self.warnings.add(*line, read_as_symbol(&format!("`{c}`"), c));
            }
        }
    }

    fn finish(mut self, statements: &[(usize, Statement<'_>)]) -> Result<Reading, Error> {
        let missing =
            || Error::invalid("the list of moves has no start state: add a line `start: q0`");
        let start = self.draft.start.ok_or_else(missing)?;
        let declares_accepting = |(_, statement): &(_, Statement<'_>)| {
            matches!(statement, Statement::Declaration(Declaration { part: Part::Accepting, .. }))
        };
        if !self.draft.any_accepts() && !statements.iter().any(declares_accepting) {
            self.warnings
                .add(None, "no state accepts: add a line `final: q1`, or `F = {}` for none");
        }
        self.warn_of_lookalikes(statements);
        // With no list of states, a slip of the finger makes a new one.
        let moves = self.draft.moves.iter();
        let used: HashSet<_> = moves.flat_map(|step| [step.from, step.to]).collect();
        for (name, id) in self.draft.names.iter().zip((0..).map(StateId)) {
            if !self.closed && !used.contains(&id) {
                let name = cited(name);
                self.warnings
                    .add(None, format!("no move enters or leaves {name}; is it misspelt?"));
            }
        }
        Ok(self.warnings.about(self.draft.finish(start)?))
    }
}
