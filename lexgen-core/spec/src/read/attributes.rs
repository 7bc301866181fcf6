//! Picking attributes out of a list.

use super::find_ident;
use lexgen_compile::collections::Collect;
use lexgen_compile::lint::Lint;
use lexgen_diagnostic::{Diagnostic, Place, did_you_mean};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

/// Removes the attributes called `name`, and gives them.
pub(super) fn take(attrs: &mut Vec<Attribute>, name: &str) -> Vec<Attribute> {
    attrs.extract_if(.., |attr| attr.path().is_ident(name)).collect_vec()
}

pub(super) fn is_lint(attr: &Attribute) -> bool {
    ["allow", "warn", "deny", "forbid"].iter().any(|level| attr.path().is_ident(level))
}

/// Whether one of rustc's lints of the group `unused` is allowed.
pub(super) fn allows(attrs: &[Attribute], lint: &str) -> bool {
    let mut allowed = attrs.iter().filter(|attr| attr.path().is_ident("allow"));
    allowed.any(|attr| {
        find_ident(attr.to_token_stream(), &mut |name, _| name == lint || name == "unused")
            .is_some()
    })
}

/// Our lints that are silenced for some part of a spec.
#[derive(Clone, Default)]
pub(super) struct Allowed(Vec<Lint>);

impl Allowed {
    /// These lints and each `lexgen::NAME` that `attrs` allow. The names are removed from `attrs`,
    /// since rustc would refuse them.
    pub fn and(&self, attrs: &mut Vec<Attribute>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut allowed = self.clone();
        attrs.retain_mut(|attr| !is_lint(attr) || allowed.read(attr, diagnostics));
        allowed
    }

    /// Moves our lints from `attr` to this set. Says whether `attr` still names a lint of rustc's.
    fn read(&mut self, attr: &mut Attribute, diagnostics: &mut Vec<Diagnostic>) -> bool {
        let is_allow = attr.path().is_ident("allow");
        let Meta::List(list) = &mut attr.meta else { return true };
        let Ok(entries) = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
        else {
            return true;
        };
        if is_allow && entries.iter().any(|entry| entry.path().is_ident("warnings")) {
            Lint::ALL.iter().copied().filter(|lint| !lint.is_error()).append_to(&mut self.0);
        }
        let is_ours = |entry: &&Meta| entry.path().segments[0].ident == "lexgen";
        let others = entries.iter().filter(|entry| !is_ours(entry)).collect_vec();
        if others.len() == entries.len() {
            return true;
        }
        for entry in entries.iter().filter(is_ours) {
            match look_up(entry) {
                Ok(lint) if is_allow => self.0.push(lint),
                Ok(_) => diagnostics.push(Diagnostic::new(
                    Place::of(entry),
                    "a warning of lexgen can only be allowed",
                )),
                Err(diagnostic) => diagnostics.push(*diagnostic),
            }
        }
        list.tokens = quote::quote!(#(#others),*);
        others.iter().any(|entry| !entry.path().is_ident("reason"))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, lint: Lint) -> bool {
        self.0.contains(&lint)
    }

    /// Drops the warnings that are allowed.
    pub fn silence(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|diagnostic| diagnostic.lint.is_none_or(|lint| !self.has(lint)));
    }
}

fn look_up(entry: &Meta) -> super::Parsed<Lint> {
    let name = entry.path().segments.last().map_or(String::new(), |last| last.ident.to_string());
    Lint::ALL.iter().copied().find(|lint| lint.name() == name).ok_or_else(|| {
        let names = Lint::ALL.iter().map(|lint| lint.name().to_owned()).collect_vec();
        let help = did_you_mean(&name, &names)
            .unwrap_or_else(|| format!("there are {}", names.join(", ")));
        let message = format!("lexgen has no warning called `{name}`");
        Box::new(Diagnostic::new(Place::of(entry), message).help(help))
    })
}
