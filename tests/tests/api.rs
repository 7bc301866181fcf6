//! The generated API, as a user's program meets it.

use lexgen_macro::lexer;

fn items<T, E>(
    lexer: impl Iterator<Item = (Result<T, E>, std::ops::Range<usize>)>,
) -> Vec<Result<T, E>> {
    lexer.map(|item| item.0).collect()
}

mod payloads {
    use super::*;

    #[derive(Debug, Clone, PartialEq)]
    pub enum Mistake<'s> {
        Lexing(TokenError),
        Suffix(&'s str),
        Odd,
    }

    impl From<TokenError> for Mistake<'_> {
        fn from(error: TokenError) -> Self {
            Self::Lexing(error)
        }
    }

    lexer! {
        type Error = Mistake<'s>;
        type State = Vec<&'s str>;

        #[derive(Debug, Clone, PartialEq)]
        pub enum Token<'s> {
            _ = ' ',
            #[trivia]
            Comment(&'s str) = re("#.*\n"),
            Let = "let" => self.state.push(self.rest()),
            #[display("a name")]
            Name(&'s str) = re("[a-z]+"),
            Byte(u8) = re("[0-9]+"),
            Even(usize) = re("-+") => if self.text().len().is_multiple_of(2) {
                self.text().len()
            } else {
                return Err(Mistake::Odd)
            },
            Close = ')',
            Either = '<' | '>',
            Blob(&'s str) = re("[0-9]:") => {
                self.bump(usize::from(self.text().as_bytes()[0] - b'0'));
                &self.text()[2..]
            },
            error = re("[0-9]+[a-z]+") => Mistake::Suffix(self.text()),
            error = '"',
        }
    }

    #[test]
    fn payloads_and_errors() {
        let (invalid, unexpected) =
            (Err(TokenError::Invalid.into()), Err(TokenError::Unexpected.into()));
        let expected = [
            Ok(Token::Byte(7)),
            invalid.clone(),
            Ok(Token::Even(2)),
            Err(Mistake::Odd),
            Err(Mistake::Suffix("3x")),
            invalid,
            unexpected,
        ];
        assert_eq!(items(Token::lexer("7 256 -- --- 3x \"?!")), expected);
    }

    #[test]
    fn an_action_runs_once_and_only_when_its_item_is_asked_for() {
        let text = "a let b ".repeat(5_000);
        let mut lexer = Token::lexer(&text);
        for seen in 0..5_000 {
            assert_eq!((lexer.next().unwrap().0, lexer.state.len()), (Ok(Token::Name("a")), seen));
            assert_eq!(
                (lexer.nth(1).unwrap().0, lexer.state.len()),
                (Ok(Token::Name("b")), seen + 1)
            );
            assert_eq!(
                (lexer.text(), lexer.span(), lexer.rest().len()),
                ("b", 8 * seen + 6..8 * seen + 7, text.len() - 8 * seen - 7)
            );
        }
        assert_eq!(
            (lexer.next(), lexer.next(), lexer.rest(), lexer.source()),
            (None, None, "", &*text)
        );
    }

    #[test]
    fn bump_takes_whole_characters_or_nothing() {
        let invalid = Err(TokenError::Invalid.into());
        assert_eq!(
            Token::lexer("3:a b)").collect::<Vec<_>>(),
            [(Ok(Token::Blob("a b")), 0..5), (Ok(Token::Close), 5..6)]
        );
        assert_eq!(Token::lexer("1:é").next(), Some((invalid.clone(), 0..2)));
        assert_eq!(
            Token::lexer("9:)").collect::<Vec<_>>(),
            [(invalid, 0..2), (Ok(Token::Close), 2..3)]
        );
    }

    #[test]
    fn kinds() {
        let shown: Vec<_> =
            TokenKind::all().iter().map(|kind| format!("{}:{kind}", *kind as u16)).collect();
        assert_eq!(
            shown,
            ["0:Comment", "1:`let`", "2:a name", "3:Byte", "4:Even", "5:`)`", "6:Either", "7:Blob"]
        );
        assert_eq!(
            (TokenKind::from_u16(5), TokenKind::from_u16(8)),
            (Some(Token::Close.kind()), None)
        );
        assert_eq!(
            (TokenKind::Close.name(), TokenKind::Close.literal(), TokenKind::Either.literal()),
            ("Close", Some(")"), None)
        );
    }

    #[test]
    fn trivia_is_given_on_request_and_is_never_prev() {
        assert_eq!(items(Token::lexer("a #b\n")), [Ok(Token::Name("a"))]);
        assert!(TokenKind::Comment.is_trivia() && !TokenKind::Blob.is_trivia());
        let mut lexer = Token::lexer("a #b\n?").with_trivia();
        assert_eq!(lexer.prev(), None);
        assert_eq!(
            items(&mut lexer),
            [Ok(Token::Name("a")), Ok(Token::Comment("#b\n")), Err(TokenError::Unexpected.into())]
        );
        assert_eq!(lexer.prev(), Some(TokenKind::Name));
    }

    #[test]
    fn fill_gives_what_next_does() {
        let text = "a ) ) < 300 ) ? bb ) ) #c\n".repeat(3_000);
        let expected: Vec<_> = Token::lexer(&text)
            .map(|(token, span)| (token.ok().map(|token| token.kind()), span))
            .collect();
        for room in [1, 7, 5_000] {
            let (mut lexer, mut kinds, mut spans, mut found) =
                (Token::lexer(&text), vec![None; room], vec![0..0; room + 1], Vec::new());
            while let count @ 1.. = lexer.fill(&mut kinds, &mut spans) {
                assert!(count < room || lexer.span() == spans[count - 1]);
                found.extend(kinds.iter().copied().zip(spans.clone()).take(count));
            }
            assert!(found == expected);
        }
    }

    #[test]
    fn clones_and_checkpoints_go_on_alike() {
        let text = "a let b ) 12 #c\n".repeat(4_000);
        let (all, rng): (Vec<_>, _) =
            (Token::lexer(&text).collect(), &mut fastrand::Rng::with_seed(1));
        let mut lexer = Token::lexer(&text);
        let (mut saved, mut index) = (vec![(0, 0, lexer.checkpoint())], 0);
        for _ in 0..200 {
            for _ in 0..[1, 30, 3_000][rng.usize(..3)] {
                assert_eq!(lexer.next().as_ref(), all.get(index));
                index += 1;
            }
            assert_eq!(lexer.clone().next().as_ref(), all.get(index));
            saved.push((index, lexer.state.len(), lexer.checkpoint()));
            let (at, lets, checkpoint) = saved[rng.usize(..saved.len())].clone();
            lexer.restore(checkpoint);
            assert_eq!(lexer.state.len(), lets);
            index = at;
        }
    }

    #[test]
    fn positions_agree_with_counting() {
        let rng = &mut fastrand::Rng::with_seed(2);
        let text: String = (0..4_000)
            .map(|_| {
                ["\n", "\r\n", "\r", "a", "é", "€", "😀", &"xé".repeat(200)][rng.usize(..8)]
                    .to_owned()
            })
            .take(400)
            .collect();
        let lines = Token::lexer(&text).lines();
        let (mut line, mut start, mut chars, mut units) = (0, 0, 0, 0);
        for (at, c) in text.char_indices().chain([(text.len(), ' ')]) {
            for inside in 0..c.len_utf8() {
                let TokenPosition { line: found, byte, char, utf16, .. } =
                    lines.position(at + inside);
                assert_eq!((found, byte, char, utf16), (line, at - start, chars, units));
            }
            (chars, units) = (chars + 1, units + c.len_utf16());
            if c == '\n' || c == '\r' && !text[at..].starts_with("\r\n") {
                assert_eq!(lines.span(line), Some(start..at + 1));
                (line, start, chars, units) = (line + 1, at + 1, 0, 0);
            }
        }
        assert_eq!(
            (lines.position(usize::MAX), lines.span(line + 1)),
            (lines.position(text.len()), None)
        );
    }
}

