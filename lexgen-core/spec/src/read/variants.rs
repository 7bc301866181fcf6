//! Declaring the variants of the token enum, and looking them up.

use super::attributes::{Allowed, is_lint, take};
use super::rules::{Entry, HeadSyntax};
use super::{Definition, Parsed, Payload, Variant, fail, find_ident};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::lexicon::{Kind, KindId};
use lexgen_compile::limits;
use lexgen_compile::lint::Lint;
use lexgen_diagnostic::{Diagnostic, Place, did_you_mean};
use proc_macro2::Ident;
use quote::ToTokens;

use syn::Attribute;
use syn::ext::IdentExt;

/// The kinds by name.
#[derive(Default)]
pub(super) struct Kinds(Interner<String>);

impl Kinds {
    /// Declares the variant of `entry`, if it has one, and turns the entry into `Token::Name = …`.
    pub fn declare(
        &mut self,
        definition: &mut Definition,
        entry: &mut Entry,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed<()> {
        let HeadSyntax::Declare(name, fields) = &entry.head else { return Ok(()) };
        let name = name.clone();
        let key = name.unraw().to_string();
        if let Some(first) = self.0.get(&key) {
            let diagnostic =
                Diagnostic::new(name.span(), format!("the variant `{key}` is declared twice"))
                    .related(definition.variants[first].name.span(), "first declared here")
                    .help(format!("for one more rule write `{}::{name} = …`", definition.name));
            return fail(diagnostic);
        }
        if self.0.values.len() == limits::VARIANTS {
            let message = format!("there can be at most {} variants", limits::VARIANTS);
            return fail(Diagnostic::new(name.span(), message));
        }
        let mut attrs = std::mem::take(&mut entry.attrs);
        entry.attrs = take(&mut attrs, "cfg");
        entry.attrs.append(&mut take(&mut attrs, "recover"));
        attrs.iter().filter(|attr| is_lint(attr)).cloned().append_to(&mut entry.attrs);
        // The rule has a copy of the lint attributes and reports their mistakes, so none is
        // reported here.
        let allowed = Allowed::default().and(&mut attrs, &mut Vec::new());
        if !entry.body.is_rule {
            refuse_patterns(&mut attrs, &name, diagnostics);
        }
        let trivia = !take(&mut attrs, "trivia").is_empty();
        let display = display(definition, &mut attrs, &allowed, diagnostics);
        self.0.insert(key.clone());
        definition.lexicon.kinds.push(Kind { name: key, trivia });
        definition.variants.push(Variant {
            attrs,
            name: name.clone(),
            fields: fields.clone(),
            payload: Payload::of_variant(fields),
            discriminant: entry.body.discriminant.take(),
            display,
            literal: None,
        });
        entry.head = HeadSyntax::Refer(definition.name.clone(), name);
        Ok(())
    }

    pub fn look_up(&self, name: &Ident) -> Parsed<KindId> {
        let key = name.unraw().to_string();
        self.0.get(&key).map(KindId).ok_or_else(|| {
            let help = did_you_mean(&key, &self.0.values)
                .unwrap_or(format!("declare it in the enum, as `{name},`"));
            let message = format!("there is no variant called `{key}`");
            Box::new(Diagnostic::new(name.span(), message).help(help))
        })
    }
}

/// Refuses logos's `#[token("…")]` and `#[regex("…")]`, and says what to write.
fn refuse_patterns(attrs: &mut Vec<Attribute>, name: &Ident, diagnostics: &mut Vec<Diagnostic>) {
    for attr in take(attrs, "token").into_iter().chain(take(attrs, "regex")) {
        let message = "a pattern goes after its variant, not in an attribute";
        let help = format!("write `{name} = \"text\"` or `{name} = re(\"regex\")`");
        diagnostics.push(Diagnostic::new(Place::of(attr), message).help(help));
    }
}

/// Removes `#[display("text")]` from a variant's attributes, and gives the text.
fn display(
    definition: &Definition,
    attrs: &mut Vec<Attribute>,
    allowed: &Allowed,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    const FORWARD: &str =
        "to leave every `#[display]` to the derive, mark the enum `#[lexer(forward_display)]`";
    if definition.forwards_display {
        return None;
    }
    let attr = take(attrs, "display").pop()?;
    let is_wanted = definition.attrs.iter().any(derives_display);
    let Ok(text) = attr.parse_args::<syn::LitStr>() else {
        let diagnostic = Diagnostic::new(Place::of(attr), "expected `#[display(\"text\")]`");
        diagnostics.push(if is_wanted { diagnostic.help(FORWARD) } else { diagnostic });
        return None;
    };
    if is_wanted && !allowed.has(Lint::DisplayTaken) {
        let message = "this attribute says how the token's kind displays, and does not reach the derive of `Display`";
        diagnostics
            .push(Diagnostic::warning(Lint::DisplayTaken, Place::of(attr), message).help(FORWARD));
    }
    Some(text.value())
}

/// Whether `attr` derives a `Display` that may want `#[display]`. That of strum reads other
/// attributes.
fn derives_display(attr: &Attribute) -> bool {
    let has = |wanted: &dyn Fn(&str) -> bool| {
        find_ident(attr.to_token_stream(), &mut |word, _| wanted(&word.to_string())).is_some()
    };
    has(&|word| word == "derive")
        && has(&|word| word == "Display")
        && !has(&|word| word.starts_with("strum"))
}
