//! Cutting an action into the statements that run one after the other.

use super::tokens::group_length;

pub(super) struct Statement<'t> {
    /// Without the `;`.
    pub words: &'t [&'t str],
    /// It stands between `#if` and `#endif`.
    pub is_optional: bool,
}

/// Plain blocks and `do { … } while (0)` are opened. An `if`, an `else` or a loop is one statement.
pub(super) fn statements<'t>(mut rest: &'t [&'t str]) -> Vec<Statement<'t>> {
    let mut statements = Vec::new();
    let mut open_ifs = 0_usize;
    while let &[first, ref after @ ..] = rest {
        let mut length = 1;
        if let Some(directive) = first.strip_prefix('#').map(str::trim_start) {
            if !["if", "el", "endif"].iter().any(|word| directive.starts_with(word)) {
                statements.push(Statement { words: &rest[..1], is_optional: open_ifs > 0 });
            }
            open_ifs += usize::from(directive.starts_with("if"));
            open_ifs = open_ifs.saturating_sub(usize::from(directive.starts_with("endif")));
        } else if first == "}" && after.starts_with(&ONCE) {
            length += ONCE.len();
        } else if !matches!(first, "{" | "}" | ";") && !runs_once(rest) {
            length = statement_length(rest);
            statements.push(Statement { words: &rest[..length], is_optional: open_ifs > 0 });
        }
        rest = &rest[length..];
    }
    statements
}

const ONCE: [&str; 4] = ["while", "(", "0", ")"];

/// Whether this is the `do` of a loop that is only there to make one statement of several.
fn runs_once(tokens: &[&str]) -> bool {
    let Some(body) = group_length(&tokens[1..]).filter(|_| tokens[0] == "do") else { return false };
    tokens[1 + body..].starts_with(&ONCE) && !leaves_loop(&tokens[1..=body])
}

fn statement_length(tokens: &[&str]) -> usize {
    let mut length = 0;
    while let Some(&token) = tokens.get(length) {
        if length > 0 && (token == ";" || token == "}" || token.starts_with('#') && token.len() > 2)
        {
            break;
        }
        // A bracket that is never closed takes all the rest.
        let is_bracket = matches!(token, "(" | "[" | "{");
        let rest = &tokens[length..];
        length += if is_bracket { group_length(rest).unwrap_or(rest.len()) } else { 1 };
        if token == "{" && tokens[0] != "return" {
            break;
        }
    }
    length
}

/// Whether a `break` or `continue` in these tokens is for the loop around them. Around an action,
/// that is the scanner's own.
pub(super) fn leaves_loop(tokens: &[&str]) -> bool {
    let mut at = 0;
    let mut switch_end = 0;
    while let Some(&token) = tokens.get(at) {
        at += 1;
        let body_end = || {
            let head = if token == "do" { 0 } else { group_length(&tokens[at..]).unwrap_or(0) };
            at + head + group_length(&tokens[at + head..]).unwrap_or(0)
        };
        match token {
            "for" | "while" | "do" => at = body_end(),
            "switch" if at > switch_end => switch_end = body_end(),
            "break" | "YY_BREAK" if at > switch_end => return true,
            "continue" => return true,
            _ => {}
        }
    }
    false
}
