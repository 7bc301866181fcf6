//! The places where C that is no action can change the tokens.

use super::tokens::{self, significant};
use crate::scanner::Note;

const CALLS: &str = "yybegin yy_push_state yy_pop_state yyless yymore unput yyunput input yyinput \
    yy_set_bol yy_switch_to_buffer yypush_buffer_state";

/// The macros that flex's own code uses. Others count in the actions that use them.
const MACROS: &str = "YY_USER_ACTION YY_USER_INIT YY_INPUT YY_BREAK yyterminate";

pub(crate) struct Hook {
    pub line: usize,
    pub word: String,
}

/// The first hook of each line, in order.
pub(crate) fn hooks(note: &Note) -> Vec<Hook> {
    let Some(code) = note.code() else { return Vec::new() };
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let mut hooks = Vec::new();
    let mut line = code.line;
    let mut rest = code.text.as_str();
    let tokens = tokens::tokens(rest);
    for (index, token) in tokens.iter().enumerate() {
        let Some((before, after)) = rest.split_once(token.as_str()) else { break };
        line += before.matches('\n').count();
        let is_called = tokens.get(index + 1).is_some_and(|next| next == "(");
        let leaves = matches!(note, Note::Entry(_)) && is_in("return yyterminate", token);
        let word = match &token.strip_prefix('#').map(significant).unwrap_or_default()[..] {
            [directive, name, ..] if directive == "define" && is_in(MACROS, name) => {
                Some(name.clone())
            }
            _ if leaves || token == "BEGIN" || is_called && is_in(CALLS, token) => {
                Some(token.clone())
            }
            _ => None,
        };
        hooks.extend(word.map(|word| Hook { line, word }));
        line += token.matches('\n').count();
        rest = after;
    }
    hooks.dedup_by_key(|hook| hook.line);
    hooks
}
