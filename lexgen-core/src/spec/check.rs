//! From items as written to a definition: names are looked up, and attributes are read.

use super::actions;
use super::attributes::{allows, is_lint, take};

use super::items::{Items, ModeItem};
use super::lower::Lowering;
use super::modes::{self, Line};
use super::rules::{Body, Entry, HeadSyntax};
use super::{Definition, ModeSource, Payload, RuleSource, Variant};
use crate::lexicon::{Head, Kind, KindId, Lexicon, Matcher, Mode, ModeId, Rule, RuleId};
use crate::limits;
use crate::problem::{Place, Problem, did_you_mean};
use proc_macro2::Ident;
use quote::ToTokens;
use std::collections::HashMap;
use syn::ext::IdentExt;
use syn::{Attribute, Fields, GenericParam, Meta, Type};

pub(super) fn check(Items { tokens, others }: Items, problems: &mut Vec<Problem>) -> Definition {
    let definition = Definition {
        lexicon: Lexicon::default(),
        variants: Vec::new(),
        rules: Vec::new(),
        modes: Vec::new(),
        start: ModeId(0),
        attrs: Vec::new(),
        vis: tokens.vis,
        name: tokens.name.clone(),
        kind_name: None,
        lifetime: None,
        error: None,
        state: None,
        stream: false,
        incremental: false,
        items: others.passed,
    };
    let mut checker =
        Checker { definition, kinds: HashMap::new(), modes: HashMap::new(), problems };
    checker.enum_attributes(tokens.attrs);
    checker.generics(tokens.generics);
    checker.types(others.types);

    let name = Ident::new("Main", tokens.name.span());
    let mut main =
        ModeItem { attrs: Vec::new(), name, parameters: Vec::new(), entries: tokens.entries };
    main.entries.retain_mut(|entry| checker.declare_variant(entry));
    let bodies: Vec<_> = [main]
        .into_iter()
        .chain(others.modes)
        .filter_map(|mode| checker.declare_mode(mode))
        .collect();

    let mut lowering = Lowering::new(others.constants, checker.definition.lexicon.utf8);
    let (mut lines, mut literals) = (Vec::new(), HashMap::new());
    for (mode, entries) in bodies.into_iter().enumerate() {
        let line = |entry| checker.line(entry, ModeId(mode), &mut lowering, &mut literals);
        lines.push(entries.into_iter().filter_map(line).collect());
    }
    let mut definition = checker.definition;
    problems.append(&mut lowering.problems);
    literals.into_iter().for_each(|(kind, literal)| definition.variants[kind.0].literal = literal);
    modes::link(&mut definition, &lines, problems);
    if definition.variants.is_empty() && problems.is_empty() {
        problems.push(
            Problem::new(definition.name.span(), "the token enum has no variants")
                .help("add a rule such as `Word = re(\"[a-z]+\")`"),
        );
    }
    if definition.stream {
        definition.stream = super::stream::check(&definition, problems);
    }
    if definition.incremental {
        let message =
            "a list of tokens outlives its text, so only a token can borrow from the input";
        definition.incremental =
            super::stream::refuse_borrows(&definition, message, "keep a `String` here", problems);
    }
    definition
}

struct Checker<'p> {
    definition: Definition,
    kinds: HashMap<String, KindId>,
    modes: HashMap<String, ModeId>,
    problems: &'p mut Vec<Problem>,
}

