//! The user's Rust as tokens: finding words in it, and where a piece of it ends, without parsing it.
//!
//! Guards, actions and items stay tokens. So rustc reports their syntax errors in its own words, an
//! editor can complete code that is half written, and the macro needs no parser of all of Rust.

use super::nesting::check_rust;
use super::{Parsed, fail};
use lexgen_compile::collections::Collect;
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use syn::parse::ParseStream;

/// Keywords after which an expression goes on.
const KEYWORDS: [&str; 20] = [
    "as", "async", "break", "const", "dyn", "else", "extern", "fn", "for", "if", "in", "let",
    "loop", "match", "move", "mut", "ref", "return", "unsafe", "while",
];

/// The words that an item can start with, after its attributes and its visibility.
const ITEM_KEYWORDS: [&str; 14] = [
    "async", "const", "enum", "extern", "fn", "impl", "mod", "static", "struct", "trait", "type",
    "union", "unsafe", "use",
];

/// The first identifier that is `wanted`, given the identifier and the tokens after it in its group.
pub(crate) fn find_ident(
    tokens: TokenStream,
    wanted: &mut dyn FnMut(&Ident, &[TokenTree]) -> bool,
) -> Option<Ident> {
    let tokens = trees(tokens);
    tokens.iter().enumerate().find_map(|(index, token)| match token {
        TokenTree::Ident(ident) => wanted(ident, &tokens[index + 1..]).then(|| ident.clone()),
        TokenTree::Group(group) => find_ident(group.stream(), wanted),
        _ => None,
    })
}

pub(crate) fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    tokens.into_iter().collect_vec()
}

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    quote::quote!(#(#tokens)*)
}

/// `tokens` with what `change` makes of each, from the innermost groups outward.
pub(crate) fn map_trees(
    tokens: TokenStream,
    change: &dyn Fn(TokenTree) -> TokenStream,
) -> TokenStream {
    let mut output = TokenStream::new();
    for mut token in tokens {
        if let TokenTree::Group(old) = &token {
            let mut new = Group::new(old.delimiter(), map_trees(old.stream(), change));
            new.set_span(old.span());
            token = new.into();
        }
        output.extend(change(token));
    }
    output
}

/// Whether `token` is this punctuation mark.
pub fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == sign)
}

/// Whether `token` is this name or keyword.
pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}

pub(crate) fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Whether `token` can be the last of an item or a statement.
pub(crate) fn ends_item(token: &TokenTree) -> bool {
    is_block(token) || is_sign(token, ';')
}

/// Whether `tokens` end in `::`.
pub(super) fn ends_in_colons(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Punct(first), _] if first.as_char() == ':' && first.spacing() == Spacing::Joint)
}

/// The tokens of a signature that are in no `<…>`.
pub(crate) fn outside_angles(tokens: &[TokenTree]) -> impl Iterator<Item = &TokenTree> {
    let (mut depth, mut after_minus) = (0usize, false);
    tokens.iter().filter(move |token| {
        let closes = is_sign(token, '>') && !after_minus;
        after_minus = is_sign(token, '-');
        depth += usize::from(is_sign(token, '<'));
        let is_outside = depth == 0;
        depth = depth.saturating_sub(closes.into());
        is_outside
    })
}

/// The words of an item that are in no brackets of any kind, up to a `where`.
pub(crate) fn outer_words(item: &[TokenTree]) -> Vec<&Ident> {
    let mut words = Vec::new();
    for token in outside_angles(item) {
        match token {
            TokenTree::Ident(word) if word == "where" => break,
            TokenTree::Ident(word) => words.push(word),
            _ => {}
        }
    }
    words
}

/// Takes the tokens of one expression.
pub(super) fn expression(input: ParseStream<'_>) -> Parsed<TokenStream> {
    check_rust(input.cursor())?;
    let mut expression = Expression::default();
    let mut tokens = Vec::new();
    while let Some((token, rest)) = input.cursor().token_tree()
        && expression.takes(&token, rest.token_tree().map(|next| next.0).as_ref())
    {
        tokens.push(input.parse::<TokenTree>()?);
    }
    if tokens.is_empty() {
        return Err(input.error("expected an expression").into());
    }
    Ok(stream(&tokens))
}

/// Splits the arguments of a call, if `tokens` are expressions with commas between them.
pub(super) fn arguments(mut tokens: &[TokenTree]) -> Option<Vec<&[TokenTree]>> {
    let mut arguments = Vec::new();
    while !tokens.is_empty() {
        let (argument, rest) = tokens.split_at(Expression::default().length(tokens));
        arguments.push(argument);
        tokens = match rest {
            [comma, rest @ ..] if is_sign(comma, ',') => rest,
            [] => rest,
            _ => return None,
        };
    }
    Some(arguments)
}