mod modes {
    use super::*;

    lexer! {
        #[derive(Debug, Clone, PartialEq)]
        pub enum Token<'s> {
            _ = ' ',
            more = "/*" => self.push(Mode::Comment(1)),
            more = re("<<[A-Z]+\n") => self.push(Mode::Heredoc(&self.piece()[2..])),
            Open = '(' => self.push(Mode::Main),
            Close = ')' => self.pop(),
            _ = '[' => self.push(Mode::Unwind),
            _ = '@' => self.set(Mode::Spin),
            _ = '%' => self.push(Mode::Count(5_000)),
            Pair = ">>" => {
                self.report(TokenError::Invalid, 0..1);
                self.emit(Token::Slash, self.span())
            },
            Slash = '/',
            Word(&'s str) = re("[a-z]+"),
            Text(&'s str),
            Tick,
        }

        mode Comment(depth: usize) {
            _ = "*/" if depth == 1 => self.pop(),
            more = "*/" => self.set(Mode::Comment(depth - 1)),
            more = "/*" => self.set(Mode::Comment(depth + 1)),
            more = re("[^*/]+|[*/]"),
        }

        mode Heredoc(tag: &'s str) {
            Token::Text = re(".*\n") if self.piece() == tag => {
                self.pop();
                self.text()
            },
            more = re(".*\n"),
        }

        #[allow(dead_code)]
        mode Regex {
            Token::Text = re("/[^/]*/"),
        }
        mode Unwind {
            _ = '[' => self.push(Mode::Unwind),
            _ = "" => self.pop(),
        }
        mode Spin {
            _ = "" => self.set(Mode::Spin),
        }
        mode Count(left: u32) {
            Token::Tick = "" if left > 0 => self.set(Mode::Count(left - 1)),
            _ = "" => self.pop(),
        }
    }

    #[test]
    fn parameters_and_more() {
        assert_eq!(
            items(Token::lexer("a /* /* b */ */ <<E\nEE\nE\nc")),
            [Ok(Token::Word("a")), Ok(Token::Text("<<E\nEE\nE\n")), Ok(Token::Word("c"))]
        );
        let mut lexer = Token::lexer("(");
        lexer.push(TokenMode::Heredoc("x"));
        assert_eq!(
            (lexer.mode(), format!("{:?}", lexer.mode())),
            (TokenMode::Heredoc("x"), "Heredoc(\"x\")".into())
        );
        assert_ne!(lexer.mode(), TokenMode::Heredoc("y"));
    }

    #[test]
    fn queued_items_come_first_and_are_the_last_item_in_turn() {
        let mut lexer = Token::lexer("a>>");
        assert_eq!((lexer.nth(1), lexer.text()), (Some((Err(TokenError::Invalid), 0..1)), "a"));
        let checkpoint = lexer.checkpoint();
        assert_eq!(items(&mut lexer), [Ok(Token::Slash), Ok(Token::Pair)]);
        lexer.restore(checkpoint);
        assert_eq!(
            (lexer.next(), lexer.prev()),
            (Some((Ok(Token::Slash), 1..3)), Some(TokenKind::Slash))
        );
    }

    #[test]
    fn a_parser_switches_modes_between_tokens_deep_in_a_batch() {
        let text = "a / b/ /c/ ".repeat(3_000);
        let mut lexer = Token::lexer(&text);
        for _ in 0..3_000 {
            assert_eq!(lexer.nth(1).unwrap().0, Ok(Token::Slash));
            lexer.relex(TokenMode::Regex);
            assert_eq!(
                (lexer.next().unwrap().0, lexer.mode()),
                (Ok(Token::Text("/ b/")), TokenMode::Main)
            );
            lexer.bump(1);
            lexer.push(TokenMode::Regex);
            assert_eq!(lexer.next().unwrap().0, Ok(Token::Text("/c/")));
            lexer.pop();
        }
        assert_eq!(lexer.next(), None);
        lexer.push(TokenMode::Regex);
        assert_eq!(lexer.next(), None);
    }

    #[test]
    fn a_million_opens_need_no_stack() {
        const MILLION: usize = 1_000_000;
        let work = || {
            let unterminated = |start, end| Some((Err(TokenError::Unterminated), start..end));
            assert_eq!(
                Token::lexer(&"/*".repeat(MILLION).replace("/*", "/* ")).last(),
                unterminated(0, 3 * MILLION)
            );
            assert_eq!(
                Token::lexer(&"(".repeat(MILLION)).skip(MILLION).collect::<Vec<_>>().pop(),
                unterminated(MILLION - 1, MILLION)
            );
            assert_eq!(items(Token::lexer(&("[".repeat(MILLION) + "a"))), [Ok(Token::Word("a"))]);
            assert_eq!(Token::lexer(&"a ".repeat(MILLION)).count(), MILLION);
        };
        std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
    }

    #[test]
    fn a_cycle_is_stuck_but_a_countdown_is_not() {
        assert_eq!(Token::lexer("@a").collect::<Vec<_>>(), [(Err(TokenError::Stuck), 1..1)]);
        assert_eq!(
            items(Token::lexer("%a")),
            [vec![Ok(Token::Tick); 5_000], vec![Ok(Token::Word("a"))]].concat()
        );
    }
}

mod rewinding {
    use super::*;

