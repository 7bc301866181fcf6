//! Generates the benchmark's lexers, some of them with options.

use lexgen_core::{Spec, write_if_changed};
use std::{env, fs, path::Path};

fn main() {
    for name in ["backup", "errors", "hopping", "look", "quoted"] {
        lexgen_core::build(format!("specs/{name}.lex"));
    }
    for name in ["c", "rust", "json"] {
        let path = format!("../specs/{name}.lex");
        lexgen_core::build(&path);
        for option in ["small", "stream"] {
            let spec = Spec::parse(
                &path,
                format!("#[lexer({option})]\n{}", fs::read_to_string(&path).unwrap()),
            )
            .unwrap();
            write_if_changed(
                Path::new(&env::var("OUT_DIR").unwrap()).join(format!("{name}_{option}.rs")),
                &spec.generate(),
            )
            .unwrap();
        }
    }
}
