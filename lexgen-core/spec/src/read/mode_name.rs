//! What `Mode` means in a guard or an action: the generated enum of modes, or the user's own.

use super::code::{ends_in_colons, is_sign, trees};
use super::methods::{Effect, has_effect};
use super::{Definition, find_ident};
use lexgen_compile::collections::Collect;
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenStream, TokenTree};

/// The user's `Mode` token, for each part of a rule in which it means the generated enum.
#[derive(Default)]
pub(crate) struct ModeNames {
    pub in_guard: Option<Ident>,
    pub in_action: Option<Ident>,
}

/// What one guard or action says that bears on `Mode`.
#[derive(Default)]
struct Mentions {
    /// The first `Mode` that starts a path.
    word: Option<Ident>,
    /// The `X` of the first `Mode::X` that is a mode, or is used as one.
    mode: Option<Ident>,
    /// The `X` of the first `Mode::X` that looks like a variant of something else.
    foreign: Option<Ident>,
    /// The first macro that is called. It may say `Mode` too.
    called: Option<Ident>,
    /// It asks for the mode, or changes it.
    steers: bool,
}

pub(super) fn resolve(definition: &mut Definition, diagnostics: &mut Vec<Diagnostic>) {
    if definition.name == "Mode" {
        return;
    }
    let modes = definition.modes.iter().map(|mode| mode.name.clone()).collect_vec();
    let read = |code: &Option<TokenStream>| Mentions::of(code.clone().unwrap_or_default(), &modes);
    let all =
        definition.rules.iter().map(|rule| [read(&rule.guard), read(&rule.action)]).collect_vec();
    let declares_own = find_ident(definition.own_items(), &mut |word, after| {
        word == "enum" && matches!(after, [TokenTree::Ident(name), ..] if name == "Mode")
    });
    let has_own = declares_own.is_some()
        || all.iter().any(|[guard, action]| guard.foreign.is_some() || action.foreign.is_some());
    let has_modes = modes.len() > 1;
    let mut alias = |code: Mentions| {
        if let (Some(mode), Some(foreign), true) =
            (&code.mode, &code.foreign, has_modes || code.steers)
        {
            diagnostics.push(clash(&definition.name, mode, foreign));
        } else if code.foreign.is_some() {
            return None;
        }
        let could_be_ours = code.mode.is_some() || code.word.is_none();
        let is_ours = has_modes || code.steers || could_be_ours && !has_own;
        code.word.or(code.called).filter(|_| is_ours).map(|word| Ident::new("Mode", word.span()))
    };
    for (rule, [guard, action]) in definition.rules.iter_mut().zip(all) {
        rule.mode_names = ModeNames { in_guard: alias(guard), in_action: alias(action) };
    }
}

fn clash(token: &Ident, mode: &Ident, foreign: &Ident) -> Diagnostic {
    let message = format!(
        "there is no mode called `{foreign}`, and here `Mode` is the generated `{token}Mode`"
    );
    Diagnostic::new(foreign.span(), message).related(mode.span(), "this names a mode").help(format!(
        "for a `Mode` of your own write `self::Mode::{foreign}`, or call the generated one `{token}Mode`"
    ))
}

impl Mentions {
    fn of(code: TokenStream, modes: &[Ident]) -> Self {
        let mut mentions = Self::default();
        mentions.read(code, modes, false);
        mentions
    }

    /// With `is_argument`, `code` is what a call that takes a mode is given.
    fn read(&mut self, code: TokenStream, modes: &[Ident], is_argument: bool) {
        let tokens = trees(code);
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            match token {
                TokenTree::Group(group) => {
                    let steers = matches!(before, [.., TokenTree::Ident(this), _, TokenTree::Ident(method)] if this == "self" && has_effect(method, Effect::UsesMode));
                    self.steers |= steers;
                    self.read(group.stream(), modes, steers);
                }
                TokenTree::Ident(word) if word == "Mode" && !ends_in_colons(before) => {
                    self.word.get_or_insert_with(|| word.clone());
                    let [colon, _, TokenTree::Ident(name), ..] = after else { continue };
                    if !is_sign(colon, ':') {
                        continue;
                    } else if is_argument && index == 0 || modes.contains(name) {
                        self.mode.get_or_insert_with(|| name.clone());
                    } else if is_camel_case(name) {
                        self.foreign.get_or_insert_with(|| name.clone());
                    }
                }
                TokenTree::Ident(word) if matches!(after, [bang, TokenTree::Group(_), ..] if is_sign(bang, '!')) =>
                {
                    self.called.get_or_insert_with(|| word.clone());
                }
                _ => {}
            }
        }
    }
}

/// Functions and constants, which users can add to the generated enum, are not.
fn is_camel_case(name: &Ident) -> bool {
    let name = name.to_string();
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}
