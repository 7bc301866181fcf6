//! Which named groups each rule reads, through its variant's fields or by `self.group(…)`.

use super::effects::Effects;
use super::methods::Effect;
use super::payload::inside_option;
use super::{Definition, Parsed, Payload, RuleSource, Variant, fail};
use lexgen_compile::collections::{Collect, Interner};
use lexgen_compile::lexicon::{Matcher, Rule};
use lexgen_compile::lint::Lint;
use lexgen_compile::pattern::groups::{Finder, Standing};
use lexgen_compile::pattern::{Compiler, Pattern};
use lexgen_diagnostic::{Diagnostic, Place, did_you_mean};

use syn::Fields;
use syn::ext::IdentExt;

/// The groups that one rule reads.
#[derive(Default)]
pub(crate) struct Reads {
    /// The names of the groups. Those that fill the variant's fields come first, in the fields'
    /// order.
    pub names: Vec<String>,
    /// Whether the rule's guard, and whether its action, may call `group` or `group_span`.
    pub in_guard: bool,
    pub in_action: bool,
    /// The tables that find the groups. A rule that reads none has none, nor has a spec with an
    /// error.
    pub finder: Option<Finder>,
}

/// Fills in what each rule reads.
pub(super) fn check(definition: &mut Definition, diagnostics: &mut Vec<Diagnostic>) {
    for (index, rule) in definition.lexicon.rules.iter().enumerate() {
        let source = &definition.rules[index];
        let variant = definition.variant(rule.head);
        let [guard, action] = [&source.guard_effects, &source.action_effects];
        let mut reader = Reader { rule, place: &source.place, names: Vec::new() };
        let fields =
            variant.filter(|variant| variant.payload == Payload::Fields && source.action.is_none());
        let mut read = fields.map_or(Ok(()), |variant| reader.fields(variant));
        let mut reads = Reads::default();
        if rule.patterns().any(Pattern::has_groups) {
            read = read.and_then(|()| reader.calls(guard)).and_then(|()| reader.calls(action));
            [reads.in_guard, reads.in_action] = [guard, action]
                .map(|code| !code.groups.is_empty() || code.may(Effect::ReadsGroups));
        } else if let Some(name) = guard.groups.first().or(action.groups.first())
            && !source.allowed.has(Lint::MissingGroup)
            && !matches!(rule.matcher, Matcher::Broken)
        {
            let message = "this rule has no named groups, so this one is always empty";
            let help = format!("name a part of its regex, as in `(?<{}>…)`", name.value());
            diagnostics
                .push(Diagnostic::warning(Lint::MissingGroup, name.span(), message).help(help));
        }
        match read {
            Ok(()) => reads.names = reader.names,
            Err(diagnostic) => diagnostics.push(*diagnostic),
        }
        definition.rules[index].reads = reads;
    }
    warn_of_unread(definition, diagnostics);
}

impl Reads {
    /// Whether the lexer keeps these groups while the rule's Rust runs.
    pub fn is_held(&self) -> bool {
        self.in_guard || self.in_action
    }
}

/// Gathers the names that one rule reads.
struct Reader<'d> {
    rule: &'d Rule,
    place: &'d Place,
    names: Vec<String>,
}

