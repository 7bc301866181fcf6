//! The user's guards and actions, and the `match` by which the driver reaches them.
//!
//! Each is a method of its own with the user's own `self` token, so `?`, `return`, error spans and
//! macro hygiene all work as they do in hand-written code.

use super::template::template;
use super::{Names, allow, groups, joined, payloads};
use crate::read::{Payload, find_ident};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Head, RuleId};
use lexgen_compile::output::Action;

use lexgen_diagnostic::Place;
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

pub(super) fn all(names: &Names<'_>) -> TokenStream {
    let definition = names.definition;
    let mut methods = Vec::new();
    let mut guards = Vec::new();
    for (index, source) in definition.rules.iter().enumerate() {
        let Some(guard) = &source.guard else { continue };
        let name = format_ident!("__guard_{index}");
        methods.push(guard_method(names, RuleId(index), &name, guard));
        let mut holds = quote!(self.#name());
        if source.reads.in_guard {
            holds = groups::while_held(names, RuleId(index), holds);
        }
        let number = Literal::usize_unsuffixed(index);
        guards.push(quote!(#number => #holds));
    }
    let mut acts = Vec::new();
    for &Action { rule, accept } in names.actions {
        let outcome = act(names, rule, &mut methods);
        let code = Literal::u32_unsuffixed(accept);
        acts.push(quote!(#code => #outcome));
    }
    let host = super::host::all(names, quote!(#(#guards,)*), quote!(#(#acts,)*));
    if methods.is_empty() {
        return host;
    }
    let (own_code, methods) = (allow(definition, "unused_braces, unused_parens"), joined(&methods));
    template! { names, own_code, methods, host =>
        #quiet
        #own_code
        impl<#lives> #lexer<#lives> { #methods }

        #host
    }
}

/// The guard of a rule, as a method called `name`.
fn guard_method(names: &Names<'_>, id: RuleId, name: &Ident, guard: &TokenStream) -> TokenStream {
    let source = &names.definition.rules[id.0];
    let (this, prelude) = prelude(names, id, guard, &source.mode_names.in_guard);
    let lints = &source.lints;
    let mut tokens = guard.clone().into_iter();
    // Behind `false ||`, a guard such as `match a {…} || b` is not cut short as a statement would be.
    let body = match tokens.any(|token| matches!(token, TokenTree::Ident(word) if word == "let")) {
        true => quote!(if #guard { true } else { false }),
        false => quote!(false || #guard),
    };
    let body = counted(names, source.place.last, guard, body);
    quote!(#(#lints)* #[inline] fn #name(&#this) -> bool { #prelude #body })
}

/// An expression that runs a rule and gives the driver's `Outcome`. The methods that the expression
/// calls are added to `methods`.
fn act(names: &Names<'_>, id: RuleId, methods: &mut Vec<TokenStream>) -> TokenStream {
    let Names { definition, driver, .. } = names;
    let head = definition.lexicon.rule(id).head;
    let variant = definition.variant(head);
    let result = quote!(::core::result::Result);
    let outcome = quote!(#driver::lexer::host::Outcome);
    let invalid = || template!(names => <Self as #driver::lexer::host::Host<'_>>::error(#driver::lexer::host::Fault::Invalid));
    let value = match (&definition.rules[id.0].action, variant) {
        (Some(action), _) => {
            let name = format_ident!("__action_{}", id.0);
            methods.push(action_method(names, id, &name, action));
            match definition.rules[id.0].reads.in_action {
                true => groups::while_held(names, id, quote!(self.#name())),
                false => quote!(self.#name()),
            }
        }
        (None, Some(variant)) if variant.payload != Payload::None => {
            let name = payloads::method_name(names, id);
            methods.push(payloads::method(names, id, variant));
            let invalid = invalid();
            return quote!(#outcome::Item(Self::#name::<false>(self.text(), self.piece(), ::core::option::Option::None).ok_or_else(|| #invalid)));
        }
        (None, _) if head == Head::Error => {
            let invalid = invalid();
            quote!(#result::Err(#invalid))
        }
        (None, _) => quote!(#result::Ok(())),
    };
    let silent = |silence| quote!(#result::map_or_else(#value, |error| #outcome::Item(#result::Err(error)), |()| #outcome::#silence));
    match head {
        Head::Token(kind) => {
            let make = payloads::constructor(names, &definition.variants[kind.0]);
            quote!(#outcome::Item(#value.map(#make)))
        }
        Head::AnyToken => quote!(#outcome::Item(#value)),
        Head::Error => quote!(#outcome::Item(#value.and_then(#result::Err))),
        Head::Skip => silent(quote!(Skip)),
        Head::More => silent(quote!(More)),
    }
}

/// The action of a rule, as a method called `name`.
fn action_method(names: &Names<'_>, id: RuleId, name: &Ident, action: &TokenStream) -> TokenStream {
    let Names { definition, token_type, error, .. } = names;
    let rule = definition.lexicon.rule(id);
    let source = &definition.rules[id.0];
    let made = match rule.head {
        Head::Error => Some(error.clone()),
        Head::AnyToken => Some(token_type.clone()),
        head => definition.variant(head).and_then(|variant| payloads::of_action(names, variant)),
    };
    let result = quote!(::core::result::Result);
    let made = made.unwrap_or(quote!(()));
    // `unreachable_code` looks into macros too, so the action must not be all that comes before `Ok`.
    let value = match definition.in_macro {
        true => {
            let block = ending_at(action, action.clone());
            quote!(if true #block else { (|| loop {})() })
        }
        false => action.clone(),
    };
    let body = quote!(let _value: #made = #value; #result::<_, #error>::Ok(_value));
    let before = source.guard.as_ref().map_or(source.place.last, |guard| Place::of(guard).last);
    let body = counted(names, before, action, body);
    let (this, prelude) = prelude(names, id, action, &source.mode_names.in_action);
    let lints = &source.lints;
    quote!(#(#lints)* #[inline] fn #name(&mut #this) -> #result<#made, #error> { #prelude #body })
}

/// `body`, which holds the user's `code`, in a form for which rustc measures coverage.
///
/// rustc counts only code that lies strictly within the span of its function's body. A macro cannot
/// make a span that reaches over several tokens, but the parser makes one for an expression such as
/// `match`. So a `match` is the body of a closure, with its keyword at the token `before` the code
/// and its braces at the last token of the code.
fn counted(names: &Names<'_>, before: Span, code: &TokenStream, body: TokenStream) -> TokenStream {
    if !names.definition.in_macro {
        return body;
    }
    let keyword = quote_spanned!(before=> || match);
    let body = ending_at(code, body);
    let mut arms = Group::new(Delimiter::Brace, quote!(() => #body));
    arms.set_span(Place::of(code).last);
    quote!((#keyword () #arms)())
}

/// `body` in braces that stand at the end of `code`. rustc points there if `code` is cut short.
fn ending_at(code: &TokenStream, body: TokenStream) -> Group {
    let mut block = Group::new(Delimiter::Brace, body);
    block.set_span(Place::of(code).last.resolved_at(Span::call_site()));
    block
}

/// The `self` that `code` uses, and statements that give it `Mode` and the mode's parameters.
fn prelude(
    names: &Names<'_>,
    rule: RuleId,
    code: &TokenStream,
    alias: &Option<Ident>,
) -> (Ident, TokenStream) {
    let Names { definition, mode, .. } = names;
    let this = find_ident(code.clone(), &mut |ident, _| ident == "self")
        .unwrap_or(Ident::new("self", Span::call_site()));
    let alias = alias.iter();
    let mut prelude = quote!(#(use #mode as #alias; let _: #alias;)*);

    let own = &definition.modes[definition.rules[rule.0].mode.0].parameters;
    if !own.is_empty() {
        // Through `use`, the rule runs in other modes too, and sees the parameters that all have.
        let all = definition.lexicon.modes.iter().zip(&definition.modes);
        let hosts = all
            .filter(|(mode, _)| mode.rules.contains(&rule))
            .map(|(_, source)| source)
            .collect_vec();
        let is_shared = |name: &&Ident| {
            hosts.iter().all(|host| host.parameters.iter().any(|other| other.0 == **name))
        };
        let shared = own.iter().map(|parameter| &parameter.0).filter(is_shared).collect_vec();
        let patterns = hosts.iter().map(|host| {
            let bind = |(name, _): &(Ident, _)| {
                shared.iter().find(|own| **own == name).map_or(quote!(_), |own| quote!(#own))
            };
            let (name, fields) = (&host.name, host.parameters.iter().map(bind));
            quote!(#mode::#name(#(#fields),*))
        });
        let pattern =
            if hosts.len() > 1 { quote!((#(#patterns)|*)) } else { quote!(#(#patterns)*) };
        if !shared.is_empty() {
            prelude.extend(quote! {
                let #pattern = #this.mode() else { ::core::unreachable!() };
                #(let _ = #shared;)*
            });
        }
    }
    (this, prelude)
}
