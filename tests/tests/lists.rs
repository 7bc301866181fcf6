//! What a token list promises beyond being right for random specs, which is in `random.rs`.

use fastrand::Rng;
use lexgen_tests::lists::check_edits;
use std::cell::Cell;

thread_local!(static ACTIONS: Cell<usize> = const { Cell::new(0) });

mod toy {
    lexgen_macro::lexer! {
        #[lexer(incremental)]
        #[derive(Debug, Clone, PartialEq)]
        pub enum Token<'s> {
            _ = re(r"\s+"),
            Let = "let",
            Name(&'s str) = re("[a-z]+") => {
                super::ACTIONS.set(super::ACTIONS.get() + 1);
                self.text()
            },
            Int(u8) = re("[0-9]+"),
            Sign = re("[=/*]"),
            #[trivia]
            Comment = "/*" + until("*/"),
            Open = '(' => self.push(Mode::Main),
            Close = ')' => self.pop(),
        }
    }
}

/// Its errors cannot be compared, and its actions look around by every means.
mod nosy {
    lexgen_macro::lexer! {
        type Error = Incomparable;
        type State = Vec<u8>;

        #[derive(Debug, Clone)]
        pub struct Incomparable(#[allow(dead_code)] TokenError);

        impl From<TokenError> for Incomparable {
            fn from(error: TokenError) -> Self {
                Self(error)
            }
        }

        impl TokenLexer<'_> {
            fn has_twin_before(&self) -> bool {
                self.source()[..self.span().start].contains(self.text())
            }
        }

        #[lexer(incremental)]
        #[allow(lexgen::past_the_token)]
        #[derive(Clone)]
        pub enum Token {
            _ = re("[ \n]"),
            Word = re("[a-z]+"),
            First = '#'.at_line_start(),
            Again = re("@[a-z]") if self.has_twin_before(),
            Closed = '<' if self.rest().contains('>'),
            Label = '%' if matches!(self.clone().next(), Some((Ok(Token::Word), _))),
            Blob = re("[0-9]") => self.bump(usize::from(self.text().as_bytes()[0] - b'0')),
            Minus = re("-+") => self.less(1),
            _ = '[' => self.state.push(1),
            Closing = ']' => if self.state.pop().is_none() {
                return Err(TokenError::Invalid.into())
            },
            Many = '*' => for _ in 0..70 {
                self.emit(Token::Word, self.span())
            },
            more = '"' => self.push(Mode::Quoted(0)),
            _ = '(' => self.push(Mode::Main),
            _ = ')' => self.pop(),
            Text,
        }

        mode Quoted(escapes: usize) {
            Token::Text = '"' => self.pop(),
            more = '\\' => {
                self.report(TokenError::Invalid.into(), self.piece_span());
                self.set(Mode::Quoted(escapes + 1))
            },
            more = re(r#"[^"\\]+"#),
        }
    }
}

use toy::{Token, TokenError, TokenKind, TokenLines, TokenUnit};

#[test]
fn an_edit_changes_the_token_that_it_touches() {
    let mut text = String::from("let x = 42");
    let mut list = Token::list(&text);
    text.replace_range(4..5, "name");
    let change = list.edit(&text, 4..5, 4).unwrap();
    assert_eq!((change.old, change.new), (1..2, 1..2));
    assert_eq!(
        (list.len(), list.get(3), list.get(4)),
        (4, Some((Ok(TokenKind::Int), 11..13)), None)
    );
}

#[test]
fn an_edit_that_does_not_fit_changes_nothing() {
    let mut list = Token::list("a é");
    #[allow(clippy::reversed_empty_ranges)]
    let edits = [
        ("a é", 0..1, 2),
        ("a é", 2..1, 0),
        ("a é", 4..5, 1),
        ("a é", 3..4, 1),
        ("a é", 2..3, 1),
        ("a", 0..0, usize::MAX),
    ];
    for (text, removed, inserted) in edits {
        assert_eq!(list.edit(text, removed, inserted), Err(TokenError::Invalid));
        assert!(list.iter().eq(Token::list("a é").iter()));
    }
}

#[test]
fn an_edit_lexes_only_near_itself_and_the_list_stays_small() {
    let mut text = format!("({}", "let name = 1 /* note */ other ".repeat(3_000));
    let mut list = None;
    let held = allocation_counter::measure(|| list = Some(Token::list(&text))).bytes_current;
    let mut list = list.unwrap();
    assert!(held as usize <= 16 * list.len(), "{held} bytes");
    for at in (0..200).map(|round| 30_001 + 2 * round) {
        ACTIONS.set(0);
        text.insert_str(at, "b ");
        let change = list.edit(&text, at..at, 2).unwrap();
        // The span of the unclosed parenthesis stretches, and is no part of the change.
        assert!(
            ACTIONS.get() <= 140 && change.new.len() <= 2,
            "{} actions, {change:?}",
            ACTIONS.get()
        );
    }
    assert_eq!(
        list.errors().collect::<Vec<_>>(),
        [(list.len() - 1, (Err(TokenError::Unterminated), 0..text.len()))]
    );
}

#[test]
fn errors_that_cannot_be_compared_stay_out_of_the_change() {
    let mut text = "ab ? cd ef gh ] ".repeat(30);
    let mut list = nosy::Token::list(&text);
    for at in (0..30).map(|unit| 16 * unit + 8) {
        text.replace_range(at..at + 1, "x");
        assert_eq!(list.edit(&text, at..at + 1, 1).unwrap().new.len(), 1);
    }
}

#[test]
fn random_edits_keep_the_list_right() {
    let utf8 = |bytes: &[u8]| -> String { String::from_utf8(bytes.into()).unwrap() };
    let toy = lexgen_tests::editable!(toy, |bytes| std::str::from_utf8(bytes).unwrap());
    let nosy = lexgen_tests::editable!(nosy, |bytes| std::str::from_utf8(bytes).unwrap());
    let common =
        ["ab ", "let ", "c\n", "7", "999", "é", "(", ")", "/", "--", "#", "[", "]", "\"", "\\"];
    let rare = ["/*", "*/", "@a", "<", ">", "% ", "\u{FEFF}"];
    for seed in 0..24 {
        let piece = |rng: &mut Rng| {
            let is_rare = rng.usize(..[8, 1_000, 100_000][seed % 3]) == 0;
            let units: &[&str] =
                if is_rare { &rare } else { &common[..rng.usize(1..=common.len())] };
            units[rng.usize(..units.len())].as_bytes().to_vec()
        };
        let rng = &mut Rng::with_seed(seed as u64);
        let text: Vec<_> = (0..[3, 150, 400, 2_500][seed % 4]).flat_map(|_| piece(rng)).collect();
        let context = utf8(&text);
        check_edits(toy, text.clone(), 25, rng, piece, &context);
        check_edits(nosy, text, 25, rng, piece, &context);
    }
}

#[test]
fn a_line_and_a_column_lead_back_to_the_offset() {
    let text = "a😀é\r\n\rlast";
    let lines = TokenLines::new(text);
    for (offset, _) in text.char_indices().filter(|&(offset, _)| offset != 8) {
        let at = lines.position(offset);
        let columns =
            [(at.byte, TokenUnit::Byte), (at.char, TokenUnit::Char), (at.utf16, TokenUnit::Utf16)];
        assert_eq!(columns.map(|(column, unit)| lines.offset(at.line, column, unit)), [offset; 3]);
    }
    let utf16 = |line, column| lines.offset(line, column, TokenUnit::Utf16);
    assert_eq!(
        [utf16(0, 2), utf16(0, 99), utf16(1, 1), utf16(2, 99), utf16(3, 0)],
        [1, 7, 9, 14, 14]
    );
}

#[test]
fn only_a_spec_that_asks_gets_the_list() {
    let source = lexgen_core::Spec::parse("spec", "enum T { A = 'a' }").unwrap().generate();
    assert!(["TList", "AtomicU8", "Snapshot", "Unit"].iter().all(|word| !source.contains(word)));
}