impl Reader<'_> {
    fn written(&self) -> Vec<String> {
        let names = self.rule.pattern().map_or(Vec::new(), Pattern::group_names);
        names.into_iter().map(String::from).collect_vec()
    }

    fn fields(&mut self, variant: &Variant) -> Parsed<()> {
        if matches!(self.rule.matcher, Matcher::Broken) {
            return Ok(());
        }
        let written = self.written();
        let count = variant.fields.len();
        if matches!(variant.fields, Fields::Unnamed(_)) && written.len() != count && count > 0 {
            let message = format!(
                "`{}` has {count} fields, so it needs as many named groups, and this rule has {}",
                self.rule.name,
                written.len()
            );
            let help = "name one part for each field, as in `(?<low>…)`, outside `&` and `until`; or give a tuple after `=>`";
            return fail(Diagnostic::new(self.place.clone(), message).help(help));
        }
        for (index, field) in variant.fields.iter().enumerate() {
            let own = field.ident.as_ref().map(|name| name.unraw().to_string());
            let name = own.unwrap_or_else(|| written[index].clone());
            if self.read(&name, self.place.clone())? == Standing::Sometimes
                && inside_option(&field.ty).is_none()
            {
                let message = format!(
                    "the group `{name}` may take no part in a match, and its field is no `Option`"
                );
                let diagnostic = Diagnostic::new(self.place.clone(), message)
                    .related(Place::of(&field.ty), "this field");
                return fail(
                    diagnostic.help("make the field an `Option<…>`, or write a rule for each form"),
                );
            }
        }
        Ok(())
    }

    fn calls(&mut self, calls: &Effects) -> Parsed<()> {
        for name in &calls.groups {
            self.read(&name.value(), name.span().into())?;
        }
        if calls.may(Effect::ReadsGroups) {
            let unread = self.written().into_iter().filter(|name| !self.names.contains(name));
            let readable = unread
                .take(lexgen_compile::limits::GROUP_OFFSETS)
                .filter(|name| self.standing(name).is_readable());
            self.names.append(&mut readable.collect_vec());
        }
        Ok(())
    }

    fn standing(&self, name: &str) -> Standing {
        self.rule.pattern().map_or(Standing::Absent, |pattern| pattern.standing(name))
    }

    fn read(&mut self, name: &str, place: Place) -> Parsed<Standing> {
        const MOVE: &str = "groups can be read outside `&`, `until` and conditions, and on the left of `-`; a regex can put one round a constant, as in `(?<body>{BODY})`";
        let standing = self.standing(name);
        let error =
            |reason: &str| Diagnostic::new(place.clone(), format!("the group `{name}` {reason}"));
        let is_in_condition =
            || self.rule.patterns().any(|part| part.standing(name) != Standing::Absent);
        match standing {
            Standing::Always | Standing::Sometimes => {}
            Standing::Buried => {
                return fail(error("cannot be read inside `&` or `until`").help(MOVE));
            }
            Standing::Excluded => {
                return fail(error("cannot be read on the right of `-`").help(MOVE));
            }
            Standing::Twice => {
                let help = "give each its own name; a group can stand round a constant, as in `(?<low>{NUMBER})`";
                return fail(error("stands twice in one alternative").help(help));
            }
            Standing::Absent if is_in_condition() => {
                return fail(error("cannot be read in a condition").help(MOVE));
            }
            Standing::Absent => {
                let help = did_you_mean(name, &self.written())
                    .unwrap_or(format!("name a part of its regex, as in `(?<{name}>…)`"));
                let message = format!("the rule `{}` has no group called `{name}`", self.rule.name);
                return fail(Diagnostic::new(place, message).help(help));
            }
        }
        if !self.names.iter().any(|known| known == name) {
            self.names.push(name.into());
        }
        Ok(standing)
    }
}

/// Warns of a named group in a rule `Name(T)`. The payload is the whole text, though the group
/// suggests that only that part was meant.
fn warn_of_unread(definition: &Definition, diagnostics: &mut Vec<Diagnostic>) {
    let rules = || definition.lexicon.rules.iter().zip(&definition.rules);
    // A group in a constant may be there for another rule.
    let mut read = Interner::default();
    for (rule, source) in rules().filter(|(_, source)| !source.reads.names.is_empty()) {
        for group in rule.pattern().map_or(Vec::new(), Pattern::groups) {
            if source.reads.names.iter().any(|name| name == group.name) {
                read.insert(group.whole);
            }
        }
    }
    for (rule, source) in rules() {
        let Some(variant) = definition.variant(rule.head) else { continue };
        let takes_text =
            !matches!(variant.payload, Payload::None | Payload::Fields) && source.action.is_none();
        if !takes_text || source.allowed.has(Lint::UnreadGroup) {
            continue;
        }
        let own = rule.pattern().map_or(Vec::new(), Pattern::groups);
        let Some(unread) = own.iter().find(|group| !read.contains(&group.whole)) else { continue };
        let variant = &variant.name;
        let name = unread.name;
        let message =
            format!("`{variant}` takes the whole text, and nothing reads the group `{name}`");
        let help = format!(
            "for that part write `=> self.group(\"{name}\")`, or declare `{variant} {{ {name}: … }}`"
        );
        diagnostics
            .push(Diagnostic::warning(Lint::UnreadGroup, source.place.clone(), message).help(help));
    }
}

impl Definition {
    /// Builds the tables of the groups that are read.
    pub(crate) fn find_groups(
        &mut self,
        compiler: &mut Compiler,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        for (rule, RuleSource { reads, place, .. }) in
            self.lexicon.rules.iter().zip(&mut self.rules)
        {
            let Some(pattern) = rule.pattern().filter(|_| !reads.names.is_empty()) else {
                continue;
            };
            reads.finder = Finder::new(pattern, &reads.names, compiler).ok();
            if reads.finder.is_none() {
                let message = format!(
                    "the groups of the rule `{}` need a larger table than the limits allow",
                    rule.name
                );
                let help = "each way in which a text can be split among its parts is followed at once: make the parts overlap less, write `+` or `*` for long counts, or raise `#[lexer(max_states = N)]`";
                diagnostics.push(Diagnostic::new(place.clone(), message).help(help));
                return;
            }
        }
    }
}