impl Checker<'_> {
    fn report<T>(&mut self, problem: impl Into<Problem>) -> Option<T> {
        self.problems.push(problem.into());
        None
    }

    fn enum_attributes(&mut self, mut attrs: Vec<Attribute>) {
        let definition = &mut self.definition;
        for attr in
            take(&mut attrs, "lexer").iter().filter(|attr| !matches!(attr.meta, Meta::Path(_)))
        {
            let read = attr.parse_nested_meta(|option| {
                match option.path.to_token_stream().to_string().as_str() {
                    "small" => definition.lexicon.small = true,
                    "stream" => definition.stream = true,
                    "incremental" => definition.incremental = true,
                    "kind" => definition.kind_name = Some(option.value()?.parse()?),
                    "max_states" => {
                        let number: syn::LitInt = option.value()?.parse()?;
                        let states = number
                            .base10_parse()
                            .ok()
                            .filter(|states| (1..=limits::STATES).contains(states));
                        let message = format!("`max_states` must be from 1 to {}", limits::STATES);
                        definition.lexicon.max_states =
                            states.ok_or(syn::Error::new(number.span(), message))?;
                    }
                    _ => {
                        return Err(option.error(
                            "the options are `max_states = N`, `kind = Name`, `small`, `stream` and `incremental`",
                        ));
                    }
                }
                Ok(())
            });
            self.problems.extend(read.err().map(Problem::from));
        }
        take(&mut attrs, "cfg");
        definition.attrs = attrs;
        if let Some(kind) = definition.kind_name.take_if(|kind| *kind == definition.name) {
            self.problems.push(Problem::new(
                kind.span(),
                "the kind enum needs another name than the token enum",
            ));
        }
    }

    fn generics(&mut self, generics: syn::Generics) {
        for parameter in generics.params {
            match parameter {
                GenericParam::Lifetime(first) if self.definition.lifetime.is_none() => {
                    self.definition.lifetime = Some(first.lifetime)
                }
                other => {
                    let message = "the token enum can have one lifetime, that of the input, and no other parameter";
                    self.problems.push(Problem::new(Place::of(other), message));
                }
            }
        }
    }

    fn types(&mut self, types: Vec<(Ident, Type)>) {
        let mut seen = HashMap::new();
        for (name, value) in types {
            if let Some(first) = seen.insert(name.to_string(), name.span()) {
                self.problems.push(
                    Problem::new(name.span(), format!("`{name}` is set twice"))
                        .related(first, "first set here"),
                );
            } else if name == "Error" {
                self.definition.error = Some(value);
            } else if name == "State" {
                self.definition.state = Some(value);
            } else if let Some(text) = text_type(&value) {
                self.definition.lexicon.utf8 = text == Payload::Str;
            } else {
                self.problems
                    .push(Problem::new(Place::of(value), "the input is either `str` or `[u8]`"));
            }
        }
    }

    /// Declares the variant of `entry`, if it has one. Says whether the entry stays.
    fn declare_variant(&mut self, entry: &mut Entry) -> bool {
        let HeadSyntax::Declare(name, fields) = &entry.head else { return true };
        let (name, fields, key) = (name.clone(), fields.clone(), name.unraw().to_string());
        if let Some(first) = self.kinds.get(&key) {
            let problem =
                Problem::new(name.span(), format!("the variant `{key}` is declared twice"))
                    .related(self.definition.variants[first.0].name.span(), "first declared here")
                    .help(format!(
                        "for one more rule write `{}::{name} = …`",
                        self.definition.name
                    ));
            return self.report::<()>(problem).is_some();
        }
        if self.kinds.len() == limits::VARIANTS {
            return self
                .report::<()>(Problem::new(
                    name.span(),
                    format!("there can be at most {} variants", limits::VARIANTS),
                ))
                .is_some();
        }
        let mut attrs = std::mem::take(&mut entry.attrs);
        entry.attrs = take(&mut attrs, "cfg");
        entry.attrs.extend(attrs.iter().filter(|attr| is_lint(attr)).cloned());
        for attr in ["token", "regex"]
            .map(|name| if entry.body.is_rule { Vec::new() } else { take(&mut attrs, name) })
            .concat()
        {
            let problem = Problem::new(
                Place::of(attr),
                "a pattern goes after its variant, not in an attribute",
            );
            self.problems.push(
                problem.help(format!("write `{name} = \"text\"` or `{name} = re(\"regex\")`")),
            );
        }
        let trivia = !take(&mut attrs, "trivia").is_empty();
        let display = take(&mut attrs, "display").pop().and_then(|attr| {
            match attr.parse_args::<syn::LitStr>() {
                Ok(text) => Some(text.value()),
                Err(_) => {
                    self.report(Problem::new(Place::of(attr), "expected `#[display(\"text\")]`"))
                }
            }
        });
        let payload = match &fields {
            Fields::Unit => Payload::None,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                match ungroup(&fields.unnamed[0].ty) {
                    Type::Reference(text)
                        if text.lifetime.as_ref().is_none_or(|life| life.ident != "static")
                            && text.mutability.is_none() =>
                    {
                        text_type(&text.elem).unwrap_or(Payload::Value)
                    }
                    Type::Path(path)
                        if path.path.segments.last().is_some_and(|last| last.ident == "Cow") =>
                    {
                        Payload::Cow
                    }
                    _ => Payload::Value,
                }
            }
            _ => Payload::Fields,
        };
        entry.head = HeadSyntax::Refer(self.definition.name.clone(), name.clone());
        self.kinds.insert(key.clone(), KindId(self.definition.variants.len()));
        self.definition.lexicon.kinds.push(Kind { name: key, trivia });
        self.definition.variants.push(Variant {
            attrs,
            name,
            fields,
            payload,
            display,
            literal: None,
        });
        true
    }

    fn declare_mode(
        &mut self,
        ModeItem { mut attrs, name, parameters, entries }: ModeItem,
    ) -> Option<Vec<Entry>> {
        let (id, key) = (ModeId(self.modes.len()), name.unraw().to_string());
        if let Some(first) = self.modes.get(&key) {
            let problem =
                Problem::new(name.span(), format!("there is already a mode called `{key}`"));
            let label = if first.0 == 0 {
                "the rules of this enum are the mode `Main`"
            } else {
                "first declared here"
            };
            return self.report(problem.related(self.definition.modes[first.0].name.span(), label));
        }
        if id.0 == limits::MODES {
            return self.report(Problem::new(
                name.span(),
                format!("there can be at most {} modes", limits::MODES),
            ));
        }
        if let Some(start) = take(&mut attrs, "start").pop() {
            if self.definition.start.0 != 0 {
                self.problems
                    .push(Problem::new(Place::of(start), "only one mode can be marked `#[start]`"));
            } else if let Some((parameter, _)) = parameters.first() {
                self.problems.push(Problem::new(
                    parameter.span(),
                    "the start mode cannot have parameters, since nothing gives their values",
                ));
            } else {
                self.definition.start = id;
            }
        }
        take(&mut attrs, "cfg");
        self.modes.insert(key.clone(), id);
        self.definition.lexicon.modes.push(Mode { name: key, rules: Vec::new() });
        self.definition.modes.push(ModeSource { attrs, name, parameters, is_entered: true });
        Some(entries)
    }

    /// `literals` gathers, for each variant that has rules, the literal that all of them are.
    fn line(
        &mut self,
        entry: Entry,
        mode: ModeId,
        lowering: &mut Lowering,
        literals: &mut HashMap<KindId, Option<String>>,
    ) -> Option<Line> {
        let Entry { attrs, place, head, body: Body { is_rule, pattern, guard, action, is_broken } } =
            entry;
        let lints = self.rule_attributes(attrs);
        let (head, name) = match head {
            HeadSyntax::Use(name) => {
                return self.look_up_mode(&name).map(|other| Line::Use(other, name));
            }
            HeadSyntax::Skip => (Head::Skip, "_".into()),
            HeadSyntax::Error => (Head::Error, "error".into()),
            HeadSyntax::More => (Head::More, "more".into()),
            HeadSyntax::Refer(owner, name) => {
                (Head::Token(self.look_up_variant(&owner, &name)?), name.unraw().to_string())
            }
            HeadSyntax::Declare(name, _) => {
                let help = format!(
                    "declare `{name}` in the enum, and write `{}::{name} = …` here",
                    self.definition.name
                );
                return self.report(
                    Problem::new(name.span(), "a mode cannot declare a variant").help(help),
                );
            }
        };
        if !is_rule {
            return None;
        }
        let (mut payload, utf8) = (Payload::None, self.definition.lexicon.utf8);
        if let Head::Token(kind) = head {
            payload = self.definition.variants[kind.0].payload;
            let literal = pattern.as_ref().and_then(|pattern| lowering.literal(pattern));
            literals
                .entry(kind)
                .and_modify(|known| drop(known.take_if(|known| Some(&*known) != literal.as_ref())))
                .or_insert(literal);
        }
        if payload == Payload::Fields {
            let problem = Problem::new(
                place,
                format!("a rule can fill one unnamed field, and `{name}` has other fields"),
            );
            return self.report(problem.help("put the fields in one tuple or struct"));
        }
        let plain_mode = |name: &Ident| {
            let id = self.modes.get(&name.unraw().to_string()).copied();
            id.filter(|id| self.definition.modes[id.0].parameters.is_empty())
        };
        let changes = match (&guard, &action) {
            (Some(guard), _) => Err(Place::of(guard)),
            (_, Some(action)) => actions::changes(
                action,
                payload != Payload::None || head == Head::Error,
                &plain_mode,
            ),
            _ => Ok(Vec::new()),
        };
        let holds_text =
            matches!(payload, Payload::None | Payload::Bytes) || payload == Payload::Str && utf8;
        let mut rule = Rule {
            has_guard: guard.is_some() || is_broken,
            is_plain: action.is_none() && holds_text && matches!(head, Head::Token(_) | Head::Skip),
            runs_rust: changes.is_err(),
            may_never_win: allows(&lints, "unreachable_patterns"),
            ..Rule::new(head, name, Matcher::Broken)
        };
        pattern.iter().for_each(|pattern| lowering.rule(pattern, &mut rule));
        // With its action unread, the rule would ask for a `FromStr` that the user never meant.
        let action =
            action.or_else(|| is_broken.then(|| syn::parse_quote!(::core::unreachable!())));
        self.definition.lexicon.rules.push(rule);
        self.definition.rules.push(RuleSource { place, mode, lints, guard, action, changes });
        Some(Line::Rule(RuleId(self.definition.rules.len() - 1)))
    }

    /// Keeps the lint levels, which apply to the guard and the action.
    fn rule_attributes(&mut self, mut attrs: Vec<Attribute>) -> Vec<Attribute> {
        for attr in attrs.iter().filter(|attr| !is_lint(attr) && !attr.path().is_ident("doc")) {
            self.problems.push(match attr.path().is_ident("cfg") {
                true => Problem::new(Place::of(attr), "`#[cfg]` cannot turn off a rule")
                    .help("write the guard `if cfg!(…)` after the pattern"),
                false => Problem::new(
                    Place::of(attr),
                    "this attribute belongs where a variant is declared",
                ),
            });
        }
        attrs.retain(is_lint);
        attrs
    }

    fn look_up_variant(&mut self, owner: &Ident, name: &Ident) -> Option<KindId> {
        let (own, key) = (&self.definition.name, name.unraw().to_string());
        if owner != own && owner != "Self" {
            return self
                .report(Problem::new(owner.span(), format!("the token enum is called `{own}`")));
        }
        self.kinds.get(&key).copied().or_else(|| {
            let help = did_you_mean(&key, self.kinds.keys())
                .unwrap_or(format!("declare it in the enum, as `{name},`"));
            self.report(
                Problem::new(name.span(), format!("there is no variant called `{key}`")).help(help),
            )
        })
    }

    fn look_up_mode(&mut self, name: &Ident) -> Option<ModeId> {
        let key = name.unraw().to_string();
        self.modes.get(&key).copied().or_else(|| {
            let help = did_you_mean(&key, self.modes.keys());
            self.report(Problem {
                help,
                ..Problem::new(name.span(), format!("there is no mode called `{key}`"))
            })
        })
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

/// Tells `str` and `[u8]`.
fn text_type(kind: &Type) -> Option<Payload> {
    let is =
        |kind: &Type, name| matches!(ungroup(kind), Type::Path(path) if path.path.is_ident(name));
    match ungroup(kind) {
        Type::Slice(slice) => is(&slice.elem, "u8").then_some(Payload::Bytes),
        other => is(other, "str").then_some(Payload::Str),
    }
}
