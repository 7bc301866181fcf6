//! A consumer that is built like a recursive-descent parser.

use std::ops::Range;

/// Holds one token, and asks for the next through a call that is not inlined.
pub struct Parser<T, I> {
    tokens: I,
    pub token: Option<T>,
    end: usize,
    pub sum: u64,
}

impl<T, I: Iterator<Item = (T, Range<usize>)>> Parser<T, I> {
    #[inline(always)]
    pub fn new(tokens: I) -> Self {
        Self { tokens, token: None, end: 0, sum: 0 }
    }

    #[inline(never)]
    pub fn bump(&mut self) {
        self.token = self.tokens.next().map(|(token, span)| {
            self.end = span.end;
            token
        });
    }

    /// Stands for the making of a node of the syntax tree.
    #[inline(never)]
    pub fn node(&mut self, value: usize) {
        self.sum = self.sum.rotate_left(5) ^ (value + self.end) as u64;
    }
}

/// Defines `parse`, which descends into brackets, given the patterns of a token set.
#[macro_export]
macro_rules! parser {
    ($error:ty, $open:pat, $close:pat, $text:ident in $leaf:pat, $separator:pat) => {
        type Held<'s> = Result<Token<'s>, $error>;
        type Spanned<'s> = (Held<'s>, std::ops::Range<usize>);

        fn list<'s>(
            parser: &mut $crate::parser::Parser<Held<'s>, impl Iterator<Item = Spanned<'s>>>,
        ) {
            while let Some(token) = parser.token {
                match token {
                    Ok($open) => {
                        parser.bump();
                        list(parser);
                    }
                    Ok($close) => return parser.bump(),
                    Ok($leaf) => {
                        parser.node($text.len());
                        parser.bump();
                        if let Some(Ok($separator)) = parser.token {
                            parser.bump();
                        }
                    }
                    _ => parser.bump(),
                }
            }
        }

        pub fn parse<'s>(tokens: impl Iterator<Item = Spanned<'s>>) -> u64 {
            let mut parser = $crate::parser::Parser::new(tokens);
            parser.bump();
            while parser.token.is_some() {
                list(&mut parser);
            }
            parser.sum
        }
    };
}
