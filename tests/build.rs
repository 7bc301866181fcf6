//! Turns the cases and some random specs into lexers, by the macro and by the generator.
#![allow(dead_code)]

#[path = "src/cases.rs"]
mod cases;
#[path = "src/language.rs"]
mod language;
#[path = "src/random.rs"]
mod random;

use lexgen_core::{Spec, write_if_changed};
use std::{env, path::Path};

struct Source {
    spec: String,
    can_stream: bool,
    has_list: bool,
}

/// Writes two modules for each spec, and a list of `Generated`. Specs take turns in which module is
/// a stream too, so that every combination of options is compiled.
fn write(file: &str, specs: impl Iterator<Item = Source>) {
    let (mut modules, mut list) = (String::new(), String::new());
    for (index, Source { spec, can_stream, has_list }) in specs.enumerate() {
        let streams = can_stream.then_some(if index % 3 == 0 { "small" } else { "fast" });
        let list_side = if index % 4 == 3 { "small" } else { "fast" };
        let with = |side: &str, options: &str| {
            let stream = if streams == Some(side) { "stream" } else { "" };
            let listed = if has_list && side == list_side { "incremental, " } else { "" };
            spec.replacen(
                "pub enum Token",
                &format!("#[lexer({options}{listed}{stream})] pub enum Token"),
                1,
            )
        };
        let small = Spec::parse(file, with("small", "small, ")).unwrap().generate();
        let fast = with("fast", "");
        modules += &format!(
            "#[allow(deprecated, clippy::all)] mod fast{index} {{ lexgen_macro::lexer! {{ {fast} }} }}
"
        );
        modules += &format!(
            "mod small{index} {{
{small}}}
"
        );
        let input = if spec.contains("[u8]") {
            "std::convert::identity"
        } else {
            "(|bytes| std::str::from_utf8(bytes).unwrap())"
        };
        let listed = match has_list {
            true => format!("Some(lexgen_tests::editable!({list_side}{index}, {input}))"),
            false => "None".into(),
        };
        let streams = streams.map_or(String::new(), |side| format!(", {side}{index}"));
        list += &format!(
            "lexgen_tests::generated!(fast{index}, small{index}, {input}, {listed}{streams}),\n"
        );
    }
    let source = format!("{modules}fn lexers() -> Vec<lexgen_tests::Generated> {{ vec![{list}] }}");
    write_if_changed(Path::new(&env::var("OUT_DIR").unwrap()).join(file), &source).unwrap();
}

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    let accepted = cases::all().into_iter().filter(|case| case.refused.is_none());
    let case = |case: cases::Case| Source {
        can_stream: case.id.starts_with("mode"),
        spec: case.spec,
        has_list: false,
    };
    write("cases.rs", accepted.map(case));
    let random = |seed| {
        let spec = random::Spec::compiled(seed);
        Source { spec: spec.source(), can_stream: spec.can_stream(), has_list: seed % 4 != 0 }
    };
    write("random.rs", (0..random::COMPILED).map(random));
}
