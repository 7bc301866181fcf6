//! The file's own macros that steer the scanner, such as `#define TOKEN(t) return t`.

use super::tokens::{Token, group_length, is_word, significant};
use std::collections::{HashMap, HashSet};

/// The words that can change which tokens come out.
const STEERING: &str = "return goto break continue YY_BREAK REJECT yyreject yyterminate BEGIN \
    yybegin yy_push_state yy_pop_state yyless yymore";

/// The most macros that one action expands, and the most tokens that it grows to.
const EXPANSIONS: usize = 100;
const TOKENS: usize = 5_000;

struct Macro {
    /// It has none if it is called without parentheses.
    parameters: Option<Vec<Token>>,
    body: Vec<Token>,
    /// The preprocessor picks one of several definitions.
    is_uncertain: bool,
}

pub(super) struct Macros(HashMap<Token, Macro>);

impl Macros {
    /// Keeps only those that steer, since the others include the names of tokens.
    pub fn new<'t>(tokens: impl Iterator<Item = &'t Token>) -> Self {
        let mut all = HashMap::<Token, Macro>::new();
        for (name, mut new) in tokens.filter_map(|token| definition(token)) {
            if let Some(old) = all.remove(&name).filter(|old| old.body != new.body) {
                new.body.extend(old.body);
                new.is_uncertain = true;
            }
            all.insert(name, new);
        }
        let mut users = HashMap::<&str, Vec<&str>>::new();
        for (name, known) in &all {
            known.body.iter().for_each(|word| users.entry(word).or_default().push(name));
        }
        let mut steering = HashSet::new();
        let mut waiting: Vec<_> = STEERING.split(' ').collect();
        while let Some(word) = waiting.pop() {
            if steering.insert(word.to_owned()) {
                waiting.extend(users.remove(word).unwrap_or_default());
            }
        }
        all.retain(|name, _| steering.contains(name));
        Self(all)
    }

    /// Gives nothing for an action that is too long to study, or whose macros go on without end.
    pub fn expand(&self, mut tokens: Vec<Token>) -> Option<Vec<Token>> {
        let mut at = 0;
        let mut expansions = 0;
        while at < tokens.len() {
            if expansions > EXPANSIONS || tokens.len() > TOKENS {
                return None;
            }
            let called = self.0.get(&tokens[at]).and_then(|known| known.call(&tokens[at + 1..]));
            let Some(Call { arguments, replacement }) = called else {
                at += 1;
                continue;
            };
            tokens.splice(at..=at + arguments, replacement);
            expansions += 1;
        }
        Some(tokens)
    }
}

struct Call {
    /// How many tokens after the name belong to it.
    arguments: usize,
    replacement: Vec<Token>,
}

impl Macro {
    fn call(&self, after: &[Token]) -> Option<Call> {
        let mut values = HashMap::new();
        let mut arguments = 0;
        if let Some(parameters) = &self.parameters {
            arguments = group_length(after).filter(|_| after[0] == "(")?;
            values.extend(parameters.iter().zip(split_arguments(&after[1..arguments - 1])));
        }
        let mut replacement = Vec::<Token>::new();
        let mut glues = false;
        for word in &self.body {
            if word == "##" {
                glues = true;
                continue;
            }
            let mut value = values.get(word).copied().unwrap_or(std::slice::from_ref(word)).iter();
            if let Some(last) = replacement.last_mut().filter(|_| std::mem::take(&mut glues)) {
                last.extend(value.next().map(String::as_str));
            }
            replacement.extend(value.take(TOKENS.saturating_sub(replacement.len()) + 1).cloned());
        }
        if self.is_uncertain {
            replacement = [significant("if (_) {"), replacement, significant("}")].concat();
        }
        Some(Call { arguments, replacement })
    }
}

fn split_arguments(mut rest: &[Token]) -> Vec<&[Token]> {
    let mut arguments = Vec::new();
    let mut end = 0;
    while end < rest.len() {
        if rest[end] == "," {
            arguments.push(&rest[..end]);
            rest = &rest[end + 1..];
            end = 0;
        } else {
            end += group_length(&rest[end..]).unwrap_or(1);
        }
    }
    arguments.push(rest);
    arguments
}

/// The macro of a `#define` line.
fn definition(line: &str) -> Option<(Token, Macro)> {
    let text = line.strip_prefix('#')?.trim_start().strip_prefix("define")?.trim_start();
    // With no line starts, `#x` in the body is no directive.
    let mut body = significant(&text.replace("\\\n", " "));
    let name = body.first().filter(|name| is_word(name))?.clone();
    body.remove(0);
    let mut parameters = None;
    if text.strip_prefix(&name)?.starts_with('(') {
        let list = body.drain(..group_length(&body)?);
        parameters = Some(list.filter(|token| is_word(token)).collect());
    }
    Some((name, Macro { parameters, body, is_uncertain: false }))
}
