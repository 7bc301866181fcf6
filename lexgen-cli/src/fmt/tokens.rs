//! A text as one flat list of its tokens and comments, each with the white space before it.

use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

/// What a [`Token`] is.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A name, a keyword or a lifetime.
    Word,
    Literal,
    /// One character, or `::`, `->` or `=>`.
    Sign,
    Open,
    /// A closing bracket, or the end of the text.
    Close,
    Comment,
    /// A doc comment, which belongs to the code after it.
    Doc,
}

/// A token or a comment.
#[derive(Clone, Copy)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    /// Its offset in the text.
    pub start: usize,
    /// The white space before it.
    pub space: &'t str,
    /// The index of the bracket that closes it, or else its own.
    pub last: usize,
}

impl Token<'_> {
    pub fn is_code(&self) -> bool {
        !matches!(self.kind, Kind::Comment | Kind::Doc)
    }

    pub fn starts_line(&self) -> bool {
        self.space.contains('\n')
    }

    /// Whether nothing can follow it on its line.
    pub fn ends_line(&self) -> bool {
        self.text.starts_with("//")
    }
}

/// The index of the first token from `index` on that is no comment.
pub fn next_code(tokens: &[Token<'_>], index: usize) -> usize {
    index + tokens[index..].iter().take_while(|token| !token.is_code()).count()
}

/// Whether the token at `index` is a comma before a closing bracket.
pub fn is_trailing_comma(tokens: &[Token<'_>], index: usize) -> bool {
    tokens[index].text == "," && tokens[next_code(tokens, index + 1)].kind == Kind::Close
}

/// The tokens of `text`, if it is made of Rust's. An empty one stands for its end.
pub fn tokenize(text: &str) -> Option<Vec<Token<'_>>> {
    let mut list = List { text, tokens: Vec::new(), end: 0 };
    let mut streams = vec![text.parse::<TokenStream>().ok()?.into_iter()];
    let mut open_groups = Vec::new();
    while let Some(stream) = streams.last_mut() {
        let Some(tree) = stream.next() else {
            streams.pop();
            let (opener, range) = open_groups.pop().unwrap_or((None, text.len()..text.len()));
            let closer = list.push(Kind::Close, range);
            list.tokens[opener.unwrap_or(closer)].last = closer;
            continue;
        };
        let range = tree.span().byte_range();
        match tree {
            // A doc comment arrives as the tokens of an attribute, all with the comment's span.
            _ if range.start < list.end => {}
            TokenTree::Punct(sign) if sign.as_char() == '#' && range.len() > 1 => {
                list.push(Kind::Doc, range);
            }
            TokenTree::Group(group) => {
                let opener = list.push(Kind::Open, range.start..range.start + 1);
                open_groups.push((Some(opener), range.end - 1..range.end));
                streams.push(group.stream().into_iter());
            }
            TokenTree::Ident(_) => list.push_or_join(Kind::Word, range),
            TokenTree::Punct(_) => list.push_or_join(Kind::Sign, range),
            TokenTree::Literal(_) => drop(list.push(Kind::Literal, range)),
        }
    }
    Some(list.tokens)
}

struct List<'t> {
    text: &'t str,
    tokens: Vec<Token<'t>>,
    /// Where the last token ends.
    end: usize,
}

impl List<'_> {
    /// Adds the comments before `range` and then the token there, and gives that token's index.
    fn push(&mut self, kind: Kind, range: Range<usize>) -> usize {
        while let Some(offset) = self.text[self.end..range.start].find('/') {
            let start = self.end + offset;
            self.add(Kind::Comment, start..start + comment_length(&self.text[start..range.start]));
        }
        self.add(kind, range)
    }

    fn push_or_join(&mut self, kind: Kind, range: Range<usize>) {
        let text = self.text;
        let joins = |last: &&mut Token<'_>| {
            last.text == "'" || matches!(&text[last.start..range.end], "::" | "->" | "=>")
        };
        match self.tokens.last_mut().filter(joins) {
            Some(last) => {
                (last.kind, last.text) = (kind, &text[last.start..range.end]);
                self.end = range.end;
            }
            None => drop(self.push(kind, range)),
        }
    }

    fn add(&mut self, kind: Kind, Range { start, end }: Range<usize>) -> usize {
        let (text, space) = (&self.text[start..end], &self.text[self.end..start]);
        let index = self.tokens.len();
        self.tokens.push(Token { kind, text, start, space, last: index });
        self.end = end;
        index
    }
}

/// The length of the comment that `text` starts with, less any blanks at the end of its line.
fn comment_length(text: &str) -> usize {
    if text.starts_with("//") {
        return text.lines().next().unwrap_or(text).trim_end().len();
    }
    let (mut depth, mut at) = (0, 0);
    while at < text.len() {
        match text.as_bytes()[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            [b'*', b'/', ..] if depth == 1 => return at + 2,
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    at
}

/// Whether two texts differ only in white space and trailing commas.
pub fn are_alike(old: &str, new: &str) -> bool {
    /// A comma may pass a comment, so the comments are a list of their own.
    fn essence(text: &str) -> Option<(Vec<&str>, Vec<&str>)> {
        let tokens = tokenize(text)?;
        let kept = (0..tokens.len()).filter(|&index| !is_trailing_comma(&tokens, index));
        let (comments, code): (Vec<Token<'_>>, _) =
            kept.map(|index| tokens[index]).partition(|token| token.kind == Kind::Comment);
        let [comments, code] = [comments, code].map(|list| list.iter().map(|it| it.text).collect());
        Some((comments, code))
    }
    essence(old).is_some_and(|old| Some(old) == essence(new))
}
