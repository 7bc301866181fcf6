//! Equality for a type that need not have it.
//!
//! For a known type, `Of::<T>::SAME` is the constant of the type itself where its bound holds, and
//! else that of the trait.

use core::marker::PhantomData;

/// Names a type.
pub struct Of<T>(PhantomData<T>);

impl<T: PartialEq> Of<T> {
    /// The type's `==`.
    pub const SAME: Option<fn(&T, &T) -> bool> = Some(T::eq);
}

/// Applies where the type has no `==`.
pub trait Fallback<T> {
    /// There is no test.
    const SAME: Option<fn(&T, &T) -> bool> = None;
}

impl<T> Fallback<T> for Of<T> {}
