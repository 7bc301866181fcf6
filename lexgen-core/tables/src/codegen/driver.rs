//! Copying the driver's source, with the cargo features that a spec needs.
//!
//! This works on lines and parses no Rust, which would slow every call of the macro. The driver's
//! `lib.rs` has the rules that make that possible.

use super::writer::Writer;
use lexgen_driver::source::FILES;

/// The files with types that users see. The others are explained in lexgen, and lose their docs.
const DOCUMENTED: [&str; 5] = ["lines", "list/change", "list/text", "trace", "trace/coverage"];

/// The types in those files that the API exports. All else in a copy is `pub(crate)` at most, so
/// lints such as `unreachable_pub` and `missing_debug_implementations` find nothing there.
const EXPORTED: [&str; 10] = [
    "Change",
    "Chunks",
    "Coverage",
    "FailedCondition",
    "Lines",
    "Match",
    "Position",
    "Rule",
    "Trace",
    "Unit",
];

/// How to build one copy of the driver.
pub struct Build {
    /// The cargo features of lexgen-driver that are on, with those that they imply.
    pub features: Vec<&'static str>,
    /// Without `alloc`, the memo has room for this many threads.
    pub threads: usize,
    /// The types that users see stay `pub`.
    pub is_public: bool,
}

impl Build {
    /// Writes the driver as the items of a module.
    pub(super) fn write(&self, out: &mut Writer) {
        self.copy("lib", 0, out);
    }

    /// Writes the file at `path`, whose module lies `depth` below the driver's, with its own modules.
    fn copy(&self, path: &str, depth: usize, out: &mut Writer) {
        let is_it = |own: &str| own.strip_suffix("/mod").unwrap_or(own) == path;
        let file =
            FILES.iter().find(|file| is_it(file.path)).expect("every file of the driver is listed");
        let root = if depth == 0 { "self".into() } else { vec!["super"; depth].join("::") };
        let (mut lines, has_docs) = (file.text.lines(), DOCUMENTED.contains(&path));
        while let Some(line) = lines.next() {
            let code = line.trim_start();
            // The first line of an item decides for its fields and methods too.
            if line.starts_with(char::is_alphabetic) {
                let mut words = line.split(|c: char| !c.is_alphanumeric());
                out.keeps_pub =
                    self.is_public && has_docs && words.any(|it| EXPORTED.contains(&it));
            }
            if code.starts_with("//") || code.starts_with("#![") {
                if has_docs && code.starts_with("///") {
                    out.line(line);
                }
            } else if code == "#[doc(hidden)]" {
                // Only our other crates need this member, and a copy has none of those.
                out.drop_docs();
                out.line(&lines.next().unwrap_or_default().replacen("pub ", "pub(crate) ", 1));
            } else if let Some(predicate) =
                code.strip_prefix("#[cfg(").filter(|it| !it.contains("target_"))
            {
                if !self.holds(&mut predicate.split_inclusive(['(', ')', ','])) {
                    out.drop_docs();
                    pass_item(&mut lines);
                }
            } else if let Some(name) = module_name(code) {
                out.open(&line.replace(';', " {").replace("(crate)", &format!("(in {root})")));
                self.copy(
                    &if depth == 0 { name.into() } else { format!("{path}/{name}") },
                    depth + 1,
                    out,
                );
                out.close("}");
            } else if code.starts_with("const CAPACITY") {
                out.line(&format!("const CAPACITY: usize = {};", self.threads));
            } else if code.contains("crate") {
                out.line(
                    &line
                        .replace("crate::", &format!("{root}::"))
                        .replace("(crate)", &format!("(in {root})")),
                );
            } else {
                out.line(line);
            }
        }
    }

    /// Evaluates the inside of a `cfg`. Each of the `pieces` ends with a bracket or a comma.
    fn holds<'a>(&self, pieces: &mut impl Iterator<Item = &'a str>) -> bool {
        self.operands(pieces) == [true]
    }

    /// The values of the predicates up to the next closing bracket.
    fn operands<'a>(&self, pieces: &mut impl Iterator<Item = &'a str>) -> Vec<bool> {
        let mut values = Vec::new();
        while let Some(piece) = pieces.next() {
            match piece.trim_start() {
                "not(" => values.push(!self.holds(pieces)),
                "any(" => values.push(self.operands(pieces).contains(&true)),
                "all(" => values.push(!self.operands(pieces).contains(&false)),
                "," | ")" => {}
                leaf => values
                    .push(leaf.split('"').nth(1).is_some_and(|name| self.features.contains(&name))),
            }
            if piece.ends_with(')') {
                break;
            }
        }
        values
    }
}

/// The name in `mod name;`.
fn module_name(code: &str) -> Option<&str> {
    let (visibility, name) = code.strip_suffix(';')?.split_once("mod ")?;
    ["", "pub ", "pub(crate) "].contains(&visibility).then_some(name)
}

/// Passes the item that comes next.
fn pass_item<'a>(lines: &mut impl Iterator<Item = &'a str>) {
    let mut depth = 0;
    for line in lines.filter(|line| !line.trim_start().starts_with("//")) {
        for byte in line.bytes() {
            depth += i32::from(matches!(byte, b'(' | b'[' | b'{'))
                - i32::from(matches!(byte, b')' | b']' | b'}'));
        }
        if depth == 0 && line.ends_with([';', '}']) {
            return;
        }
    }
}
