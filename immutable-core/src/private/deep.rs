//! Functions that do nothing, but compile only if a field's type has a trait.

use crate::Immutable;

// The deep check. Generated code names `check_2::<A, B>`, which requires both types to be
// `Immutable`. Checking several types at once compiles faster, and rustc still reports each failure
// at its own argument. No macro writes these functions, because rustc quotes them in its error.
pub fn check_1<A: Immutable + ?Sized>() {}
pub fn check_2<A: Immutable + ?Sized, B: Immutable + ?Sized>() {}
pub fn check_3<A: Immutable + ?Sized, B: Immutable + ?Sized, C: Immutable + ?Sized>() {}
pub fn check_4<
    A: Immutable + ?Sized,
    B: Immutable + ?Sized,
    C: Immutable + ?Sized,
    D: Immutable + ?Sized,
>() {
}
pub fn check_5<
    A: Immutable + ?Sized,
    B: Immutable + ?Sized,
    C: Immutable + ?Sized,
    D: Immutable + ?Sized,
    E: Immutable + ?Sized,
>() {
}
pub fn check_6<
    A: Immutable + ?Sized,
    B: Immutable + ?Sized,
    C: Immutable + ?Sized,
    D: Immutable + ?Sized,
    E: Immutable + ?Sized,
    F: Immutable + ?Sized,
>() {
}
pub fn check_7<
    A: Immutable + ?Sized,
    B: Immutable + ?Sized,
    C: Immutable + ?Sized,
    D: Immutable + ?Sized,
    E: Immutable + ?Sized,
    F: Immutable + ?Sized,
    G: Immutable + ?Sized,
>() {
}
pub fn check_8<
    A: Immutable + ?Sized,
    B: Immutable + ?Sized,
    C: Immutable + ?Sized,
    D: Immutable + ?Sized,
    E: Immutable + ?Sized,
    F: Immutable + ?Sized,
    G: Immutable + ?Sized,
    H: Immutable + ?Sized,
>() {
}

/// Stands in for `Immutable` on a `shallow` record, which still needs the hidden method.
pub trait Shallow {
    fn __check_fields(&self);
}

/// Requires `Copy` of a field with `copy`.
pub const fn copied<T: CopyField + ?Sized>() {}

/// Requires `Copy` of a field in a packed struct.
pub const fn packed<T: PackedField + ?Sized>() {}

#[diagnostic::on_unimplemented(
    message = "`copy` needs a `Copy` type, but `{Self}` is not one",
    label = "not `Copy`",
    note = "remove `copy` to get a reference, or use `clone`"
)]
pub trait CopyField {}

#[diagnostic::on_unimplemented(
    message = "a getter of a `repr(packed)` struct copies its field, but `{Self}` is not `Copy`",
    label = "not `Copy`",
    note = "leave the getter out with `#[immutable(skip(get))]`"
)]
pub trait PackedField {}

#[diagnostic::do_not_recommend]
impl<T: Copy> CopyField for T {}
#[diagnostic::do_not_recommend]
impl<T: Copy> PackedField for T {}
