//! `lexgen sample`. The ordinary lexer judges each text, and trying all short texts judges whether
//! a rule could have been reached.

use crate::random::{self, Level};
use crate::{Project, repository, seeds};
use lexgen_core::Spec;
use serde::Deserialize;
use std::collections::BTreeSet;

#[derive(Deserialize)]
struct Line {
    text: String,
    kinds: Vec<String>,
    bytes: Option<Vec<u8>>,
}

/// The texts that `lexgen sample spec.lex` makes with these options. Each has its stated kinds.
fn texts(project: &Project, options: &str) -> Vec<Vec<u8>> {
    let source = project.read("spec.lex");
    let lexer = Spec::parse("spec.lex", &source).unwrap().lexer().unwrap();
    let text = |line| {
        let Line { text, kinds, bytes } = serde_json::from_str(line).unwrap();
        let text = bytes.unwrap_or(text.into_bytes());
        let lexed: Vec<_> = lexer.lex(&text).map(|item| item.0.unwrap_or("error")).collect();
        assert_eq!(lexed, kinds, "on {text:?} in\n{source}");
        assert!(options.contains("--errors") || !lexed.contains(&"error"), "{text:?}\n{source}");
        text
    };
    project.output(format!("sample spec.lex {options}").trim_end(), "").lines().map(text).collect()
}

/// The lines of the rules that win in those of the `texts` that have no error.
fn winners(spec: &Spec, texts: &[Vec<u8>]) -> BTreeSet<usize> {
    let lexer = spec.lexer().unwrap();
    let clean = texts.iter().filter(|text| lexer.lex(text).all(|item| item.0.is_ok()));
    clean.flat_map(|text| spec.trace(text, false)).map(|it| it.rule.unwrap().line).collect()
}

#[test]
fn samples_of_random_specs_reach_all_that_short_texts_do() {
    let mut short = vec![Vec::new()];
    for index in 0..1 + 8 + 8 * 8 {
        for unit in ["a", "b", "c", " ", "\n", "é", "€", "\0"] {
            short.push([&short[index], unit.as_bytes()].concat());
        }
    }
    let mut reached = 0;
    for seed in seeds(10) {
        let source = random::Spec::new(seed, Level::Modes).source();
        let project = Project::new("random samples", &[("spec.lex", &source)]);
        let spec = Spec::parse("spec.lex", &source).unwrap();
        let ours = winners(&spec, &texts(&project, ""));
        let missed: Vec<_> = winners(&spec, &short).difference(&ours).copied().collect();
        assert!(missed.is_empty(), "seed {seed} misses the lines {missed:?} of\n{source}");
        reached += ours.len();
    }
    assert!(reached > 15);
}

#[test]
fn samples_cover_the_specs_of_the_repository() {
    let mut covered = 0;
    for folder in ["specs", "examples/c/src", "examples/json/src"] {
        for entry in std::fs::read_dir(repository().join(folder)).unwrap() {
            let path = entry.unwrap().path();
            let is_spec = path.extension() == Some("lex".as_ref());
            if !is_spec || Spec::read(&path).unwrap().lexer().is_err() {
                continue;
            }
            let source = std::fs::read_to_string(&path).unwrap();
            let project = Project::new("our samples", &[("spec.lex", &source)]);
            for (index, text) in texts(&project, "--errors").iter().enumerate() {
                project.write(&format!("corpus/{index}"), text);
            }
            project.output("coverage spec.lex corpus", "");
            covered += 1;
        }
    }
    assert!(covered >= 4, "{covered}");
}

const SPEC: &str = r##"enum Token {
    _ = ' ',
    #[trivia]
    Comment = "/*" + until("*/"),
    Select = nocase("select"),
    Name = re(r"\p{Ll}+"),
    Code = re("#[0-9]{2,6}"),
    Sign = "<>" | "!=",
    Call = re("@[a-z]").before("(#12)"),
    Head = '%'.at_line_start(),
    Line = '\n',
    _ = '(' => self.push(Mode::Inside),
    more = "<![CDATA[" => self.push(Mode::Data),
    Data,
    Deep,
}
mode Inside {
    _ = ')' => self.pop(),
    _ = '[' => self.push(Mode::Deeper),
    use Main,
}
mode Deeper {
    Token::Deep = re("x{40}"),
    _ = "" => self.pop(),
}
mode Data {
    Token::Data = "]]>" => self.pop(),
    more = re("(?s:.)"),
}
"##;

#[test]
fn corners_counts_and_seeds() {
    let project = Project::new("corners", &[("spec.lex", SPEC)]);
    let all = texts(&project, "");
    for corner in ["#11", "#111111", "<>", "!=", "SELECT", "é", "@a(#12)"] {
        assert!(all.contains(&corner.into()), "{corner}");
    }
    assert_eq!(texts(&project, "--seed 0"), all);
    assert_ne!(texts(&project, "--seed 1"), all);
    for count in [1, 3, 200] {
        let texts = texts(&project, &format!("--count {count}"));
        assert_eq!((texts.len(), BTreeSet::from_iter(&texts).len()), (count, count));
        assert_eq!(project.output(&format!("sample spec.lex --count {count} -o {count}"), ""), "");
        assert_eq!(
            project.read(&format!("{count}/sample-{count:06}")).as_bytes(),
            texts[count - 1]
        );
        project.output(&format!("coverage spec.lex {count}"), "");
    }
}

#[test]
fn rules_that_are_not_reached_are_named() {
    let spec = r#"enum Token {
        A = 'a',
        Byte(u8) = re(r"\d{1,9}"),
        Even = re("b+") if self.text().len() % 2 == 0,
        Odd = re("b+"),
        _ = '"' => self.push(Mode::Open),
        error = '?',
        #[allow(unreachable_patterns)]
        Again = 'a',
    }
    mode Open { _ = 'x' }"#;
    let bytes = r#"type Input = [u8]; enum T { Magic = b"\xFF\xD8" }"#;
    insta::assert_snapshot!(Project::new("unreached", &[]).transcript(&[
        ("sample - --count 3", spec),
        ("sample - --count 1", bytes),
        ("sample -", "enum T { End = eof }"),
    ]));
}
