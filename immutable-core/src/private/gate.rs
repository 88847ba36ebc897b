//! Reports a field type that lacks a trait once, instead of once for each use of the type.
//!
//! Generated code writes the type `T` as `Gated<{ readable::<T>() }, T>`. If `T` has the trait,
//! the constant is `true`, and this is just `T`. If not, the constant fails to compile with our
//! message. rustc then treats the whole type as an error that it has already reported, and stays
//! silent about the code that uses it.

use super::{HasDraft, Shareable, builder::Collection};

/// `T`, provided that the constant compiles.
pub type Gated<const IS_OPEN: bool, T> = <Gate<IS_OPEN> as Pass<T>>::Type;

pub struct Gate<const IS_OPEN: bool>;

pub trait Pass<T: ?Sized> {
    type Type: ?Sized;
}

impl<T: ?Sized> Pass<T> for Gate<true> {
    type Type = T;
}

/// `Deserialize`, with our own compile error. serde's would suggest its own derive, which skips a
/// record's checks.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `Deserialize`, so this record cannot read it",
    label = "needs `Deserialize`",
    note = "if it has `#[derive(Immutable)]` or `#[frozen]`, add \
            `#[immutable(derive(Deserialize))]` to it",
    note = "for a type of another crate, turn on that crate's `serde` feature; for a `Path` or a \
            `str`, hold a `PathBuf` or a `String`"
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

pub const fn has_draft<T: HasDraft>() -> bool {
    true
}

pub const fn has_edits<T: HasDraft<Record: Shareable>>() -> bool {
    true
}

#[cfg(feature = "serde")]
pub const fn has_patch<T: super::Patchable>() -> bool {
    true
}
