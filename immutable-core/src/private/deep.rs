//! What the derive demands of a field's type.

use crate::Immutable;

/// The deep check: to name `check_2::<A, B>` is to demand `Immutable` of both. rustc reports each
/// failure at its own argument, and one path for several types costs it less than one for each.
macro_rules! checks {
    ($($name:ident($($ty:ident)*))*) => {$(
        pub fn $name<$($ty: Immutable + ?Sized),*>() {}
    )*};
}

checks! {
    check_1(A)
    check_2(A B)
    check_3(A B C)
    check_4(A B C D)
    check_5(A B C D E)
    check_6(A B C D E F)
    check_7(A B C D E F G)
    check_8(A B C D E F G H)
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
