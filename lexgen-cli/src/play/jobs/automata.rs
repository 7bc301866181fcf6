//! Reading, drawing, comparing and exporting an automaton.

use super::Answer;
use super::source::{Dfa, Source, Stage};
use crate::play::limits::{self, check_shown};
use lexgen_core::automata::{Automaton, Format};
use serde_json::{Value, json};
use std::error::Error;

/// What the text says, and the size of each machine. One that is too large has none.
pub fn read(source: &Source) -> Answer {
    let reading = match source.read(&[]) {
        Ok(reading) => reading,
        Err(error) => {
            let line = error.downcast_ref().and_then(lexgen_core::automata::Error::line);
            return Ok(json!({ "mistake": { "message": error.to_string(), "line": line } }));
        }
    };
    let given = &reading.automaton;
    let dfa = Dfa::of(given).ok().map(|dfa| dfa.automaton);
    let minimal = dfa.as_ref().and_then(|dfa| dfa.minimize(limits::construction()).ok());
    let size = |automaton: Automaton| automaton.states().len();
    let warnings = reading.warnings.iter();
    let warnings = warnings.map(|it| json!({ "message": it.to_string(), "line": it.line }));
    Ok(json!({
        "notation": source.pattern().as_deref().and_then(|it| it.split(':').next()),
        "warnings": warnings.collect::<Value>(),
        "info": given.info(),
        "fragments": if check_shown(given).is_ok() { &reading.fragments[..] } else { &[] },
        "states": { "given": given.states().len(), "dfa": dfa.map(size), "minimal": minimal.map(size) },
    }))
}

/// The picture of each of the `stages`. Only those in view are asked for, since layout is slow.
pub fn draw(source: &Source, stages: &[Stage]) -> Answer {
    let svg = |&stage: &Stage| -> Result<String, Box<dyn Error>> {
        let automaton = source.at(stage)?;
        check_shown(&automaton)?;
        Ok(automaton.write(Format::Svg)?)
    };
    Ok(json!({ "pictures": stages.iter().map(svg).map(super::picture).collect::<Value>() }))
}

/// A shortest word that only one of the two accepts.
pub fn compare(source: &Source, other: &Source) -> Answer {
    let first = source.read(&[])?.automaton;
    let second = other.read(&first.alphabet())?;
    let first = source.read(&second.automaton.alphabet())?.automaton;
    let found = first.counterexample(&second.automaton, limits::construction())?;
    Ok(json!({
        "warnings": second.warnings.iter().map(ToString::to_string).collect::<Value>(),
        "difference": found.map(|it| json!({ "word": it.word, "firstAccepts": it.first_accepts })),
    }))
}

/// The machine as a file with the extension `format`.
pub fn export(source: &Source, stage: Stage, format: &str) -> Answer {
    let format = match format {
        "txt" => Format::Table,
        "json" => Format::Json,
        "jff" => Format::Jflap,
        "dot" => Format::Dot,
        "svg" => Format::Svg,
        "tex" => Format::Tikz,
        _ => Err(format!("there is no format called `{format}`"))?,
    };
    Ok(json!({ "text": source.at(stage)?.write(format)? }))
}
