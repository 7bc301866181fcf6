//! The importer on its own, which needs no flex.

use crate::{folder, lexgen, random, rounds};
use fastrand::Rng;
use lexgen_core::Spec;
use lexgen_core::flex::import;
use std::fs;

const SAMPLE: &str = include_str!("sample.l");

/// The items of `input` under the flex file, as `Kind:text`.
fn items(flex: &str, input: impl AsRef<[u8]>) -> String {
    let spec = Spec::parse("imported", import("scan.l", flex).unwrap().spec).unwrap();
    assert!(spec.warnings().is_empty(), "{}", spec.warnings());
    let lexer = spec.lexer().unwrap();
    let input = input.as_ref();
    let each = lexer
        .lex(input)
        .map(|(kind, span)| format!("{}:{}", kind.unwrap_or("error"), input[span].escape_ascii()));
    each.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_spec_and_the_warnings_of_a_file_with_everything() {
    let folder = folder("sample");
    fs::write(folder.join("sample.l"), SAMPLE).unwrap();
    let output = lexgen(&folder).args(["import", "sample.l"]).output().unwrap();
    assert!(output.status.success());
    assert!(Spec::parse("sample.lex", &output.stdout).unwrap().warnings().is_empty());
    insta::assert_snapshot!(String::from_utf8([output.stderr, output.stdout].concat()).unwrap());
}

#[test]
fn a_file_as_people_save_it_imports_like_a_clean_one() {
    let clean = import("scan.l", SAMPLE).unwrap();
    let saved = [
        SAMPLE.replace('\n', "\r\n").into_bytes(),
        SAMPLE.replace('\n', "\r").into_bytes(),
        format!("\u{FEFF}{SAMPLE}").into_bytes(),
        SAMPLE.trim_end().into(),
    ];
    for bytes in saved {
        let other = import("scan.l", bytes).unwrap();
        assert_eq!((&other.spec, &other.warnings), (&clean.spec, &clean.warnings));
    }
}

#[test]
fn patterns_mean_what_they_mean_to_flex() {
    let cases: [(&str, &[u8], &str); 15] = [
        ("H [a-f]\n%%\n(?i:0x{H}+) return A;\n{H} return B;", b"0XaFaG", "A:0XaFa error:G"),
        ("%%\n\\s\\d return A;", b"sd 1", "A:sd error: 1"),
        ("%%\n[a~~b&&c]+ return A;", b"a~b&c", "A:a~b&c"),
        ("%%\n[\\200-\\377] return A;\n. return B;", "é".as_bytes(), r"A:\xc3 A:\xa9"),
        ("%%\na+? return A;", b"aaa", "A:aaa"),
        ("%%\n[ \\t]* ;\na* return A;", b"a aab", "A:a A:aa error:b"),
        ("%%\na$ return A;\na|\\n return B;", b"a\na", r"A:a B:\n B:a"),
        ("%option posix-compat\n%%\nab{2} return A;", b"abab", "A:abab"),
        ("%option lex-compat\nD a|b\n%%\nx{D} return A;", b"xab", "A:xa A:b"),
        ("D ^a|b\n%%\n{D} return A;", b"bb", "A:b error:b"),
        ("%option caseless\n%%\n[A-c]+ return A;", b"_bd", "A:_b error:d"),
        ("%%\na(?#\n note\n)(?x: b /* note */\n c )+ return A;", b"abcbc", "A:abcbc"),
        ("%x S\n%%\nx BEGIN S;\n<S,\n  INITIAL>\n{\n  a return A;\n}", b"axa", "A:a A:a"),
        ("%x S\n%%\na yy_push_state(S);\n<S>b return B;", b"ab", "B:b"),
        ("%%\n%}\na[\n. return B;", b"a[a", "B:a"),
    ];
    for (flex, input, expected) in cases {
        assert_eq!(items(flex, input), expected, "{flex}");
    }
}

#[test]
fn of_an_action_only_what_is_certain_is_translated() {
    let prologue = "%{\n#define GIVE(t) return t\n#define LOOP LOOP; break\n#ifdef X\n\
        #define EITHER return A\n#else\n#define EITHER return B\n#endif\nenum { tA = 1 };\n%}";
    // `a` has the action. Then `b` tells the start condition.
    let cases = [
        ("{ BEGIN(S); GIVE(A); }", "A:a InS:b", 0),
        ("return tA;", "TA:a Plain:b", 0),
        ("return 7;", "Code7:a Plain:b", 0),
        ("{ BEGIN(S); break; return A; }", "InS:b", 0),
        ("{ /* return B; */ f(\"return C;\", '}'); BEGIN S; return A; }", "A:a InS:b", 1),
        ("{ if (x) BEGIN(S); return A; }", "A:a Plain:b", 1),
        ("{ if (x) { f(); } else BEGIN(S); }", "Plain:b", 1),
        ("{ if (x) return A; BEGIN(S); return A; }", "A:a Plain:b", 1),
        ("{ BEGIN(S); if (x) return A; return B; }", "Todo:a InS:b", 1),
        ("{ if (x) return A; }", "Todo:a Plain:b", 1),
        ("{ if (x) break; return A; }", "Todo:a Plain:b", 1),
        ("{ for (;;) { break; } switch (x) { case 1: break; } BEGIN(S); }", "InS:b", 1),
        ("{ do { BEGIN(S); } while (x); }", "Plain:b", 1),
        ("{\n#if X\nBEGIN(S);\n#endif\nreturn A; }", "A:a Plain:b", 1),
        ("{ BEGIN(saved); return x ? A : B; }", "Todo:a Plain:b", 1),
        ("{ int kind = f(); return kind; }", "Todo:a Plain:b", 1),
        ("return yy::parser::make_NUMBER(f(yytext), loc);", "Number:a Plain:b", 1),
        ("{ return A; again: f(); }", "A:a Plain:b", 1),
        ("{\n#include \"rest.c\"\nreturn A; }", "A:a Plain:b", 1),
        ("return 0x0;", "", 0),
        ("return YYEOF;", "", 0),
        ("return yy::parser::token::TOK_YYEOF;", "", 0),
        ("return yy::parser::make_YYEOF(loc);", "", 1),
        ("return EOF;", "", 0),
        ("return -1;", "", 0),
        ("return '\\0';", "", 0),
        ("EITHER;", "Todo:a Plain:b", 1),
        ("LOOP;", "Todo:a Plain:b", 1),
        ("{ f(); REJECT; }", "Other:a Plain:b", 1),
    ];
    for (action, expected, warnings) in cases {
        let rest = "<S>b return IN_S;\nb return PLAIN;\n<*>.|\\n return OTHER;";
        let flex = format!("{prologue}\n%x S\n%%\na {action}\n{rest}");
        assert_eq!(items(&flex, "ab"), expected, "{action}");
        assert_eq!(import("scan.l", flex).unwrap().warnings.len(), warnings, "{action}");
    }
}

#[test]
fn patterns_that_look_like_slips_draw_no_warning() {
    let rules: String = (0..30).map(|rule| format!("{rule}[e|E] return A;\n")).collect();
    let flex =
        format!("L [A-z]\n%%\n{rules}\"[a-z]+\" return B;\n{{L}} return C;\n[0-9]+.[0-9]+ ;");
    assert_eq!(items(&flex, "7|[a-z]+^"), "A:7| B:[a-z]+ C:^");

    // So many are allowed all at once, or the time would be quadratic.
    let each = |line: fn(usize) -> String| (0..100).map(line).collect::<String>();
    let definitions = each(|n| format!("D{n} {n}[A-z]\n"));
    let flex = format!("%s S\n{definitions}%%\n{}", each(|n| format!("<S>{n}[A-z] ;\n")));
    assert_eq!(items(&flex, ""), "");
    assert!(import("scan.l", flex).unwrap().spec.matches("suspect_class").count() < 100);
}

#[test]
fn loose_c_that_can_change_the_tokens_is_marked_at_each_line() {
    let flex = "%{\n\n#undef YY_INPUT\n#define yyterminate() return END\nint f() { return 1; }\n%}\n\
        %%\n  if (first)\n    return START;\n.|\\n ;\n%%\n\n/* BEGIN(A);\n */\n\
        void g() { BEGIN(0); unput(1); }\nint h(int input) {\n  return yy_pop_state();\n}";
    let import = import("scan.l", flex).unwrap();
    assert_eq!(Vec::from_iter(import.warnings.iter().map(|it| it.line)), [4, 9, 15, 17]);
    let lines: Vec<_> = import.spec.lines().map(|line| line.trim_matches([' ', '/'])).collect();
    let marked: Vec<_> = lines.windows(2).filter(|pair| pair[0].starts_with("TODO")).collect();
    assert_eq!(marked.len(), 4);
    for (pair, warning) in marked.iter().zip(&import.warnings) {
        assert!(pair[0].starts_with(&format!("TODO, line {}:", warning.line)));
        assert_eq!(pair[1], flex.lines().nth(warning.line - 1).unwrap().trim());
    }
}

#[test]
fn a_no_break_space_for_a_blank_draws_a_warning() {
    let flex = "%%\n\"\u{A0}\" ;\na\u{A0}b ;\n.|\\n ;";
    let warnings = import("scan.l", flex).unwrap().warnings;
    assert!(matches!(&warnings[..], [it] if it.line == 3 && it.message.contains("no-break")));
}

#[test]
fn a_byte_that_is_not_utf8_is_kept_as_that_byte() {
    let import = import("scan.l", b"/* \x93a\x94 */\n%%\n[\xE0-\xFF] return A;\n.|\\n ;").unwrap();
    assert!(import.spec.starts_with(r"// \x93a\x94") && import.spec.contains(r"[\xE0-\xFF]"));
    assert_eq!(import.warnings, []);
}

#[test]
fn a_character_that_flex_takes_apart_draws_a_warning() {
    let warnings =
        |pattern| import("scan.l", format!("%%\n{pattern} ;\n.|\\n ;")).unwrap().warnings;
    for pattern in ["[α-ω]", "[^é]", "[a-é]", "[a]{+}[€]", "é+", "é{2}"] {
        assert!(
            matches!(&warnings(pattern)[..], [it] if it.line == 2 && it.message.contains("byte"))
        );
    }
    for pattern in ["é", "(é)+", "\"é\"+", r"[\xC3\xA9]"] {
        assert_eq!(warnings(pattern), []);
    }
}

#[test]
fn the_file_of_another_generator_is_refused_by_name() {
    for (file, format) in [
        ("%%\n%class Lexer\n%unicode\n%%\nif { return IF; }", "JFlex"),
        ("import java.io.*;\n%%\nDigit = [0-9]\n%%\n{Digit}+ { return INT; }", "JFlex"),
        ("package a.b;\nclass Yytoken {}\n%%\n%%\nif { return IF; }", "JFlex"),
        ("%%\r\n\r\n%%\r\n[0-9]+ { return INT; }", "JFlex"),
        ("%%\n[0-9]+ \"INT\"\n\\+ '+'\n[\\t ]+ ;", "lrlex"),
        ("%x C\n%%\n// Comments.\n/\\* <+C>;\n<C>a <-C>\"A\"\n", "lrlex"),
    ] {
        assert!(import("scan.l", file).unwrap_err().message.contains(format), "{file}");
    }
    for flex in ["%%\n%type return TYPE;\n%%\n", "%%\n%%\nint main()\n{\n}", "%%\n\"a\"\nb ;"] {
        assert!(import("scan.l", flex).is_ok(), "{flex}");
    }
}

#[test]
fn a_flex_file_in_place_of_a_spec_is_named_as_one() {
    let folder = folder("in place");
    fs::write(folder.join("scan.lex"), SAMPLE).unwrap();
    let output = lexgen(&folder).args(["check", "scan.lex"]).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("`lexgen import`"));
}

