//! The language as a lossless rowan tree: any input parses, and the tree's text is the input.

use crate::error::Error;
use crate::token::{Token, TokenKind, TokenLexer};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};
use std::{fmt::Display, iter::Peekable};

/// The kinds in the tree: the lexer's own, and those of the nodes above them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// A token, which may be trivia.
    Token(TokenKind),
    /// Text that is no token, or a token out of place.
    Error,
    /// The root.
    File,
    /// `name = value;`
    Setting,
    /// `[1, 2]`
    List,
    /// `{ a = 1; }`
    Table,
}

/// These are numbered after the tokens.
const OTHERS: [Kind; 5] = [Kind::Error, Kind::File, Kind::Setting, Kind::List, Kind::Table];

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(SyntaxKind(raw): SyntaxKind) -> Self {
        let other = || OTHERS[usize::from(raw) - TokenKind::all().len()];
        TokenKind::from_u16(raw).map_or_else(other, Self::Token)
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        let other = || TokenKind::all().len() + OTHERS.iter().take_while(|&&k| k != kind).count();
        SyntaxKind(if let Self::Token(token) = kind { token as u16 } else { other() as u16 })
    }
}

/// The tree of `source`, which must be under 4 GiB, and all its errors.
pub fn parse(source: &str) -> (SyntaxNode<Kind>, Vec<Error>) {
    let items = Token::lexer(source).with_trivia().peekable();
    let (tree, errors) = (GreenNodeBuilder::new(), Vec::new());
    let mut parser = Parser { source, items, tree, errors, recovering: false };
    parser.node(Kind::File, |parser| {
        while parser.peek().is_some() {
            parser.setting();
        }
    });
    (SyntaxNode::new_root(parser.tree.finish()), parser.errors)
}

struct Parser<'s> {
    source: &'s str,
    items: Peekable<TokenLexer<'s>>,
    tree: GreenNodeBuilder<'static>,
    errors: Vec<Error>,
    /// No setting has ended since the last error, so another is likely to be its echo.
    recovering: bool,
}

/// The grammar.
impl Parser<'_> {
    fn setting(&mut self) {
        if !self.at(TokenKind::Name) {
            return self.skip(TokenKind::Name);
        }
        self.node(Kind::Setting, |parser| {
            parser.expect(TokenKind::Name);
            parser.expect(TokenKind::Eq);
            parser.value();
            parser.recovering &= !parser.expect(TokenKind::Semicolon);
        });
    }

    fn value(&mut self) {
        use TokenKind::*;
        match self.peek() {
            Some(kind @ Kind::Token(Int | Str | Bool)) => self.take(kind),
            Some(Kind::Token(LBrace)) => self.group(Kind::Table, LBrace, RBrace, Self::setting),
            Some(Kind::Token(LBracket)) => self.group(Kind::List, LBracket, RBracket, |parser| {
                parser.value();
                if !parser.at_list_end() {
                    parser.expect(Comma);
                }
            }),
            _ if self.at_list_end() => self.complain("a value"),
            _ => self.skip("a value"),
        }
    }

    fn group(&mut self, kind: Kind, open: TokenKind, close: TokenKind, member: fn(&mut Self)) {
        // Either closing bracket ends a group, so the tree is no deeper than the lexer counted.
        let at_end = if kind == Kind::List { Self::at_list_end } else { Self::at_closer };
        self.node(kind, |parser| {
            parser.expect(open);
            while !at_end(parser) {
                member(parser);
            }
            parser.expect(close);
        });
    }

    fn at_closer(&mut self) -> bool {
        self.peek().is_none() || self.at(TokenKind::RBracket) || self.at(TokenKind::RBrace)
    }

    fn at_list_end(&mut self) -> bool {
        self.at_closer() || self.at(TokenKind::Semicolon)
    }
}

/// Moving items from the lexer to the tree.
impl Parser<'_> {
    /// The kind of the next item, once the trivia before it are in the tree.
    fn peek(&mut self) -> Option<Kind> {
        loop {
            match self.items.peek()?.0.map_or(Kind::Error, |token| Kind::Token(token.kind())) {
                kind @ Kind::Token(token) if token.is_trivia() => self.take(kind),
                kind => return Some(kind),
            }
        }
    }

    fn take(&mut self, kind: Kind) {
        if let Some((_, span)) = self.items.next() {
            self.tree.token(Kind::kind_to_raw(kind), &self.source[span]);
        }
    }

    fn node(&mut self, kind: Kind, children: impl FnOnce(&mut Self)) {
        self.tree.start_node(Kind::kind_to_raw(kind));
        children(self);
        self.tree.finish_node();
    }

    fn at(&mut self, kind: TokenKind) -> bool {
        self.peek() == Some(Kind::Token(kind))
    }

    fn expect(&mut self, kind: TokenKind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.take(Kind::Token(kind))
        } else {
            self.complain(kind)
        }
        is_there
    }

    fn skip(&mut self, expected: impl Display) {
        self.complain(expected);
        self.take(Kind::Error);
    }

    fn complain(&mut self, expected: impl Display) {
        if !std::mem::replace(&mut self.recovering, true) {
            self.errors.push(Error::expected([expected], self.items.peek().cloned(), self.source));
        }
    }
}
