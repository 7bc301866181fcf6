//! The one pass over the user's Rust, which finds what each guard and action does with the lexer.
//!
//! It follows the lexer from `self` through the spec's own functions and macros. Any use that it
//! cannot follow is [`Effect::Unknown`], which may do everything. So a gap in what it sees costs a
//! slower path or a refusal to run without rustc, and never changes a token.

use super::actions::{Split, can_fail};
use super::code::{self, ends_in_colons, find_ident, is_sign, is_word, trees};
use super::functions::{Functions, Owner};
use super::methods::{Effect, effects_of, has_effect};
use super::{Definition, Payload, RuleSource};
use lexgen_compile::collections::Collect;
use lexgen_compile::lexicon::{Head, RuleId};
use lexgen_diagnostic::Place;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::HashMap;
use syn::LitStr;
use syn::ext::IdentExt;

/// What a piece of code does with the lexer, itself or through the functions that it calls.
#[derive(Clone, Default)]
pub(crate) struct Effects {
    /// The first call that has each effect.
    calls: Vec<Call>,
    /// The groups that it asks for by a literal.
    pub groups: Vec<LitStr>,
}

/// A use of the lexer that has an effect.
#[derive(Clone)]
pub(crate) struct Call {
    effect: Effect,
    /// The name of the method, or the lexer itself where it is handed on.
    pub name: Ident,
    /// If the use is in a function of the spec, the call in the rule that leads there.
    pub through: Option<Span>,
}

impl Effects {
    /// A call that is seen to have `effect`.
    pub fn find(&self, effect: Effect) -> Option<&Call> {
        self.calls.iter().find(|call| call.effect == effect)
    }

    /// Whether `effect` cannot be ruled out.
    pub fn may(&self, effect: Effect) -> bool {
        self.find(effect).or(self.find(Effect::Unknown)).is_some()
    }

    /// Whether the code is known to use only the token's text and span, and the user's state.
    pub fn sees_only_token(&self) -> bool {
        self.calls.iter().all(|call| call.effect == Effect::ReadsMatch) && self.groups.is_empty()
    }

    /// Whether the code is seen to read the match or a group of it.
    pub fn reads_match(&self) -> bool {
        self.find(Effect::ReadsMatch).is_some() || !self.groups.is_empty()
    }

    /// Says whether the effect is new.
    fn add(&mut self, effect: Effect, name: &Ident, through: Option<Span>) -> bool {
        let is_new = self.find(effect).is_none();
        self.calls.extend(is_new.then(|| Call { effect, name: name.clone(), through }));
        is_new
    }
}

