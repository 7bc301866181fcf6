//! What a spec with `#[lexer(stream)]` or `#[lexer(incremental)]` cannot do.

use super::actions::is_member;
use super::lifetimes::lifetimes_in;
use super::{Definition, find_ident};
use lexgen_compile::lint::Lint;
use lexgen_diagnostic::{Place, Problem};
use proc_macro2::{Delimiter, TokenTree};
use quote::ToTokens;
use syn::Type;

const LOOK_AHEAD: &str =
    "look ahead with `.before(…)`, or take raw bytes between items with `take_bytes`";

/// A stream's buffer is reused, so nothing that outlives an item may borrow from it.
pub(super) fn check(definition: &Definition, problems: &mut Vec<Problem>) -> bool {
    let before = problems.len();
    for kind in kept_types(definition) {
        if let Some(lifetime) = definition.lifetimes.input_in(kind.to_token_stream()) {
            let message = "in a stream, only a token can borrow from the input";
            let help = match definition.lifetimes.of_token.is_empty() {
                true => {
                    "keep a `String` or a span here; this lifetime is the input's, since the token enum has none"
                }
                false => "keep a `String` or a span here",
            };
            problems.push(Problem::new(Place::of(lifetime), message).help(help));
        }
    }
    if let Some(state @ Type::Reference(borrow)) = &definition.state
        && borrow.mutability.is_some()
        && matches!(*borrow.elem, Type::Path(_))
        && problems.len() == before
    {
        let message = "a stream starts with the default of its state, and a reference has none";
        let help = "put it in an `Option`, and set `stream.state` before the first item";
        problems.push(Problem::new(Place::of(state), message).help(help));
    }
    let call = |members: &[&str]| {
        find_ident(definition.rule_code(), &mut |ident, after| is_member(ident, after, members))
    };
    if let Some(found) = call(&["rest", "source", "bump", "relex", "checkpoint", "restore", "next"])
    {
        let problem =
            Problem::new(found.span(), "a stream's actions see only the text of their own token");
        problems.push(problem.help(LOOK_AHEAD));
    }
    let unparkable =
        definition.variants.iter().find(|variant| definition.borrows_indirectly(variant));
    if let (Some(variant), Some(found)) = (unparkable, call(&["emit", "report"])) {
        let problem = Problem::new(
            variant.name.span(),
            "a stream that queues items can only lend text as `&str`, `&[u8]` or `Cow`",
        );
        problems.push(
            problem
                .related(found.span(), "items are queued here")
                .help("make this payload a plain slice, or an owned value"),
        );
    }
    let is_fit = problems.len() == before;
    warn_of_helpers(definition, problems);
    is_fit
}

/// The same calls in a method of the spec's own. A parser may call that on a whole text, so it is
/// only suspect where a rule does.
fn warn_of_helpers(definition: &Definition, problems: &mut Vec<Problem>) {
    let mut helpers = Vec::new();
    find_ident(definition.items.iter().cloned().collect(), &mut |word, after| {
        let is_body = |token: &&TokenTree| matches!(token, TokenTree::Group(body) if body.delimiter() == Delimiter::Brace);
        if let ([TokenTree::Ident(name), rest @ ..], true) = (after, word == "fn") {
            let mut looks_past =
                |this: &_, after: &[_]| is_member(this, after, &["rest", "source", "bump"]);
            let found = find_ident(rest.iter().find(is_body).to_token_stream(), &mut looks_past);
            helpers.extend(found.map(|_| name.to_string()));
        }
        false
    });
    let helpers: Vec<_> = helpers.iter().map(String::as_str).collect();
    for rule in definition.rules.iter().filter(|rule| !rule.allowed.has(Lint::PastTheToken)) {
        if let Some(call) =
            find_ident(rule.code(), &mut |this, after| is_member(this, after, &helpers))
        {
            let message = "this method looks past the token, so in a stream its result depends on how the input was cut";
            problems
                .push(Problem::warning(Lint::PastTheToken, call.span(), message).help(LOOK_AHEAD));
        }
    }
}

/// A list of tokens is kept while its text changes, and borrows nothing.
pub(super) fn check_list(definition: &Definition, problems: &mut Vec<Problem>) -> bool {
    let in_types = kept_types(definition).flat_map(|kind| lifetimes_in(kind.to_token_stream()));
    let Some(lifetime) = in_types.chain(definition.lifetimes.further.clone()).next() else {
        return true;
    };
    let message = "a list of tokens outlives its text and borrows nothing, so only a token can borrow, and only from the input";
    problems
        .push(Problem::new(Place::of(lifetime), message).help("keep a `String` or an `Rc` here"));
    false
}

/// The types of what a lexer keeps from one item to the next.
fn kept_types(definition: &Definition) -> impl Iterator<Item = &Type> {
    definition.error.iter().chain(&definition.state).chain(definition.parameter_types())
}
