//! An index of the functions and macros that a spec defines, so that calls can be followed.

use super::code::{ends_item, is_sign, is_word, outer_words, outside_angles, trees};
use lexgen_compile::collections::{Collect, Interner};
use proc_macro2::{Ident, TokenStream, TokenTree};

/// How a function is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    /// It stands in no `impl` and no trait.
    Free,
    /// It stands in an `impl` for the lexer, or in a trait.
    Lexer,
    /// It stands in an `impl` for another type.
    Other,
    Macro,
}

/// A function, or a `macro_rules!` with the parameters of its first arm.
pub(super) struct Function {
    pub owner: Owner,
    /// Their names, `self` too. A parameter that is a pattern has none.
    pub parameters: Vec<Option<Ident>>,
    pub body: TokenStream,
}

/// All functions of a spec, at any depth.
#[derive(Default)]
pub(super) struct Functions {
    pub list: Vec<Function>,
    names: Interner<String>,
    /// For each of those names, the indices of its functions.
    by_name: Vec<Vec<usize>>,
}

impl Functions {
    /// `lexer` is the name of the lexer's type.
    pub fn new(code: TokenStream, lexer: &str) -> Self {
        let mut functions = Self::default();
        functions.gather(code, Owner::Free, lexer);
        functions
    }

    /// The indices of the functions called `name`.
    pub fn named(&self, name: &Ident) -> &[usize] {
        self.names.get(&name.to_string()).map_or(&[], |number| &self.by_name[number])
    }

    fn gather(&mut self, code: TokenStream, owner: Owner, lexer: &str) {
        // Each part is the header of an item or a statement, up to its braces if it has any.
        for part in trees(code).split_inclusive(ends_item) {
            let [header @ .., TokenTree::Group(body)] = part else { continue };
            let after = |word| Some(&header[header.iter().position(|t| is_word(t, word))? + 1..]);
            let mut inner = Owner::Free;
            if let Some([TokenTree::Ident(name), signature @ ..]) = after("fn") {
                self.add(name, owner, signature, body.stream());
            } else if let Some([_, TokenTree::Ident(name)]) = after("macro_rules") {
                self.add(name, Owner::Macro, &trees(body.stream()), body.stream());
            } else if after("trait").is_some() {
                inner = Owner::Lexer;
            } else if let Some(types) = after("impl") {
                inner = if implements(types, lexer) { Owner::Lexer } else { Owner::Other };
            }
            self.gather(body.stream(), inner, lexer);
        }
    }

    fn add(&mut self, name: &Ident, owner: Owner, signature: &[TokenTree], body: TokenStream) {
        let list = outside_angles(signature).find_map(|token| match token {
            TokenTree::Group(list) => Some(trees(list.stream())),
            _ => None,
        });
        let number = self.names.number(name.to_string());
        self.by_name.resize(self.names.values.len(), Vec::new());
        self.by_name[number].push(self.list.len());
        self.list.push(Function { owner, parameters: parameters(&list.unwrap_or_default()), body });
    }
}

/// Whether the header of an `impl` ends in the type `lexer`.
fn implements(header: &[TokenTree], lexer: &str) -> bool {
    let words = outer_words(header);
    words.last().is_some_and(|word| *word == lexer)
}

fn parameters(list: &[TokenTree]) -> Vec<Option<Ident>> {
    let tokens = outside_angles(list).collect_vec();
    let name = |parameter: &[&TokenTree]| {
        let colon = parameter.iter().position(|token| is_sign(token, ':'));
        let [.., TokenTree::Ident(name)] = &parameter[..colon.unwrap_or(parameter.len())] else {
            return None;
        };
        Some(name.clone())
    };
    tokens.split(|token| is_sign(token, ',')).map(name).collect_vec()
}
