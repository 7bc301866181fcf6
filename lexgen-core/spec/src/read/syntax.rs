//! Small steps that the parsers of items, rules and patterns share.

use super::Parsed;
use super::nesting::check_rust;
use lexgen_diagnostic::Place;
use proc_macro2::{Delimiter, Ident, Span};
use syn::Attribute;
use syn::parse::discouraged::AnyDelimiter;
use syn::parse::{ParseBuffer, ParseStream};

/// Reads outer attributes. Their values are Rust, so their depth is checked first.
pub(super) fn attributes(input: ParseStream<'_>) -> Parsed<Vec<Attribute>> {
    let mut cursor = input.cursor();
    while let Some((inside, _, rest)) =
        cursor.punct().and_then(|(_, rest)| rest.group(Delimiter::Bracket))
    {
        check_rust(inside)?;
        cursor = rest;
    }
    let mut attrs = Attribute::parse_outer(input)?;
    // `expect` becomes `allow`: a rule's attribute is copied to a variant and to methods, and the
    // lint would not fire in all of them.
    for attr in &mut attrs {
        if let syn::Meta::List(list) = &mut attr.meta
            && list.path.is_ident("expect")
        {
            list.path = Ident::new("allow", list.path.segments[0].ident.span()).into();
        }
    }
    Ok(attrs)
}

/// Steps into the group that comes next.
pub(super) fn enter<'a>(input: &'a ParseBuffer<'_>) -> syn::Result<ParseBuffer<'a>> {
    Ok(input.parse_any_delimiter()?.2)
}

/// The place from `first` to the token before `input`.
pub(super) fn place_since(first: Span, input: ParseStream<'_>) -> Place {
    Place::new(first, input.cursor().prev_span())
}
