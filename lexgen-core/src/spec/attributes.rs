//! Picking attributes out of a list.

use super::find_ident;
use quote::ToTokens;
use syn::Attribute;

/// Removes the attributes called `name`, and gives them.
pub(super) fn take(attrs: &mut Vec<Attribute>, name: &str) -> Vec<Attribute> {
    attrs.extract_if(.., |attr| attr.path().is_ident(name)).collect()
}

pub(super) fn is_lint(attr: &Attribute) -> bool {
    ["allow", "warn", "deny", "forbid"].iter().any(|level| attr.path().is_ident(level))
}

pub(super) fn allows(attrs: &[Attribute], lint: &str) -> bool {
    let mut allowed = attrs.iter().filter(|attr| attr.path().is_ident("allow"));
    allowed.any(|attr| {
        find_ident(attr.to_token_stream(), &mut |name, _| name == lint || name == "unused")
            .is_some()
    })
}
