//! What a spec with `#[lexer(stream)]` or `#[lexer(incremental)]` cannot do.

use super::Definition;
use super::effects::Call;
use super::lifetimes::lifetimes_in;
use super::methods::Effect;
use lexgen_compile::collections::Interner;
use lexgen_compile::lint::Lint;
use lexgen_diagnostic::{Diagnostic, Place};
use quote::ToTokens;

use syn::Type;

/// Reports what keeps a spec from streaming, and says whether it can. A stream's buffer is reused,
/// so nothing that outlives an item may borrow from it.
pub(super) fn check(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let before = diagnostics.len();
    for kind in kept_types(definition) {
        if let Some(lifetime) = definition.lifetimes.input_in(kind.to_token_stream()) {
            let message = "in a stream, only a token can borrow from the input";
            let help = match definition.lifetimes.of_token.is_empty() {
                true => {
                    "keep a `String` or a span here; this lifetime is the input's, since the token enum has none"
                }
                false => "keep a `String` or a span here",
            };
            diagnostics.push(Diagnostic::new(Place::of(lifetime), message).help(help));
        }
    }
    if let Some(state @ Type::Reference(borrow)) = &definition.state
        && borrow.mutability.is_some()
        && matches!(*borrow.elem, Type::Path(_))
        && diagnostics.len() == before
    {
        let message = "a stream starts with the default of its state, and a reference has none";
        let help = "put it in an `Option`, and set `stream.state` before the first item";
        diagnostics.push(Diagnostic::new(Place::of(state), message).help(help));
    }
    // Several rules may reach one call in a function of the spec.
    let mut refused = Interner::default();
    for effects in definition.effects() {
        let Some(call) = effects.find(Effect::ReadsAhead) else { continue };
        if call.through.is_none() || refused.insert(call.name.to_string()) {
            let message = format!(
                "a stream's guards and actions see only the text of their own token, so they cannot call `{}`",
                call.name
            );
            let help = "look ahead with `.before(…)` and back with `.after(…)`, or take raw bytes between items with `take_bytes`";
            diagnostics.push(reached(Diagnostic::new(call.name.span(), message), call).help(help));
        }
    }
    let queues = definition.effects().find_map(|effects| effects.find(Effect::Queues));
    let unparkable =
        definition.variants.iter().find(|variant| definition.borrows_indirectly(variant));
    if let (Some(variant), Some(found)) = (unparkable, queues) {
        let diagnostic = Diagnostic::new(
            variant.name.span(),
            "a stream that queues items can only lend text as `&str`, `&[u8]` or `Cow`",
        );
        diagnostics.push(
            diagnostic
                .related(found.name.span(), "items are queued here")
                .help("make this payload a plain slice, or an owned value"),
        );
    }
    diagnostics.len() == before
}

/// Adds the place in a rule from which `call` is reached, if it stands elsewhere.
fn reached(diagnostic: Diagnostic, call: &Call) -> Diagnostic {
    match call.through {
        Some(place) => diagnostic.related(place, "a rule gets there through this call"),
        None => diagnostic,
    }
}

/// Warns of rules that make a token list slow. An edit lexes again from the first item that saw the
/// edited text, and `source()` shows all of the text.
fn warn_of_slow_edits(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) {
    for rule in definition.rules.iter().filter(|rule| !rule.allowed.has(Lint::PastTheToken)) {
        let behind =
            [&rule.guard_effects, &rule.action_effects].map(|own| own.find(Effect::ReadsBehind));
        let (call, shown, help) = match (
            behind[0].or(behind[1]),
            rule.guard_effects.find(Effect::ReadsAhead),
        ) {
            (Some(call), _) => (
                call,
                "the whole text",
                "for the character before the token write `pattern.after(…)` or `.not_after(…)`, and for the token before it `self.prev()`",
            ),
            (_, Some(call)) => (
                call,
                "all the text after it",
                "write `pattern.before(…)` or `.not_before(…)`, which look no further than they must",
            ),
            _ => continue,
        };
        let message = format!(
            "`{}` makes this token depend on {shown}, so a list lexes again from here after any edit there",
            call.name
        );
        let warning = Diagnostic::warning(Lint::PastTheToken, call.name.span(), message);
        diagnostics.push(reached(warning, call).help(help));
    }
}

/// Reports what keeps a spec from having a token list, and says whether it can have one. The list
/// is kept while its text changes, so it can borrow nothing.
pub(super) fn check_list(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) -> bool {
    warn_of_slow_edits(definition, diagnostics);
    let in_types = kept_types(definition).flat_map(|kind| lifetimes_in(kind.to_token_stream()));
    let Some(lifetime) = in_types.chain(definition.lifetimes.further.clone()).next() else {
        return true;
    };
    let message = "a list of tokens outlives its text and borrows nothing, so only a token can borrow, and only from the input";
    diagnostics.push(
        Diagnostic::new(Place::of(lifetime), message).help("keep a `String` or an `Rc` here"),
    );
    false
}

/// The types of what a lexer keeps from one item to the next.
fn kept_types(definition: &Definition) -> impl Iterator<Item = &Type> {
    definition.error.iter().chain(&definition.state).chain(definition.parameter_types())
}
