//! Generates the stored specs again with today's lexgen, after the changelog's upgrade steps.

use std::env;
use std::path::Path;

include!("upgrade.rs");

fn main() {
    let spec = lexgen_core::Spec::parse("tour.lex", upgraded_tour()).unwrap();
    let output = Path::new(&env::var_os("OUT_DIR").unwrap()).join("tour.rs");
    lexgen_core::write_if_changed(output, &spec.generate()).unwrap();

    lexgen_core::build("stored/tiny.lex");
}
