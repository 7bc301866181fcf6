//! Rust names for what the file names. Names that differ there differ here.

use crate::action::TokenName;
use crate::regex::Constant;
use crate::scanner::Scanner;
use std::collections::{HashMap, HashSet};

/// The names of one kind that are taken.
#[derive(Default)]
pub(super) struct Namespace {
    taken: HashSet<String>,
    /// For each name that was wanted again, the last number tried after it.
    numbers: HashMap<String, usize>,
}

impl Namespace {
    /// `wanted` if it is free and no keyword, or else something like it.
    pub fn claim(&mut self, wanted: &str) -> String {
        let is_reserved = ["eof", "re", "nocase", "until", "gen"].contains(&wanted)
            || syn::parse_str::<syn::Ident>(wanted).is_err();
        let mut name = if is_reserved { format!("{wanted}_") } else { wanted.into() };
        while !self.taken.insert(name.clone()) {
            let number = self.numbers.entry(wanted.into()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }
}

/// `LEFT_PAREN` as `LeftParen`. A word that has small letters keeps its capitals.
pub(super) fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split(['_', '-']).filter(|word| !word.is_empty()) {
        let (first, rest) = word.split_at(1);
        let is_capitals = !word.contains(|c: char| c.is_ascii_lowercase());
        camel += &first.to_ascii_uppercase();
        camel += &if is_capitals { rest.to_ascii_lowercase() } else { rest.into() };
    }
    match camel.chars().next() {
        Some('A'..='Z') if camel != "Self" => camel,
        _ => format!("The{camel}"),
    }
}

/// The name of each meaning of each definition.
pub(super) struct Constants(Vec<Vec<String>>);

impl Constants {
    pub fn new(scanner: &Scanner) -> Self {
        let mut namespace = Namespace::default();
        // Every definition gets its own name before a second meaning takes one.
        let own = scanner.definitions.iter().map(|known| known.name.replace('-', "_"));
        let own: Vec<_> = own.map(|name| namespace.claim(&name)).collect();
        let each = scanner.definitions.iter().zip(own).map(|(definition, own)| {
            let plain = definition.meanings.iter().position(|meaning| meaning.flag.is_none());
            let names = definition.meanings.iter().enumerate().map(|(index, meaning)| {
                let mut flag = format!("_{}", meaning.flag.unwrap_or_default());
                if !own.contains(|c: char| c.is_ascii_lowercase()) {
                    flag.make_ascii_uppercase();
                }
                match index == plain.unwrap_or(0) {
                    true => own.clone(),
                    false => namespace.claim(&format!("{own}{flag}")),
                }
            });
            names.collect()
        });
        Self(each.collect())
    }

    pub fn name(&self, constant: &Constant) -> &str {
        &self.0[constant.definition][constant.meaning]
    }
}

/// The variants of the token enum.
pub(super) struct Variants {
    names: HashMap<TokenName, String>,
    /// For `return yytext[0]`, where that can be many bytes. It holds the byte.
    pub byte: String,
    /// For an action whose token only its C can tell.
    pub todo: String,
}

impl Variants {
    pub fn new(tokens: &[TokenName]) -> Self {
        let mut namespace = Namespace::default();
        let mut names = HashMap::new();
        // The file's own names come first, so `'+'` gives way to `PLUS`.
        let (own, made_up): (Vec<_>, Vec<_>) =
            tokens.iter().partition(|token| matches!(token, TokenName::Name(_)));
        for token in own.into_iter().chain(made_up) {
            let wanted = match token {
                TokenName::Name(name) => camel_case(name),
                TokenName::Number(number) => format!("Code{number}"),
                TokenName::Character(byte) => match character_name(*byte) {
                    name if namespace.taken.contains(&name) => name + "Char",
                    name => name,
                },
            };
            names.entry(token.clone()).or_insert_with(|| namespace.claim(&wanted));
        }
        Self { names, byte: namespace.claim("Byte"), todo: namespace.claim("Todo") }
    }

    pub fn name(&self, token: &TokenName) -> &str {
        &self.names[token]
    }
}

fn character_name(byte: u8) -> String {
    const SIGNS: &str = "\tTab,\nNewline,\rCarriageReturn, Space,!Bang,\"Quote,#Hash,$Dollar,\
        %Percent,&Ampersand,'Apostrophe,(LeftParen,)RightParen,*Star,+Plus,-Minus,.Dot,/Slash,\
        :Colon,;Semicolon,<Less,=Equals,>Greater,?Question,@At,[LeftBracket,\\Backslash,\
        ]RightBracket,^Caret,_Underscore,`Backtick,{LeftBrace,|Bar,}RightBrace,~Tilde";
    let sign = SIGNS.split(',').find_map(|entry| entry.strip_prefix(char::from(byte)));
    match byte {
        b',' => "Comma".into(),
        b'0'..=b'9' => format!("Digit{}", char::from(byte)),
        b'A'..=b'Z' => format!("Upper{}", char::from(byte)),
        b'a'..=b'z' => format!("Lower{}", char::from(byte.to_ascii_uppercase())),
        _ => sign.map_or_else(|| format!("Byte{byte}"), String::from),
    }
}
