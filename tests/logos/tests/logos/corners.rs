//! Corners of the API and of the attributes. Each test runs with both crates, so logos judges it.

on_both! {
    use logos::{Lexer, Logos, Source, Span};
    use std::collections::BTreeMap;

    type Item<'s, T> = (Result<T, <T as Logos<'s>>::Error>, Span);

    fn items<'s, T: Logos<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Item<'s, T>> {
        T::lexer(source).spanned().collect()
    }

    fn tokens<'s, T: Logos<'s, Extras: Default>>(source: &'s T::Source) -> Vec<T> {
        T::lexer(source).map(Result::unwrap).collect()
    }

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = logos, skip " +", extras = u8)]
    #[repr(u8)]
    enum Plain {
        #[regex("[a-zé]+")]
        Word = 7,
        #[regex(r#""[^"\n]*""#)]
        Quoted = 3,
        #[token("-")]
        #[token("---")]
        Dash,
    }

    #[test]
    fn an_error_covers_what_could_have_become_a_token() {
        use Plain::{Dash, Word};
        assert_eq!(items("\"a b\nc"), [(Err(()), 0..4), (Err(()), 4..5), (Ok(Word), 5..6)]);
        assert_eq!(items::<Plain>("è中"), [(Err(()), 0..2), (Err(()), 2..5)]);
        assert_eq!(items("--"), [(Ok(Dash), 0..1), (Ok(Dash), 1..2)]);
    }

    #[test]
    fn an_error_takes_a_character_whose_first_byte_fits() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos)]
        enum Token {
            #[regex(r"<\p{Greek}>")]
            Greek,
        }
        // U+03E2 is Coptic, and starts as Greek letters do.
        assert_eq!(items::<Token>("<\u{3E2}"), [(Err(()), 0..3)]);
        assert_eq!(items::<Token>("<é"), [(Err(()), 0..1), (Err(()), 1..3)]);
    }

    #[test]
    fn an_enum_with_no_rules_gives_errors() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos)]
        #[logos()]
        enum Never {}
        assert_eq!(items::<Never>("aé"), [(Err(()), 0..1), (Err(()), 1..3)]);
        assert_eq!(Lexer::<Never>::new_partial("a").count(), 1);
    }

    #[test]
    fn a_lexer_tells_where_it_is() {
        let mut lexer = Plain::lexer_with_extras(" ab cd ", 9).spanned();
        assert_eq!((lexer.span(), lexer.slice()), (0..0, ""));
        lexer.next();
        lexer.bump(2);
        assert_eq!((lexer.slice(), lexer.remainder(), lexer.source()), ("ab c", "d ", " ab cd "));
        assert_eq!(format!("{:?}", *lexer), r#"Lexer { source: " ab cd ", extras: 9, .. }"#);
        assert_eq!(lexer.clone().last(), Some((Ok(Plain::Word), 5..6)));
        // `lex` starts where the span does.
        assert_eq!((Plain::lex(&mut lexer), lexer.span()), (Some(Ok(Plain::Word)), 1..3));
        assert_eq!((lexer.by_ref().count(), lexer.span()), (1, 7..7));
    }

    #[test]
    #[should_panic = "Invalid Lexer bump"]
    fn a_bump_into_a_character_panics() {
        Plain::lexer("é").bump(1);
    }

    #[test]
    fn a_lexer_has_the_auto_traits() {
        fn check(_: impl Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe) {}
        check(Plain::lexer(""));
    }

    #[test]
    fn a_morph_keeps_the_span_and_stays_partial() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, extras = u32)]
        enum Digits {
            #[regex("[0-9]+")]
            Number,
        }
        let mut lexer = Lexer::<Plain>::partial_with_extras("ab12", 5);
        lexer.next();
        assert_eq!(lexer.clone().morph_with_extras::<Digits>(6).extras, 6);
        assert_eq!(lexer.clone().morph_default_extras::<Digits>().extras, 0);
        assert_eq!(lexer.clone().morph_map_extras::<Digits, _>(|n| u32::from(n) * 2).extras, 10);
        let mut digits = lexer.morph::<Digits>();
        assert_eq!((digits.extras, digits.span()), (5, 0..2));
        assert_eq!((digits.next(), digits.span()), (None, 2..2));
    }

    #[test]
    fn a_callback_can_lex_on_with_the_same_lexer_or_another() {
        #[derive(Logos, Clone, Debug, PartialEq)]
        #[logos(crate = logos, extras = u8)]
        enum Token {
            #[token("(", |lex| lex.take_while(|item| *item != Ok(Token::Close)).count())]
            Group(usize),
            #[token(")")]
            Close,
            #[token("@", |lex| {
                let mut inner = lex.clone().morph::<Plain>();
                let token = inner.next();
                *lex = inner.morph();
                token.and_then(Result::ok)
            })]
            Inner(Plain),
        }
        assert_eq!(
            items("(()(()))@ ab)"),
            [
                (Ok(Token::Group(2)), 7..8),
                (Ok(Token::Inner(Plain::Word)), 10..12),
                (Ok(Token::Close), 12..13)
            ]
        );
    }

    #[test]
    fn a_callback_can_be_any_path_or_call() {
        mod helpers {
            use super::{Lexer, Logos};

            pub fn size<'s, N: From<u8>>(lexer: &Lexer<'s, impl Logos<'s>>) -> N {
                N::from(lexer.span().len() as u8)
            }

            pub fn constant<L>(value: u32) -> impl Fn(&mut L) -> u32 {
                move |_| value
            }
        }
        fn lexer(lexer: &mut Lexer<'_, Token>) -> u32 {
            lexer.span().start as u32
        }
        impl Token {
            fn method(_: &mut Lexer<'_, Self>) -> Option<u32> {
                Some(9)
            }
        }
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos)]
        enum Token {
            #[regex("a+", helpers::size::<u32>)]
            #[token("b", helpers::constant(5))]
            #[token("c", lexer)]
            #[token("d", priority = 9, callback = Token::method)]
            // Of a body that starts with brackets, only those are run.
            #[token("e", |_| (3) * 2)]
            Number(u32),
        }
        assert_eq!(tokens::<Token>("aabcde"), [2, 5, 3, 9, 3].map(Token::Number));
    }

    #[test]
    fn a_callback_sees_the_lexer_and_its_traits_with_no_import() {
        mod bare {
            #[derive(super::logos::Logos, Debug, PartialEq)]
            #[logos(crate = super::logos)]
            pub enum Token {
                #[regex("a+", |_| lex.slice().len())]
                #[token("b", |lex| <super::Plain as Logos>::lexer(lex.source()).count())]
                #[token("c", |lex| lex.offset() + usize::from(lex.is_prefix()))]
                Number(usize),
            }
        }
        assert_eq!(tokens::<bare::Token>("aaabc"), [3, 1, 4].map(bare::Token::Number));
    }

    #[test]
    fn a_callback_can_move_the_span_by_the_hidden_methods() {
        use logos::internal::LexerInternal;

        fn next_character(lexer: &mut Lexer<'_, Token>) -> Option<u8> {
            lexer.trivia();
            let first = lexer.read(lexer.offset())?;
            lexer.end_to_boundary(lexer.offset() + 1);
            Some(first)
        }
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos)]
        enum Token {
            #[token("'", next_character)]
            Quoted(u8),
            #[regex("a+", |lex| lex.end(lex.offset() + 1))]
            Letter,
        }
        let letter = |at| (Ok(Token::Letter), at..at + 1);
        assert_eq!(items("aa'é'"), [letter(0), letter(1), (Ok(Token::Quoted(0xC3)), 3..5), (Err(()), 6..6)]);
        // The callback ends each token early, so the one that the scanner has looked up ahead is wrong.
        let long = "aaa'x".repeat(2_000);
        assert_eq!(tokens::<Token>(&long).len(), 8_000);
    }

    #[test]
    fn odd_settings_are_accepted() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, skip " " priority = 9, subpattern halves = "a)(b")]
        #[logos(error(bool, |lex| lex.span().start < 4,))]
        enum Token {
            #[regex("(?&halves)+")]
            Halves,
            #[token(" ", priority = 3)]
            Space,
        }
        let items = Vec::from_iter(Token::lexer("abb? ?"));
        assert_eq!(items, [Ok(Token::Halves), Err(true), Ok(Token::Space), Err(false)]);
    }

    #[test]
    fn a_macro_can_write_the_rules() {
        macro_rules! define {
            ($skip:tt, $extras:ty, $($text:literal $variant:ident $callback:path;)*) => {
                #[derive(Logos, Debug, PartialEq)]
                #[logos(crate = logos, skip $skip, extras = $extras)]
                enum Token {
                    $(#[token($text, $callback)] $variant,)*
                }
            };
        }
        fn yes(_: &mut Lexer<'_, Token>) -> bool {
            true
        }
        define!(" ", BTreeMap<u8, u8>, "+" Plus yes; "-" Minus logos::skip;);
        assert_eq!(tokens::<Token>("+ -+"), [Token::Plus, Token::Plus]);
    }

    #[test]
    fn variants_in_scope_can_have_the_names_of_variables() {
        use Token::*;
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos)]
        #[allow(non_camel_case_types)]
        enum Token {
            #[token("@")]
            at,
            #[token("`")]
            code,
            #[token("l")]
            lexer,
            #[regex("'[^']*'")]
            text,
        }
        assert_eq!(tokens::<Token>("@`l'a'"), [at, code, lexer, text]);
    }

    #[test]
    fn type_parameters_are_made_concrete() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, type Text = &str, type Many = Vec<&'any str>)]
        enum Token<'a, Text, Many> {
            #[regex("[a-z]+")]
            Word(Text),
            #[regex("[0-9,]+", |lex| lex.slice().split(',').collect::<Vec<_>>())]
            List(Many),
            #[token("!", |lex| { (lex.slice(), lex.remainder()) })]
            Rest((&'a str, Text)),
        }
        assert_eq!(
            tokens::<Token<'_, _, _>>("1,2!a"),
            [Token::List(vec!["1", "2"]), Token::Rest(("!", "a")), Token::Word("a")]
        );
    }

    #[test]
    fn a_concrete_type_keeps_its_binders_and_its_expressions() {
        #[derive(Logos)]
        #[logos(crate = logos, type Measure = for<'any> fn(&'any str) -> usize)]
        #[logos(type Array = [u8; 3 & 2])]
        enum Token<Measure, Array> {
            #[token("m", |_| str::len as fn(&'s str) -> usize)]
            Measure(Measure),
            #[token("a", |_| { [4, 5] })]
            Array(Array),
        }
        let [Token::Measure(measure), Token::Array(array)] = tokens::<Token<_, _>>("ma")[..] else {
            panic!("the tokens are others")
        };
        assert_eq!((measure("abc"), array), (3, [4, 5]));
    }

    #[test]
    fn a_payload_can_outlive_the_source() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, lifetime = none, extras = &'s [&'s str])]
        enum Owned<'s> {
            #[regex("[0-1]", |lex| lex.slice().parse().map(|n: usize| lex.extras[n]).ok())]
            Name(&'s str),
        }
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, lifetime = 'source, extras = &'table str)]
        enum Both<'table, 'source: 'table> {
            #[token("t", |lex| lex.extras)]
            Table(&'table str),
            #[token("s")]
            Source(&'source str),
        }
        let token = Owned::lexer_with_extras(&String::from("1"), &["a", "b"]).next();
        assert_eq!(token, Some(Ok(Owned::Name("b"))));
        let both: Vec<_> = Both::lexer_with_extras("ts", "table").flatten().collect();
        assert_eq!(both, [Both::Table("table"), Both::Source("s")]);
    }

    #[test]
    fn an_error_can_borrow_from_the_source() {
        #[derive(Clone, Debug, Default, PartialEq)]
        struct Stray<'s>(&'s str);
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, error(Stray<'s>, |lex| Stray(lex.slice())))]
        enum Token {
            #[token("ab", |_| false)]
            Error,
        }
        assert_eq!(items::<Token>("aba"), [(Err(Stray("ab")), 0..2), (Err(Stray("a")), 2..3)]);
    }

    #[test]
    fn flags_reach_into_subpatterns_but_not_into_skips() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, subpattern vowel = "a|e", subpattern pair = "(?&vowel){2}")]
        #[logos(skip("x", ignore(case)))]
        enum Token {
            #[regex("(?i)(?&pair)")]
            Pair,
        }
        assert_eq!(items("aExX"), [(Ok(Token::Pair), 0..2), (Err(()), 3..4)]);
    }

    #[test]
    fn a_token_scores_its_bytes_and_a_regex_its_characters() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos)]
        enum Token {
            #[regex("é")]
            Regex,
            #[token("é")]
            Token,
        }
        assert_eq!(tokens::<Token>("é"), [Token::Token]);
    }

    #[test]
    fn a_partial_lexer_waits_only_where_a_byte_could_matter() {
        #[derive(Logos, Debug, PartialEq)]
        #[logos(crate = logos, skip " +")]
        enum Token {
            #[regex("a$")]
            Last,
            #[regex(r"b(?-u:\b)")]
            Word,
            #[token("c")]
            Certain,
        }
        let first = |source| {
            let mut lexer = Lexer::<Token>::new_partial(source);
            (lexer.next(), lexer.span())
        };
        assert_eq!(first(" a"), (Some(Ok(Token::Last)), 1..2));
        assert_eq!(first(" b"), (None, 1..1));
        assert_eq!(first(" c"), (Some(Ok(Token::Certain)), 1..2));
        assert_eq!(first("  "), (None, 0..0));
    }

    #[test]
    fn sources_give_chunks_and_boundaries() {
        let text = String::from("aé");
        assert_eq!(text.read(0), Some(b'a'));
        assert_eq!(text.read(1), Some(b"\xC3\xA9"));
        assert_eq!(text.read::<&[u8; 2]>(2), None);
        assert_eq!(text.read::<u8>(usize::MAX), None);
        assert_eq!((text.find_boundary(2), text.is_boundary(2)), (3, false));
        assert_eq!((text.slice(1..3), text.slice(1..2)), (Some("é"), None));
        assert_eq!((text.as_bytes().find_boundary(2), text.as_bytes().is_boundary(4)), (2, false));
    }
}
