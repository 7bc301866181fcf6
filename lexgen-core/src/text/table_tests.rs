//! Every layout, with all that it shares, against the DFAs that it was made from.

use crate::Spec;
use lexgen_compile::automata::Dfa;
use lexgen_compile::lexicon::Lexicon;
use lexgen_compile::machine::Machine;
use lexgen_driver::table::{self, State, characters};
use lexgen_tables::table::{Dense, Packed, Tables};

const NAME: &str = r#"re(r"\p{XID_Start}\p{XID_Continue}*")"#;

fn spec(source: &str) -> Spec {
    Spec::parse("spec", source).unwrap()
}

/// The transitions of the layout that `tables` have.
fn layout(tables: &Tables) -> Box<dyn Fn(u32, usize) -> u32> {
    if !tables.is_small {
        let Dense { columns, offsets } = Dense::new(&tables.graph);
        return Box::new(move |state, symbol| columns[(offsets[symbol] + state) as usize]);
    }
    let Packed { classes, offsets, rows, differences } = Packed::new(&tables.graph);
    Box::new(move |state, symbol| {
        let [row, own] = offsets[state as usize].map(|offset| (offset + classes[symbol]) as usize);
        if differences[own][0] == state { differences[own][1] } else { rows[row] }
    })
}

fn check(lexicon: &Lexicon, machine: &Machine, alphabet: &[char]) {
    let tables = Tables::new(lexicon, machine);
    let (layout, accepts) = (layout(&tables), tables.state_accepts());
    let transition = |state, symbol| Some(layout(state, symbol)).filter(|&next| next != 0);
    let trie: Vec<_> = tables.trie.iter().map(|entry| entry.to_le_bytes()).collect();
    let step = |state: u32, bytes: &[u8], at: usize| match transition(state, bytes[at].into())? {
        next if Some(State(next)) == tables.metadata.undecided => {
            transition(state, characters::class(&trie, bytes, at))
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
        let (judge, start) = (&machine.modes[mode], tables.starts[mode].state.0);
        let judged = word
            .bytes()
            .fold(judge.dfa.starts[1], |state, byte| judge.dfa.next(state, byte.into()));
        let reached = (0..word.len()).try_fold(start, |state, at| step(state, word.as_bytes(), at));
        assert_eq!(reached.is_some(), judged != Dfa::DEAD, "{word:?}");
        // Each rule of these specs has the kind of its own number.
        let winner = judge
            .matching(judged)
            .first()
            .map_or(tables.metadata.accepts.none.0, |rule| rule.0 as u32);
        assert!(reached.is_none_or(|state| accepts[state as usize] == winner), "{word:?}");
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
fn each_rule_has_an_id_in_the_range_for_its_work() {
    let Spec { lexicon, machine, .. } = spec(
        r#"enum T { _ = 'g', #[trivia] Blank = 'f', Ahead = 'e'.before('x'), more = 'd',
        #[trivia] Note = 'c' => (), Letter(char) = 'b', Plain = 'a' }"#,
    );
    let Tables { graph, metadata, starts, .. } = Tables::new(&lexicon, &machine);
    let accept = |byte| graph.accept(graph.step(starts[0].state, byte).unwrap());
    let accepts = metadata.accepts;
    assert!(accept(b'a') < accepts.actions);
    let firsts =
        [accepts.actions, accepts.trivia_actions, accepts.silent_actions, accepts.candidates];
    assert_eq!(b"bcde".map(accept), firsts);
    assert_eq!(
        b"abcdefg".map(|byte| accepts.is_conditional(accept(byte))),
        b"abcdefg".map(|byte| byte == b'e')
    );
    // Trivia is dropped unless it is wanted, and skipped text always.
    assert!((accepts.dropped(false)..accepts.dropped(true)).contains(&accept(b'f')));
    assert_eq!(accepts.kind(accept(b'f')), table::AcceptId(0));
    assert_eq!(accept(b'g'), accepts.dropped(true));
}
