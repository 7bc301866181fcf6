//! What a spec with `#[lexer(stream)]` or `#[lexer(incremental)]` cannot do.

use super::actions::is_member;
use super::{Definition, find_ident, find_lifetime};
use crate::problem::{Place, Problem};
use quote::ToTokens;

/// A stream's buffer is reused, so nothing that outlives an item may borrow from it.
pub(super) fn check(definition: &Definition, problems: &mut Vec<Problem>) -> bool {
    let before = problems.len();
    let message = "in a stream, only a token can borrow from the input";
    refuse_borrows(definition, message, "keep a `String` or a span here", problems);
    let call = |members: &[&str]| {
        find_ident(definition.rule_code(), &mut |ident, after| is_member(ident, after, members))
    };
    if let Some(found) = call(&["rest", "source", "bump", "relex", "checkpoint", "restore", "next"])
    {
        let problem =
            Problem::new(found.span(), "a stream's actions see only the text of their own token");
        problems.push(problem.help(
            "look ahead with `.before(…)`, or take raw bytes between items with `take_bytes`",
        ));
    }
    let unparkable = definition
        .variants
        .iter()
        .find(|variant| definition.lifetime.is_some() && variant.borrows_indirectly());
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
    problems.len() == before
}

/// A list of tokens is kept while its text changes.
pub(super) fn check_list(definition: &Definition, problems: &mut Vec<Problem>) -> bool {
    let message = "a list of tokens outlives its text, so only a token can borrow from the input";
    refuse_borrows(definition, message, "keep a `String` here", problems)
}

/// Reports each of `Error`, `State` and the mode parameters that borrows. Says whether none does.
fn refuse_borrows(
    definition: &Definition,
    message: &str,
    help: &str,
    problems: &mut Vec<Problem>,
) -> bool {
    let before = problems.len();
    let parameters =
        definition.modes.iter().flat_map(|mode| &mode.parameters).map(|parameter| &parameter.1);
    for kind in definition.error.iter().chain(&definition.state).chain(parameters) {
        if let Some(lifetime) = find_lifetime(kind.to_token_stream()) {
            problems.push(Problem::new(Place::of(lifetime), message).help(help));
        }
    }
    problems.len() == before
}
