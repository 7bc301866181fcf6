//! An action that runs only for its effect should give `()`. Any other value is lost in silence,
//! and then a check that says `false` lets the token through.
//!
//! The form of an action often tells what it gives, or else the signature of what it calls. Where
//! neither does, rustc is asked.

use super::{Definition, Payload, find_ident};
use lexgen_compile::lexicon::Head;
use lexgen_compile::lint::Lint;
use lexgen_diagnostic::{Place, Problem};
use proc_macro2::TokenTree;
use std::collections::HashMap;
use syn::{BinOp, Expr, Stmt};

/// What to do about a dropped value of any type.
pub const HELP: &str = "a check goes in a guard, `pattern if …`; an error needs `?` or `return Err(…)`; a rule `Token::_ = …` gives the token of its action; to drop the value, write `=> { …; }`";

/// What an expression gives, from the most harmless on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gives {
    Unit,
    Unknown,
    Value,
    /// A mode, which the user takes for a change of mode.
    Mode,
}

pub(super) fn check(definition: &mut Definition, problems: &mut Vec<Problem>) {
    let context = Context::new(definition);
    for (rule, source) in definition.lexicon.rules.iter().zip(&mut definition.rules) {
        let is_for_effect = match rule.head {
            Head::Token(kind) => definition.variants[kind.0].payload == Payload::None,
            Head::Skip | Head::More => true,
            Head::AnyToken | Head::Error => false,
        };
        let Some(action) = &source.action else { continue };
        if !is_for_effect || source.allowed.has(Lint::DroppedValue) {
            continue;
        }
        let gives = context.gives(action);
        source.may_drop_value = gives == Gives::Unknown;
        let help = match gives {
            Gives::Unit | Gives::Unknown => continue,
            Gives::Value => HELP.replace("Token::", &format!("{}::", context.token)),
            Gives::Mode => "to change the mode write `self.push(…)` or `self.set(…)`".into(),
        };
        let message = format!("the rule `{}` drops the value of its action", rule.name);
        problems.push(Problem::warning(Lint::DroppedValue, Place::of(action), message).help(help));
    }
}

/// What the spec itself tells of types.
struct Context {
    token: String,
    /// For each name of its functions and methods, whether all of that name give a value.
    functions: HashMap<String, bool>,
}

impl Context {
    fn new(definition: &Definition) -> Self {
        const VALUES: [&str; 7] = ["bool", "usize", "char", "String", "Option", "Result", "Self"];
        let token = definition.name.to_string();
        let mut functions = HashMap::new();
        find_ident(definition.items.iter().cloned().collect(), &mut |word, after| {
            if let ([TokenTree::Ident(name), rest @ ..], true) = (after, word == "fn") {
                // Any other name could be an alias of `()`.
                let gives_value = matches!(rest, [TokenTree::Group(_), TokenTree::Punct(_), TokenTree::Punct(_), TokenTree::Ident(kind), ..]
                    if *kind == token || VALUES.iter().any(|value| kind == value));
                *functions.entry(name.to_string()).or_insert(true) &= gives_value;
            }
            false
        });
        Self { token, functions }
    }

    fn result_of(&self, function: &str) -> Gives {
        if self.functions.get(function) == Some(&true) { Gives::Value } else { Gives::Unknown }
    }

    fn gives(&self, action: &Expr) -> Gives {
        let of_block = |block: &syn::Block| match block.stmts.last() {
            Some(Stmt::Expr(last, None)) => self.gives(last),
            Some(Stmt::Macro(last)) if last.semi_token.is_none() => Gives::Unknown,
            _ => Gives::Unit,
        };
        match action {
            Expr::Group(inner) => self.gives(&inner.expr),
            Expr::Paren(inner) => self.gives(&inner.expr),
            Expr::Block(block) if block.label.is_none() => of_block(&block.block),
            Expr::If(choice) => {
                choice.else_branch.as_ref().map_or(Gives::Unit, |(_, otherwise)| {
                    of_block(&choice.then_branch).max(self.gives(otherwise))
                })
            }
            Expr::Match(choice) => {
                choice.arms.iter().map(|arm| self.gives(&arm.body)).max().unwrap_or(Gives::Unit)
            }
            Expr::Assign(_) | Expr::ForLoop(_) | Expr::While(_) | Expr::Return(_) => Gives::Unit,
            Expr::Tuple(tuple) if tuple.elems.is_empty() => Gives::Unit,
            Expr::Lit(_) | Expr::Closure(_) | Expr::Tuple(_) | Expr::Struct(_) => Gives::Value,
            Expr::Binary(binary) => match binary.op {
                BinOp::AddAssign(_) | BinOp::SubAssign(_) | BinOp::BitOrAssign(_) => Gives::Unit,
                BinOp::Eq(_) | BinOp::Ne(_) | BinOp::And(_) | BinOp::Or(_) => Gives::Value,
                BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_) => Gives::Value,
                _ => Gives::Unknown,
            },
            Expr::MethodCall(call) if super::actions::is_self(&call.receiver) => {
                match call.method.to_string().as_str() {
                    "push" | "pop" | "set" | "emit" | "report" | "bump" => Gives::Unit,
                    "text" | "span" | "piece" => Gives::Value,
                    own => self.result_of(own),
                }
            }
            Expr::Call(call) => self.constructed(&call.func),
            Expr::Macro(call) if call.mac.path.is_ident("matches") => Gives::Value,
            other => self.constructed(other),
        }
    }

    /// What a path such as `Token::Plus`, `Some` or `fits` makes.
    fn constructed(&self, path: &Expr) -> Gives {
        let Expr::Path(path) = path else { return Gives::Unknown };
        let names: Vec<_> = path.path.segments.iter().map(|part| part.ident.to_string()).collect();
        match &names[..] {
            [only] if ["Some", "None", "Ok", "Err"].contains(&only.as_str()) => Gives::Value,
            [only] => self.result_of(only),
            [_, last] if !last.starts_with(char::is_uppercase) => Gives::Unknown,
            [owner, _] if *owner == self.token => Gives::Value,
            [owner, _] if owner == "Mode" => Gives::Mode,
            _ => Gives::Unknown,
        }
    }
}
