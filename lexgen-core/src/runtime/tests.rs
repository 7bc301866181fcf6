//! Time is linear in the input. These tests count lookups in the table, so no clock comes into it.

use crate::Spec;
use std::cell::Cell;
use std::io::{self, Read};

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
fn ten_times_the_input_takes_ten_times_the_steps() {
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
        (r#"A = "a".before(re("(ba)*bc")), Pair = "ab", C = "c""#, "", "ab", "c"),
        (r#"A = "a".before(re("[ax]*b")), B = "b""#, "", "ax", "b"),
        (r#"A = "a".before(re("a*b")).not_before(re("a*bc")), Other = re("[abc]")"#, "", "a", "bc"),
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
    ];
    for (rules, before, unit, after) in cases {
        let lexer = Spec::parse("case", format!("enum T {{ {rules} }}")).unwrap().lexer().unwrap();
        let [short, long] = [3_000, 30_000].map(|size| {
            costs(&lexer, &format!("{before}{}{after}", unit.repeat(size / unit.len())))
        });
        assert!(
            (0..2).all(|way| long[way] < 1.25 * short[way] + 1.0),
            "{rules}: {short:?} and then {long:?} steps a byte"
        );
    }
}

#[test]
fn ordinary_input_is_read_about_once() {
    let rules = r#"_ = re(" +") | "/*" + until("*/"), Word = re("[a-z]+"), Text = '"' + until('"'), Number = re(r"[0-9]+(\.[0-9]+)?"), Sign = re("[-+*/(){};]")"#;
    let lexer = Spec::parse("c", format!("enum T {{ {rules} }}")).unwrap().lexer().unwrap();
    let [whole, _] = costs(
        &lexer,
        &"/* a comment */ int main(void) { return puts(\"hello, world\") + 1.5e3; }".repeat(2_000),
    );
    assert!(whole < 1.2, "{whole} steps a byte");
}
