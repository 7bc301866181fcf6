//! Every layout, with all that it shares, against the DFAs that it was made from.

use crate::Spec;
use lexgen_compile::automata::Dfa;
use lexgen_compile::lexicon::Lexicon;
use lexgen_compile::machine::Machine;
use lexgen_compile::table::{Dense, Layout, Packed, Tables};
use lexgen_driver::table::{self, State, characters};

const NAME: &str = r#"re(r"\p{XID_Start}\p{XID_Continue}*")"#;

fn spec(source: &str) -> Spec {
    Spec::parse("spec", source).unwrap()
}

/// The cell of a layout for `symbol`, unless it is cut.
fn cell(layout: &Layout, state: u32, symbol: usize) -> Option<u32> {
    match layout {
        Layout::Dense(Dense { width, cells, offsets, .. }) => {
            Some(cells[(offsets[symbol] + state) as usize])
                .filter(|cell| cell >> (8 * width - 1) == 0)
        }
        Layout::Packed(Packed { classes, offsets, rows, cells, .. }) => {
            let [row, own] =
                offsets[state as usize].map(|offset| (offset + classes[symbol]) as usize);
            Some(if cells[own][0] == state { cells[own][1] } else { rows[row] })
                .filter(|&next| next != 0)
        }
    }
}

fn check(lexicon: &Lexicon, machine: &Machine, alphabet: &[char]) {
    let tables = Tables::new(lexicon, machine);
    let (layout, codes) = (tables.layout(), tables.state_codes());
    let trie: Vec<_> = tables.trie.iter().map(|entry| entry.to_le_bytes()).collect();
    let step = |state: u32, bytes: &[u8], at: usize| match cell(&layout, state, bytes[at].into())? {
        next if Some(State(next)) == tables.grammar.undecided => {
            cell(&layout, state, characters::class(&trie, bytes, at))
        }
        next => Some(next),
    };
    let rng = &mut fastrand::Rng::with_seed(0);
    for _ in 0..20_000 {
        let pick = |rng: &mut fastrand::Rng| {
            if rng.bool() { rng.char(..'\u{32000}') } else { alphabet[rng.usize(..alphabet.len())] }
        };
        let word: String = (0..rng.usize(1..4)).map(|_| pick(rng)).collect();
        let mode = rng.usize(..machine.modes.len());
        let (judge, start) = (&machine.modes[mode], tables.entries[mode].line_start.0);
        let judged = word
            .bytes()
            .fold(judge.dfa.starts[1], |state, byte| judge.dfa.next(state, byte.into()));
        let reached = (0..word.len()).try_fold(start, |state, at| step(state, word.as_bytes(), at));
        assert_eq!(reached.is_some(), judged != Dfa::DEAD, "{word:?}");
        // Each rule of these specs has the kind of its own number.
        let winner = judge
            .matching(judged)
            .first()
            .map_or(tables.grammar.codes.none.0, |rule| rule.0 as u32);
        assert!(reached.is_none_or(|state| codes[state as usize] == winner), "{word:?}");
    }
}

#[test]
fn each_layout_steps_as_the_automata_do() {
    let with_trie = format!(
        r#"enum T {{ If = "if", Lambda = "λx", Name = {NAME}, Tag = "'" + {NAME}, Digits = re(r"\d+"), Quoted = re("\"[^\"é]*"), Own }}
        #[allow(dead_code)] mode M {{ T::Own = re(r"i\p{{Lu}}"), use Main }}"#
    );
    let without = r#"enum T { Arrow = "→", Blank = re(r"\s+"), Any = re("(?s:.)x") }"#;
    for (source, has_trie) in [(&with_trie[..], true), (without, false)] {
        for options in ["", "#[lexer(small)]"] {
            let Spec { lexicon, machine, .. } = spec(&format!("{options} {source}"));
            assert_eq!(Tables::new(&lexicon, &machine).trie.is_empty(), !has_trie);
            check(
                &lexicon,
                &machine,
                &['i', 'f', 'x', 'λ', '\'', '"', 'é', '→', ' ', '\u{2003}', '٣', 'Ü', char::MAX],
            );
        }
    }
}

#[test]
fn modes_and_rules_share_their_states() {
    let states = |modes: usize| {
        let mode = |index| {
            format!("#[allow(dead_code)] mode M{index} {{ T::Own = \"{index};\", use Main }}")
        };
        let modes: String = (0..modes).map(mode).collect();
        spec(&format!("enum T {{ Own, Let = \"let\", Name = {NAME}, Tag = '@' + {NAME} }} {modes}"))
            .stats()
    };
    let (alone, many) = (states(0), states(9));
    assert!(
        alone.table_states < 10 && many.table_states <= alone.table_states + 2 * 9,
        "{alone}{many}"
    );
}

#[test]
fn thousands_of_characters_that_differ_stay_in_the_table() {
    let rule =
        |index: u32| format!("K{index} = \"{}x\",", char::from_u32(0x4E00 + 7 * index).unwrap());
    let spec = spec(&format!("enum T {{ {} }}", (0..600).map(rule).collect::<String>()));
    assert!(spec.stats().classes < 256);
}

#[test]
fn the_rust_tokens_fit_their_budgets() {
    let bytes = |options| {
        spec(&format!("{options}{}", include_str!("../../../specs/rust.lex"))).stats().table_bytes
    };
    assert!(bytes("") < 60_000 && bytes("#[lexer(small)]") < 20_000);
}

#[test]
fn a_small_lexer_has_a_bounded_size() {
    let source = r#"#[lexer(small)] enum T { Mail = re(r"[a-z.]{1,400}@[a-z]{1,300}(\.[a-z]+)+"), Word = re("[a-z]") }"#;
    assert!(spec(source).stats().lexer_bytes < 4_400);
}

#[test]
fn a_byte_order_mark_leaves_only_the_first_line_unstarted() {
    let text = "\u{FEFF}\u{FEFF}\n#".as_bytes();
    assert_eq!((0..=8).filter(|&at| table::starts_line(text, at)).collect::<Vec<_>>(), [0, 3, 7]);
}

#[test]
fn each_rule_has_a_code_in_the_range_for_its_work() {
    let Spec { lexicon, machine, .. } = spec(
        r#"enum T { _ = 'g', #[trivia] Blank = 'f', Ahead = 'e'.before('x'), more = 'd',
        #[trivia] Note = 'c' => (), Number(u8) = 'b', Plain = 'a' }"#,
    );
    let Tables { graph, grammar, entries, .. } = Tables::new(&lexicon, &machine);
    let code = |byte| graph.code(graph.step(entries[0].mid_line, byte).unwrap());
    let codes = grammar.codes;
    assert!(code(b'a') < codes.rules);
    let firsts = [codes.rules, codes.trivia_rules, codes.silent_rules, codes.candidates];
    assert_eq!(b"bcde".map(code), firsts);
    assert_eq!(
        b"abcdefg".map(|byte| codes.is_conditional(code(byte))),
        b"abcdefg".map(|byte| byte == b'e')
    );
    // Trivia is dropped unless it is wanted, and skipped text always.
    assert!((codes.dropped(false)..codes.dropped(true)).contains(&code(b'f')));
    assert_eq!(codes.kind(code(b'f')), table::Code(0));
    assert_eq!(code(b'g'), codes.dropped(true));
}
