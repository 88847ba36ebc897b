//! What generated code calls. None of it is public API.

mod builder;
mod comparison;
mod deep;
mod default_panic;
mod guard;
mod storage;

#[cfg(feature = "alloc")]
pub use alloc::borrow::ToOwned;
use core::marker::PhantomData;

pub use immutable_derive::{FrozenRecord, SerdeAttributes, erase};

pub use self::{builder::*, comparison::*, deep::*, default_panic::*, guard::*, storage::*};
#[cfg(feature = "schemars1")]
pub use crate::neighbours::schemars::*;
#[cfg(feature = "report")]
pub use crate::report::slot::*;
pub use crate::{__immutable_if_report as if_report, rules::*};

/// Another spelling of a type, where clippy objects to the plain one.
pub type Same<T> = T;

/// The getter of a lazy field.
#[cfg(feature = "std")]
#[inline]
pub fn force<T>(memo: &crate::Memo<T>, compute: impl FnOnce() -> T) -> &T {
    memo.0.get_or_init(compute)
}

/// Gives the `return`s in `body` a function to return from.
#[inline]
pub fn attempt<T, E>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    body()
}

/// A wither's first half: writes the field only if the value passes.
#[inline]
pub fn store<T, E>(field: &mut T, value: T, check: fn(&T) -> Result<(), E>) -> Result<(), E> {
    check(&value)?;
    *field = value;
    Ok(())
}

/// Its second half.
#[inline]
pub fn unless<R, E>(outcome: Result<(), E>, record: R) -> Result<R, E> {
    outcome?;
    Ok(record)
}

/// What serde's twin of a record holds for a field that it does not read.
#[inline]
pub fn forget_value<T>(_: T) -> PhantomData<T> {
    PhantomData
}

#[cfg(feature = "report")]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_report {
    ({ $($on:tt)* } else $off:tt) => { $($on)* };
}

#[cfg(not(feature = "report"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_report {
    ($on:tt else { $($off:tt)* }) => { $($off)* };
}
