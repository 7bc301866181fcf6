lexgen_macro::lexer! {
    include!("tokens.lex");
}
