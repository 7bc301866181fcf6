//! Random specs that look like programming languages, and texts in those languages.
//!
//! The scanner's shortcuts apply only to such specs. Each list has the usual way to write a rule,
//! and ways that almost have the property on which some shortcut relies.

use super::random::{Action, Head, KINDS, Pattern, Rule, Spec};
use fastrand::Rng;

const BLANKS: &[&[&str]] = &[
    &[r"[ \t\n]+"],
    &[" "],
    &[r"[ \n]"],
    &[" ", r"\n+"],
    &[r"[ \t]+", r"\r?\n"],
    &[r"( |\n|\\\n)+"],
    &[r"[ \n\u{2003}]+"],
    &[" +=?"],
    &["  ?"],
    &["  ", r"\n"],
    &[],
];
const NAMES: &[&str] = &[
    "[a-z]+",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_][A-Za-z0-9_]*",
    "[A-Za-z_é€][A-Za-z0-9_é€😀]*",
    r"[\p{Ll}A-Z][\p{Ll}A-Z0-9]*",
    r"[a-z][a-z0-9^~-]*[?!]?",
    r"[^ \n()]+",
    "[a-z]+(:[a-z]+)*",
    r"[a-z\x{80}-\x{10FFFF}]+",
    "[A-Za-zÀ-ᰀ][A-Za-z0-9À-ᰀ€]*",
];
const KEYWORDS: &[&str] = &[
    "if",
    "in",
    "int",
    "i",
    "do",
    "double",
    "continue",
    "continued",
    "continues_on",
    "Self",
    "q",
    "a1",
    "né",
    "end if",
];
const OPERATORS: &[&str] = &[
    "=", "==", "===", "<", "<<=", "<=", "-", "--", "->", r"\.", r"\.\.\.", "/", r"\*", r"\^",
    r"\^=", "~", "~=", r"\(", r"\)", r"\[", r"\{", ":", "::", "#", "@", "`", r"\\", "→", " +=",
    " !",
];
const LOOPS: &[&str] = &["[0-9]+", "0x[0-9a-f]+", "//[^\n]*", r"/\*[^*]*\*+([^/*][^*]*\*+)*/"];
const OTHERS: &[&str] = &[
    r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?",
    r"r?'([^'\\\n]|\\.)*'",
    "'[^']*'",
    "'[a-z]+",
    "[a-z]+_t",
    "[A-Z][A-Z0-9_]*",
    r"[a-z]+\(",
    r"\n",
];
const AT_LINE_START: &[&str] = &[" +", r"#[a-z]+", "[a-z]+:", "=+", r"\n", "if"];
const BEHIND: &[&str] =
    &[" ", r"[ \t\n]", r"\t", r"\.", "[A-Za-z0-9_]", "[^=]", "[é€😀]", r"[)\u{2003}]", "[0-9]"];
const TEXTS: &[&str] = &[
    " ",
    " ",
    " ",
    " ",
    "\n",
    "\n",
    "\n  ",
    "\t",
    "\r\n",
    "\\\n",
    "\u{2003}",
    "x",
    "size_t",
    "Name",
    "MAX_1",
    "qqqqq",
    "é",
    "€",
    "😀",
    "λ",
    "7",
    "42",
    "3.25e-1",
    "0x1f",
    "'",
    "'a b'",
    "r",
    "\\'",
    "//",
    "/*",
    "**",
    "*/",
    "?",
    "!",
    "_",
    "\0",
    "\x7F",
    "#if",
    "continuex",
    "restrict",
];

/// A spec of one or two modes, which all have names.
pub fn spec(seed: u64) -> Spec {
    let rng = &mut Rng::with_seed(seed);
    let count = 1 + usize::from(rng.u8(..4) == 0);
    let modes = (0..count).map(|_| mode(rng, count, seed.is_multiple_of(4))).collect();
    Spec { modes, bytes: rng.u8(..8) == 0 }.with_more_conditions(rng, BEHIND).with_recovery(rng)
}

/// With `has_all_loops`, it is sure to have a rule for each way to accelerate a state.
fn mode(rng: &mut Rng, modes: usize, has_all_loops: bool) -> Vec<Rule> {
    let token = |rng: &mut Rng| Head::Token(rng.usize(..KINDS - 1));
    let some = |rng: &mut Rng, list: &[&'static str], most: usize| {
        let count = rng.usize(..=most);
        rng.choose_multiple(list.iter().copied(), count)
    };
    let mut rules = Vec::new();
    for regex in some(rng, AT_LINE_START, 3).into_iter().skip(1) {
        rules.push(Rule { at_line_start: true, ..Rule::plain(token(rng), regex) });
    }
    let blank =
        [Head::Skip, Head::Skip, Head::Skip, Head::Token(KINDS - 1), token(rng)][rng.usize(..5)];
    rules.extend(BLANKS[rng.usize(..BLANKS.len())].iter().map(|regex| Rule::plain(blank, regex)));
    let any_case = rng.u8(..3);
    // A long keyword has more spellings than the scan can list.
    let long = ["restrict"].into_iter().take(usize::from(any_case == 0));
    for keyword in some(rng, KEYWORDS, 7).into_iter().chain(long) {
        let flag = if any_case == 0 || any_case == 1 && rng.u8(..4) == 0 { "(?i-u)" } else { "" };
        let flag = if keyword.is_ascii() { flag } else { "" };
        rules.push(Rule::plain(token(rng), &format!("{flag}{keyword}")));
    }
    let loops = if has_all_loops { LOOPS.into() } else { some(rng, LOOPS, 2) };
    for regex in [some(rng, OPERATORS, 12), some(rng, OTHERS, 4), loops].concat() {
        let head = if rng.u8(..8) == 0 { Head::Skip } else { token(rng) };
        let mut rule = Rule::plain(head, &regex.replace('\n', r"\n"));
        rule.looks
            .extend((rng.u8(..30) == 0).then(|| (Pattern::Regex("[=a-z]".into()), rng.bool())));
        rule.action = (modes > 1 && rng.u8(..4) == 0).then(|| Action::Set(rng.usize(..modes)));
        rules.push(rule);
    }
    // The large class is slow to compile, so it is rare.
    let name = NAMES[rng.usize(..NAMES.len())];
    let name = if name.contains(r"\p") && rng.u8(..8) > 0 { NAMES[1] } else { name };
    rules.push(Rule::plain(token(rng), name));
    let catch_all = [Head::Skip, Head::Error, token(rng)].get(rng.usize(..6)).copied();
    rules.extend(catch_all.map(|head| Rule::plain(head, "(?s:.)")));
    rules
}

/// About `len` bytes, in which keywords come in any case, and now and then a long run of one piece.
pub fn input(rng: &mut Rng, len: usize) -> Vec<u8> {
    let mut text = String::from(if rng.u8(..20) == 0 { "\u{FEFF}" } else { "" });
    while text.len() < len {
        let list = [TEXTS, TEXTS, TEXTS, KEYWORDS, OPERATORS][rng.usize(..5)];
        let mut piece = list[rng.usize(..list.len())].to_owned();
        if list == OPERATORS && piece != r"\\" {
            piece.retain(|c| c != '\\');
        }
        if rng.u8(..6) == 0 {
            piece = piece
                .chars()
                .map(|c| if rng.bool() { c.to_ascii_uppercase() } else { c })
                .collect();
        }
        text += &piece.repeat(if rng.u8(..60) == 0 { rng.usize(..80 / piece.len()) } else { 1 });
        text += if rng.u8(..3) == 0 { " " } else { "" };
    }
    text.into_bytes()
}
