//! From rules that each list their start conditions to modes that share rules through `use`.

use super::names::{Namespace, camel_case};
use crate::scanner::{ConditionId, Scanner};
use crate::translate::{Draft, Rule};

/// A mode of the spec. The first ones are the start conditions, in order.
pub(super) struct Mode {
    pub name: String,
    pub lines: Vec<Line>,
}

#[derive(Clone, Copy, PartialEq)]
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
    let mut own = vec![Vec::new(); names.len()];
    let mut groups = Vec::<Group<'_>>::new();
    let rules = draft.rules.iter().enumerate();
    for (rule, Rule { conditions, .. }) in rules.clone().filter(|(_, rule)| rule.pattern.is_some())
    {
        let hosts = conditions.as_slice();
        let last_line = |host: &ConditionId| own[host.0].last().copied();
        match (hosts, hosts.first().and_then(last_line)) {
            ([only], _) => own[only.0].push(Line::Rule(rule)),
            (_, Some(last @ Line::Use(group)))
                if groups[group - names.len()].hosts == hosts
                    && hosts.iter().all(|host| last_line(host) == Some(last)) =>
            {
                groups[group - names.len()].lines.push(Line::Rule(rule));
            }
            _ => {
                hosts
                    .iter()
                    .for_each(|host| own[host.0].push(Line::Use(names.len() + groups.len())));
                groups.push(Group { hosts, lines: vec![Line::Rule(rule)] });
            }
        }
    }
    use_main(&mut own);
    inline_single_uses(&mut own, &mut groups);
    // The order of `eof` rules makes no difference, and `use` leaves them out.
    for (rule, Rule { conditions, .. }) in rules.filter(|(_, rule)| rule.pattern.is_none()) {
        own[conditions.first().map_or(0, |only| only.0)].push(Line::Rule(rule));
    }

    let own = names.iter().cloned().zip(own).map(|(name, lines)| Mode { name, lines });
    let shared = groups.into_iter().map(|Group { hosts, lines }| {
        let name = group_name(draft.scanner, names, hosts);
        Mode { name: if lines.is_empty() { name } else { namespace.claim(&name) }, lines }
    });
    own.chain(shared).collect()
}

/// Rules that several start conditions share.
struct Group<'r> {
    hosts: &'r [ConditionId],
    lines: Vec<Line>,
}

/// Writes `use Main` in each mode that has all of `Main`'s lines in a row, as `%s` modes mostly do.
fn use_main(modes: &mut [Vec<Line>]) {
    let [main, others @ ..] = modes else { return };
    let Some(first) = main.first() else { return };
    for lines in others {
        let start = lines.iter().position(|line| line == first);
        if let Some(start) = start.filter(|&start| lines[start..].starts_with(main)) {
            lines.splice(start..start + main.len(), [Line::Use(ConditionId::INITIAL.0)]);
        }
    }
}

/// Moves the rules of each group that only `Main` still uses into `Main`.
fn inline_single_uses(modes: &mut [Vec<Line>], groups: &mut [Group<'_>]) {
    let mut is_shared = vec![false; modes.len() + groups.len()];
    for line in modes[1..].iter().flatten() {
        if let Line::Use(mode) = line {
            is_shared[*mode] = true;
        }
    }
    let first_group = modes.len();
    let inlined = modes[0].iter().flat_map(|&line| match line {
        Line::Use(mode) if !is_shared[mode] => {
            std::mem::take(&mut groups[mode - first_group].lines)
        }
        _ => vec![line],
    });
    modes[0] = inlined.collect();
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
        hosts.iter().map(|host| names[host.0].as_str()).collect::<Vec<_>>().join("Or")
    } else {
        format!("{}AndOthers", names[hosts[0].0])
    }
}
