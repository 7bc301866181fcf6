//! Writes the benchmark's token sets for logos.

#[path = "src/flat.rs"]
mod flat;

use std::{env, fs, path::Path};

fn main() {
    for spec in [
        "../../specs/c",
        "../../specs/rust",
        "../../specs/json",
        "../specs/backup",
        "../specs/errors",
    ] {
        let path = Path::new(spec).with_extension("lex");
        println!("cargo:rerun-if-changed={}", path.display());
        let output = Path::new(&env::var("OUT_DIR").unwrap())
            .join(path.with_extension("rs").file_name().unwrap());
        fs::write(output, flat::logos(&fs::read_to_string(path).unwrap())).unwrap();
    }
}
