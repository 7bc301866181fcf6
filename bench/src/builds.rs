//! How long a project with one lexer takes to build, with the macro, logos and lexgen-logos.

use crate::inputs::shuffled;
use crate::lexers::{C, JSON, RUST};
use crate::race::{Race, Timed, row, table, timed};
use std::collections::BTreeSet;
use std::{fs, path::PathBuf, process::Command};

/// Case-insensitive keywords as long as SQL's, beside Unicode names.
fn keywords(count: usize) -> String {
    let letters: Vec<_> = "eeeetttaaaoooiiinnnsssrrrhhllddccuummffppggwwyybvkxjqz"
        .split("")
        .filter(|letter| !letter.is_empty())
        .collect();
    let (text, mut words, mut at) = (shuffled(&letters, 20 * count), BTreeSet::new(), 0);
    for length in (3..=11).cycle() {
        words.extend(text.get(at..at + length).filter(|_| words.len() < count));
        at += length;
        if at > text.len() {
            break;
        }
    }
    let rules: String = words
        .iter()
        .zip(0..)
        .map(|(word, index)| format!("K{index} = nocase(\"{word}\"),\n"))
        .collect();
    let name = r#"Name = re(r"[\p{XID_Start}_]\p{XID_Continue}*"),"#;
    format!(
        "#[derive(Debug, Clone, Copy, PartialEq)]\npub enum Token {{\n_ = re(r\"\\s+\"),\n{rules}{name}\n}}"
    )
}

/// What makes the lexer of a project.
#[derive(Clone, Copy, Debug)]
enum Tool {
    Lexgen,
    Logos,
    /// lexgen-logos, on the source for logos.
    LexgenLogos,
}

impl Tool {
    fn folder(self) -> PathBuf {
        crate::scratch(&format!("with-{self:?}").to_lowercase())
    }
}

/// Runs `cargo` with `command` on a project whose own crate is stale, or which is all `cold`.
fn project(tool: Tool, spec: &str, command: &'static str, cold: bool) -> Timed<'static> {
    const MAIN: &str = "fn main() { println!(\"{}\", Token::lexer(&std::env::args().collect::<String>()).map(std::hint::black_box).count()); }";
    const WITHOUT_A_LEXER: &str =
        "fn main() { println!(\"{}\", std::env::args().collect::<String>().len()); }";
    let folder = tool.folder();
    let path =
        |package| format!("path = {:?}", format!("{}/../{package}", env!("CARGO_MANIFEST_DIR")));
    let dependency = match tool {
        Tool::Lexgen => format!("lexgen-macro = {{ {} }}", path("lexgen-macro")),
        Tool::Logos => "logos = \"=0.16.2\"".into(),
        Tool::LexgenLogos => {
            format!("logos = {{ package = \"lexgen-logos\", {} }}", path("lexgen-logos"))
        }
    };
    let lexer = match tool {
        Tool::Lexgen => format!("lexgen_macro::lexer! {{\n{spec}\n}}"),
        Tool::Logos | Tool::LexgenLogos => {
            format!("use logos::Logos;\n{}", peers::flat::logos(spec))
        }
    };
    let manifest = format!(
        "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[[bin]]\nname = \"user\"\npath = \"main.rs\"\n[dependencies]\n{dependency}\n[profile.release]\nstrip = true\n"
    );
    let cargo = move |source: &str| {
        fs::write(folder.join("Cargo.toml"), &manifest)
            .and_then(|()| fs::write(folder.join("main.rs"), source))
            .expect("a scratch folder");
        let target = folder.join("target");
        let _ = fs::remove_dir_all(if cold {
            target.clone()
        } else {
            target.join("debug/incremental")
        });
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(command.split(' '))
            .arg("--quiet")
            .current_dir(&folder)
            .env("CARGO_TARGET_DIR", target);
        timed(|| assert!(cargo.status().expect("cargo runs").success(), "cargo {command} failed"))()
    };
    cargo(WITHOUT_A_LEXER);
    Box::new(move || cargo(&format!("{lexer}\n{MAIN}")))
}

/// How much one lexer adds to a stripped release program.
pub fn sizes() {
    table("Code size, in bytes", &["Lexer", "lexgen", "logos", "lexgen-logos"]);
    for (name, spec) in
        [("Seven rules", include_str!("../specs/seven.lex")), ("JSON", JSON.spec), ("C", C.spec)]
    {
        let added = |tool: Tool| {
            let size = || {
                fs::metadata(tool.folder().join("target/release/user")).expect("a program").len()
            };
            let mut build = project(tool, spec, "build --release", false);
            let without = size();
            build();
            (size() - without).to_string()
        };
        row(name, [Tool::Lexgen, Tool::Logos, Tool::LexgenLogos].map(added));
    }
}

pub fn all() {
    table(
        "Build time, in seconds",
        &["Lexer", "lexgen", "logos", "Times as fast", "lexgen-logos", "Times as fast"],
    );
    let (few, many) = (keywords(500), keywords(5_000));
    // Cargo builds a dependency by path incrementally, which takes longer than from a registry.
    let as_published = "build --config profile.dev.package.'*'.incremental=false";
    let jobs: [(_, _, &[_]); 5] = [
        ("check", RUST.spec, &[("Rust tokens, `cargo check`", RUST.spec)]),
        ("build --release", RUST.spec, &[("Rust tokens, `cargo build --release`", RUST.spec)]),
        (
            "check",
            &few,
            &[
                ("500 keywords, `cargo check`", &few),
                ("5,000 keywords (logos: 500), `cargo check`", &many),
            ],
        ),
        (as_published, JSON.spec, &[("JSON, first build, from git or a registry", JSON.spec)]),
        ("build", JSON.spec, &[("JSON, first build, by path", JSON.spec)]),
    ];
    for (command, theirs, rows) in jobs {
        let ours = rows.iter().flat_map(|row| [(Tool::Lexgen, row.1), (Tool::LexgenLogos, row.1)]);
        let projects = [(Tool::Logos, theirs)].into_iter().chain(ours);
        let is_cold = ["build", as_published].contains(&command);
        // First builds are close to each other, so they need more rounds to tell apart.
        let race = Race::run(
            if is_cold { 11 } else { 3 },
            projects.map(|(tool, spec)| project(tool, spec, command, is_cold)).collect(),
        );
        let seconds = |runner| format!("{:.2}", race.seconds(runner));
        for ((name, _), lexgen) in rows.iter().zip((1..).step_by(2)) {
            let lexgen_logos = lexgen + 1;
            row(
                name,
                [
                    seconds(lexgen),
                    seconds(0),
                    race.ratio(lexgen, 0),
                    seconds(lexgen_logos),
                    race.ratio(lexgen_logos, 0),
                ],
            );
        }
    }
}
