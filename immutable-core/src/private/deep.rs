//! What the derive demands of a field's type.

use crate::Immutable;

// The deep check: to name `check_2::<A, B>` is to demand `Immutable` of both. rustc reports each
// failure at its own argument, and one path for several types costs it less than one for each.
// They are written out, because rustc quotes the line in its error.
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

/// Holds the hidden method of a `shallow` record, which does not implement `Immutable`.
pub trait Shallow {
    fn __check_fields(&self);
}

/// Demands `Copy` of a field with `copy`.
pub const fn copied<T: CopyField + ?Sized>() {}

/// Demands `Copy` of a field in a packed struct.
pub const fn packed<T: PackedField + ?Sized>() {}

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
