//! `lexgen fmt` on random specs, with random white space and comments between all their tokens.
//! The judge of what is kept is rustc's lexer.

use crate::{Project, seeds};
use fastrand::Rng;
use rustc_lexer::TokenKind;

/// The choices for each symbol of a grammar. In a choice, spaces part the tokens and the symbols.
const GRAMMAR: [(&str, &[&str]); 10] = [
    ("SPEC", &["ITEM ATTRS pub enum Token < 's > { RULE , RULE , RULE , LAST } ITEM ITEM"]),
    ("LAST", &["RULE", "RULE ,", "_ = PATTERN => { ACTION } RULE"]),
    (
        "ITEM",
        &[
            "ATTRS const NAME = PATTERN ;",
            "mode Inner ( depth : usize , tag : & 's str , ) { RULE , LAST }",
            "ATTRS mode Empty { }",
            "type State = Vec < ( u8 , ) > ;",
            "include ! ( \"parts.lex\" ) ;",
            "use std :: { io , fmt } ;",
            "impl TokenLexer < '_ > { fn helper ( & mut self , a : u8 , ) -> u8 { ACTION ; a } }",
        ],
    ),
    (
        "ATTRS",
        &[
            "",
            "",
            "# [ recover ] ATTRS",
            "///_A_doc.\n ATTRS",
            "/**Another.*/ # [ display ( \"é\" ) ]",
            "# [ lexer ( nocase , vis = pub ( crate ) , max_states = 5 , ) ]",
        ],
    ),
    (
        "RULE",
        &[
            "ATTRS HEAD = PATTERN",
            "ATTRS HEAD = PATTERN => ACTION",
            "ATTRS HEAD = PATTERN if GUARD => ACTION",
            "HEAD = PATTERN if GUARD",
            "use Inner",
            "ATTRS Code = 258",
            "ATTRS Bare",
        ],
    ),
    (
        "HEAD",
        &[
            "_",
            "more",
            "Token :: _",
            "Name ( & 's str )",
            "Pair ( ( u8 , ) , Result < u8 , ( ) > , )",
            "Size { a_rather_long_name_for_a_field : u32 , ATTRS and_another_one : Option < & 's [ u8 ] > }",
        ],
    ),
    ("PATTERN", &["ATOM", "ATOM", "ATOM | PATTERN", "ATOM + ATOM & ATOM - ATOM"]),
    (
        "ATOM",
        &[
            "'a'",
            "NAME",
            "\"/*_no_comment_//_in_a_literal_of_some_length\"",
            "re ( r#\"a\"\n\tb\"# , )",
            "re ( b\"[0-9]+\" )",
            "( PATTERN )",
            "until ( PATTERN )",
            "ATOM . not_after ( ATOM , ) . longest ( )",
        ],
    ),
    (
        "GUARD",
        &[
            "depth < 1",
            "let Some ( ( x , ) ) = self . state . last ( )",
            "matches ! ( self . prev ( ) , Some ( Kind :: Dot | Kind :: QuestionDot ) ) && depth >= 2",
            "self . a_method_with_a_long_name ( self . text ( ) , | a , b | a < b ) || GUARD",
        ],
    ),
    (
        "ACTION",
        &[
            "self . pop ( )",
            "( ( 1 , ) )",
            "self . text ( ) . parse :: < Map < A , B > > ( ) . map_err ( | _ | { ACTION } ) ?",
            "{ let gen = 1 ; return Err ( ACTION , ) }",
            "if GUARD { ACTION } else { ACTION }",
            "match x { | 0 | 1 => { ACTION } , 2 => { ACTION } _ => ACTION }",
            "a_function_with_a_long_name ( [ 1 , 2 , ] , \"two\nlines\" , Point { x : x } , ACTION )",
        ],
    ),
];

