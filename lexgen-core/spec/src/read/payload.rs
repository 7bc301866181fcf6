//! How text becomes what a variant holds, as far as the written type tells.

use syn::{Fields, GenericArgument, PathArguments, Type};

/// What a variant, or one field of it, holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Payload {
    None,
    /// `&'s str`
    Str,
    /// `&'s [u8]`
    Bytes,
    /// A `Cow` of the input's type.
    Cow,
    /// One value of another type.
    Value,
    /// Named fields or several unnamed ones, which come from groups.
    Fields,
}

impl Payload {
    pub(super) fn of_variant(fields: &Fields) -> Self {
        match fields {
            Fields::Unit => Self::None,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Self::of(&fields.unnamed[0].ty),
            _ => Self::Fields,
        }
    }

    /// What one value of this type is.
    pub fn of(kind: &Type) -> Self {
        match ungroup(kind) {
            Type::Reference(text)
                if text.lifetime.as_ref().is_none_or(|life| life.ident != "static")
                    && text.mutability.is_none() =>
            {
                text_type(&text.elem).unwrap_or(Self::Value)
            }
            Type::Path(path)
                if path.path.segments.last().is_some_and(|last| last.ident == "Cow") =>
            {
                Self::Cow
            }
            _ => Self::Value,
        }
    }
}

/// The `T` of `Option<T>`.
pub(crate) fn inside_option(kind: &Type) -> Option<&Type> {
    let Type::Path(path) = ungroup(kind) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    match arguments.args.first()? {
        GenericArgument::Type(inner) => Some(inner),
        _ => None,
    }
}

fn ungroup(mut kind: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        kind
    {
        kind = elem;
    }
    kind
}

/// `Payload::Str` for the type `str`, and `Payload::Bytes` for `[u8]`.
pub(super) fn text_type(kind: &Type) -> Option<Payload> {
    let is =
        |kind: &Type, name| matches!(ungroup(kind), Type::Path(path) if path.path.is_ident(name));
    match ungroup(kind) {
        Type::Slice(slice) => is(&slice.elem, "u8").then_some(Payload::Bytes),
        other => is(other, "str").then_some(Payload::Str),
    }
}
