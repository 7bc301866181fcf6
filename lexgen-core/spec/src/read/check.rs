//! From items as written to a definition: names are looked up, and attributes are read.

use super::attributes::{Allowed, allows, is_lint, take};
use super::groups::Reads;
use super::items::{Items, ModeItem};
use super::lower::Lowering;
use super::modes::{self, Line};
use super::rules::{Body, Entry, HeadSyntax};
use super::variants::Kinds;
use super::{Definition, Lifetimes, ModeSource, Parsed, Payload, RuleSource, fail};
use super::{effects, errors, groups, mode_name, options, stream};
use lexgen_compile::collections::Interner;
use lexgen_compile::lexicon::{Head, KindId, Matcher, Mode, ModeId, Rule, RuleId};
use lexgen_compile::limits;
use lexgen_diagnostic::{Diagnostic, Place, did_you_mean};
use proc_macro2::Ident;
use quote::quote;

use syn::ext::IdentExt;
use syn::{Attribute, Fields};

pub(super) fn check(
    Items { mut tokens, others }: Items,
    diagnostics: &mut Vec<Diagnostic>,
) -> Definition {
    let mut definition = Definition::new(tokens.vis, tokens.name.clone(), others.passed);
    let everywhere = Allowed::default().and(&mut tokens.attrs, diagnostics);
    options::attributes(&mut definition, tokens.attrs, diagnostics);
    let of_token = options::lifetimes(&tokens.generics, diagnostics);
    options::types(&mut definition, others.types, diagnostics);

    let mut kinds = Kinds::default();
    tokens.entries.retain_mut(|entry| {
        let declared = kinds.declare(&mut definition, entry, diagnostics);
        declared.map_err(|diagnostic| diagnostics.push(*diagnostic)).is_ok()
    });
    let main = ModeItem {
        attrs: Vec::new(),
        name: Ident::new("Main", tokens.name.span()),
        parameters: Vec::new(),
        entries: tokens.entries,
    };
    let checker = Checker {
        lowering: Lowering::new(others.constants, &definition),
        definition,
        kinds,
        with_rules: Interner::default(),
        diagnostics,
    };
    let mut modes = others.modes;
    modes.insert(0, main);
    let mut definition = checker.rules(modes, &everywhere);

    let Definition { error, state, .. } = &definition;
    let parameters = definition.parameter_types();
    definition.lifetimes = Lifetimes::new(of_token, quote!(#error #state), quote!(#(#parameters)*));
    if definition.variants.is_empty() && diagnostics.is_empty() {
        let diagnostic = Diagnostic::new(definition.name.span(), "the token enum has no variants");
        diagnostics.push(diagnostic.help("add a rule such as `Word = re(\"[a-z]+\")`"));
    }
    effects::analyze(&mut definition);
    groups::check(&mut definition, diagnostics);
    errors::check(&mut definition, diagnostics);
    mode_name::resolve(&mut definition, diagnostics);
    definition.stream = definition.stream && stream::check(&definition, diagnostics);
    definition.incremental = definition.incremental && stream::check_list(&definition, diagnostics);
    everywhere.silence(diagnostics);
    definition
}

struct Checker<'p> {
    definition: Definition,
    lowering: Lowering,
    kinds: Kinds,
    /// The kinds that have a rule so far.
    with_rules: Interner<KindId>,
    diagnostics: &'p mut Vec<Diagnostic>,
}

/// The rules of a mode that has been declared.
struct ModeBody {
    id: ModeId,
    entries: Vec<Entry>,
    allowed: Allowed,
}

impl Checker<'_> {
    /// Adds the modes and their rules to the definition.
    fn rules(mut self, modes: Vec<ModeItem>, allowed: &Allowed) -> Definition {
        let mut bodies = Vec::new();
        for mode in modes {
            match self.declare_mode(mode, allowed) {
                Ok(body) => bodies.push(body),
                Err(diagnostic) => self.diagnostics.push(*diagnostic),
            }
        }
        let mut lines = Vec::new();
        for ModeBody { id, entries, allowed } in bodies {
            let mut own = Vec::new();
            for entry in entries {
                match self.line(entry, id, &allowed) {
                    Ok(line) => own.extend(line),
                    Err(diagnostic) => self.diagnostics.push(*diagnostic),
                }
            }
            lines.push(own);
        }
        self.lowering.finish(self.diagnostics);
        modes::link(&mut self.definition, &lines, self.diagnostics);
        self.definition
    }

    fn declare_mode(&mut self, mode: ModeItem, allowed: &Allowed) -> Parsed<ModeBody> {
        let ModeItem { mut attrs, name, parameters, entries } = mode;
        let id = ModeId(self.definition.modes.len());
        let key = name.unraw().to_string();
        if let Some(first) = self.definition.mode_called(&name) {
            let diagnostic =
                Diagnostic::new(name.span(), format!("there is already a mode called `{key}`"));
            let label = match first.0 {
                0 => "the rules of this enum are the mode `Main`",
                _ => "first declared here",
            };
            return fail(diagnostic.related(self.definition.modes[first.0].name.span(), label));
        }
        if id.0 == limits::MODES {
            let message = format!("there can be at most {} modes", limits::MODES);
            return fail(Diagnostic::new(name.span(), message));
        }
        if let Some(start) = take(&mut attrs, "start").pop() {
            if self.definition.start.0 != 0 {
                let message = "only one mode can be marked `#[start]`";
                self.diagnostics.push(Diagnostic::new(Place::of(start), message));
            } else if let Some((parameter, _)) = parameters.first() {
                let message =
                    "the start mode cannot have parameters, since nothing gives their values";
                self.diagnostics.push(Diagnostic::new(parameter.span(), message));
            } else {
                self.definition.start = id;
            }
        }
        take(&mut attrs, "cfg");
        let allowed = allowed.and(&mut attrs, self.diagnostics);
        self.definition.mode_ids.insert(key.clone());
        errors::recovers(&mut attrs, false, self.diagnostics);
        let display = errors::display(&mut attrs, self.diagnostics);
        self.definition.lexicon.modes.push(Mode { name: key, display, ..Mode::default() });
        self.definition.modes.push(ModeSource { attrs, name, parameters, is_entered: true });
        Ok(ModeBody { id, entries, allowed })
    }

    /// Checks one entry of a mode, and adds its rule. An entry that only declares a variant is no
    /// line.
    fn line(&mut self, entry: Entry, mode: ModeId, allowed: &Allowed) -> Parsed<Option<Line>> {
        let Entry { mut attrs, place, head, body } = entry;
        let allowed = allowed.and(&mut attrs, self.diagnostics);
        let recovers = errors::recovers(&mut attrs, body.is_rule, self.diagnostics);
        let display = match head {
            HeadSyntax::Refer(..) | HeadSyntax::Use(_) => None,
            _ => errors::display(&mut attrs, self.diagnostics),
        };
        let lints = self.lint_levels(attrs);
        let mut rule = match head {
            HeadSyntax::Use(name) => return Ok(Some(Line::Use(self.look_up_mode(&name)?, name))),
            HeadSyntax::Skip => unread_rule(Head::Skip, "_"),
            HeadSyntax::Error => unread_rule(Head::Error, "error"),
            HeadSyntax::More => unread_rule(Head::More, "more"),
            HeadSyntax::Any(owner) => {
                self.check_owner(&owner)?;
                unread_rule(Head::AnyToken, &format!("{}::_", self.definition.name.unraw()))
            }
            HeadSyntax::Refer(owner, name) => {
                self.check_owner(&owner)?;
                unread_rule(Head::Token(self.kinds.look_up(&name)?), &name.unraw().to_string())
            }
            HeadSyntax::Declare(name, _) => {
                let owner = &self.definition.name;
                let help =
                    format!("declare `{name}` in the enum, and write `{owner}::{name} = …` here");
                return fail(
                    Diagnostic::new(name.span(), "a mode cannot declare a variant").help(help),
                );
            }
        };
        if !body.is_rule {
            return Ok(None);
        }
        self.check_action(&rule, &body, &place)?;
        let Body { pattern, guard, action, is_broken, .. } = body;
        if let Some(pattern) = &pattern {
            self.lowering.rule(pattern, &mut rule, &allowed);
        }
        if let Head::Token(kind) = rule.head {
            let literal = pattern.and_then(|pattern| self.lowering.literal(&pattern));
            let is_first = self.with_rules.insert(kind);
            let known = &mut self.definition.variants[kind.0].literal;
            *known = literal.filter(|own| is_first || known.as_ref() == Some(own));
        }
        (rule.recovers, rule.display) = (recovers, display);
        rule.has_guard = guard.is_some() || is_broken;
        rule.is_plain = action.is_none() && self.takes_no_work(rule.head);
        rule.may_never_win = allows(&lints, "unreachable_patterns");
        // A rule with a syntax error gets some action. With none, its payload would need `FromStr`,
        // which would be a second error.
        let action = action.or_else(|| is_broken.then(|| quote!(::core::unreachable!())));
        self.definition.lexicon.rules.push(rule);
        self.definition.rules.push(RuleSource {
            place,
            mode,
            lints,
            allowed,
            guard,
            action,
            changes: Ok(Vec::new()),
            reads: Reads::default(),
            guard_effects: Default::default(),
            action_effects: Default::default(),
            mode_names: Default::default(),
        });
        Ok(Some(Line::Rule(RuleId(self.definition.rules.len() - 1))))
    }

    /// Refuses `Token::_` without an action, and a variant with named fields with one.
    fn check_action(&self, rule: &Rule, body: &Body, place: &Place) -> Parsed<()> {
        let Rule { name, head, .. } = rule;
        let owner = &self.definition.name;
        match (self.definition.variant(*head), &body.action) {
            (None, None) if *head == Head::AnyToken && !body.is_broken => fail(
                Diagnostic::new(place.clone(), format!("`{name}` needs an action that gives the token"))
                    .help(format!("write `=> {owner}::…` after the pattern; to skip the text, write `_ = …`")),
            ),
            (Some(variant), Some(action)) if matches!(variant.fields, Fields::Named(_)) => fail(
                Diagnostic::new(Place::of(action), format!("an action cannot fill the named fields of `{name}`"))
                    .help(format!("let groups of their names fill them, or write `{owner}::_ = … => {owner}::{name} {{ … }}`")),
            ),
            _ => Ok(()),
        }
    }

    fn payload(&self, head: Head) -> Payload {
        self.definition.variant(head).map_or(Payload::None, |variant| variant.payload)
    }

    /// Whether a rule with this head and no action needs no code: it skips, or its token holds
    /// nothing or just the text.
    fn takes_no_work(&self, head: Head) -> bool {
        let holds_text = match self.payload(head) {
            Payload::None | Payload::Bytes => true,
            Payload::Str => self.definition.lexicon.utf8,
            _ => false,
        };
        holds_text && matches!(head, Head::Token(_) | Head::Skip)
    }

    /// Keeps the lint levels of a rule, which apply to its guard and its action.
    fn lint_levels(&mut self, mut attrs: Vec<Attribute>) -> Vec<Attribute> {
        for attr in attrs.iter().filter(|attr| !is_lint(attr) && !attr.path().is_ident("doc")) {
            self.diagnostics.push(match attr.path().is_ident("cfg") {
                true => Diagnostic::new(Place::of(attr), "`#[cfg]` cannot turn off a rule")
                    .help("write the guard `if cfg!(…)` after the pattern"),
                false => Diagnostic::new(
                    Place::of(attr),
                    "this attribute belongs where a variant is declared",
                ),
            });
        }
        attrs.retain(is_lint);
        attrs
    }

    fn check_owner(&self, owner: &Ident) -> Parsed<()> {
        let own = &self.definition.name;
        if owner == own || owner == "Self" {
            return Ok(());
        }
        fail(Diagnostic::new(owner.span(), format!("the token enum is called `{own}`")))
    }

    fn look_up_mode(&self, name: &Ident) -> Parsed<ModeId> {
        let key = name.unraw().to_string();
        self.definition.mode_called(name).ok_or_else(|| {
            let diagnostic =
                Diagnostic::new(name.span(), format!("there is no mode called `{key}`"));
            Box::new(Diagnostic {
                help: did_you_mean(&key, &self.definition.mode_ids.values),
                ..diagnostic
            })
        })
    }
}

/// A rule whose pattern is still to be read.
fn unread_rule(head: Head, name: &str) -> Rule {
    Rule::new(head, name.into(), Matcher::Broken)
}
