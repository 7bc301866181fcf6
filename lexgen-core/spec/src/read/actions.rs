//! What an action does that a lexer can follow without running Rust: it changes the mode.

use super::Definition;
use super::code::{find_ident, is_block, is_sign, is_word, stream, trees};
use super::effects::called_method;
use lexgen_compile::lexicon::ModeChange;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use syn::ext::IdentExt;

/// Macros of the standard library and of `log` that never return from their caller.
const STRAIGHT_MACROS: &str = "assert assert_eq assert_ne cfg concat dbg debug debug_assert \
    debug_assert_eq debug_assert_ne env eprint eprintln error format format_args include_str info \
    matches panic print println stringify todo trace unimplemented unreachable vec warn write writeln";

/// An action, with its plain changes of mode taken out.
#[derive(Default)]
pub(super) struct Split {
    /// Each is a statement of its own, and is reached whenever the action runs.
    pub changes: Vec<ModeChange>,
    /// The other statements.
    pub rest: TokenStream,
}

impl Split {
    pub fn new(definition: &Definition, action: TokenStream) -> Self {
        let mut split = Self::default();
        split.statements(definition, action, &mut false);
        split
    }

    /// `may_have_left` says that an earlier statement can return from the action.
    fn statements(&mut self, definition: &Definition, code: TokenStream, may_have_left: &mut bool) {
        let tokens = trees(code);
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            // A statement such as `if … { … }` needs no `;` before the next one.
            let ends = |&index: &usize| {
                is_sign(&rest[index], ';')
                    || is_block(&rest[index])
                        && rest.get(index + 1).is_some_and(|t| is_word(t, "self"))
            };
            let length = (0..rest.len()).find(ends).map_or(rest.len(), |last| last + 1);
            let (whole, after) = rest.split_at(length);
            rest = after;
            let statement = &whole[..length - usize::from(is_sign(&whole[length - 1], ';'))];
            if let [TokenTree::Group(block)] = statement
                && matches!(block.delimiter(), Delimiter::Brace | Delimiter::None)
            {
                self.statements(definition, block.stream(), may_have_left);
            } else if let Some(change) = change(definition, statement).filter(|_| !*may_have_left) {
                self.changes.push(change);
            } else {
                *may_have_left |= can_fail(stream(whole));
                self.rest.extend(stream(whole));
            }
        }
    }
}

fn change(definition: &Definition, statement: &[TokenTree]) -> Option<ModeChange> {
    let [this, call @ ..] = statement else { return None };
    let (method, arguments) =
        called_method(call).filter(|_| call.len() == 3 && is_word(this, "self"))?;
    let target = match &trees(arguments.stream())[..] {
        [owner, _, _, TokenTree::Ident(name), comma @ ..]
            if (is_word(owner, "Mode")
                || is_word(owner, &format!("{}Mode", definition.name.unraw())))
                && comma.iter().all(|token| is_sign(token, ',')) =>
        {
            definition
                .mode_called(name)
                .filter(|mode| definition.modes[mode.0].parameters.is_empty())
        }
        _ => None,
    };
    match method.to_string().as_str() {
        "push" => target.map(ModeChange::Push),
        "set" => target.map(ModeChange::Set),
        "pop" => Some(ModeChange::Pop),
        _ => None,
    }
}

/// Whether `code` may return early: by `?`, by `return`, or in a macro such as `bail!`.
pub(super) fn can_fail(code: TokenStream) -> bool {
    fn has_question_mark(code: TokenStream) -> bool {
        code.into_iter().any(|token| match token {
            TokenTree::Group(group) => has_question_mark(group.stream()),
            other => is_sign(&other, '?'),
        })
    }
    let mut leaves = |word: &Ident, after: &[TokenTree]| match after {
        [bang, TokenTree::Group(_), ..] if is_sign(bang, '!') => {
            let is_keyword = word == "if" || word == "while" || word == "match";
            !is_keyword && STRAIGHT_MACROS.split(' ').all(|known| word != known)
        }
        _ => word == "return",
    };
    has_question_mark(code.clone()) || find_ident(code, &mut leaves).is_some()
}
