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

/// What a token holds in the everyday benchmark.
#[derive(Clone, Copy)]
enum Payload {
    Text,
    Number,
    Unquoted,
}

impl Payload {
    fn of(name: &str) -> Option<Self> {
        match name {
            "Ident" => Some(Self::Text),
            "Int" | "Number" => Some(Self::Number),
            "Str" => Some(Self::Unquoted),
            _ => None,
        }
    }

    fn field(self) -> &'static str {
        if let Self::Number = self { "(u64)" } else { "(&'s str)" }
    }

    fn function(self) -> Option<&'static str> {
        match self {
            Self::Text => None,
            Self::Number => Some("fold"),
            Self::Unquoted => Some("unquote"),
        }
    }
}

/// The same tokens for logos, with priorities that make the earlier rule win.
pub fn logos(spec: &str) -> String {
    logos_with(spec, "", |_| None)
}

/// The same with the everyday payloads, and a function that reads them.
pub fn everyday_logos(spec: &str) -> String {
    logos_with(spec, "<'s>", Payload::of) + &reader(spec, "()")
}

fn logos_with(spec: &str, generics: &str, payload: fn(&str) -> Option<Payload>) -> String {
    let (rules, mut skips, mut variants) = (rules(spec), String::new(), String::new());
    for (index, (name, regex)) in rules.iter().enumerate() {
        let function = payload(name).and_then(Payload::function);
        let callback =
            function.map_or(String::new(), |name| format!("|lex| {name}(lex.slice()), "));
        let priority = rules.len() - index;
        let arguments = format!("{regex:?}, {callback}priority = {priority}, allow_greedy = true");
        let field = payload(name).map_or("", Payload::field);
        match *name {
            "_" => skips += &format!("#[logos(skip({arguments}))]\n"),
            _ => variants += &format!("#[regex({arguments})] {name}{field},\n"),
        }
    }
    let derive = "#[derive(logos::Logos, Debug, Clone, Copy, PartialEq)]";
    format!("{derive}\n{skips}pub enum Token{generics} {{\n{variants}}}\n")
}

/// The spec with the everyday payloads, and a function that reads them.
pub fn everyday_lexgen(spec: &str) -> String {
    let line = |line: &str| {
        let rule = line.trim().strip_suffix(',').and_then(|rule| rule.split_once(" = "));
        let Some(((name, pattern), payload)) = rule.zip(rule.and_then(|rule| Payload::of(rule.0)))
        else {
            return line.replace("enum Token", "enum Token<'s>") + "\n";
        };
        let action =
            payload.function().map_or(String::new(), |name| format!(" => {name}(self.text())"));
        format!("{name}{} = {pattern}{action},\n", payload.field())
    };
    spec.lines().map(line).collect::<String>() + &reader(spec, "TokenError")
}

/// A `match` over all variants, and a parser.
fn reader(spec: &str, error: &str) -> String {
    let rules = rules(spec);
    let names = rules.iter().map(|rule| rule.0).filter(|&name| name != "_");
    let arm = |(name, kind): (&str, u16)| match Payload::of(name) {
        None => format!("Ok(Token::{name}) => ({kind}, 0),\n"),
        Some(Payload::Number) => format!("Ok(Token::{name}(number)) => ({kind}, number),\n"),
        Some(_) => format!("Ok(Token::{name}(text)) => ({kind}, text.len() as u64),\n"),
    };
    let arms: String = names.zip(2..).map(arm).collect();
    let any_of = |wanted: &[&str], field: &str| {
        let present = wanted.iter().filter(|name| rules.iter().any(|rule| rule.0 == **name));
        present.map(|name| format!("Token::{name}{field}")).collect::<Vec<_>>().join(" | ")
    };
    let open = any_of(&["LParen", "LBracket", "LBrace"], "");
    let close = any_of(&["RParen", "RBracket", "RBrace"], "");
    let leaf = any_of(&["Ident", "Str"], "(text)");
    let separator = any_of(&["Dot", "Comma", "Semi"], "");
    format!(
        "parser!({error}, {open}, {close}, text in {leaf}, {separator});

        #[inline(always)]
        pub fn read((token, span): (Result<Token<'_>, {error}>, std::ops::Range<usize>)) -> Read {{
            let (kind, payload) = match token {{ {arms} Err(_) => (0, 0) }};
            Read {{ kind, payload, span }}
        }}"
    )
}
