//! From rules that each list their start conditions to modes that share rules through `use`.

use super::names::{Namespace, camel_case};
use crate::scanner::{ConditionId, Scanner};
use crate::translate::{Draft, Rule};
use itertools::Itertools;
use std::collections::HashSet;

/// A mode of the spec. The first ones are the start conditions, in order.
pub(super) struct Mode {
    pub name: String,
    pub lines: Vec<Line>,
    /// For a group of shared rules, the start conditions that share them.
    hosts: Vec<ConditionId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Line {
    /// An index into the list of rules.
    Rule(usize),
    /// An index into the list of modes.
    Use(usize),
}

/// The names of the start conditions' modes.
pub(super) fn names(scanner: &Scanner, namespace: &mut Namespace) -> Vec<String> {
    let own = scanner.conditions.iter().skip(1).map(|condition| camel_case(&condition.name));
    ["Main".into()].into_iter().chain(own).map(|name| namespace.claim(&name)).collect()
}

/// Puts each rule in one mode, so that each start condition has its rules in the file's order.
///
/// A rule for several start conditions goes to a mode that they all use, and the next rule for the
/// same ones joins it unless a rule of one of them has come between. A mode that ends up with no
/// lines and is no start condition is not needed.
pub(super) fn arrange(draft: &Draft<'_>, names: &[String], namespace: &mut Namespace) -> Vec<Mode> {
    let mode = |name, hosts| Mode { name, lines: Vec::new(), hosts };
    let mut modes: Vec<_> = names.iter().map(|name| mode(name.clone(), Vec::new())).collect();
    let rules = || draft.rules.iter().enumerate();
    for (rule, Rule { conditions: hosts, .. }) in rules().filter(|(_, it)| it.pattern.is_some()) {
        let last_line = hosts.iter().map(|host| modes[host.0].lines.last()).all_equal_value();
        let home = match (&hosts[..], last_line) {
            ([only], _) => only.0,
            (_, Ok(Some(&Line::Use(group)))) if modes[group].hosts == *hosts => group,
            _ => {
                let group = modes.len();
                hosts.iter().for_each(|host| modes[host.0].lines.push(Line::Use(group)));
                modes.push(mode(group_name(draft.scanner, names, hosts), hosts.clone()));
                group
            }
        };
        modes[home].lines.push(Line::Rule(rule));
    }
    use_main(&mut modes[..names.len()]);
    inline_single_uses(&mut modes);
    // The order of `eof` rules makes no difference, and `use` leaves them out.
    for (rule, Rule { conditions, .. }) in rules().filter(|(_, it)| it.pattern.is_none()) {
        modes[conditions.first().map_or(0, |only| only.0)].lines.push(Line::Rule(rule));
    }
    for group in modes[names.len()..].iter_mut().filter(|group| !group.lines.is_empty()) {
        group.name = namespace.claim(&group.name);
    }
    modes
}

/// Writes `use Main` in each mode that has all of `Main`'s lines in a row, as `%s` modes mostly do.
fn use_main(modes: &mut [Mode]) {
    let [Mode { lines: main, .. }, others @ ..] = modes else { return };
    let Some(first) = main.first() else { return };
    for Mode { lines, .. } in others {
        let start = lines.iter().position(|line| line == first);
        if let Some(start) = start.filter(|&start| lines[start..].starts_with(main)) {
            lines.splice(start..start + main.len(), [Line::Use(ConditionId::INITIAL.0)]);
        }
    }
}

/// Moves the rules of each group that only `Main` still uses into `Main`.
fn inline_single_uses(modes: &mut [Mode]) {
    let elsewhere: HashSet<_> = modes[1..].iter().flat_map(|mode| mode.lines.clone()).collect();
    let inlined = std::mem::take(&mut modes[0].lines).into_iter().flat_map(|line| match line {
        Line::Use(group) if !elsewhere.contains(&line) => std::mem::take(&mut modes[group].lines),
        _ => vec![line],
    });
    modes[0].lines = inlined.collect();
}

fn group_name(scanner: &Scanner, names: &[String], hosts: &[ConditionId]) -> String {
    /// More names than this are too long to join.
    const NAMED: usize = 3;
    let inclusive = scanner.condition_ids().filter(|id| !scanner.conditions[id.0].is_exclusive);
    if hosts.len() == names.len() {
        "Everywhere".into()
    } else if inclusive.eq(hosts.iter().copied()) {
        "Inclusive".into()
    } else if hosts.len() <= NAMED {
        hosts.iter().map(|host| &names[host.0]).join("Or")
    } else {
        format!("{}AndOthers", names[hosts[0].0])
    }
}
