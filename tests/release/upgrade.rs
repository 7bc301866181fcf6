/// The stored `tour.lex` after the changelog's upgrade step: a method of the user's own that has
/// the name of one of the lexer's gets another name.
fn upgraded_tour() -> String {
    let stored = include_str!("stored/tour.lex");
    stored.replace("group(", "own_group(").replace("less(", "own_less(")
}
