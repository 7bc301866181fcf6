//! From the value of a callback to what the lexer does next.

use crate::{Filter, FilterResult, Lexer, Logos, Skip};

/// What comes of a match.
pub enum Outcome<Token, Error> {
    Token(Token),
    Error(Error),
    /// An error that the enum's own callback is to make, or else the default one.
    Refused,
    Skip,
}

/// Runs a closure whose parameter has no type written out.
#[inline(always)]
pub fn call<'l, 's, T: Logos<'s>, R>(
    lexer: &'l mut Lexer<'s, T>,
    callback: impl FnOnce(&'l mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The outcome of a rule on a variant, which `make` builds from its payload.
#[inline(always)]
pub fn made<'s, T: Logos<'s>, P, V: ForVariant<'s, P, T>>(
    make: impl FnOnce(P) -> T,
    value: V,
) -> Outcome<T, T::Error> {
    value.outcome(make)
}

/// The outcome of a `skip`.
#[inline(always)]
pub fn skipped<'s, T: Logos<'s>, V: ForSkip<'s, T>>(value: V) -> Outcome<T, T::Error> {
    value.outcome()
}

/// What a callback can give for a variant of `T` whose payload is `P`, or else `()`.
#[diagnostic::on_unimplemented(
    message = "a callback cannot give `{Self}` for a variant whose payload is `{P}`",
    label = "this callback",
    note = "it can give the payload: bare, or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "with no payload it can also give a `bool`, `Skip`, or any token"
)]
pub trait ForVariant<'s, P, T: Logos<'s>> {
    fn outcome(self, make: impl FnOnce(P) -> T) -> Outcome<T, T::Error>;
}

/// Each row reads: with these parameters, for this payload, a value of this type means this.
macro_rules! for_variant {
    ($make:ident: $([$($parameters:tt)*] $payload:ty, $value:ty { $($arms:tt)* })*) => {$(
        impl<'s, T: Logos<'s>, $($parameters)*> ForVariant<'s, $payload, T> for $value {
            #[inline(always)]
            #[allow(unused_variables)]
            fn outcome(self, $make: impl FnOnce($payload) -> T) -> Outcome<T, T::Error> {
                match self { $($arms)* }
            }
        }
    )*};
}

for_variant! { make:
    [P] P, P {
        payload => Outcome::Token(make(payload)),
    }
    [P] P, Option<P> {
        Some(payload) => Outcome::Token(make(payload)),
        None => Outcome::Refused,
    }
    [P, E: Into<T::Error>] P, Result<P, E> {
        Ok(payload) => Outcome::Token(make(payload)),
        Err(error) => Outcome::Error(error.into()),
    }
    [P] P, Filter<P> {
        Filter::Emit(payload) => Outcome::Token(make(payload)),
        Filter::Skip => Outcome::Skip,
    }
    [P, E: Into<T::Error>] P, FilterResult<P, E> {
        FilterResult::Emit(payload) => Outcome::Token(make(payload)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into()),
    }
    [] (), bool {
        true => Outcome::Token(make(())),
        false => Outcome::Refused,
    }
    [] (), Skip {
        Skip => Outcome::Skip,
    }
    [E: Into<T::Error>] (), Result<Skip, E> {
        Ok(Skip) => Outcome::Skip,
        Err(error) => Outcome::Error(error.into()),
    }
    [] (), T {
        token => Outcome::Token(token),
    }
    [E: Into<T::Error>] (), Result<T, E> {
        result => made(core::convert::identity::<T>, result),
    }
    [] (), Filter<T> {
        filter => made(core::convert::identity::<T>, filter),
    }
    [E: Into<T::Error>] (), FilterResult<T, E> {
        filter => made(core::convert::identity::<T>, filter),
    }
}

/// What the callback of a `skip` can give.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot give `{Self}`",
    label = "this callback",
    note = "it can give `()` or `Skip`: bare, or in a `Result`"
)]
pub trait ForSkip<'s, T: Logos<'s>>: Sized {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, T::Error> {
        Outcome::Skip
    }
}

impl<'s, T: Logos<'s>> ForSkip<'s, T> for () {}

impl<'s, T: Logos<'s>> ForSkip<'s, T> for Skip {}

impl<'s, T: Logos<'s>, E: Into<T::Error>> ForSkip<'s, T> for Result<(), E> {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, T::Error> {
        self.map_or_else(|error| Outcome::Error(error.into()), |()| Outcome::Skip)
    }
}

impl<'s, T: Logos<'s>, E: Into<T::Error>> ForSkip<'s, T> for Result<Skip, E> {
    #[inline(always)]
    fn outcome(self) -> Outcome<T, T::Error> {
        skipped(self.map(|Skip| ()))
    }
}
