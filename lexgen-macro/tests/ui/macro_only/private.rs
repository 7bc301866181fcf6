mod tokens {
    lexgen_macro::lexer! {
        #[lexer(vis = pub(self))]
        pub enum Token { Word = re("[a-z]+") }

        impl TokenLexer<'_> {
            fn group(&mut self) {}
        }
    }
}

fn main() {
    let _ = tokens::Token::Word;
    let _ = tokens::Token::lexer("");
    let _ = tokens::TokenKind::Word;
}
