//! Reading, drawing, comparing and exporting an automaton.

use super::source::{Dfa, Source, Stage};
use super::{Answer, constructions, picture};
use crate::play::limits::{self, check_shown};
use lexgen_core::automata::{Automaton, Format, Warning};
use serde::Deserialize;
use serde_json::{Value, json};
use std::error::Error;

/// What the page does with the machine in view.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Activity {
    Run,
    Build,
    Table,
}

/// Advice that is meant for the command line, and the same in terms of the page.
const REWORDINGS: [(&str, &str); 2] = [
    ("as in `--alphabet 01`", "in the field “Σ has”"),
    ("write `math:` in place of `re:`", "choose “textbook” under “Regexes” or begin with `math:`"),
];

fn reworded(message: impl ToString) -> String {
    REWORDINGS.iter().fold(message.to_string(), |text, (old, new)| text.replace(old, new))
}

fn remarks(warnings: &[Warning]) -> Value {
    warnings.iter().map(|it| json!({ "message": reworded(it), "line": it.line })).collect()
}

/// What the text says, and the size of each machine. One that is too large has none.
pub fn read(source: &Source) -> Answer {
    let reading = match source.read() {
        Ok(reading) => reading,
        Err(error) => {
            let line = error.downcast_ref().and_then(lexgen_core::automata::Error::line);
            return Ok(json!({ "mistake": { "message": reworded(error), "line": line } }));
        }
    };
    let given = &reading.automaton;
    let dfa = Dfa::of(given).ok();
    let minimal = dfa.as_ref().and_then(|dfa| dfa.minimal().ok());
    let size = |dfa: &Automaton| source.shown(dfa).states().len();
    Ok(json!({
        "notation": source.notation(),
        "sharesAlphabet": source.shares_alphabet(),
        "warnings": remarks(&reading.warnings),
        "info": given.info(),
        "states": {
            "given": given.states().len(),
            "dfa": dfa.map(|dfa| size(&dfa.automaton)),
            "minimal": minimal.as_ref().map(size),
        },
    }))
}

/// All that is in view for one machine. Layout is slow, so the other machines are not drawn.
pub fn show(source: &Source, stage: Stage, activity: Activity) -> Answer {
    let svg = |stage| -> Result<String, Box<dyn Error>> {
        let automaton = source.at(stage)?;
        check_shown(&automaton)?;
        Ok(automaton.write(Format::Svg)?)
    };
    let mut answer = match activity {
        Activity::Table => json!({ "table": source.at(stage)?.write(Format::Table)? }),
        _ => json!({ "picture": picture(svg(stage)) }),
    };
    // The subset construction's own table explains the letters, and a picture says why it is missing.
    if stage == Stage::Minimal || stage == Stage::Dfa && activity != Activity::Build {
        answer["letters"] = constructions::letters(source, stage).unwrap_or_default();
    }
    if activity == Activity::Build {
        let steps = constructions::of(source, stage).unwrap_or_else(constructions::none);
        match steps["kind"].as_str() {
            Some("subsets") => answer["before"] = picture(svg(Stage::Given)),
            Some("minimization") => answer["before"] = picture(svg(Stage::Dfa)),
            _ => {}
        }
        answer["construction"] = steps;
    }
    Ok(answer)
}

/// A shortest word that only one of the two accepts.
pub fn compare(source: &Source) -> Answer {
    let first = source.read()?.automaton;
    let second = source.read_other(&first).map_err(reworded)?;
    let found = first.counterexample(&second.automaton, limits::construction())?;
    Ok(json!({
        "warnings": remarks(&second.warnings),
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
