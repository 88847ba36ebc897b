//! What generated code calls. None of it is public API.

mod builder;
mod checks;
mod guard;
mod report;
mod storage;

#[cfg(feature = "alloc")]
pub use alloc::borrow::ToOwned;

pub use immutable_derive::{FrozenRecord, SerdeAttributes, erase};

pub use self::{builder::*, checks::*, guard::*, report::*, storage::*};
pub use crate::__immutable_expr as expr;

/// The deep check: to name `Deep<T>` is to demand `T: Immutable`.
pub struct Deep<T: crate::Immutable + ?Sized>(core::marker::PhantomData<T>);

/// Demands `Copy` of a field with `copy`.
pub struct Copied<T: CopyField>(T);
/// Demands `Copy` of a field in a packed struct.
pub struct Packed<T: PackedField>(T);

#[diagnostic::on_unimplemented(
    message = "`copy` needs a `Copy` type, and `{Self}` is not one",
    label = "not `Copy`",
    note = "remove `copy` to get a reference, or use `clone`"
)]
pub trait CopyField {}

#[diagnostic::on_unimplemented(
    message = "a getter of a `repr(packed)` struct copies its field, and `{Self}` is not `Copy`",
    label = "not `Copy`",
    note = "leave the getter out with `#[immutable(skip(get))]`"
)]
pub trait PackedField {}

#[diagnostic::do_not_recommend]
impl<T: Copy> CopyField for T {}
#[diagnostic::do_not_recommend]
impl<T: Copy> PackedField for T {}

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
