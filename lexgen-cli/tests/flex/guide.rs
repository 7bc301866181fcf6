//! The tables of the guide from flex say what the importer writes, and flex agrees with that.

use crate::{folder, judge};
use fastrand::Rng;
use lexgen_core::flex::import;

const GUIDE: &str = include_str!("../../../docs/from-flex.md");
const PROLOGUE: &str = "%option stack\n%s STRING\nHEX [0-9a-f]\n%%\n";

/// The code in the first two columns of the table under `heading`.
fn rows(heading: &str) -> Vec<[&'static str; 2]> {
    let section = GUIDE.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    let rows = section.lines().filter(|line| line.starts_with("| `"));
    let rows: Vec<_> = rows.map(|row| [1, 3].map(|at| row.split('`').nth(at).unwrap())).collect();
    assert!(rows.len() > 5);
    rows
}

#[test]
fn each_row_is_what_the_importer_writes() {
    let patterns = rows("Patterns").into_iter();
    let patterns = patterns.map(|[flex, ours]| (format!("{flex} ;"), format!("_ = {ours}")));
    let actions =
        rows("Actions").into_iter().map(|[flex, ours]| (format!("a {flex}"), ours.into()));
    for (rule, expected) in patterns.chain(actions) {
        let spec = import("guide.l", format!("{PROLOGUE}{rule}")).unwrap().spec;
        assert!(spec.contains(&format!("\n    {expected},\n")), "{rule}:\n{spec}");
    }
}

#[test]
#[ignore = "needs flex and cc"]
fn each_row_cuts_the_same_tokens_as_flex() {
    // Each row has a start condition of its own, which the first byte of the input picks.
    let patterns = rows("Patterns").into_iter().map(|[pattern, _]| format!("{pattern} return R1;"));
    let actions = rows("Actions")
        .into_iter()
        .map(|[action, _]| format!("a {}", action.replace("LEFT_PAREN", "R1")));
    // The judge knows tokens only by their names.
    let rules: Vec<_> = patterns.chain(actions).filter(|rule| !rule.contains("'+'")).collect();
    let mut file: String = (0..rules.len()).map(|row| format!("%x ROW{row}\n")).collect();
    file += PROLOGUE;
    for (row, rule) in rules.iter().enumerate() {
        file += &format!("\\x{:X} BEGIN(ROW{row});\n<ROW{row}>{rule}\n", 0xC0 + row);
    }
    file += "<STRING>b return R2;\n<INITIAL>b return R3;\n<*>c return R4;\n";
    let folder = folder("guide");
    assert!(judge::flex(&folder, file.as_bytes()).accepts);

    let pieces =
        ["a", "a", "b", "bc", "c", "a.", "a.b", "BeGin", "F", "sd", "1", "~", "é", "#", "\n"];
    let mut rng = Rng::with_seed(0);
    let input = |row: usize| {
        let text: String = (0..300).map(|_| rng.choice(pieces).unwrap()).collect();
        [&[0xC0 + row as u8], text.as_bytes()].concat()
    };
    let items = judge::compare(&folder, &(0..rules.len()).map(input).collect::<Vec<_>>());
    assert!(items.iter().filter(|item| item.kind == "R1").count() > 10 * rules.len());
}

#[test]
#[ignore = "needs flex and cc"]
fn the_differences_are_those_of_flex() {
    let file = r"%option stack
%%
l\nx          { yyless(2); return R1; }
^x            return R2;
x             return R3;
\xEF\xBB\xBF  ;
a+/a+b        return R4;
p             yy_pop_state();
";
    let folder = folder("differences");
    assert!(judge::flex(&folder, file.as_bytes()).messages.contains("dangerous"));
    let inputs = ["l\nx", "\u{FEFF}x", "aaab", "px"].map(Vec::from);
    let mut shown = Vec::new();
    judge::cut(&folder, &inputs, |ours, theirs| {
        shown.push([theirs, ours].map(|items| {
            let each = items.iter().map(|item| format!("{} {:?}", item.kind, item.span));
            each.collect::<Vec<_>>().join(", ")
        }));
    });
    let expected = [
        ["R1 0..2, R3 2..3", "R1 0..2, R2 2..3"],
        ["R3 3..4", "R2 3..4"],
        ["R4 0..3, error 3..4", "R4 0..2, error 2..4"],
        ["fatal 0..0", "R3 1..2"],
    ];
    assert_eq!(shown, expected);
}
