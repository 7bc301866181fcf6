//! The steps that each construction recorded, under the names that the pictures have.

use super::Answer;
use super::source::{Dfa, Source, Stage};
use super::trace::Arrows;
use crate::play::limits::{self, check_shown};
use lexgen_core::automata::{Automaton, Error, Round};
use serde::Serialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// A row of a DFA's table.
#[derive(Serialize)]
struct Row {
    name: String,
    /// The states that it stands for.
    members: Vec<String>,
    accepts: bool,
    moves: Vec<Cell>,
}

#[derive(Serialize)]
struct Cell {
    on: String,
    /// The row that it leads to, unless the move is missing.
    to: Option<String>,
    /// Whether that row is found here for the first time.
    new: bool,
    /// The arrows of the NFA that this move stands for.
    arrows: Value,
}

/// The steps that lead to `stage`, or why there are none.
pub fn of(source: &Source, stage: Stage) -> Answer {
    let reading = source.read()?;
    let given = &reading.automaton;
    match stage {
        Stage::Given if source.notation().is_none() => Ok(none(
            "this automaton is given, not constructed. Choose “DFA” or “Minimal DFA” to see how those are made of it",
        )),
        Stage::Given => {
            check_shown(given)?;
            Ok(json!({ "kind": "thompson", "fragments": reading.fragments }))
        }
        Stage::Dfa if given.is_deterministic() => Ok(none(
            "this automaton is deterministic already, so the subset construction has nothing to do",
        )),
        Stage::Dfa => subsets(source, given),
        Stage::Minimal => minimization(source, &Dfa::of(given)?),
    }
}

/// What stands in place of a construction.
pub fn none(why: impl ToString) -> Value {
    json!({ "kind": "none", "why": why.to_string() })
}

fn subsets(source: &Source, nfa: &Automaton) -> Answer {
    let dfa = Dfa::of(nfa)?;
    let shown = source.shown(&dfa.automaton);
    check_shown(&shown)?;
    let mut rows = rows(nfa, &dfa.letters)?;
    let dead = added_state(&dfa.automaton, &shown);
    if let Some(dead) = dead {
        let stay =
            |cell: &Cell| Cell { on: cell.on.clone(), to: None, new: false, arrows: json!([]) };
        let moves = rows[0].moves.iter().map(stay).collect();
        rows.push(Row { name: dead.into(), members: Vec::new(), accepts: false, moves });
        let missing = rows.iter_mut().flat_map(|row| &mut row.moves).filter(|it| it.to.is_none());
        for (index, cell) in missing.enumerate() {
            cell.to = Some(dead.into());
            cell.new = index == 0;
        }
    }
    Ok(json!({
        "kind": "subsets",
        "start": nfa.start(),
        "startArrows": Arrows::of(nfa).taken(&[], None, &names(&rows[0].members)),
        "hasLetters": !dfa.letters.is_empty(),
        "hasEpsilon": nfa.transitions().any(|arrow| arrow.on.is_none()),
        "rows": rows,
    }))
}

fn minimization(source: &Source, dfa: &Dfa) -> Answer {
    let shown = source.shown(&dfa.automaton);
    check_shown(&shown)?;
    let reached = shown.trim();
    let complete = reached.with_dead_state();
    let rounds = complete.rounds(limits::construction())?;
    let minimal = dfa.minimal()?;
    let unreachable = shown.states().filter(|name| reached.states().all(|it| it != *name));
    Ok(json!({
        "kind": "minimization",
        "rows": rows(&complete, &BTreeMap::new())?,
        "unreachable": unreachable.collect::<Value>(),
        "undrawn": added_state(&reached, &complete),
        "survivors": survivors(&rounds, &minimal),
        "dead": added_state(&minimal, &source.shown(&minimal)),
        "rounds": rounds,
    }))
}

/// For each of the last blocks, the member whose name `minimal` has. The dead block has none.
fn survivors<'a>(rounds: &'a [Round], minimal: &Automaton) -> Vec<Option<&'a String>> {
    let blocks = rounds.last().into_iter().flat_map(|round| &round.blocks);
    blocks.map(|block| block.iter().find(|name| minimal.states().any(|it| it == *name))).collect()
}

/// The set that each letter of the DFA stands for, and the state that it has become at `stage`.
pub fn letters(source: &Source, stage: Stage) -> Answer {
    let dfa = Dfa::of(&source.read()?.automaton)?;
    check_shown(&dfa.automaton)?;
    let rounds = dfa.automaton.rounds(limits::construction())?;
    let survivors = survivors(&rounds, &dfa.minimal()?);
    let blocks = rounds.last().map_or(&[][..], |round| &round.blocks);
    let mut letters: Vec<_> = dfa.letters.iter().collect();
    letters.sort_by_key(|&(_, letter)| (letter.len(), letter));
    let explain = |(set, letter): (&String, &String)| {
        let mut entry = json!({ "letter": letter, "set": set });
        if stage == Stage::Minimal {
            let block = blocks.iter().position(|block| block.contains(letter));
            entry["becomes"] = json!(block.and_then(|block| survivors[block]));
        }
        entry
    };
    Ok(letters.into_iter().map(explain).collect())
}

/// The dead state, if `complete` has one that `partial` lacks.
fn added_state<'a>(partial: &Automaton, complete: &'a Automaton) -> Option<&'a str> {
    complete.states().nth(partial.states().len())
}

fn names(states: &[String]) -> Vec<&str> {
    states.iter().map(String::as_str).collect()
}

/// The subset construction's table. The states of a DFA keep their names.
fn rows(automaton: &Automaton, letters: &BTreeMap<String, String>) -> Result<Vec<Row>, Error> {
    let steps = automaton.subset_steps(limits::construction())?;
    let is_deterministic = automaton.is_deterministic();
    let mut shown_names = BTreeMap::new();
    let mut members = BTreeMap::new();
    for step in &steps {
        let letter = letters.get(&step.name).unwrap_or(&step.name);
        shown_names.insert(&step.name, if is_deterministic { &step.members[0] } else { letter });
        members.insert(&step.name, names(&step.members));
    }
    let symbols: Vec<_> = steps[0].moves.iter().map(|column| one_character(&column.on)).collect();
    let accepting: Vec<_> = automaton.accepting().collect();
    let arrows = Arrows::of(automaton);

    let rows = steps.iter().map(|step| {
        let own = &members[&step.name];
        let moves = step.moves.iter().zip(&symbols).map(|(cell, &symbol)| Cell {
            on: cell.on.clone(),
            to: shown_names.get(&cell.to).copied().cloned(),
            new: cell.new,
            arrows: arrows.taken(own, symbol, members.get(&cell.to).map_or(&[], Vec::as_slice)),
        });
        Row {
            name: shown_names[&step.name].clone(),
            members: step.members.clone(),
            accepts: own.iter().any(|member| accepting.contains(member)),
            moves: moves.collect(),
        }
    });
    Ok(rows.collect())
}

/// One of the characters of a column, whose heading is a character or a class in regex syntax.
fn one_character(heading: &str) -> Option<char> {
    heading.parse().ok().or_else(|| {
        let class = Automaton::from_regex(heading, limits::construction()).ok()?;
        Some(*class.alphabet().first()?.start())
    })
}