#[test]
fn only_the_current_start_condition_has_a_turn_at_the_end() {
    let flex = "%x A B C\n%%\na yy_push_state(A);\nb yy_push_state(B);\nc yy_push_state(C);\n\
        <A><<EOF>> return IN_A;\n<B><<EOF>> yy_pop_state();\n<INITIAL><<EOF>> return END;";
    assert_eq!(["", "a", "b", "c"].map(|input| items(flex, input)), ["End:", "InA:", "End:", ""]);
}

#[test]
fn an_action_of_any_shape_is_no_trouble() {
    for piece in ["(unsigned char)", "(", "for (", "do {} ", "a::"] {
        let flex = format!("%%\na return {} A;", piece.repeat(6_000));
        assert_eq!(items(&flex, "a"), "Todo:a");
    }
}

#[test]
fn names_that_differ_in_the_file_differ_in_the_spec() {
    let flex = "self a\neof b\nre-x c\nre_x d\n%x Main MAIN _\n%%\n\
        {self} return SELF;\n{eof} return A_B;\n{re-x} return AB_;\n{re_x} return _A_B;\n\
        \\+ return '+';\np return PLUS;\nt return TODO;\nu return f();\n1 return _1;\n<*>m BEGIN(MAIN);";
    let expected = "TheSelf:a AB:b Ab:c AB2:d PlusChar:+ Plus:p Todo:t Todo2:u The1:1";
    assert_eq!(items(flex, "abcd+ptu1"), expected);
}

