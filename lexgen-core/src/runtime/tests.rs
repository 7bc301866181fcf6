//! The driver on run-time tables. Tests of linear time count the lookups and the bytes that shortcuts read, so no clock comes into them.

use super::{Program, Runner};
use crate::Spec;
use lexgen_compile::lexicon::ModeId;
use lexgen_driver::lexer::items;
use lexgen_driver::scanner::{Found, Query, Run, Scanner, Text};
use lexgen_driver::table::Table;
use lexgen_tables::table::Tables;
use std::cell::Cell;
use std::io::{self, Read};

#[allow(dead_code)]
#[path = "../../../tests/src/language.rs"]
mod language;
#[allow(dead_code)]
#[path = "../../../tests/src/random.rs"]
mod random;

thread_local!(pub(super) static STEPS: Cell<u64> = const { Cell::new(0) });

struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// The lookups for each byte, in memory and in a stream that gets one byte at a time.
fn costs(lexer: &crate::Lexer, input: &str) -> [f64; 2] {
    [lexer.lex(input), lexer.stream(ByteByByte(input.as_bytes()))].map(|items| {
        STEPS.set(0);
        assert_eq!(items.last().map(|(_, span)| span.end), Some(input.len()));
        STEPS.get() as f64 / input.len() as f64
    })
}

