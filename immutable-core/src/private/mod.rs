//! What generated code calls. None of it is public API.

mod builder;
mod checks;
mod deep;
mod guard;
mod report;
mod storage;

#[cfg(feature = "alloc")]
pub use alloc::borrow::ToOwned;

pub use immutable_derive::{FrozenRecord, SerdeAttributes, erase};

pub use self::{builder::*, checks::*, deep::*, guard::*, report::*, storage::*};
pub use crate::__immutable_expr as expr;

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
