//! Finding the specs that a file holds inside `lexer! { }`.

use lexgen_diagnostic::Diagnostic;
use lexgen_spec::read::code::{is_sign, is_word};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// One call of `lexer!`.
#[derive(Clone)]
pub struct Block {
    /// The word `lexer`.
    pub name: Span,
    /// The spec, with the brackets round it.
    pub body: Group,
    /// The modules and functions that hold the call, outermost first.
    pub scope: Vec<String>,
    /// The tokens of the innermost of those, or of the file.
    pub neighbours: Rc<[TokenTree]>,
    /// Where the word `lexer` is among them.
    pub index: usize,
}

/// The calls of `lexer!` in a file, in their order. A file that is a spec itself has none.
///
/// # Errors
///
/// The file is Rust source, and holds no spec.
pub fn blocks(tokens: &TokenStream, file_name: &str) -> Result<Vec<Block>, Box<Diagnostic>> {
    let top: Rc<[TokenTree]> = tokens.clone().into_iter().collect();
    let (is_rust, has_rules) = (file_name.ends_with(".rs"), has_rules(&top));
    if has_rules && !is_rust {
        return Ok(Vec::new());
    }
    let first = top.first().map_or_else(Span::call_site, TokenTree::span);
    let blocks = calls(top);
    if blocks.is_empty() && is_rust && !has_rules {
        let help = "name the file that has `lexer! { … }`, or the `.lex` file that is built";
        return Err(Box::new(
            Diagnostic::new(first, "this Rust file holds no `lexer!`").help(help),
        ));
    }
    Ok(blocks)
}

/// Whether one of these items is an enum in which something but a number follows a `=`.
fn has_rules(items: &[TokenTree]) -> bool {
    let is_number = |token: &TokenTree| match token {
        TokenTree::Literal(literal) => literal.to_string().starts_with(char::is_numeric),
        other => is_sign(other, '-'),
    };
    let is_rule = |pair: &[TokenTree]| is_sign(&pair[0], '=') && !is_number(&pair[1]);
    let mut enums = items.split(|token| is_word(token, "enum")).skip(1);
    enums.any(|rest| {
        rest.iter().find_map(braces).is_some_and(|body| {
            body.stream().into_iter().collect::<Vec<_>>().windows(2).any(is_rule)
        })
    })
}

/// The search keeps its own stack, since nothing has limited the depth of a Rust file.
fn calls(top: Rc<[TokenTree]>) -> Vec<Block> {
    struct Level {
        tokens: Rc<[TokenTree]>,
        next: usize,
        /// The name of the module or function whose body this is.
        name: Option<String>,
        /// The name of the one whose body comes next.
        announced: Option<String>,
    }
    let mut blocks = Vec::new();
    // Once the file has defined a `lexer!` of its own, only a path can name ours.
    let mut is_shadowed = false;
    let mut levels = vec![Level { tokens: top, next: 0, name: None, announced: None }];
    while let Some(level) = levels.last_mut() {
        let (tokens, index) = (level.tokens.clone(), level.next);
        level.next += 1;
        match &tokens[index.min(tokens.len())..] {
            [] => drop(levels.pop()),
            // These hold templates, which are no specs until they are filled in.
            [word, bang, name, TokenTree::Group(_), ..]
                if is_word(word, "macro_rules") && is_sign(bang, '!') =>
            {
                is_shadowed |= is_word(name, "lexer");
                level.next += 3;
            }
            [word, bang, TokenTree::Group(_), ..]
                if is_word(word, "quote") && is_sign(bang, '!') =>
            {
                level.next += 2;
            }
            [word, bang, TokenTree::Group(body), ..]
                if is_word(word, "lexer") && is_sign(bang, '!') =>
            {
                level.next += 2;
                if is_shadowed && !tokens[..index].last().is_some_and(|it| is_sign(it, ':')) {
                    continue;
                }
                let scope = levels.iter().filter_map(|level| level.name.clone()).collect();
                let (name, body) = (word.span(), body.clone());
                blocks.push(Block { name, body, scope, neighbours: tokens.clone(), index });
            }
            [word, TokenTree::Ident(name), ..] if is_word(word, "mod") || is_word(word, "fn") => {
                level.announced = Some(name.to_string());
            }
            [token @ TokenTree::Group(group), ..] => {
                let name = braces(token).and_then(|_| level.announced.take());
                let tokens = group.stream().into_iter().collect();
                levels.push(Level { tokens, next: 0, name, announced: None });
            }
            [token, ..] if is_sign(token, ';') => level.announced = None,
            _ => {}
        }
    }
    blocks
}

fn braces(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
        _ => None,
    }
}
