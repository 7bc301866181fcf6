//! Makes seeded random enums, and asks logos which of them it accepts.
//!
//! `LEXGEN_LOGOS_SEEDS=1000..1400` picks other seeds. Each enum that logos accepts is compiled
//! twice, so a few hundred take minutes.

mod enums;
mod regexes;

use enums::Enum;
use std::{env, fs, ops::Range, path::Path};

const SEEDS: Range<u64> = 0..36;

fn seeds() -> Range<u64> {
    let Ok(range) = env::var("LEXGEN_LOGOS_SEEDS") else { return SEEDS };
    let bounds = range.split_once("..").and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
    let (first, end) = bounds.expect("LEXGEN_LOGOS_SEEDS is a range, such as 100..300");
    first..end
}

/// logos refuses an enum with `compile_error!`, or with a panic.
fn logos_accepts(source: &str) -> bool {
    let expand = || logos_codegen::generate(source.parse().unwrap()).to_string();
    std::panic::catch_unwind(expand).is_ok_and(|code| !code.contains("compile_error"))
}

fn main() {
    println!("cargo:rerun-if-changed=build");
    println!("cargo:rerun-if-env-changed=LEXGEN_LOGOS_SEEDS");
    let mut modules = String::new();
    let mut samples = String::new();
    for seed in seeds() {
        let Enum { source, is_utf8, has_assertions } = Enum::random(seed);
        let tracers = if logos_accepts(&source) {
            let other = if is_utf8 { "Words" } else { "Bytes" };
            modules += &format!("mod seed{seed} {{ sample! {{ {other}, {source} }} }}\n");
            format!("Some(Tracers {{ real: seed{seed}::real::run, ours: seed{seed}::ours::run }})")
        } else {
            "None".into()
        };
        samples += &format!(
            "Sample {{ seed: {seed}, source: {source:?}, is_utf8: {is_utf8}, \
             has_assertions: {has_assertions}, tracers: {tracers} }},\n"
        );
    }
    let file = Path::new(&env::var("OUT_DIR").unwrap()).join("samples.rs");
    fs::write(file, format!("{modules}const SAMPLES: &[Sample] = &[\n{samples}];")).unwrap();
}
