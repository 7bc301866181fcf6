//! Generates the stored specs again, with today's lexgen.

fn main() {
    lexgen_core::build("stored/tour.lex");
    lexgen_core::build("stored/tiny.lex");
}
