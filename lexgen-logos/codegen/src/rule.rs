//! One `#[token]`, `#[regex]` or `skip`, as it is written.

use super::arguments::{self, Argument, Syntax, Value, is_punct, set_once};
use lexgen_diagnostic::{Diagnostic, Place};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Lit, LitBool, LitInt, Token};

const SETTINGS: &[&str] = &["callback = …", "priority = 3", "ignore(case)", "allow_greedy = true"];

/// A pattern, and what to do with its matches.
pub(super) struct Rule {
    pub text: Text,
    /// The text stands for itself, and is no regex.
    pub is_token: bool,
    pub case: Case,
    pub priority: Option<usize>,
    pub callback: Option<Callback>,
    /// The place of its variant in the enum. A `skip` has none.
    pub variant: Option<usize>,
}

/// Which letters also match in the other case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Exact,
    IgnoreAscii,
    Ignore,
}

impl Rule {
    /// Reads a pattern and the settings after it.
    pub fn read(list: TokenStream, is_token: bool, place: Place) -> Result<Self, Diagnostic> {
        let arguments = arguments::split(list, Syntax::Expressions);
        let Some((pattern, settings)) = arguments.split_first() else {
            return Err(Diagnostic::new(place, "expected a pattern"));
        };
        let mut rule = Self {
            text: Text::read(pattern.tokens(), pattern.place())?,
            is_token,
            case: Case::Exact,
            priority: None,
            callback: None,
            variant: None,
        };
        for (position, argument) in settings.iter().enumerate() {
            match argument.setting() {
                Some((name, value)) => rule.set(name, value, argument)?,
                None if position == 0 => rule.callback = Some(Callback::read(argument.tokens())?),
                None => {
                    let diagnostic = argument.misfit(SETTINGS);
                    return Err(diagnostic
                        .help("a callback comes right after the pattern, or as `callback = …`"));
                }
            }
        }
        Ok(rule)
    }

    fn set(&mut self, name: &Ident, value: Value, argument: &Argument) -> Result<(), Diagnostic> {
        match (name.to_string().as_str(), value) {
            ("callback", Value::Assigned(value)) if !value.is_empty() => {
                set_once(&mut self.callback, Callback::read(value)?, name)
            }
            ("priority", Value::Assigned(value)) => {
                let number: LitInt = arguments::parse(value, argument, "priority = 3")?;
                set_once(&mut self.priority, number.base10_parse()?, name)
            }
            ("ignore", Value::List(flags)) if !flags.is_empty() => {
                for flag in arguments::split(flags, Syntax::Expressions) {
                    self.case = match flag.tokens().to_string().as_str() {
                        "case" => Case::Ignore,
                        "ascii_case" => Case::IgnoreAscii,
                        _ => return Err(arguments::expected(flag.place(), "case` or `ascii_case")),
                    };
                }
                Ok(())
            }
            // `.*` needs no permission, since our scanner stays linear with it.
            ("allow_greedy", Value::Assigned(value)) => {
                arguments::parse::<LitBool>(value, argument, "allow_greedy = true").map(drop)
            }
            _ => Err(argument.misfit(SETTINGS)),
        }
    }
}

/// A string or a byte string.
pub(super) struct Text {
    literal: Lit,
    pub bytes: Vec<u8>,
}

impl Text {
    pub fn read(tokens: TokenStream, place: Place) -> Result<Self, Diagnostic> {
        let literal = syn::parse2(tokens).ok();
        let bytes = match &literal {
            Some(Lit::Str(text)) => Some(text.value().into_bytes()),
            Some(Lit::ByteStr(text)) => Some(text.value()),
            _ => None,
        };
        literal.zip(bytes).map(|(literal, bytes)| Self { literal, bytes }).ok_or_else(|| {
            Diagnostic::new(place, "a pattern is a string or a byte string")
                .help("write it out in double quotes, as in `\"+\"`, `r\"\\d+\"` or `b\"\\xFF\"`")
        })
    }

    /// Only a byte string turns Unicode off, whatever the input is.
    pub fn is_unicode(&self) -> bool {
        matches!(self.literal, Lit::Str(_))
    }

    pub fn place(&self) -> Place {
        self.literal.span().into()
    }

    /// The literal as it stands in the source.
    pub fn written(&self) -> String {
        self.literal.to_token_stream().to_string()
    }
}

/// Code that gets the lexer.
pub(super) enum Callback {
    /// Any expression that can be called, most often a path.
    Function(TokenStream),
    /// A closure whose parameter has no type.
    Closure { parameter: Ident, body: TokenStream },
}

impl Callback {
    pub fn read(tokens: TokenStream) -> Result<Self, Diagnostic> {
        match &arguments::ungrouped(tokens.clone())[..] {
            [open, TokenTree::Ident(parameter), close, body @ ..]
                if is_punct(open, '|') && is_punct(close, '|') && !body.is_empty() =>
            {
                // logos does not look into a closure that `macro_rules!` passes as a whole.
                let is_fragment = tokens.into_iter().count() == 1;
                let body = if is_fragment { quote!(#(#body)*) } else { closure_body(body) };
                Ok(Self::Closure { parameter: parameter.clone(), body })
            }
            [open, ..] if is_punct(open, '|') => match parameter_count.parse2(tokens.clone()) {
                Ok(1) => Ok(Self::Function(quote!((#tokens)))),
                _ => Err(Diagnostic::new(
                    Place::of(tokens),
                    "a callback takes the lexer alone, as in `|lex| lex.slice().len()`",
                )),
            },
            _ => Ok(Self::Function(tokens)),
        }
    }

    pub fn place(&self) -> Place {
        match self {
            Self::Function(tokens) => Place::of(tokens),
            Self::Closure { parameter, body } => Place::of(quote!(#parameter #body)),
        }
    }

    /// Whether it is plain from its text that it only skips.
    pub fn only_skips(&self) -> bool {
        let is_path = |tokens: &TokenStream, path: &str| {
            tokens.to_string().replace(' ', "").trim_start_matches("::") == path
        };
        match self {
            Self::Function(function) => is_path(function, "logos::skip"),
            Self::Closure { body, .. } => is_path(body, "logos::Skip"),
        }
    }
}

/// Where a body starts with brackets, logos runs what is inside them and drops the rest. Code that
/// works with logos can depend on that, so we do the same.
fn closure_body(body: &[TokenTree]) -> TokenStream {
    match body {
        [TokenTree::Group(group), ..] => group.stream(),
        _ => arguments::joined(body),
    }
}

/// How many parameters a closure with a body has.
fn parameter_count(closure: ParseStream<'_>) -> syn::Result<usize> {
    closure.parse::<Token![|]>()?;
    let mut count = 0;
    while closure.parse::<Option<Token![|]>>()?.is_none() {
        count += 1;
        while ![closure.peek(Token![:]), closure.peek(Token![,]), closure.peek(Token![|])]
            .contains(&true)
        {
            closure.parse::<TokenTree>()?;
        }
        if closure.parse::<Option<Token![:]>>()?.is_some() {
            closure.parse::<syn::Type>()?;
        }
        closure.parse::<Option<Token![,]>>()?;
    }
    closure.parse::<TokenTree>()?;
    closure.parse::<TokenStream>()?;
    Ok(count)
}