/// Adds the tokens of a symbol. Deep inside, the first choice is taken, which has no symbol.
fn expand(symbol: &'static str, depth: usize, rng: &mut Rng, tokens: &mut Vec<&'static str>) {
    let Some((_, choices)) = GRAMMAR.iter().find(|rule| rule.0 == symbol) else {
        return tokens.push(symbol);
    };
    let choice = choices[if depth > 5 { 0 } else { rng.usize(..choices.len()) }];
    choice.split(' ').for_each(|symbol| expand(symbol, depth + 1, rng, tokens));
}

/// The spec of a seed, where one gap in `rarity` has a comment, and `layout` seeds the gaps.
fn spec(seed: u64, layout: u64, rarity: Option<u8>) -> String {
    let mut tokens = Vec::new();
    expand("SPEC", 0, &mut Rng::with_seed(seed), &mut tokens);
    let rng = &mut Rng::with_seed(layout);
    let mut text = String::new();
    for token in tokens.into_iter().filter(|token| !token.is_empty()) {
        text += token.trim_end();
        text += if token.ends_with('\n') { "\n" } else { rng.choice([" ", "\n", "\t "]).unwrap() };
        while rarity.is_some_and(|rarity| rng.u8(..rarity) == 0) {
            let number = text.len();
            text += &match rng.u8(..6) {
                0 | 1 => format!("// {number} \"\n"),
                2 => format!("/* {number} /* }} */ */ "),
                3 => format!("/* {number}\n   goes on */\n"),
                4 => format!("/* {number} */"),
                _ => "\n\n".into(),
            };
        }
    }
    text
}

/// The code without its trailing commas, and the comments.
fn essence(mut text: &str) -> (Vec<&str>, Vec<&str>) {
    let (mut code, mut comments) = (Vec::new(), Vec::new());
    while !text.is_empty() {
        let token = rustc_lexer::first_token(text);
        let word;
        (word, text) = text.split_at(token.len);
        match token.kind {
            TokenKind::Whitespace => {}
            TokenKind::LineComment | TokenKind::BlockComment { .. } => comments.push(word),
            _ => {
                // The comma of a tuple with one element is no trailing comma.
                let is_tuple = matches!(code[..], [.., "(", "u8" | "x" | "1", ","])
                    && code[code.len() - 4] != "Err";
                if matches!(word, ")" | "]" | "}") && code.last() == Some(&",") && !is_tuple {
                    code.pop();
                }
                code.push(word);
            }
        }
    }
    (code, comments)
}

fn blocks(specs: impl Iterator<Item = String>) -> String {
    specs.map(|spec| format!("lexer! {{ {spec} }}\n")).collect()
}

#[test]
fn nothing_is_lost_and_a_second_run_changes_nothing() {
    let commented = |seed| spec(seed, seed, Some([2, 6, 30][seed as usize % 3]));
    for (name, rustfmt) in [("scrambled", "rustfmt"), ("scrambled alone", "no-such-program")] {
        let mut project = Project::new(name, &[]);
        project.variables.push(("RUSTFMT", rustfmt));
        let whole = (1000..1003).map(|seed| (format!("{seed}.lex"), commented(seed)));
        for (file, text) in whole.chain([("all.rs".into(), blocks(seeds(12).map(commented)))]) {
            project.write(&file, &text);
            project.output(&format!("fmt {file}"), "");
            assert!(essence(&project.read(&file)) == essence(&text), "{name}/{file}");
            project.output(&format!("fmt --check {file}"), "");
        }
    }
}

#[test]
fn old_white_space_leaves_no_trace_in_rules_without_rust() {
    let project = Project::new("scrambled twice", &[]);
    let has_rust =
        |seed: &u64| ["=>", "if", "impl"].iter().any(|it| spec(*seed, 0, None).contains(it));
    let [one, other] = [1, 2].map(|layout| {
        let specs = (0..).filter(|seed| !has_rust(seed)).take(20);
        project.output("fmt -", blocks(specs.map(|seed| spec(seed, layout, None))))
    });
    assert_eq!(one, other);
}