/// Whether `tokens` are one expression with an operator that binds less tightly than a prefix.
pub(super) fn has_loose_operator(tokens: &[TokenTree]) -> bool {
    let mut expression = Expression::default();
    let is_whole = expression.length(tokens) == tokens.len();
    // A type such as `Vec<u8>` or `dyn A + B` looks like one, and so does an item.
    let is_other = |first| ["dyn", "let"].iter().chain(&ITEM_KEYWORDS).any(|w| is_word(first, w));
    is_whole
        && expression.has_operator
        && !tokens.last().is_some_and(|last| is_sign(last, '>'))
        && !tokens.first().is_some_and(|first| is_other(first) || is_word(first, "pub"))
}

/// What is open at some point of an expression, outside all brackets.
#[derive(Default)]
struct Expression {
    after_operand: bool,
    /// The sign before this point, if the next sign is joined to it.
    joined: Option<char>,
    /// How many `<` of generic arguments are open. A comma inside them ends nothing.
    angles: usize,
    /// Between the bars of a closure.
    in_parameters: bool,
    /// After `as` or `->`, where `<` is no comparison.
    in_type: bool,
    has_operator: bool,
}

impl Expression {
    fn length(&mut self, tokens: &[TokenTree]) -> usize {
        let ends = |&index: &usize| !self.takes(&tokens[index], tokens.get(index + 1));
        (0..tokens.len()).find(ends).unwrap_or(tokens.len())
    }

    /// Moves past `token`, unless the expression ends before it.
    fn takes(&mut self, token: &TokenTree, next: Option<&TokenTree>) -> bool {
        let before = self.joined.take();
        let TokenTree::Punct(punct) = token else {
            return self.angles > 0 || self.in_parameters || self.takes_operand(token, before);
        };
        let sign = punct.as_char();
        self.joined = (punct.spacing() == Spacing::Joint).then_some(sign);
        let starts = |second| self.joined.is_some() && next.is_some_and(|n| is_sign(n, second));
        match sign {
            ';' => return false,
            '=' if starts('>') => return false,
            '|' if self.in_parameters => (self.in_parameters, self.joined) = (false, None),
            _ if self.in_parameters => {}
            '>' if before == Some('-') => self.in_type = true,
            '<' if self.angles > 0 => self.angles += 1,
            '>' if self.angles > 0 => {
                self.angles -= 1;
                self.after_operand = true;
                return true;
            }
            _ if self.angles > 0 => {}
            ',' => return false,
            '#' if self.after_operand => return false,
            '<' if before != Some('<') && !starts('=') && (self.in_type || !self.after_operand) => {
                self.angles = 1;
            }
            '|' if !self.after_operand && before != Some('|') => {
                (self.in_parameters, self.has_operator) = (true, true);
            }
            '.' => self.has_operator |= starts('.'),
            ':' | '!' | '?' | '#' | '\'' => {}
            '=' => self.has_operator |= before.is_some(),
            _ if self.after_operand => (self.in_type, self.has_operator) = (false, true),
            _ => {}
        }
        self.after_operand = sign == '?';
        true
    }

    /// Two operands in a row mean that a comma is missing, and that the next rule starts here.
    fn takes_operand(&mut self, token: &TokenTree, before: Option<char>) -> bool {
        let word = token_word(token);
        let is_keyword = KEYWORDS.contains(&word.as_str());
        if self.after_operand && !is_keyword && !matches!(token, TokenTree::Group(_)) {
            return false;
        }
        self.after_operand = !is_keyword && before != Some('\'');
        self.has_operator |= word == "as";
        self.in_type = (self.in_type || word == "as") && !is_block(token);
        true
    }
}

fn token_word(token: &TokenTree) -> String {
    if let TokenTree::Ident(word) = token { word.to_string() } else { String::new() }
}

/// Takes the tokens of one item. `keyword` is the same input after its attributes and visibility.
pub(super) fn item(input: ParseStream<'_>, keyword: ParseStream<'_>) -> Parsed<TokenStream> {
    check_rust(input.cursor())?;
    let first = keyword.cursor().ident().map_or(String::new(), |(word, _)| word.to_string());
    let fork = keyword.fork();
    let is_macro = fork.call(syn::Path::parse_mod_style).is_ok() && fork.peek(syn::Token![!]);
    if !is_macro && !ITEM_KEYWORDS.contains(&first.as_str()) {
        let help = "a rule stands inside the token enum or a `mode`, and a pattern in a `const`";
        return fail(Diagnostic::from(keyword.error("expected an item")).help(help));
    }
    // Braces end an item, unless they are in a value, an import or a generic argument.
    let mut needs_semicolon = first == "use";
    let mut angles = 0usize;
    let mut tokens: Vec<TokenTree> = Vec::new();
    while !input.is_empty() {
        let token: TokenTree = input.parse()?;
        let is_arrow = tokens.last().is_some_and(|last| is_sign(last, '-'));
        angles += usize::from(is_sign(&token, '<'));
        angles = angles.saturating_sub(usize::from(is_sign(&token, '>') && !is_arrow));
        needs_semicolon |= angles == 0 && is_sign(&token, '=');
        let ends = is_sign(&token, ';') || is_block(&token) && angles == 0 && !needs_semicolon;
        tokens.push(token);
        if ends {
            return Ok(stream(&tokens));
        }
    }
    Err(input.error("expected `;`").into())
}
