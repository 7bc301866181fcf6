//! Writes the benchmark's token sets for logos.

#[allow(dead_code)]
#[path = "src/flat.rs"]
mod flat;

use std::path::{Path, PathBuf};
use std::{env, fs};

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
        let text = fs::read_to_string(&path).unwrap();
        let name = path.file_stem().unwrap().display();
        let folder = PathBuf::from(env::var("OUT_DIR").unwrap());
        fs::write(folder.join(format!("{name}.rs")), flat::logos(&text)).unwrap();
        fs::write(folder.join(format!("{name}_everyday.rs")), flat::everyday_logos(&text)).unwrap();
    }
}
