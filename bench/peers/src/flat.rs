//! Flat specs, with one literal or regex to a line, as peers need them.

/// The name and the regex of each rule. Skipped rules are called `_`.
pub fn rules(spec: &str) -> Vec<(&str, String)> {
    let value = |literal: &str| syn::parse_str::<syn::LitStr>(literal).expect("a string").value();
    let regex =
        |pattern: &str| match pattern.strip_suffix(')').and_then(|call| call.split_once('(')) {
            Some(("re", literal)) => value(literal),
            Some(("nocase", literal)) => format!("(?i-u){}", value(literal)),
            _ => regex_syntax::escape(&value(pattern)),
        };
    let lines = spec.lines().filter_map(|line| line.trim().strip_suffix(',')?.split_once(" = "));
    lines.map(|(name, pattern)| (name, regex(pattern))).collect()
}

/// The same tokens for logos, with priorities that make the earlier rule win.
pub fn logos(spec: &str) -> String {
    let (rules, mut skips, mut variants) = (rules(spec), String::new(), String::new());
    for (index, (name, regex)) in rules.iter().enumerate() {
        let arguments =
            format!("{regex:?}, priority = {}, allow_greedy = true", rules.len() - index);
        match *name {
            "_" => skips += &format!("#[logos(skip({arguments}))]\n"),
            _ => variants += &format!("#[regex({arguments})] {name},\n"),
        }
    }
    format!(
        "#[derive(logos::Logos, Debug, Clone, Copy, PartialEq)]\n{skips}pub enum Token {{\n{variants}}}\n"
    )
}
