//! What a spec says about the errors in its input: `#[recover]`, and the names that messages use.

use super::attributes::take;
use super::methods::Effect;
use super::modes::modes_named;
use super::{Definition, find_ident};

use lexgen_compile::lexicon::{Head, Matcher, Rule};
use lexgen_compile::pattern::Node;
use lexgen_diagnostic::{Diagnostic, Place};

use syn::{Attribute, Meta};

/// Takes `#[recover]` from the attributes of an entry, which only a rule may have.
pub(super) fn recovers(
    attrs: &mut Vec<Attribute>,
    is_rule: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    let Some(attr) = take(attrs, "recover").pop() else { return false };
    if !is_rule {
        let diagnostic = Diagnostic::new(Place::of(attr), "`#[recover]` belongs on a rule");
        diagnostics
            .push(diagnostic.help("put it on each rule whose broken tokens are to be one error"));
    } else if !matches!(attr.meta, Meta::Path(_)) {
        diagnostics.push(Diagnostic::new(Place::of(attr), "`#[recover]` takes no arguments"));
    }
    is_rule
}

/// Takes the `#[display]` of a mode, or of a rule that names no variant.
pub(super) fn display(
    attrs: &mut Vec<Attribute>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    let attr = take(attrs, "display").pop()?;
    let text = attr.parse_args::<syn::LitStr>().ok();
    if text.is_none() {
        diagnostics.push(Diagnostic::new(Place::of(attr), "expected `#[display(\"text\")]`"));
    }
    text.map(|text| text.value())
}

/// Refuses `#[recover]` where it can have no meaning, and fills in what messages say.
pub(super) fn check(definition: &mut Definition, diagnostics: &mut Vec<Diagnostic>) {
    name_modes(definition);
    let Definition { lexicon, rules, variants, .. } = definition;
    for (rule, source) in lexicon.rules.iter_mut().zip(rules) {
        if let Head::Token(kind) = rule.head {
            // A message quotes the input, so to quote a literal as well would only repeat that.
            let name = variants[kind.0].literal.is_none().then(|| rule.name.clone());
            rule.display = variants[kind.0].display.clone().or(name);
        }
        let effects = &source.guard_effects;
        rule.guard_reads_text = effects.reads_match() || effects.may(Effect::ReadsAhead);
        let refuse =
            |why: &str| Diagnostic::new(source.place.clone(), format!("`#[recover]` {why}"));
        if rule.recovers && matches!(rule.matcher, Matcher::Empty | Matcher::Eof) {
            diagnostics
                .push(refuse("needs a rule that reads text").help("take the attribute away"));
        } else if rule.recovers && source.reads.in_guard {
            let diagnostic = refuse("asks the guard about a broken token, which has no groups");
            diagnostics.push(
                diagnostic
                    .help("let the guard read `self.text()`, or check the group in the action"),
            );
        }
    }
}

/// Gives each mode its closer, and the `#[display]` of the `_` and `more` rules that enter it or
/// stay in it, if it has none of its own and they agree.
fn name_modes(definition: &mut Definition) {
    let Definition { lexicon, rules, modes, .. } = &*definition;
    let mut names = vec![Vec::new(); modes.len()];
    let mut closers = vec![Vec::new(); modes.len()];
    for (rule, source) in lexicon.rules.iter().zip(rules) {
        let action = source.action.clone().unwrap_or_default();
        if find_ident(action.clone(), &mut |name, _| name == "pop").is_some() {
            closers[source.mode.0].extend(rule.pattern().map(|_| literal(rule)));
        }
        if rule.display.is_some() && matches!(rule.head, Head::More | Head::Skip) {
            let mut of = modes_named(definition, &action);
            if of.is_empty() && rule.head == Head::More {
                of.push(source.mode);
            }
            for mode in of {
                names[mode.0].push(rule.display.clone());
            }
        }
    }
    let agreed = |texts: &[Option<String>]| {
        texts.first().filter(|first| texts.iter().all(|it| it == *first))?.clone()
    };
    for (id, mode) in definition.lexicon.modes.iter_mut().enumerate() {
        mode.display = mode.display.take().or_else(|| agreed(&names[id]));
        mode.closer = agreed(&closers[id]);
    }
}

fn literal(rule: &Rule) -> Option<String> {
    let (Node::Literal(text) | Node::Nocase(text)) = rule.pattern()?.node() else { return None };
    String::from_utf8(text.to_vec()).ok()
}
