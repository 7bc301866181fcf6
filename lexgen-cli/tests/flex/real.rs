//! Other people's flex files, from the folders that `LEXGEN_FLEX_FILES` lists as `PATH` would.

use crate::{folder, judge, lexgen, reduce, rounds};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

fn files() -> Vec<PathBuf> {
    let folders = env::var_os("LEXGEN_FLEX_FILES").expect("LEXGEN_FLEX_FILES is set");
    let entries = env::split_paths(&folders).flat_map(|folder| folder.read_dir().unwrap());
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| {
        path.extension().is_some_and(|end| end == "l" || end == "ll" || end == "lex")
    });
    files.sort();
    assert!(!files.is_empty(), "there are no flex files in {}", folders.display());
    files
}

/// Pieces of the file itself, which has its keywords and signs, and jumps to any start condition.
fn input<'s>(source: &'s str, conditions: usize, rng: &mut Rng) -> Vec<u8> {
    const COMMON: &str =
        "0 1 7 42 0x1F 1.5 1e 1e-3 . \\ \\u12 \\x ' ' \" \" $ a e x _ é /* */ -- { }";
    const SIGNS: &[u8] = b"$'\"`\\*/%<>{}[]\n";
    let distinct = |pieces: Vec<&'s str>| Vec::from_iter(BTreeSet::from_iter(pieces));
    let starts = source.lines().filter_map(|line| line.split_whitespace().next());
    let sources = [
        distinct(source.split(|c: char| !c.is_alphanumeric()).collect()),
        distinct(source.split('"').filter(|text| text.len() < 16).collect()),
        distinct(starts.collect()),
        COMMON.split(' ').collect(),
        vec![" ", " ", "\n", "\n", "\t"],
    ];
    let mut input = Vec::new();
    while input.len() < 100_000 {
        match rng.usize(..12) {
            // The signs end any string or comment, which would otherwise swallow the jump.
            0 | 1 => {
                input
                    .extend([SIGNS, &[1, 0x80 + rng.u8(..conditions as u8)], SIGNS, &[2]].concat());
                // The rule for a jump takes a line end after it, so that `^` can hold next.
                input.extend(rng.bool().then_some(b'\n'));
            }
            2 | 3 => input.push(rng.u8(b' '..=b'~')),
            _ => input.extend(
                rng.choice(&sources).and_then(|all| rng.choice(all)).unwrap_or(&"").bytes(),
            ),
        }
    }
    input
}

#[test]
#[ignore = "needs flex, cc and LEXGEN_FLEX_FILES"]
fn reduced_files_cut_the_same_tokens() {
    let (mut all_seen, mut all_rules) = (0, 0);
    for path in &files() {
        let name = path.file_name().unwrap().to_string_lossy();
        let folder = folder(&format!("reduced {name}"));
        let source = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        if !judge::flex(&folder, source.as_bytes()).accepts {
            assert!(lexgen_core::flex::import(&name, &source).is_err(), "flex refuses {name}");
            continue;
        }
        let generated = fs::read_to_string(folder.join("scanner.c")).unwrap();
        let mut reduced = reduce::reduce(&source, &generated);
        let rules = reduced.matches("return R").count();
        let conditions = reduce::conditions(&source);
        for (condition, byte) in conditions.iter().zip(0x80..) {
            let signs = r"[[:punct:]\n]*";
            reduced += &format!("<*>{signs}\\1\\x{byte:X}{signs}\\2\\n? BEGIN({condition});\n");
        }
        let verdict = judge::flex(&folder, reduced.as_bytes());
        assert!(verdict.accepts, "{name}: {}", verdict.messages);

        let mut rng = Rng::with_seed(0);
        let inputs = (0..rounds(4)).map(|_| input(&source, conditions.len(), &mut rng));
        let items = judge::compare(&folder, &inputs.collect::<Vec<_>>());
        let seen: BTreeSet<_> = items.iter().map(|item| &item.kind).collect();
        eprintln!(
            "{name}: {} items agree, of {} kinds from {rules} actions",
            items.len(),
            seen.len()
        );
        all_seen += seen.len();
        all_rules += rules;
    }
    assert!(2 * all_seen >= all_rules, "the inputs reach too few rules");
}

#[test]
#[ignore = "needs flex, cc and LEXGEN_FLEX_FILES"]
fn whole_files_pass_check_and_compile_without_a_warning() {
    let folder = folder("whole");
    let mut library = String::from("#![deny(warnings)]\n");
    for (index, path) in files().iter().enumerate() {
        let source = fs::read(path).unwrap();
        if !judge::flex(&folder, &source).accepts {
            continue;
        }
        let import = lexgen_core::flex::import(&path.to_string_lossy(), source).unwrap();
        fs::write(folder.join("spec.lex"), import.spec).unwrap();
        let module = format!("lexer{index}");
        let arguments = ["generate", "spec.lex", "-o", &format!("{module}.rs")];
        let output = lexgen(&folder).args(arguments).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{}", path.display());
        library += &format!("pub mod {module};\n");
    }
    fs::write(folder.join("lib.rs"), library).unwrap();
    let arguments = ["--edition=2024", "--crate-type=lib", "--emit=metadata", "lib.rs"];
    assert!(Command::new("rustc").args(arguments).current_dir(&folder).status().unwrap().success());
}