    lexer! {
        #[derive(Debug, Clone, PartialEq)]
        enum Token {
            Open = '(' => self.push(Mode::Main),
            Word = re(r"\w[a-z]*") => self.emit(Token::Open, self.span()),
            _ = ' ',
        }
    }

    #[test]
    fn a_copy_at_each_token_does_not_copy_the_modes() {
        let cost = |depth: usize| {
            let text = "(".repeat(depth);
            let mut lexer = Token::lexer(&text);
            let copy =
                || (0..depth).for_each(|_| drop((lexer.next(), lexer.checkpoint(), lexer.clone())));
            allocation_counter::measure(copy).bytes_total
        };
        assert!(cost(20_000) < 12 * cost(2_000));
    }

    #[test]
    fn a_checkpoint_of_another_text_gives_spans_inside_this_one() {
        for (items, short) in (0..8).flat_map(|items| ["", "é", "aé("].map(|short| (items, short)))
        {
            let mut long = Token::lexer("  (ab ( cd");
            long.by_ref().take(items).for_each(drop);
            let mut lexer = Token::lexer(short);
            lexer.restore(long.checkpoint());
            assert!(short.get(lexer.span()).is_some());
            assert!(lexer.all(|(_, span)| short.get(span).is_some()), "{items} items, {short:?}");
        }
    }
}

mod sizes {
    use super::*;