#[test]
fn the_text_of_the_file_stays_text() {
    let flex = "/*! doc\r} enum X { \u{202E} */\n%{\n/// doc\n\"\\\n%}\n%%\n\
        \"\\\"#\\\\\"+ { f(); /* \r A = 'x', */ return A; }\n\\\"#+\\\"##\\\"###\\\"#### return B;";
    let spec = import("scan.l", flex).unwrap().spec;
    assert!(!spec.contains(['\r', '\u{202E}']));
    assert_eq!(items(flex, "x\"#\\"), r##"error:x A:\"#\\"##);
}

#[test]
fn mistakes() {
    let deep = format!("%%\n{}a{} ;", "(".repeat(200), ")".repeat(200));
    let repeated = format!("%%\na{} ;", "+".repeat(100_000));
    let doubling: String = (1..40).map(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1)).collect();
    let doubling = format!("D0 a\n{doubling}%%\n{{D39}} ;");
    let files = [
        "",
        "\u{0}%\u{0}%",
        "D a\nD b\n%%",
        "D\n%%",
        "%option noyywrap fancy\n%%",
        "%option prefix=yy\n%%",
        "%x\n%%",
        "%x A, B\n%%",
        "%token A\n%%",
        "#include <stdio.h>\n%%",
        "%{\nint x;\n%%",
        "/* open\n%%",
        "%%\na ;\n{D} ;",
        "D {E}\nE a{D}\n%%\n{D} ;",
        "D [0-9] /* digit */\n%%\n{D} ;",
        "%%\n<A>a ;",
        "%%\n<= ;",
        "%x A\n%%\n<A>{\na ;",
        "%%\na ;\n}",
        "%%\n/* note */",
        "%%\na %{ f();",
        "%%\na {\n  f();\n",
        "%%\n\"a ;",
        "%%\n[a ;",
        "%%\n[z-a] ;",
        "%%\n[a-z-9] ;",
        "%%\n[[:word:]] ;",
        "%%\n(a b) ;",
        "%%\na) ;",
        "%%\na| ;",
        "%%\n*a ;",
        "%%\na{0,} ;",
        "%%\na{3,2} ;",
        "%%\na/b/c ;",
        "%%\n(a/b) ;",
        "%%\n(?=a) ;",
        "%%\na{-}[b] ;",
        "%%\na<<EOF>> ;",
        "%%\na ;\n[01]*1[01]{24} ;",
        &deep,
        &repeated,
        &doubling,
    ];
    let shown = files.map(|file| {
        let start: String = file.chars().take(40).collect();
        format!("{start:?}\n  {}\n", import("scan.l", file).unwrap_err())
    });
    insta::assert_snapshot!(shown.concat());
}

