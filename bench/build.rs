//! Generates the benchmark's lexers, some of them with options or payloads.

#[allow(dead_code)]
#[path = "peers/src/flat.rs"]
mod flat;

use lexgen_core::{Spec, write_if_changed};
use std::{env, fs, path::Path};

fn main() {
    for name in ["backup", "errors", "hopping", "look", "quoted"] {
        lexgen_core::build(format!("specs/{name}.lex"));
    }
    for name in ["c", "rust", "json"] {
        let path = format!("../specs/{name}.lex");
        lexgen_core::build(&path);
        let plain = fs::read_to_string(&path).unwrap();
        let everyday = flat::everyday_lexgen(&plain);
        let recovering = everyday.replace("\nStr(", "\n#[recover] Str(");
        assert_ne!(recovering, everyday, "every token set has strings");
        for (suffix, options, source) in [
            ("small", "small", &plain),
            ("stream", "stream", &plain),
            ("incremental", "incremental", &plain),
            ("everyday", "", &everyday),
            ("everyday_recover", "", &recovering),
            ("everyday_stream", "stream", &everyday),
        ] {
            let spec = Spec::parse(&path, format!("#[lexer({options})]\n{source}")).unwrap();
            let output =
                Path::new(&env::var("OUT_DIR").unwrap()).join(format!("{name}_{suffix}.rs"));
            write_if_changed(output, &spec.generate()).unwrap();
        }
    }
}