/// Fills in the effects and the changes of mode of every rule, and whether any code needs a heap.
pub(super) fn analyze(definition: &mut Definition) {
    let token = definition.name.unraw().to_string();
    let lexer = format!("{token}Lexer");
    let (items, code) = (definition.own_items(), definition.rules.iter().map(RuleSource::code));
    let functions = Functions::new(quote!(#(#code)* #items), &lexer);
    let mut graph = CallGraph {
        functions: &functions,
        lexer: &lexer,
        nodes: Vec::new(),
        entered: HashMap::new(),
    };

    let this = Ident::new("self", Span::call_site());

    let mut changes = Vec::new();
    for rule in &definition.rules {
        let (guard, action) = (rule.guard.to_token_stream(), rule.action.to_token_stream());
        let split = Split::new(definition, action.clone());
        changes.push(split.changes);
        for code in [guard, action, split.rest] {
            graph.add(code, this.clone());
        }
    }
    // A parser may call a method that no rule calls.
    for (index, function) in functions.list.iter().enumerate() {
        if function.owner == Owner::Lexer && function.parameters[0].as_ref() == Some(&this) {
            graph.enter(index, 0);
        }
    }
    graph.solve(3 * definition.rules.len());

    definition.asks_for_heap |= allocates_by_name(items, &token, &lexer)
        || graph.nodes.iter().any(|node| node.effects.find(Effect::Allocates).is_some());
    for (id, (own, changes)) in graph.nodes.chunks(3).zip(changes).enumerate() {
        let obstacle = needs_rust(definition, RuleId(id), &own[2].effects);
        definition.lexicon.rules[id].runs_rust = obstacle.is_some();
        let rule = &mut definition.rules[id];
        rule.changes = obstacle.map_or(Ok(changes), Err);
        rule.guard_effects = own[0].effects.clone();
        rule.action_effects = own[1].effects.clone();
    }
}

/// The code of a rule on which the items depend, if only running it would tell how. `rest` are the
/// effects of the action without its plain changes of mode. A payload that fails does not count.
fn needs_rust(definition: &Definition, id: RuleId, rest: &Effects) -> Option<Place> {
    let RuleSource { guard, action, .. } = &definition.rules[id.0];
    let head = definition.lexicon.rule(id).head;
    let gives_value = head == Head::Error
        || definition.variant(head).is_some_and(|variant| variant.payload != Payload::None);
    let decides = |action: &&TokenStream| {
        head == Head::AnyToken
            || rest.may(Effect::Steers)
            || !gives_value && can_fail((*action).clone())
    };
    guard.as_ref().or(action.as_ref().filter(decides)).map(Place::of)
}

/// Whether a variable or a field that is declared as a lexer gets a call that needs a heap.
fn allocates_by_name(items: TokenStream, token: &str, lexer: &str) -> bool {
    let mut names = Vec::new();
    find_ident(items.clone(), &mut |name, after| {
        let is_lexer = match after {
            [equals, owner, _, _, TokenTree::Ident(function), ..] if is_sign(equals, '=') => {
                is_word(owner, token) && function.to_string().starts_with("lexer")
            }
            // The longest way to write the type is `&'a mut self::TokenLexer`.
            [colon, kind @ ..] if is_sign(colon, ':') => {
                kind.iter().take(8).take_while(|t| !is_sign(t, ',')).any(|t| is_word(t, lexer))
            }
            _ => false,
        };
        names.extend(is_lexer.then(|| name.clone()));
        false
    });
    let mut allocates = |name: &Ident, after: &[TokenTree]| {
        called_method(after).is_some_and(|(method, _)| has_effect(method, Effect::Allocates))
            && names.contains(name)
    };
    find_ident(items, &mut allocates).is_some()
}

/// The name and the arguments, if `tokens` start with `.name(…)`.
pub(super) fn called_method(tokens: &[TokenTree]) -> Option<(&Ident, &Group)> {
    match tokens {
        [dot, TokenTree::Ident(name), TokenTree::Group(arguments), ..]
            if is_sign(dot, '.') && arguments.delimiter() == Delimiter::Parenthesis =>
        {
            Some((name, arguments))
        }
        _ => None,
    }
}

/// The tokens of `code` with no `::<…>`, so that `f::<T>(x)` reads as any other call.
fn without_turbofish(code: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    let (mut depth, mut after_minus) = (0, false);
    for token in code {
        let is_arrow = std::mem::replace(&mut after_minus, is_sign(&token, '-'));
        if is_sign(&token, '<') && (depth > 0 || ends_in_colons(&tokens)) {
            tokens.truncate(tokens.len() - if depth == 0 { 2 } else { 0 });
            depth += 1;
        } else if depth == 0 {
            tokens.push(token);
        } else if is_sign(&token, '>') && !is_arrow {
            depth -= 1;
        }
    }
    tokens
}

/// A guard, an action, or a function together with the parameter in which it gets the lexer.
struct Node {
    code: TokenStream,
    /// The variables that hold the lexer.
    names: Vec<Ident>,
    effects: Effects,
    /// The nodes that call this one, each with the place of its call.
    callers: Vec<(usize, Span)>,
}

struct CallGraph<'f> {
    functions: &'f Functions,
    /// The name of the lexer's type.
    lexer: &'f str,
    nodes: Vec<Node>,
    /// The node of each function and parameter that has one.
    entered: HashMap<[usize; 2], usize>,
}

impl CallGraph<'_> {
    fn add(&mut self, code: TokenStream, name: Ident) -> usize {
        let effects = Effects::default();
        self.nodes.push(Node { code, names: vec![name], effects, callers: Vec::new() });
        self.nodes.len() - 1
    }

    /// The node of a function that gets the lexer in `parameter`, unless that has no name.
    fn enter(&mut self, function: usize, parameter: usize) -> Option<usize> {
        let own = &self.functions.list[function];
        let name = own.parameters.get(parameter)?.clone()?;
        let known = self.entered.get(&[function, parameter]).copied();
        let node = known.unwrap_or_else(|| self.add(own.body.clone(), name));
        self.entered.insert([function, parameter], node);
        Some(node)
    }

    /// Reads each node once, and then hands effects on to callers until none is new. The first
    /// `in_rules` nodes are those of rules.
    fn solve(&mut self, in_rules: usize) {
        let mut next = 0;
        while let Some(node) = self.nodes.get(next) {
            self.read(next, node.code.clone(), next < in_rules);
            next += 1;
        }
        let mut changed = (in_rules..self.nodes.len()).collect_vec();
        while let Some(callee) = changed.pop() {
            let calls = self.nodes[callee].effects.calls.clone();
            for (caller, place) in self.nodes[callee].callers.clone() {
                for Call { effect, name, .. } in &calls {
                    if self.nodes[caller].effects.add(*effect, name, Some(place)) {
                        changed.push(caller);
                    }
                }
            }
        }
    }

    /// Adds the effects and the calls of `code`, which is a part of `node`.
    fn read(&mut self, node: usize, code: TokenStream, is_rule: bool) {
        let tokens = without_turbofish(code);
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let is_call = matches!(before.last(), Some(TokenTree::Ident(_) | TokenTree::Group(_)));
            let is_argument_list = matches!(token, TokenTree::Group(_))
                && (is_call || before.last().is_some_and(|last| is_sign(last, '!')));
            let is_member =
                matches!(before, [.., first, dot] if is_sign(dot, '.') && !is_sign(first, '.'));
            let is_module =
                matches!(after, [first, second, ..] if is_sign(first, ':') && is_sign(second, ':'));
            match (self.lexer_in(node, std::slice::from_ref(token)), token) {
                (Some(_), _) if is_member || is_module => {}
                (Some(lexer), _) if !is_argument_list => {
                    self.usage(node, lexer, before, after, is_rule)
                }
                (_, TokenTree::Group(group)) if is_argument_list => {
                    self.call(node, before, group, is_rule)
                }
                (_, TokenTree::Group(group)) => self.read(node, group.stream(), is_rule),
                _ => {}
            }
        }
    }

    /// The variable, if `tokens` are the lexer with nothing but `&`, `mut`, `*` and parentheses.
    fn lexer_in(&self, node: usize, tokens: &[TokenTree]) -> Option<Ident> {
        let (last, prefixes) = tokens.split_last()?;
        let is_prefix =
            |t| ['&', '*', '$'].iter().any(|&sign| is_sign(t, sign)) || is_word(t, "mut");
        match last {
            _ if !prefixes.iter().all(is_prefix) => None,
            TokenTree::Ident(name) => self.nodes[node].names.contains(name).then(|| name.clone()),
            TokenTree::Group(group)
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                self.lexer_in(node, &trees(group.stream()))
            }
            _ => None,
        }
    }

    /// Notes one use of `lexer` that is no argument of a call.
    fn usage(
        &mut self,
        node: usize,
        lexer: Ident,
        before: &[TokenTree],
        after: &[TokenTree],
        is_rule: bool,
    ) {
        if let Some((method, arguments)) = called_method(after) {
            let literal = syn::parse2(arguments.stream()).ok();
            return match literal.filter(|_| is_rule && has_effect(method, Effect::ReadsGroups)) {
                Some(literal) => self.nodes[node].effects.groups.push(literal),
                None => self.method(node, method),
            };
        }
        if let [dot, field, ..] = after
            && is_sign(dot, '.')
            && is_word(field, "state")
        {
            return;
        }
        let Node { names, effects, .. } = &mut self.nodes[node];
        effects.add(Effect::Unknown, &lexer, None);
        // `let other = lexer;` gives the lexer another name, and `let lexer = …` takes one away.
        let is_prefix = |t: &TokenTree| is_sign(t, '&') || is_sign(t, '*') || is_word(t, "mut");
        match &before[..before.iter().rposition(|t| !is_prefix(t)).map_or(0, |last| last + 1)] {
            [.., word] if is_word(word, "let") => names.retain(|name| *name != lexer),
            [.., TokenTree::Ident(other), equals] if is_sign(equals, '=') => {
                names.extend(after.first().filter(|t| is_sign(t, ';')).map(|_| other.clone()));
            }
            _ => {}
        }
    }

    /// Notes a call of the lexer's method `name`, which may be one that the spec defines.
    fn method(&mut self, node: usize, name: &Ident) {
        let generated = effects_of(name);
        let is_own = self.follow(node, name, Owner::Lexer, 0);
        for &effect in generated.unwrap_or(if is_own { &[] } else { &[Effect::Unknown] }) {
            self.nodes[node].effects.add(effect, name, None);
        }
        // An `impl` may be for an alias of the lexer, or for all types.
        if generated.is_none() && !is_own {
            self.follow(node, name, Owner::Other, 0);
        }
    }

    /// Reads the `arguments` of the call that `before` ends in, and follows the lexer if it is one.
    fn call(&mut self, node: usize, before: &[TokenTree], arguments: &Group, is_rule: bool) {
        let tokens = trees(arguments.stream());
        let list = code::arguments(&tokens).unwrap_or_default();
        let lexers = list.iter().map(|argument| self.lexer_in(node, argument)).collect_vec();
        let mut is_followed = arguments.delimiter() == Delimiter::Parenthesis;
        for position in (0..list.len()).filter(|&position| lexers[position].is_some()) {
            is_followed &= self.hand_on(node, before, position);
        }
        if !is_followed || lexers.iter().all(Option::is_none) {
            return self.read(node, arguments.stream(), is_rule);
        }
        for position in (0..list.len()).filter(|&position| lexers[position].is_none()) {
            self.read(node, code::stream(list[position]), is_rule);
        }
    }

    /// Follows the lexer into the function that `before` ends in. Says whether that function is
    /// the spec's for certain.
    fn hand_on(&mut self, node: usize, before: &[TokenTree], position: usize) -> bool {
        match before {
            [.., TokenTree::Ident(name), bang] if is_sign(bang, '!') => {
                self.follow(node, name, Owner::Macro, position);
                false
            }
            [.., dot, TokenTree::Ident(name)] if is_sign(dot, '.') => {
                self.follow(node, name, Owner::Lexer, position + 1);
                self.follow(node, name, Owner::Other, position + 1);
                false
            }
            [.., owner, _, _, TokenTree::Ident(name)]
                if position == 0 && (is_word(owner, "Self") || is_word(owner, self.lexer)) =>
            {
                self.method(node, name);
                is_word(owner, self.lexer)
            }
            [path @ .., TokenTree::Ident(name)] if ends_in_colons(path) => {
                for owner in [Owner::Free, Owner::Lexer, Owner::Other] {
                    self.follow(node, name, owner, position);
                }
                false
            }
            [.., TokenTree::Ident(name)] => self.follow(node, name, Owner::Free, position),
            _ => false,
        }
    }

    /// Makes `node` a caller of the functions called `name` of this `owner`. Says whether there
    /// are some, and all could be followed.
    fn follow(&mut self, node: usize, name: &Ident, owner: Owner, parameter: usize) -> bool {
        let functions = self.functions;
        let own = functions.named(name).iter().filter(|&&id| functions.list[id].owner == owner);
        let callees = own.map(|&function| self.enter(function, parameter)).collect_vec();
        for &callee in callees.iter().flatten() {
            self.nodes[callee].callers.push((node, name.span()));
        }
        !callees.is_empty() && callees.iter().all(Option::is_some)
    }
}
