//! One field's part in `derive(Eq, Ord, Hash)`.
//!
//! The `total_` functions are for a field whose rules keep NaN out. `Via` is inferred: a type has the
//! trait, or is made of floats, and never both.

use core::{
    cmp::Ordering,
    hash::{Hash, Hasher},
};

/// Holds the demands of `derive(Eq)`.
pub trait FieldsAreEq {
    fn __demand_eq(&self);
}

pub struct ByTrait;
pub struct ByFloats;

/// A float, or a sequence or `Option` of them.
pub trait Floats: PartialOrd {
    fn hash_floats<H: Hasher>(&self, state: &mut H);
}

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Floats for $float {
            #[inline]
            fn hash_floats<H: Hasher>(&self, state: &mut H) {
                // `-0.0` equals `0.0`, and the sum of the two is `0.0`.
                (self + 0.0).to_bits().hash(state);
            }
        }
    )*};
}

floats!(f32 f64);

macro_rules! sequences {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty,)*) => {$(
        $(#[$cfg])*
        impl<T: Floats, $($params)*> Floats for $ty {
            fn hash_floats<H: Hasher>(&self, state: &mut H) {
                self.iter().len().hash(state);
                self.iter().for_each(|item| item.hash_floats(state));
            }
        }
    )*};
}

sequences! {
    [] Option<T>,
    [] [T],
    [const N: usize] [T; N],
    #[cfg(feature = "alloc")] [] alloc::vec::Vec<T>,
    #[cfg(feature = "alloc")] [] alloc::collections::VecDeque<T>,
    #[cfg(feature = "alloc")] [] alloc::collections::LinkedList<T>,
}

macro_rules! pointers {
    ($($(#[$cfg:meta])* [$($bounds:tt)*] $ty:ty,)*) => {$(
        $(#[$cfg])*
        impl<T: Floats + ?Sized $($bounds)*> Floats for $ty {
            fn hash_floats<H: Hasher>(&self, state: &mut H) {
                (**self).hash_floats(state);
            }
        }
    )*};
}

pointers! {
    [] &T,
    [+ Sized] crate::Frozen<T>,
    #[cfg(feature = "alloc")] [] alloc::boxed::Box<T>,
    #[cfg(feature = "alloc")] [] alloc::rc::Rc<T>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] [] alloc::sync::Arc<T>,
    #[cfg(feature = "alloc")] [+ alloc::borrow::ToOwned] alloc::borrow::Cow<'_, T>,
}

#[cfg(feature = "alloc")]
impl<K: Ord + Hash, T: Floats> Floats for alloc::collections::BTreeMap<K, T> {
    fn hash_floats<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        for (key, value) in self {
            key.hash(state);
            value.hash_floats(state);
        }
    }
}

macro_rules! demands {
    ($($Field:ident: $Trait:ident, $message:literal;)*) => {$(
        #[diagnostic::on_unimplemented(
            message = $message,
            label = "this field",
            note = "a float needs `finite` or a `range`, and a collection of floats `inner(finite)`, so that it cannot be NaN"
        )]
        pub trait $Field: $Trait {}

        #[diagnostic::do_not_recommend]
        impl<T: $Trait + ?Sized> $Field for T {}
    )*};
}

demands! {
    EqField: Eq, "`derive(Eq)` needs `Eq` of every field, and `{Self}` lacks it";
    OrdField: Ord, "`derive(Ord)` needs `Ord` of every field, and `{Self}` lacks it";
    HashField: Hash, "`derive(Hash)` needs `Hash` of every field, and `{Self}` lacks it";
}

pub fn demand_eq<T: EqField + ?Sized>(_: &T) {}

#[inline]
pub fn partial_cmp<T: PartialOrd + ?Sized>(ours: &T, theirs: &T) -> Option<Ordering> {
    ours.partial_cmp(theirs)
}

#[inline]
pub fn cmp<T: OrdField + ?Sized>(ours: &T, theirs: &T) -> Ordering {
    ours.cmp(theirs)
}

#[inline]
pub fn hash<T: HashField + ?Sized>(value: &T, state: &mut impl Hasher) {
    value.hash(state);
}

#[diagnostic::on_unimplemented(
    message = "`derive(Eq)` needs `Eq` or floats, and `{Self}` is neither",
    label = "this field"
)]
pub trait TotalEq<Via> {}

#[diagnostic::do_not_recommend]
impl<T: Eq + ?Sized> TotalEq<ByTrait> for T {}
#[diagnostic::do_not_recommend]
impl<T: Floats + ?Sized> TotalEq<ByFloats> for T {}

pub fn demand_total_eq<T: TotalEq<Via> + ?Sized, Via>(_: &T) {}

#[diagnostic::on_unimplemented(
    message = "`derive(Ord)` needs `Ord` or floats, and `{Self}` is neither",
    label = "this field"
)]
pub trait TotalOrd<Via> {
    fn order(&self, other: &Self) -> Ordering;
}

#[diagnostic::do_not_recommend]
impl<T: Ord + ?Sized> TotalOrd<ByTrait> for T {
    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Floats + ?Sized> TotalOrd<ByFloats> for T {
    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

#[inline]
pub fn total_cmp<T: TotalOrd<Via> + ?Sized, Via>(ours: &T, theirs: &T) -> Ordering {
    ours.order(theirs)
}

#[diagnostic::on_unimplemented(
    message = "`derive(Hash)` needs `Hash` or floats, and `{Self}` is neither",
    label = "this field"
)]
pub trait TotalHash<Via> {
    fn feed<H: Hasher>(&self, state: &mut H);
}

#[diagnostic::do_not_recommend]
impl<T: Hash + ?Sized> TotalHash<ByTrait> for T {
    #[inline]
    fn feed<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Floats + ?Sized> TotalHash<ByFloats> for T {
    #[inline]
    fn feed<H: Hasher>(&self, state: &mut H) {
        self.hash_floats(state);
    }
}

#[inline]
pub fn total_hash<T: TotalHash<Via> + ?Sized, Via>(value: &T, state: &mut impl Hasher) {
    value.feed(state);
}