    macro_rules! with_source {
        ($name:ident, $($spec:tt)*) => {
            pub mod $name {
                lexgen_macro::lexer!($($spec)*);
                pub const SOURCE: &str = stringify!($($spec)*);
            }
        };
    }

    with_source!(fast, pub enum Token { _ = ' ', Word = re("[a-z]+"), Slash = '/', Comment = "/*" + until("*/") });
    with_source!(full, #[lexer(stream, incremental)] pub enum Token { Word = re("[a-z]+") => self.pop(), A = '1', B = '2', C = '3', D = '4', E = '5' });
    with_source!(small, #[lexer(small)] pub enum Token { _ = ' ', Word = re("[a-z]+"), Slash = '/', Comment = "/*" + until("*/") });

    lexer! {
        #[lexer(max_states = 200_000)]
        #[derive(Debug, PartialEq)]
        enum Wide {
            Long = re("a{70000}"),
            Short = 'a',
        }
    }

    #[test]
    fn stats_give_the_size_of_a_lexer() {
        let size = |source| lexgen_core::Spec::parse("spec", source).unwrap().stats().lexer_bytes;
        assert_eq!(
            [fast::SOURCE, full::SOURCE, small::SOURCE].map(size),
            [
                size_of::<fast::TokenLexer<'_>>(),
                size_of::<full::TokenLexer<'_>>(),
                size_of::<small::TokenLexer<'_>>()
            ]
        );
    }

    #[test]
    fn more_states_than_a_u16_holds() {
        assert_eq!(
            items(Wide::lexer(&"a".repeat(140_001))),
            [Ok(Wide::Long), Ok(Wide::Long), Ok(Wide::Short)]
        );
    }

    #[test]
    fn a_short_line_and_a_small_lexer_allocate_nothing() {
        let (line, long) =
            (format!("a b /* {}", "never closed ".repeat(15)), "a /* ".repeat(10_000));
        assert_eq!(
            allocation_counter::measure(|| assert_eq!(fast::Token::lexer(&line).count(), 34))
                .count_total,
            0
        );
        assert_eq!(
            allocation_counter::measure(|| assert_eq!(small::Token::lexer(&long).count(), 30_000))
                .count_total,
            0
        );
    }

    #[test]
    fn memory_does_not_grow_with_the_input() {
        let peak = |times| {
            let text = "some1words2".repeat(times);
            allocation_counter::measure(|| assert_eq!(full::Token::lexer(&text).count(), 4 * times))
                .bytes_max
        };
        assert_eq!(peak(5_000), peak(50_000));
    }
}
