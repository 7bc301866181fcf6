//! What is lexed.

use crate::lexers::{C, JSON, RUST, Set};
use std::path::{Path, PathBuf};

pub struct Input {
    pub name: String,
    pub set: &'static Set,
    pub text: String,
}

impl Input {
    pub fn is_json(&self) -> bool {
        std::ptr::eq(self.set, &JSON)
    }
}

pub fn read(path: &Path) -> Result<String, String> {
    let text = std::fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(text.trim_start_matches('\u{FEFF}').into())
}

/// SQLite, then syn and tokio, then the `files`, each by the token set of its extension.
pub fn all(files: &[PathBuf]) -> Result<Vec<Input>, String> {
    let rust =
        lexgen_corpus::rust_files().iter().map(|path| read(path)).collect::<Result<_, _>>()?;
    let mut inputs = vec![
        Input { name: "sqlite3.c".into(), set: &C, text: read(&lexgen_corpus::sqlite())? },
        Input { name: "syn and tokio".into(), set: &RUST, text: rust },
    ];
    for path in files {
        let set = match path.extension().and_then(|extension| extension.to_str()) {
            Some("c" | "h" | "js") => &C,
            Some("rs") => &RUST,
            Some("json") => &JSON,
            _ => {
                return Err(format!(
                    "{} is no section, and no .c, .h, .js, .rs or .json file",
                    path.display()
                ));
            }
        };
        let input = Input {
            name: path.file_name().unwrap_or_default().display().to_string(),
            set,
            text: read(path)?,
        };
        let text: String = (set.lexgen.items)(&input.text)
            .into_iter()
            .map(|(_, span)| &input.text[span])
            .collect();
        let shrinks = input.is_json() && text.len() < input.text.len() / 10 * 9;
        let minified =
            shrinks.then(|| Input { name: format!("{} minified", input.name), set, text });
        inputs.extend([input].into_iter().chain(minified));
    }
    Ok(inputs)
}

/// `count` picks from `parts`, in an order that a branch predictor cannot learn.
pub fn shuffled(parts: &[&str], count: usize) -> String {
    let mut seed = 1u64;
    let mut pick = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        parts[(seed >> 33) as usize % parts.len()]
    };
    (0..count).map(|_| pick()).collect()
}

/// The minified scripts that come with the toolchain's documentation, if that is installed.
pub fn minified_javascript() -> Option<String> {
    let root =
        std::process::Command::new("rustc").args(["--print", "sysroot"]).output().ok()?.stdout;
    let docs = Path::new(std::str::from_utf8(&root).ok()?.trim()).join("share/doc/rust/html");
    let entries = ["static.files", "book"]
        .into_iter()
        .flat_map(|folder| docs.join(folder).read_dir().into_iter().flatten());
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let is_script = |path: &&PathBuf| {
        path.extension() == Some("js".as_ref()) && !path.to_string_lossy().contains("searchindex")
    };
    let texts = paths.iter().filter(is_script).filter_map(|path| read(path).ok());
    Some(texts.filter(|text| text.len() > 300 * text.lines().count()).collect())
        .filter(|text: &String| !text.is_empty())
}
