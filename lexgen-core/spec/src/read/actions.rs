//! What can be told about guards and actions without running them.

use lexgen_compile::lexicon::{ModeChange, ModeId};
use lexgen_diagnostic::Place;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Stmt};

/// What code can reach through `self` without any effect on later tokens.
pub(super) const HARMLESS: [&str; 11] = [
    "text",
    "span",
    "piece",
    "piece_span",
    "group",
    "group_span",
    "rest",
    "source",
    "prev",
    "mode",
    "state",
];

/// The first identifier that is `wanted`, given the identifier and the tokens after it in its group.
pub fn find_ident(
    tokens: TokenStream,
    wanted: &mut dyn FnMut(&Ident, &[TokenTree]) -> bool,
) -> Option<Ident> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.iter().enumerate().find_map(|(index, token)| match token {
        TokenTree::Ident(ident) => wanted(ident, &tokens[index + 1..]).then(|| ident.clone()),
        TokenTree::Group(group) => find_ident(group.stream(), wanted),
        _ => None,
    })
}

/// Whether `ident` and what follows read `self.member`, for one of `members`.
pub(super) fn is_member(ident: &Ident, after: &[TokenTree], members: &[&str]) -> bool {
    let named = |name: &Ident| members.iter().any(|member| name == member);
    ident == "self"
        && matches!(after, [TokenTree::Punct(dot), TokenTree::Ident(name), ..] if dot.as_char() == '.' && named(name))
}

pub(super) fn is_self(expr: &Expr) -> bool {
    matches!(expr, Expr::Path(receiver) if receiver.path.is_ident("self"))
}

/// The changes of mode that `action` makes, if it does nothing else that tokens depend on. Whether
/// a payload can be made is not counted.
pub(super) fn changes(
    action: &Expr,
    is_payload: bool,
    mode: &dyn Fn(&Ident) -> Option<ModeId>,
) -> Result<Vec<ModeChange>, Place> {
    let harmless = |code: TokenStream| {
        let mut matters = |ident: &Ident, after: &[TokenTree]| {
            ident == "self" && !is_member(ident, after, &HARMLESS)
        };
        let fails = !is_payload && can_fail(code.clone());
        if fails || find_ident(code.clone(), &mut matters).is_some() {
            Err(Place::of(code))
        } else {
            Ok(Vec::new())
        }
    };
    match action {
        Expr::Group(group) => changes(&group.expr, is_payload, mode),
        Expr::Block(block) => {
            let each = block.block.stmts.iter().map(|statement| match statement {
                Stmt::Expr(expr, _) => changes(expr, is_payload, mode),
                other => harmless(other.to_token_stream()),
            });
            Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
        }
        _ => change(action, mode)
            .map_or_else(|| harmless(action.to_token_stream()), |change| Ok(vec![change])),
    }
}

fn change(action: &Expr, mode: &dyn Fn(&Ident) -> Option<ModeId>) -> Option<ModeChange> {
    let Expr::MethodCall(call) = action else { return None };
    if !is_self(&call.receiver) {
        return None;
    }
    let target = match call.args.first() {
        Some(Expr::Path(target)) if target.path.segments.len() == 2 => {
            mode(&target.path.segments[1].ident)
        }
        _ => None,
    };
    match call.method.to_string().as_str() {
        "push" => target.map(ModeChange::Push),
        "set" => target.map(ModeChange::Set),
        "pop" => Some(ModeChange::Pop),
        _ => None,
    }
}

pub(super) fn can_fail(code: TokenStream) -> bool {
    code.into_iter().any(|token| match token {
        TokenTree::Group(group) => can_fail(group.stream()),
        TokenTree::Punct(sign) => sign.as_char() == '?',
        TokenTree::Ident(word) => word == "return",
        TokenTree::Literal(_) => false,
    })
}
