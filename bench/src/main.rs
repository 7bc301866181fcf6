//! The benchmark. It prints the tables of `docs/performance.md`.
//!
//! Arguments are sections to run, which by default are all, and more files to lex.

mod builds;
mod everyday;
mod foreign;
mod groups;
mod inputs;
mod lexers;
mod lists;
mod playground;
mod postgres;
mod race;
mod rustc;
mod speed;
mod with_lexgen_logos;

use inputs::Input;
use std::path::PathBuf;
use std::process::ExitCode;

type Section = (&'static str, fn(&[Input]));

const SECTIONS: &[Section] = &[
    ("everyday", everyday::all),
    ("recover", everyday::recovering),
    ("dev", |_| everyday::in_dev_profile("everyday")),
    ("lexgen-logos", with_lexgen_logos::all),
    ("lexgen-logos-dev", |_| everyday::in_dev_profile("lexgen-logos")),
    ("logos", speed::logos),
    ("c-tools", speed::c_tools),
    ("postgres", |_| postgres::race()),
    ("rustc", |_| rustc::race()),
    ("shapes", speed::shapes),
    ("worst", |_| speed::worst()),
    ("streams", speed::streams),
    ("lists", lists::all),
    ("playground", playground::keystrokes),
    ("groups", |_| groups::race()),
    ("sizes", |_| builds::sizes()),
    ("builds", |_| builds::all()),
];

/// A folder that stays between runs.
fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("target").join(name);
    std::fs::create_dir_all(&folder).expect("a scratch folder");
    folder
}

fn main() -> ExitCode {
    let is_section =
        |argument: &PathBuf| SECTIONS.iter().any(|section| argument.as_os_str() == section.0);
    let (chosen, files): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).map(PathBuf::from).partition(is_section);
    let inputs = match inputs::all(&files) {
        Ok(inputs) => inputs,
        Err(message) => {
            eprintln!(
                "error: {message}\nthe sections are: {}",
                SECTIONS.iter().map(|section| section.0).collect::<Vec<_>>().join(", ")
            );
            return ExitCode::from(2);
        }
    };
    for (_, run) in
        SECTIONS.iter().filter(|section| chosen.is_empty() || chosen.contains(&section.0.into()))
    {
        run(&inputs);
    }
    ExitCode::SUCCESS
}
