//! Each warning fires, is silenced by an attribute on its rule, and spares innocent specs.

use crate::{accepted, diagnostics, refusal, spec};
use lexgen_core::Spec;
use std::path::{Path, PathBuf};

/// The specs of one lint. Each has `items` before an enum of one rule.
struct Lint {
    name: &'static str,
    items: &'static str,
    suspect: &'static [&'static str],
    innocent: &'static [&'static str],
}

const LINTS: &[Lint] = &[
    Lint {
        name: "regex_in_literal",
        items: "const DIGIT = '0';",
        suspect: &[
            r#"A = "[a-z]+""#,
            r#"A = r"\d+""#,
            r#"A = "[ \t]+""#,
            r#"A = b"[^x]""#,
            r#"A = "//.*""#,
            r#"A = nocase("true|false")"#,
            r#"A = "{DIGIT}+""#,
            r#"A = "(true|false)""#,
            r#"A = "(?i)select""#,
            r#"A = "\".*\"""#,
            r#"A = "[ \t]""#,
            r#"A = " \t\r\n""#,
            r#"A = 'a'.before("[0-9]")"#,
        ],
        innocent: &[
            r#"A = "[]" | "[*]" | "[x]" | ".*" | "->*" | "||" | "|>" | r"\d" | "{x}" | "<![CDATA[""#,
            r#"A = "(?i)" | "(|)" | "[ ]" | "\r\n" | "    " | "\n\t""#,
        ],
    },
    Lint {
        name: "constant_in_class",
        items: r#"const EOL = re("[\r\n]");"#,
        suspect: &[r##"A = re("#[^{EOL}]*")"##, r#"A = re("[a{EOL}]")"#],
        innocent: &[r#"A = re(r"[{}][{x}][\p{Greek}][\{EOL}]{EOL}")"#],
    },
    Lint {
        name: "posix_class",
        items: "",
        suspect: &[
            r#"A = re("[:digit:]+")"#,
            r#"A = re("[^:space:]")"#,
            r#"A = re("[[:digits:]]")"#,
            r#"A = re("[[:Alpha:]_]")"#,
            r#"A = re("[[:alpha]]")"#,
            r#"A = re("[_:alpha:]")"#,
            r#"A = re("[a-z:digit:]")"#,
            r#"A = re("[[=a=]]")"#,
        ],
        innocent: &[r#"A = re("[[:digit:]][[:^alpha:]_][:;][a-z:][:a-z:][.,.][:]")"#],
    },
    Lint {
        name: "suspect_class",
        items: "",
        suspect: &[
            r#"A = re("[A-z]")"#,
            r#"A = re("[*+-/]")"#,
            r#"A = re("[a-z.-_]")"#,
            r#"A = re("[e|E]")"#,
            r#"A = re("[a-z,A-Z]")"#,
            r#"A = re("[*+--]")"#,
            r#"A = re("[*+--/]")"#,
            r#"A = re("[A-f]")"#,
            r#"A = re("[0-F]")"#,
            r#"A = re("['a'-'z']")"#,
            r#"A = re("[0..9]")"#,
            r#"A = re("[a–z]")"#,
            r#"A = re("[0-255]")"#,
            r#"A = re("[1-12]")"#,
            r#"A = re("[10-20]")"#,
            r#"A = re("[^(end)]")"#,
            r#"A = re("[^(*/)]")"#,
            r#"A = re("[true|false]")"#,
            r#"A = re(r"[\r|\n]")"#,
            r#"A = re(r"[^ |\t|\n]")"#,
            r#"A = re("[a-z|A-Z0-9]")"#,
            r#"A = re("[a-z, A-Z, _]")"#,
            r#"A = re(r"[ \\t\\n]")"#,
            r#"A = re(r"(?x)[ \t]")"#,
        ],
        innocent: &[
            r#"A = re(r"[ -~][!-/][-+][+\-/][&|^][a-z|][0-9,][a-z--[aeiou]]")"#,
            r#"A = re(r"(?x)[ a-z ][\t\ ]")"#,
            r#"A = re(r"[0-79][013-9][0-24][1-9][^(,;)][^(*)][^ |\n][\s,;][\\nrt][a.b][–—][\d--0]")"#,
        ],
    },
    Lint {
        name: "byte_escape",
        items: "type Input = [u8];",
        suspect: &[r#"A = re(r"\xFF\xD8")"#, r#"A = re(r"[\x00-\xFF]")"#],
        innocent: &[r#"A = re(br"\xFF") + re(r"(?-u)\xD8") + re(r"\x7F\u{FF}é")"#],
    },
    Lint {
        name: "byte_escape",
        items: "",
        suspect: &[r#"A = re(r"\xEF\xBB\xBF")"#, r#"A = re(r"[a-z\x80-\xFF]")"#],
        innocent: &[r#"A = re(r"\xE9\xE8[\xA0-\xFF]")"#],
    },
    Lint {
        name: "outer_flag",
        items: r#"const HEX = re("[0-9a-f]"); const TWO = re("{HEX}{HEX}"); const IF = "if";
            const ANY = re("."); const WORD = re(r"\w"); const BOTH = re("[a-zA-Z0-9]");
            const OWN = re("(?-i)a") + nocase("b") + re("(?s).");"#,
        suspect: &[
            r#"A = re("(?i)0x{HEX}+")"#,
            r#"A = re("(?i:{TWO})")"#,
            r#"A = re("a|(?i)b|{IF}")"#,
            r#"A = re("(?s){ANY}")"#,
            r#"A = re("(?-u){WORD}")"#,
        ],
        innocent: &[
            r#"A = re("(?i:0x){HEX}+")"#,
            r#"A = nocase(re("(?i)0x{TWO}"))"#,
            r#"A = re("(?ix){BOTH} {WORD} {ANY} (?s){OWN}")"#,
        ],
    },
    Lint {
        name: "bare_dot",
        items: "",
        suspect: &[
            r#"A = re("[0-9]+.[0-9]+")"#,
            r#"A = re(r"\d+(.\d+)?")"#,
            r#"A = re(r"\d+.?\d*")"#,
        ],
        innocent: &[r#"A = re(r"[0-9]+\.[0-9]+'.'\d+.*\d+x.\d+")"#],
    },
    Lint {
        name: "past_the_closer",
        items: r#"const COMMENT = re("(?s)<!--(?<body>.*)-->");"#,
        suspect: &[
            r#"A = re(r"/\*.*\*/")"#,
            r#"A = ' ' | re(r"//.*|/\*(.|\n)*\*/")"#,
            r#"A = "(*" + re(r"[\s\S]+") + "*)""#,
            r#"A = re("\".*\"")"#,
            r#"A = re("'.*'").after('=')"#,
            "A = COMMENT",
            r#"A = "/*" + until("*/") + "*/""#,
        ],
        innocent: &[
            r##"A = re(r#""[^"]*"|'(\\.|[^'])*'|\(.*\)|==[=-]*==|#.*\r\n|/\*([^*]|\*[^/])*\*/"#)"##,
            r#"A = COMMENT - re("(?s).*-->.+")"#,
            r#"A = re("==.*==").at_line_end()"#,
            r#"A = "/*" + until("*/") + ';'"#,
        ],
    },
    Lint {
        name: "foreign_syntax",
        items: "",
        suspect: &[
            r##"A = re(r#"[a-z]+"."[a-z]+"#)"##,
            r##"A = re(r#""//".*"#)"##,
            r#"A = re("<<EOF>>")"#,
            r#"A = re("c++")"#,
            r#"A = re("if | else")"#,
            r##"A = re(r#""<="|">=""#)"##,
            r##"A = re(r#""0x"[0-9]+"#)"##,
            r#"A = re(r"\((?:[^()]|(?R))*\)")"#,
            r#"A = re(r"\\d+")"#,
            r#"A = re("/*[^*]*/")"#,
        ],
        innocent: &[
            r##"A = re(r#"x".*"|"[^"]*"="[^"]*"|"id":|(a+)+|c\+\+| |\t|\\\d+|\\[a-z]+"#)"##,
            r#"A = re("(?R)/*a.")"#,
            r#"A = re("(?x) if | else")"#,
        ],
    },
    Lint {
        name: "ascii_case",
        items: r#"const SIZE = "größe";"#,
        suspect: &[r#"A = nocase("école")"#, r#"A = nocase(re("[a-zä]"))"#, "A = nocase(SIZE)"],
        innocent: &[r#"A = nocase("a→b" | re("[äÄ]") | re("(?i)é"))"#, "A = SIZE"],
    },
    Lint {
        name: "ascii_case",
        items: "#[lexer(nocase)]",
        suspect: &[r#"A = "école""#],
        innocent: &[r#"A = re("école")"#],
    },
    Lint {
        name: "invisible_character",
        items: "",
        suspect: &["_ = '\u{A0}', A", "A = re(\"[\u{A0}\\t]+\")", "A = \"if\u{200B}\""],
        innocent: &[r#"A = '\u{A0}' | re(r"[\u{200B}é]")"#],
    },
    Lint {
        name: "invalid_payload",
        items: "",
        suspect: &[
            r#"A(u32) = re("0x[0-9a-f]+")"#,
            r#"A(char) = re("'[^']'")"#,
            r#"A(bool) = "yes""#,
            r#"A(bool) = "True" | "False""#,
            r#"A(f32) = re(r"[0-9]+\.[0-9]+f")"#,
            r#"A(i64) = re(r"[0-9]+\.[0-9]+")"#,
            r#"A(usize) = re(r"\$[0-9]+")"#,
            r#"A(u8) = re("-[0-9]+")"#,
            r#"A(u8) = re("[12][0-9]{3}")"#,
            r#"A(i8) = "128" | "-129""#,
            r#"A(u128) = "340282366920938463463374607431768211456""#,
            r#"A(core::primitive::u8) = 'x'"#,
            r#"A { n: u8 } = re("(?<n>#[0-9]+)")"#,
            r#"A(u8, Option<bool>) = re("(?<n>[0-9])(?<b>on|off)?")"#,
            r#"A(u32) = re("0x[0-9a-f]+"), more = '-'"#,
        ],
        innocent: &[
            r#"A(u8) = re("[0-9]+"), B(char) = re("[a-zé]"), C(bool) = "true" | "no""#,
            r#"A(u8) = "255", B(i8) = "-128", C(u8) = re("0[0-9]{5}"), D(i8) = "+127""#,
            r#"A(u128) = "340282366920938463463374607431768211455""#,
            r#"A(f64) = nocase("inf"), B(f64) = re(r"\.[0-9]+"), C(f32) = re(r"[0-9]\.e-[0-9]")"#,
            r#"A(u32) = re("0x[0-9a-f]+") => 0, B(Hex) = "0y1", C(String) = "yes""#,
            r#"A { n: u8, c: char } = re("@(?<n>[0-9]+)'(?<c>.)'")"#,
            r#"more = re("[0-9]+"), A(f64) = re("e[0-9]+")"#,
        ],
    },
    Lint {
        name: "unparsed_notation",
        items: "",
        suspect: &[
            r#"A(u32) = re("[0-9][0-9_]*")"#,
            r#"A(f64) = re(r"[0-9][0-9_]*\.[0-9]+")"#,
            r#"A(u32) = re("[0-9]{1,3}(,[0-9]{3})*")"#,
            r#"A(u32) = re("[0-9]+|0x[0-9a-f]+")"#,
            r#"A(u32) = re("[0-9a-f]{4}")"#,
            r#"A(u32) = re("-?[0-9]+")"#,
            r#"A(i32) = re(r"[0-9]+(\.[0-9]+)?")"#,
            r#"A(i32) = re("[0-9]+[uUlL]*")"#,
            r#"A(f32) = re(r"[0-9]+\.[0-9]+f?")"#,
            r#"A { rgb: u32 } = re("@(?<rgb>[0-9a-f]{6})")"#,
            r#"A { n: Option<u8> } = re("x(?<n>[0-9]*)")"#,
        ],
        innocent: &[
            r#"A(u8) = re(r"\d+")"#,
            r#"A(f64) = re(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")"#,
            r#"A(f64) = re("[-+0-9.eE]+")"#,
            r#"A(u32) = re("[0-9][0-9a-z]*")"#,
            r#"error = re("[0-9]+_[0-9_]*"), A(u32) = re("[0-9][0-9_]*")"#,
        ],
    },
    Lint {
        name: "split_by_guard",
        items: "impl TokenLexer<'_> { fn fits(&self) -> bool { self.size() < 3 }
            fn size(&self) -> usize { self.text().len() } fn is_on(&self) -> bool { self.state } }",
        suspect: &[
            r#"A = re("[0-9]+") if fits(self.text())"#,
            r#"A = re("[0-9]+") if self.fits()"#,
            r#"A = re("0x[0-9a-f]+") if self.span().len() < 5, B = re("[0-9]+")"#,
            r#"A = re("=+") if self.piece().len() < 3"#,
            r#"A = re("[0-9]+").not_before('.') if fits(self.text())"#,
        ],
        innocent: &[
            r#"A = re("[0-9]+").longest() if fits(self.text())"#,
            r#"A = re("[0-9]+") if fits(self.text()), error = re("[0-9]+")"#,
            r#"A = re("[0-9]+") if fits(self.text()), B = re("[0-9]+") if !fits(self.text())"#,
            r#"A = re("[0-9]+").not_before(re("[0-9]")) if fits(self.text())"#,
            r#"A = re("[0-9]+") if self.state, B = re("[a-z]+") if self.is_on()"#,
            r###"A = re(r##""#*"##) if self.piece().len() == self.state"###,
            r#"A = re(r"\$[a-z]*\$") if self.piece() == self.state"#,
        ],
    },
    Lint {
        name: "split_word",
        items: r#"const NAME = re(r"[a-zA-Z_]\w*");"#,
        suspect: &[
            r#"A = re("not +in"), B = NAME, _ = ' '"#,
            r#"A = "==" | nocase("order by"), B = NAME, _ = ' '"#,
            r#"A = "!is", B = '!', C = NAME"#,
            r#"A = "GO TO", B = re("[A-Z]+"), _ = ' '"#,
        ],
        innocent: &[
            r#"A = re("not +in").not_before(re(r"\w")), B = NAME, _ = ' '"#,
            r#"A = "not", B = "in", C = NAME, _ = ' '"#,
            r#"A = re("not +in"), B = "not", _ = ' '"#,
            r#"A = "@end", B = '@' + NAME, C = '@', D = NAME"#,
            r#"A = re("[0-9]+(px|em)"), B = NAME"#,
            r#"A = "%ld", B = re("[^%]+"), C = '%'"#,
        ],
    },
    Lint {
        name: "no_effect",
        items: "",
        suspect: &[
            r#"A = re("select(?i)")"#,
            "A = 'a' - 'z'",
            r#"A = 'a'.before(re(" *"))"#,
            r#"A = 'a' + until(re("b?"))"#,
        ],
        innocent: &[r#"A = re("[a-z]") - 'z'"#, r#"A = 'a'.before(re(" *;"))"#],
    },
    Lint {
        name: "unread_group",
        items: r#"const NUMBER = re("(?<whole>[0-9]+)");"#,
        suspect: &[r#"A(String) = re("x(?<n>[0-9]+)")"#, "A(u8) = NUMBER"],
        innocent: &[
            r#"A = re("x(?<n>[0-9]+)")"#,
            r#"A(u8) = re("x(?<n>[0-9]+)") => self.group("n").parse()?"#,
            r#"A(u8) = NUMBER, B { whole: u8 } = NUMBER + '%'"#,
        ],
    },
    Lint {
        name: "missing_group",
        items: r#"#[start] mode M { _ = re("(?<n>b)") => { self.group("n"); }, use Main }"#,
        suspect: &[r#"A(usize) = 'a' => self.group("n").len()"#],
        innocent: &[r#"A(usize) = re("(?<n>a)") => self.group("n").len()"#],
    },
    Lint {
        name: "past_the_token",
        items: "impl TokenLexer<'_> { fn back(&self) -> bool { self.source().is_empty() } }
            #[lexer(incremental)]",
        suspect: &[
            "A = 'a' if self.source().is_empty()",
            "A = 'a' if self.back()",
            "A = 'a' if self.rest().is_empty()",
            "A(usize) = 'a' => self.lines().position(0).line",
        ],
        innocent: &["A = 'a' if self.state.source()", "A = 'a' => self.bump(self.rest().len())"],
    },
    Lint {
        name: "display_taken",
        items: "#[derive(derive_more::Display)]",
        suspect: &[r#"#[display("name {_0}")] A(u8) = '1'"#],
        innocent: &["A = 'a'"],
    },
];

/// The lints that refuse a spec.
const ERRORS: [&str; 5] =
    ["constant_in_class", "posix_class", "outer_flag", "missing_group", "invalid_payload"];

fn lints_of(text: &str) -> Vec<Option<&'static str>> {
    diagnostics(text).iter().map(|found| found.lint()).collect()
}

#[test]
fn each_fires_once_and_can_be_silenced() {
    for Lint { name, items, suspect, .. } in LINTS {
        let allow = format!("#[allow(lexgen::{name})]");
        for rule in *suspect {
            let is_error = ERRORS.contains(name);
            let found = match Spec::parse("spec.lex", spec(items, rule)) {
                Ok(spec) if !is_error => spec.warnings().clone(),
                Err(errors) if is_error => errors,
                other => panic!("{rule}: {other:?}"),
            };
            assert!(found.iter().map(|it| it.lint()).eq([Some(*name)]), "{rule}: {found}");
            assert!(found.to_string().contains(&allow));
            assert_eq!(lints_of(&spec(items, &format!("{allow} {rule}"))), [], "{rule}");
        }
        for rule in suspect.iter().take(2) {
            let is_error = ERRORS.contains(name);
            let lenient = spec(&format!("{items} #[allow(warnings)]"), rule);
            assert_eq!(lints_of(&lenient).len(), usize::from(is_error), "{rule}");
            assert_eq!(lints_of(&spec(&format!("{items} {allow}"), rule)), [], "{rule}");
        }
    }
}

#[test]
fn none_fires_on_an_innocent_spec() {
    for Lint { items, innocent, .. } in LINTS {
        for rule in *innocent {
            assert_eq!(lints_of(&spec(items, rule)), [], "{rule}");
        }
    }
}

#[test]
fn the_manual_lists_each() {
    let manual = include_str!("../../../docs/diagnostics.md");
    let all = refusal(&spec("", "#[allow(lexgen::x)] A = 'a'"));
    for name in all.split_once("there are ").unwrap().1.split(", ") {
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
        assert!(LINTS.iter().any(|lint| lint.name == name), "{name}");
    }
}

#[test]
fn an_attribute_silences_only_its_own_rule_and_the_constants_of_that() {
    let allow = "#[allow(dead_code, lexgen::posix_class)]";
    let constants = r#"const INNER = re("[:digit:]"); const OUTER = INNER + 'x';"#;
    assert_eq!(lints_of(&spec(constants, "A = OUTER")).len(), 1);
    assert_eq!(lints_of(&spec(constants, &format!("{allow} A = OUTER"))), []);
    assert_eq!(lints_of(&spec(&format!("{allow} {constants}"), "A = OUTER")), []);
    assert_eq!(lints_of(&spec(constants, &format!("A = OUTER, {allow} B = 'b'"))).len(), 1);

    let twice = format!(r#"{allow} A = re("[:digit:]") + 'a', B = re("[:digit:]")"#);
    assert_eq!(lints_of(&spec("", &twice)).len(), 1);
    let once = format!(r#"{allow} A = re("[:digit:]")"#);
    assert!(!accepted(&spec("", &once)).generate().contains("lexgen::"));
}

#[test]
fn display_can_be_left_to_a_derive() {
    let rule = r#"#[display("name {}", _0)] A(u8) = '1'"#;
    let spec = accepted(&spec("#[derive(Display)] #[lexer(forward_display)]", rule));
    assert!(spec.warnings().is_empty());
    assert!(spec.generate().contains(r#"#[display("name {}", _0)]"#));
}

#[test]
fn options_that_miss_the_enum_draw_a_warning() {
    for (before, last) in [("", "const B = 'a';"), ("const B = 'a';", "type State = u8;")] {
        let items = format!("{before} #[lexer(small)] {last}");
        assert_eq!(lints_of(&spec(&items, "A = B")), [Some("no_effect")], "{items}");
        assert_eq!(lints_of(&spec(&format!("{items} #[allow(lexgen::no_effect)]"), "A = B")), []);
        assert_eq!(lints_of(&spec(&format!("{before} {last} #[lexer(small)]"), "A = B")), []);
    }
}

#[test]
fn none_fires_on_a_spec_of_the_repository() {
    fn specs(folder: &Path, found: &mut Vec<PathBuf>) {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() && !path.ends_with("target") {
                specs(&path, found);
            } else if path.extension().is_some_and(|extension| extension == "lex") {
                found.push(path);
            }
        }
    }
    let mut paths = Vec::new();
    for folder in ["bench", "examples", "specs", "tests"] {
        specs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder), &mut paths);
    }
    // Files with no enum are only included by others. Those that are stored as the release wrote
    // them have mistakes on purpose, and tests of their own.
    let is_spec = |path: &PathBuf| std::fs::read_to_string(path).unwrap().contains("enum ");
    paths.retain(|path| !path.parent().unwrap().ends_with("stored") && is_spec(path));
    assert!(paths.len() > 15, "{paths:?}");
    for path in paths {
        let spec = Spec::read(&path).unwrap();
        assert!(spec.warnings().is_empty(), "{}", spec.warnings());
    }
}

#[test]
fn an_example_shows_the_mistake() {
    for (rules, example) in [
        (r#"A(u32) = re("0x[0-9a-f]+")"#, "0xa"),
        (r#"A(u32) = re("[0-9][0-9_]*")"#, "0_0"),
        (r#"A(char) = re("'[^']'")"#, "'a'"),
        (r#"A = re("[1-9]+") if fits(self.text())"#, "11"),
        (r#"A = re("not +in"), B = re("[a-z]+"), _ = ' '"#, "not inx"),
    ] {
        let found = diagnostics(&spec("", rules));
        let examples: Vec<_> = found.iter().map(|found| found.example.as_deref()).collect();
        assert_eq!(examples, [Some(example.as_bytes())], "{rules}");
    }
}

#[test]
fn none_fires_on_an_example_of_the_manual() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut checked = 0;
    for page in pages.chain([root.join("README.md")]).filter(|path| path.is_file()) {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text.split("```").filter_map(|block| block.strip_prefix("rust\n"));
        for block in blocks.filter(|block| block.matches("lexer! {").count() == 1) {
            // The warning with no name is for a mode that only the example's parser enters.
            let found = accepted(block).warnings().clone();
            assert!(found.iter().all(|it| it.lint().is_none()), "{}: {found}", page.display());
            checked += 1;
        }
    }
    assert!(checked > 20, "{checked}");
}