#[test]
fn five_times_the_input_takes_five_times_the_steps() {
    const STRING: &str = r#"Line = '\n', #[recover] Str = re(r"'([^'\\\n]|\\n)*'")"#;
    let cases = [
        (r#"A = "a", B = re("a*b")"#, "", "a", ""),
        (r#"Op = re("[/* ]"), Comment = "/*" + until("*/")"#, "", "/* ", ""),
        (r#"B = re("a*b")"#, "", "a", ""),
        (r#"B = re("[ax]*b"), X = "x""#, "", "aax", ""),
        (r#"A = "a", B = re("(a{7})*b")"#, "", "a", ""),
        (r#"A = "é", B = re("é{12}é*b")"#, "", "é", ""),
        (r#"A = "a".before(re("a*b")), Other = re("[ab]")"#, "", "a", "b"),
        (r#"A = "a".before(re("a*b")), Other = re("[ab]")"#, "", "a", ""),
        (r#"A = "a".not_before(re("a*b")), Other = re("[ab]")"#, "", "a", ""),
        (r#"A = "a".not_before(re("a*b"))"#, "", "a", "b"),
        (r#"A = "aa".before(re("a*b")), Other = "a""#, "", "a", ""),
        (r#"A = re("a+").before(re("a*b")), B = "b""#, "", "a", "b"),
        (r#"A = re("a+").before("b"), Other = "a""#, "", "a", ""),
        (r#"A = re("xa*|a").before(re("a*b")), Other = re("[xa]")"#, "x", "a", ""),
        (
            r#"#[allow(unreachable_patterns)] A = "a".before(re("(ba)*bc")), Pair = "ab", C = "c""#,
            "",
            "ab",
            "c",
        ),
        (r#"A = "a".before(re("[ax]*b")), B = "b""#, "", "ax", "b"),
        (r#"A = "a".before(re("a*b")).not_before(re("a*bc")), Other = re("[abc]")"#, "", "a", "bc"),
        (r#"B = re("a+").after('b'), A = 'a'"#, "", "a", ""),
        (r#"B = re("[aé]+b").after('é'), A = re("[aé]")"#, "", "aé", ""),
        (r#"B = re("[ax]+b").after('a'), C = re("[ax]+c").not_after('a')"#, "", "aax", ""),
        (r#"B = re("a+").longest().before('b'), A = 'a'"#, "", "a", ""),
        (r#"B = re("a(a*b)?").longest().before('a'), A = 'a'"#, "", "a", ""),
        (r#"B = re("a(a*b)?").longest().before('a'), A = 'a'"#, "", "a", "b"),
        (r#"B = re("a+b").at_line_start(), A = re("[ax]")"#, "x", "a", ""),
        (
            r#"A = "a" => self.set(Mode::M), B = re("a*b") } mode M { T::A = "a" => self.set(Mode::Main), T::B = re("a*c")"#,
            "",
            "a",
            "",
        ),
        (
            r#"A = "a", _ = "" => self.set(Mode::M), B = re("b*c") } mode M { T::A = "b" => self.set(Mode::Main)"#,
            "",
            "b",
            "",
        ),
        (r#"Long = re("a+")"#, "", "a", ""),
        (r#"Op = re("[/* ]"), #[recover] Comment = "/*" + until("*/")"#, "", "/* ", ""),
        (STRING, "", "'", ""),
        (STRING, "", "'\n", ""),
        (STRING, "", "?'", ""),
        (STRING, "", r"'\q'", ""),
        (STRING, "'", r"\q", "'"),
        (STRING, "?'", r"\é", ""),
        (STRING, "'", r"\n\q", "\n"),
        (r#"A = "a", B = re("a*b"), #[recover] C = "ac""#, "", "a", ""),
        (r#"A = re("a+").before("b"), #[recover] C = re("a+c").after('b')"#, "", "a", ""),
    ];
    for (rules, before, unit, after) in cases {
        let lexer = Spec::parse("case", format!("enum T {{ {rules} }}")).unwrap().lexer().unwrap();
        let [short, long] = [4_000, 20_000].map(|size| {
            costs(&lexer, &format!("{before}{}{after}", unit.repeat(size / unit.len())))
        });
        assert!(
            (0..2).all(|way| long[way] < 1.25 * short[way] + 1.0),
            "{rules}: {short:?} and then {long:?} steps a byte"
        );
    }
}

/// Checks a run of each character that is followed by each other, in memory and in a stream.
fn assert_linear_on_runs(source: &str, characters: &str) {
    /// A cost that grows with the length would be several times this.
    const SURELY_LINEAR: f64 = 60.0;
    let lexer = Spec::parse("case", source).unwrap().lexer().unwrap();
    for (unit, end) in
        characters.chars().flat_map(|unit| characters.chars().map(move |end| (unit, end)))
    {
        for is_stream in [false, true].into_iter().take(if unit == end { 2 } else { 1 }) {
            let cost = |count: usize| {
                let text = format!("{}{end}", unit.to_string().repeat(count));
                STEPS.set(0);
                if is_stream { lexer.stream(text.as_bytes()) } else { lexer.lex(&text) }
                    .for_each(drop);
                STEPS.get() as f64 / count as f64
            };
            let short = cost(520);
            let is_linear = short < SURELY_LINEAR || cost(1_600) < 1.5 * short;
            assert!(
                is_linear,
                "{short} steps for each {unit:?} before {end:?}, and growing:\n{source}"
            );
        }
    }
}

#[test]
fn single_blanks_are_read_once() {
    assert_linear_on_runs(r#"enum T { _ = ' ', Word = re("[a-z]+") }"#, " ?a");
    assert_linear_on_runs(r#"enum T { Close = "*/", _ = re("(?s:.)") }"#, "x*é");
    assert_linear_on_runs(
        r#"enum T { _ = re(r"[ \t\n]"), Bang = " !", Word = re(r"\w+") }"#,
        " \n?!é",
    );
}

#[test]
fn runs_take_linear_time_in_random_specs() {
    for seed in 0..60 {
        assert_linear_on_runs(&language::spec(seed).source(), " \nq1='é?");
    }
    for seed in 0..30 {
        assert_linear_on_runs(&random::Spec::new(seed, random::Level::Modes).source(), " \nabé");
    }
}

#[test]
fn ordinary_input_is_read_less_than_twice() {
    let rules = r#"_ = re(" +") | "/*" + until("*/"), Word = re("[a-z]+"), Text = '"' + until('"'), Number = re(r"[0-9]+(\.[0-9]+)?"), Sign = re("[-+*/(){};]")"#;
    let lexer = Spec::parse("c", format!("enum T {{ {rules} }}")).unwrap().lexer().unwrap();
    let [whole, _] = costs(
        &lexer,
        &"/* a comment */ int main(void) { return puts(\"hello, world\") + 1.5e3; }".repeat(2_000),
    );
    assert!(whole < 2.0, "{whole} steps a byte");
}

fn lexer(rules: &str) -> crate::Lexer {
    Spec::parse("case", format!("enum T {{ {rules} }}")).unwrap().lexer().unwrap()
}

#[test]
fn the_memo_is_left_out_only_where_no_two_runs_meet() {
    let needs_memo = |lexer: &crate::Lexer| lexer.0.tables.metadata.needs_memo;
    assert!(!needs_memo(&lexer(r#"A = re("'[^']*'"), B = re("`[^`]*`"), C = re("//.*")"#)));
    assert!(needs_memo(&lexer(r#"A = re(r"'([^'\\]|\\.)*'")"#)));
    assert!(needs_memo(&lexer(r#"A = re("<[^>]*>")"#)));

    // Each rule has a first character, a loop and a closer, so it can read far and fail.
    let (rng, characters) = (&mut fastrand::Rng::with_seed(0), ['a', 'b', 'c', 'é']);
    let mut left_out = 0;
    for _ in 0..300 {
        let rules = (0..rng.usize(1..3)).map(|index| {
            let [a, b, c, d, e] = [(); 5].map(|()| rng.choice(characters).unwrap());
            let body =
                rng.choice([format!("[^{b}{c}]"), format!("[^{b}]|{b}{c}"), format!("{b}{c}")]);
            let end = rng.choice([format!("{d}"), format!("{d}{e}")]).unwrap();
            format!(
                r#"#[allow(unreachable_patterns)] R{index} = re("{a}(?:{})*{end}"),"#,
                body.unwrap()
            )
        });
        let rules: String = rules.collect();
        let lexer = lexer(&rules);
        if needs_memo(&lexer) {
            continue;
        }
        left_out += 1;
        for _ in 0..30 {
            let unit: String = (0..rng.usize(1..4)).flat_map(|_| rng.choice(characters)).collect();
            STEPS.set(0);
            lexer.lex(&unit.repeat(400)).for_each(drop);
            assert!(STEPS.get() < 20 * 400 * unit.len() as u64, "{unit} is slow with {rules}");
        }
    }
    assert!((30..270).contains(&left_out), "{left_out} specs have no memo");
}

#[test]
fn modes_with_names_get_the_bitmask_scan_where_it_pays() {
    let has_scan = |rules: &str| lexer(rules).0.tables.shortcuts[0].segments.is_some();
    assert!(has_scan(r#"Name = re("[a-z]+"), Call = re(r"[a-z]+\(")"#));
    assert!(has_scan(r#"Name = re("[a-z][a-z-]*")"#));
    assert!(has_scan(r#"If = "if", Name = re("[a-z]+(-[a-z]+)*")"#));
    assert!(!has_scan(r#"Name = re("[a-z]+(-[a-z]+)*")"#));
    assert!(!has_scan(r#"True = "true", Number = re("[0-9]+")"#));
}

#[test]
fn peeking_by_checkpoints_is_linear() {
    let lexer = lexer(r#"_ = ' ', Op = re("[/*]"), Comment = "/*" + until("*/")"#);
    let cost = |size: usize, depth: usize| {
        let text = "/* ".repeat(size);
        let mut runner = Runner::new(&lexer.0, text.as_bytes());
        STEPS.set(0);
        for _ in 0..2 * size {
            let checkpoint = items::Checkpoint::new(&runner.cursor, &Default::default());
            for _ in 0..depth {
                items::next(&mut runner);
            }
            items::restore(&mut runner, checkpoint);
            assert!(items::next(&mut runner).is_some_and(|item| item.0.is_ok()));
        }
        STEPS.get() as f64 / size as f64
    };
    for depth in [1, 5] {
        let [short, long] = [400, 4_000].map(|size| cost(size, depth));
        assert!(long < 1.25 * short, "{short} and then {long} steps");
    }
}

#[test]
fn failing_guards_cost_no_more_than_being_asked() {
    for pattern in [
        r#"re("a+").before(re("a*;"))"#,
        r#"re("a+").before(re("(aa)*;"))"#,
        r#"re("aa?").before(re("a*;"))"#,
    ] {
        let Spec { lexicon, machine, .. } =
            Spec::parse("case", format!("enum T {{ A = {pattern} if false }}")).unwrap();
        let program =
            Program::new(&lexicon, Tables::new(&lexicon, &machine).into(), &[None], ModeId(0));
        let cost = |size: usize| {
            let bytes = format!("{};", "a".repeat(size)).into_bytes();
            let (text, mut scanner, mut asked) =
                (Text { bytes: &bytes, open: false }, Scanner::new(), 0);
            STEPS.set(0);
            // The first few starts tell as much as all of them.
            for start in 0..size / 20 {
                let Found::Match { accept, end } =
                    scanner.longest_match(&program, text, 0, start).found
                else {
                    panic!()
                };
                let refuse = |_, _| {
                    asked += 1;
                    false
                };
                let scan = scanner.clone().ask_guards(
                    &program,
                    text,
                    0,
                    Run { accept, start, end },
                    refuse,
                );
                assert_eq!(scan.found, Found::Nothing);
            }
            STEPS.get() as f64 / f64::from(asked)
        };
        let [short, long] = [600, 1_800].map(cost);
        assert!(long < 1.4 * short, "{pattern}: {short} and then {long} steps for each guard");
    }
}

#[test]
fn the_scanner_may_be_asked_anything_in_any_order() {
    let lexer = lexer(
        r#"_ = ' ', A = "a".before(re("[ab ]*c")), B = re("[ab]+"), C = re("b[ab ]*d"), Any = re("(?s:.)"), D = "ee" => self.set(Mode::M) }
        mode M { T::A = re("[ab ]*d"), T::B = re("(?s:.)")"#,
    );
    let (table, rng) = (&lexer.0, &mut fastrand::Rng::with_seed(0));
    let units =
        ["a", "b", " ", "ab ab", "ba ", "a b a b a b a b a b a b a b a b a b a b", "c", "d", "é"];
    let unit = |_| {
        let count = rng.usize(1..=units.len());
        units[rng.usize(..count)]
    };
    let source: String = (0..4_000).map(unit).collect();
    let (text, dropped) =
        (Text { bytes: source.as_bytes(), open: false }, table.metadata().accepts.skip);
    let (mut scanner, mut at) = (Scanner::new(), 0);
    for _ in 0..20_000 {
        let mode = usize::from(rng.u8(..40) == 0);
        let run = scanner.next_run(table, text, Query { mode, at, dropped });
        let scan = scanner.match_of(table, text, mode, run);
        assert!(source[at..run.start].trim().is_empty());
        let fresh = Scanner::new().match_of(table, text, mode, Run::unknown(table, run.start));
        assert_eq!(scan.found, fresh.found, "at {at}");
        // The text from the extent on has no say.
        let seen = (scan.extent..source.len())
            .find(|&at| source.is_char_boundary(at))
            .unwrap_or(source.len());
        let other =
            format!("{}{}", &source[run.start..seen], if seen < source.len() { "d" } else { "" });
        let Found::Match { accept, end } = scan.found else {
            at = 0;
            continue;
        };
        let cut = Scanner::new().longest_match(
            table,
            Text { bytes: other.as_bytes(), open: false },
            mode,
            0,
        );
        assert_eq!(cut.found, Found::Match { accept, end: end - run.start }, "at {at}");
        let jump = [end.saturating_sub(rng.usize(..60)), rng.usize(..source.len()), end]
            [rng.usize(..300).min(2)];
        at = (0..=jump).rfind(|&at| source.is_char_boundary(at)).unwrap();
    }
}
