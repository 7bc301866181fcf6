//! How modes relate: which rules each has through `use`, and which can be entered.

use super::code::is_sign;
use super::{Definition, RuleSource, find_ident};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Matcher, ModeId, RuleId};
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;

/// One line of a mode.
pub(super) enum Line {
    Rule(RuleId),
    Use(ModeId, Ident),
}

/// Fills in the rules of each mode, and checks what follows from them.
pub(super) fn link(
    definition: &mut Definition,
    lines: &[Vec<Line>],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut cycles = Vec::<usize>::new();
    for mode in 0..lines.len() {
        let mut rules = Vec::new();
        // Each mode is entered once, since a second copy of its rules could never win.
        let mut seen = vec![false; lines.len()];
        seen[mode] = true;
        let mut path = vec![lines[mode].iter()];
        while let Some(current) = path.last_mut() {
            match current.next() {
                None => drop(path.pop()),
                Some(Line::Rule(rule)) => {
                    let is_own_only = matches!(
                        definition.lexicon.rule(*rule).matcher,
                        Matcher::Eof | Matcher::Empty
                    );
                    rules.extend((path.len() == 1 || !is_own_only).then_some(*rule));
                }
                Some(Line::Use(other, name)) if other.0 == mode => {
                    if cycles.iter().all(|&known| !seen[known]) {
                        diagnostics.push(Diagnostic::new(
                            name.span(),
                            format!("this makes the mode `{name}` use itself"),
                        ));
                    }
                    cycles.extend((cycles.last() != Some(&mode)).then_some(mode));
                }
                Some(Line::Use(other, _)) if seen[other.0] => {}
                Some(Line::Use(other, _)) => {
                    seen[other.0] = true;
                    path.push(lines[other.0].iter());
                }
            }
        }
        definition.lexicon.modes[mode].rules = rules;
    }
    check_parameters(definition, diagnostics);
    find_unused(definition, lines, diagnostics);
}

/// Adds the names in `code` that can be variables, so not fields or methods.
fn identifiers(code: TokenStream, found: &mut Vec<Ident>) {
    let mut dots = 0;
    for token in code {
        match &token {
            TokenTree::Ident(name) if dots != 1 => found.push(name.clone()),
            TokenTree::Group(group) => identifiers(group.stream(), found),
            _ => {}
        }
        dots = if is_sign(&token, '.') { dots + 1 } else { 0 };
    }
}

/// The mode of each path `Mode::X` or `TokenMode::X`. After `use Mode::*`, any name may be one.
pub(super) fn modes_named(definition: &Definition, code: &TokenStream) -> Vec<ModeId> {
    let mut found = Vec::new();
    let import = find_ident(code.clone(), &mut |ident, after| match after {
        [colon, _, next, ..] if is_sign(colon, ':') && ident.to_string().ends_with("Mode") => {
            let TokenTree::Ident(name) = next else { return true };
            found.push(name.clone());
            false
        }
        _ => false,
    });
    if import.is_some() {
        identifiers(code.clone(), &mut found);
    }
    found.iter().filter_map(|name| definition.mode_called(name)).collect_vec()
}

/// A rule that reads a parameter can only run in modes that have one of that name.
fn check_parameters(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) {
    let read_by = |rule: &RuleSource| {
        let mut named = Vec::new();
        let own = &definition.modes[rule.mode.0].parameters;
        if !own.is_empty() {
            identifiers(rule.code(), &mut named);
        }
        own.iter().filter(|(name, _)| named.contains(name)).collect_vec()
    };
    let read = definition.rules.iter().map(read_by).collect_vec();
    for (mode, source) in definition.lexicon.modes.iter().zip(&definition.modes) {
        let is_missing =
            |(name, _): &&&(Ident, _)| source.parameters.iter().all(|own| own.0 != *name);
        let missing =
            mode.rules.iter().find_map(|rule| Some((rule, read[rule.0].iter().find(is_missing)?)));
        if let Some((rule, (name, kind))) = missing {
            let owner = &definition.modes[definition.rules[rule.0].mode.0];
            let message = format!(
                "`{}` uses the rules of `{}`, but does not have its parameter `{name}`",
                mode.name, owner.name
            );
            let diagnostic = Diagnostic::new(source.name.span(), message)
                .related(definition.rules[rule.0].place.clone(), "this rule reads it");
            diagnostics.push(diagnostic.help(format!(
                "give `{}` the parameter `{name}: {}`",
                mode.name,
                kind.to_token_stream()
            )));
        }
    }
}

fn find_unused(
    definition: &mut Definition,
    lines: &[Vec<Line>],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut is_live = vec![false; lines.len()];
    let mut open = modes_named(definition, &definition.own_items());
    open.push(definition.start);
    while let Some(mode) = open.pop() {
        if std::mem::replace(&mut is_live[mode.0], true) {
            continue;
        }
        for line in &lines[mode.0] {
            match line {
                Line::Rule(rule) => {
                    open.append(&mut modes_named(definition, &definition.rules[rule.0].code()))
                }
                Line::Use(other, _) => open.push(*other),
            }
        }
    }
    // `Main` with no rules is only the place where the variants are declared.
    is_live[0] |= lines[0].is_empty();
    for mode in (0..lines.len()).filter(|&mode| !is_live[mode]) {
        let source = &mut definition.modes[mode];
        source.is_entered = false;
        if !super::attributes::allows(&source.attrs, "dead_code") {
            let diagnostic = Diagnostic::new(
                source.name.span(),
                format!("no rule enters the mode `{}`", source.name),
            );
            let help = format!(
                "write `=> self.push(Mode::{})` on a rule; if a parser enters it, mark it `#[allow(dead_code)]`",
                source.name
            );
            diagnostics.push(Diagnostic { is_warning: true, ..diagnostic.help(help) });
        }
    }
}
