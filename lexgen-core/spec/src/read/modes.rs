//! How modes relate: which rules each has through `use`, and which can be entered.

use super::{Definition, RuleSource, find_ident};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Matcher, ModeId, RuleId};
use lexgen_diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{HashMap, HashSet};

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
    let mut cycles = HashSet::new();
    for mode in 0..lines.len() {
        let mut rules = Vec::new();
        // Each mode is entered once, since a second copy of its rules could never win.
        let mut seen = HashSet::from([ModeId(mode)]);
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
                    if cycles.is_disjoint(&seen) {
                        diagnostics.push(Diagnostic::new(
                            name.span(),
                            format!("this makes the mode `{name}` use itself"),
                        ));
                    }
                    cycles.insert(*other);
                }
                Some(Line::Use(other, _)) => {
                    path.extend(seen.insert(*other).then(|| lines[other.0].iter()))
                }
            }
        }
        definition.lexicon.modes[mode].rules = rules;
    }
    let code = definition.rules.iter().map(RuleSource::code).collect_vec();
    check_parameters(definition, &code.iter().cloned().map(identifiers).collect_vec(), diagnostics);
    find_unused(definition, lines, &code, diagnostics);
}

/// The names in `code` that can be variables, so not fields or methods.
fn identifiers(code: TokenStream) -> HashSet<String> {
    let mut found = HashSet::new();
    let mut dots = 0;
    for token in code {
        match &token {
            TokenTree::Ident(name) if dots != 1 => _ = found.insert(name.to_string()),
            TokenTree::Group(group) => found.extend(identifiers(group.stream())),
            _ => {}
        }
        dots = if matches!(token, TokenTree::Punct(sign) if sign.as_char() == '.') {
            dots + 1
        } else {
            0
        };
    }
    found
}

/// Each `X` of a path `Mode::X` or `TokenMode::X`. After `use Mode::*`, any name may be one.
pub(super) fn modes_named(code: &TokenStream) -> HashSet<String> {
    let mut found = HashSet::new();
    let import = find_ident(code.clone(), &mut |ident, after| match after {
        [TokenTree::Punct(colon), _, next, ..]
            if colon.as_char() == ':' && ident.to_string().ends_with("Mode") =>
        {
            found.insert(next.to_string());
            !matches!(next, TokenTree::Ident(_))
        }
        _ => false,
    });
    if import.is_some() { identifiers(code.clone()) } else { found }
}

/// A rule that reads a parameter can only run in modes that have one of that name.
fn check_parameters(
    definition: &Definition,
    named: &[HashSet<String>],
    diagnostics: &mut Vec<Diagnostic>,
) {
    for (mode, source) in definition.lexicon.modes.iter().zip(&definition.modes) {
        let missing = mode.rules.iter().find_map(|rule| {
            let owner = &definition.modes[definition.rules[rule.0].mode.0];
            let mut read = owner
                .parameters
                .iter()
                .filter(|(name, _)| named[rule.0].contains(&name.to_string()));
            read.find(|(name, _)| source.parameters.iter().all(|own| own.0 != *name))
                .map(|found| (rule, owner, found))
        });
        if let Some((rule, owner, (name, kind))) = missing {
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
    code: &[TokenStream],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut waiting: HashMap<_, _> =
        definition.modes.iter().map(|mode| mode.name.to_string()).zip(0..).collect();
    let mut roots = modes_named(&definition.items.iter().cloned().collect());
    roots.insert(definition.modes[definition.start.0].name.to_string());
    let mut live: Vec<usize> = roots.iter().filter_map(|name| waiting.remove(name)).collect();
    while let Some(mode) = live.pop() {
        for line in &lines[mode] {
            match line {
                Line::Rule(rule) => live.extend(
                    modes_named(&code[rule.0]).iter().filter_map(|name| waiting.remove(name)),
                ),
                Line::Use(_, name) => live.extend(waiting.remove(&name.to_string())),
            }
        }
    }
    // `Main` with no rules is only the place where the variants are declared.
    for mode in waiting.into_values().filter(|&mode| mode > 0 || !lines[0].is_empty()) {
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