#[test]
fn a_refusal_writes_nothing_and_the_file_is_never_replaced() {
    let folder = folder("refusal");
    fs::write(folder.join("bad.l"), "%%\n(a ;\n").unwrap();
    fs::write(folder.join("good.l"), SAMPLE).unwrap();
    let code = |file, spec| {
        lexgen(&folder).args(["import", file, "-o", spec]).output().unwrap().status.code()
    };
    assert_eq!(code("bad.l", "bad.lex"), Some(1));
    assert_eq!(code("missing.l", "bad.lex"), Some(2));
    assert_eq!(code("good.l", "./good.l"), Some(2));
    assert_eq!(folder.read_dir().unwrap().count(), 2);
    assert_eq!(fs::read_to_string(folder.join("good.l")).unwrap(), SAMPLE);
}

/// The sample with pieces of it moved, dropped and doubled.
fn shuffled(seed: u64) -> Vec<u8> {
    let mut rng = Rng::with_seed(seed);
    let mut file = SAMPLE.as_bytes().to_vec();
    for _ in 0..rng.usize(1..5) {
        let from = rng.usize(..file.len() - 20);
        let piece =
            if rng.bool() { file[from..][..rng.usize(..12)].into() } else { vec![rng.u8(..)] };
        let to = rng.usize(..file.len() - 20);
        file.splice(to..to + rng.usize(..6), piece);
    }
    file
}

#[test]
fn any_file_gives_a_spec_without_warnings_or_an_error_of_its_own() {
    for seed in 0..rounds(10) {
        for file in [shuffled(seed), random::damaged(seed)] {
            let complaint = match import("scan.l", &file) {
                Ok(import) => Spec::parse("spec", import.spec).unwrap().warnings().to_string(),
                Err(error) if error.message.starts_with("as a spec") => error.to_string(),
                Err(_) => continue,
            };
            assert_eq!(complaint, "", "seed {seed}:\n{}", String::from_utf8_lossy(&file));
        }
    }
}
