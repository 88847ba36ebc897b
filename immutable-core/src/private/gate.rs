//! One error for a field's type that lacks a trait, where each use of the type would raise its own.
//!
//! `Gated<{ readable::<T>() }, T>` is `T`. If the constant does not compile, it is a type in error, of which rustc says no more.

use super::{Thaw, builder::Collection};

pub type Gated<const IS_OPEN: bool, T> = <Gate<IS_OPEN> as Pass<T>>::Type;

pub struct Gate<const IS_OPEN: bool>;

pub trait Pass<T: ?Sized> {
    type Type: ?Sized;
}

impl<T: ?Sized> Pass<T> for Gate<true> {
    type Type = T;
}

/// serde's own error would advise the plain derive.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `Deserialize`, so this record cannot read it",
    label = "needs `Deserialize`",
    note = "if it has `#[derive(Immutable)]` or `#[frozen]`, add `#[immutable(derive(Deserialize))]` to it",
    note = "for a type of another crate, turn on that crate's `serde` feature; for a `Path` or a `str`, hold a `PathBuf` or a `String`"
)]
pub trait Readable {}

#[cfg(feature = "serde")]
#[diagnostic::do_not_recommend]
impl<T: serde::Deserialize<'static>> Readable for T {}

#[cfg(not(feature = "serde"))]
impl<T> Readable for T {}

pub const fn readable<T: Readable + ?Sized>() -> bool {
    true
}

pub const fn collection<T: Collection + ?Sized>() -> bool {
    true
}

pub const fn has_draft<T: Thaw>() -> bool {
    true
}

#[cfg(feature = "serde")]
pub const fn has_patch<T: super::Patchable>() -> bool {
    true
}
