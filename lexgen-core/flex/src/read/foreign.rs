//! Recognizing the files of other generators, whose sections flex would take for its own.

use super::cursor::text_of;
use crate::remark::Remark;

/// The directives of JFlex and JLex. In flex these would be patterns.
const JFLEX_DIRECTIVES: &str = "%class %public %final %abstract %implements %extends %unicode \
    %8bit %16bit %7bit %full %line %column %char %cup %cupsym %cupdebug %byacc %byaccj %type %int \
    %integer %intwrap %function %standalone %debug %state %states %xstate %xstates %ignorecase \
    %caseless %yylexthrow %eofclose %apiprivate";

/// The refusal of a file that is written for JFlex or lrlex.
///
/// Such a file is often valid for flex, but its actions are then no C. So each test looks for a
/// line that flex accepts and a C compiler would not.
pub(super) fn refusal(file: &[u8]) -> Option<Remark> {
    let text = text_of(file);
    let lines: Vec<_> = text.lines().map(str::trim_end).collect();
    let mut sections = lines.split(|line| line.starts_with("%%"));
    let (first, second, third) = (sections.next()?, sections.next()?, sections.next());
    let format = match third {
        Some(third) if is_jflex(first, second, third) => "JFlex",
        _ if is_lrlex(second) => "lrlex",
        _ => return None,
    };
    let message = format!("this looks like a file for {format}; only flex files can be imported");
    Some(Remark::new(first.len() + 1, message))
}

/// JFlex has Java first, then directives and macros, and its rules last.
fn is_jflex(first: &[&str], second: &[&str], third: &[&str]) -> bool {
    let is_directive = |line: &&str| {
        let word = line.split_whitespace().next();
        JFLEX_DIRECTIVES.split(' ').any(|known| word == Some(known))
            && line.starts_with('%')
            && !line.contains([';', '{', '(', '|'])
    };
    let is_used_macro = |line: &&str| {
        let name = line.split_once('=').map(|(name, _)| format!("{{{}}}", name.trim()));
        name.is_some_and(|name| third.iter().any(|rule| rule.starts_with(&name)))
    };
    let is_java = |line: &&str| line.starts_with("package ") && line.ends_with(';');
    let is_rule = |line: &&str| line.starts_with(['"', '[', '<', '.']) && line.contains('{');
    /// Each macro takes a pass over the rules, and the first few settle the question.
    const MACROS: usize = 100;
    second.iter().any(is_directive)
        || first.iter().any(is_java)
        || second.iter().filter(|line| line.contains('=')).take(MACROS).any(is_used_macro)
        || second.iter().all(|line| line.is_empty()) && third.iter().any(is_rule)
}

/// In lrlex each rule ends in the quoted name of its token, or in `;` if it is skipped.
fn is_lrlex(rules: &[&str]) -> bool {
    let rules = rules.iter().filter(|line| !line.is_empty() && !line.starts_with("//"));
    // A change of start condition, such as `<+COMMENT>`, may stand before the name.
    let mut actions = rules.map(|line| {
        let action = line.rsplit_once([' ', '\t']).map_or("", |(_, action)| action);
        action.strip_prefix('<').and_then(|rest| rest.split_once('>')).map_or(action, |it| it.1)
    });
    let is_name =
        |action: &str| matches!(action.as_bytes(), [b'"', _, .., b'"'] | [b'\'', _, .., b'\'']);
    actions.clone().any(is_name) && actions.all(|action| action == ";" || is_name(action))
}
