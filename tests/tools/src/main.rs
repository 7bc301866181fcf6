//! Each line that ends in `never runs` must show as uncovered, and each that ends in `runs` as covered.

mod nested;

lexgen_macro::lexer! {
    const DIGITS = re("[0-9]+");
    const PERCENT = DIGITS + '%';

    type State = usize;

    impl TokenLexer<'_> {
        fn own_helper(&self) -> usize {
            self.text().len() // runs
        }
    }

    #[derive(Debug, PartialEq)]
    pub enum Token<'s> {
        use Blanks,
        Int(u32) = DIGITS => self.text().parse()?,                          // runs
        Share(u32) = PERCENT => self.text().trim_end_matches('%').parse()?, // never runs
        Long = re("[a-z]+") if self.own_helper() > 3,                       // runs
        Loud = re("[A-Z]+") if self.state > 3,                              // never runs
        Word(&'s str) = re("[a-z]+"),
        Zero(u8) = '_' => 0, // never runs
        Sign(i8) = re("[-+]") => match self.text() {
            "+" => 1, // runs
            _ => -1,  // never runs
        },
        _ = '"' => {
            self.state += 1; // never runs
            self.push(Mode::Quoted) // never runs
        },
    }

    mode Blanks {
        _ = ' ' => self.state += 1, // runs
    }

    mode Quoted {
        use Blanks,
        Token::Word = re("[a-z]+"),
        _ = '"' => self.pop(), // never runs
    }
}

fn main() {
    let tokens: Vec<_> = Token::lexer("12 ab +").map(|item| item.0.unwrap()).collect();
    assert_eq!(tokens, [Token::Int(12), Token::Word("ab"), Token::Sign(1)]);
    assert_eq!(tokens[1].kind(), TokenKind::Word);
    assert_eq!(nested::Included::lexer("x").count(), 1);
}
