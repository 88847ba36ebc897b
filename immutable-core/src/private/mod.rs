//! What generated code calls. None of it is public API.

mod builder;
mod checks;
mod guard;
mod report;
mod storage;

pub use immutable_derive::{FrozenRecord, SerdeAttributes, erase};
#[cfg(feature = "serde")]
pub use serde;

pub use self::{builder::*, checks::*, guard::*, report::*, storage::*};
pub use crate::__immutable_expr as expr;

/// The deep check: to name `Deep<T>` is to demand `T: Immutable`.
pub struct Deep<T: crate::Immutable + ?Sized>(core::marker::PhantomData<T>);

/// Holds the hidden method of a `shallow` record, which does not implement `Immutable`.
pub trait Shallow {
    fn __check_fields(&self);
}

/// The getter of a lazy field.
#[cfg(feature = "std")]
#[inline]
pub fn force<T>(memo: &crate::Memo<T>, compute: impl FnOnce() -> T) -> &T {
    memo.0.get_or_init(compute)
}

/// Has rustc parse a user's expression apart from the generated code around it, so that a syntax
/// error in it costs the record none of its methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_expr {
    ($($tokens:tt)*) => { $($tokens)* };
}
