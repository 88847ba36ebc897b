//! What `#[immutable(derive(Eq, Ord, Hash))]` calls for each field.
//!
//! Floats lack these traits because of NaN. If a field's rules exclude NaN, the macro calls the
//! `total_` functions, which also accept floats. Their parameter `Via` is [`ByTrait`] or
//! [`ByFloats`]. rustc infers it, because no type both has the trait and is made of floats.

use core::{
    cmp::Ordering,
    hash::{Hash, Hasher},
};

/// `derive(Eq)` implements this, to have a method in which to call [`demand_eq`] for each field.
pub trait FieldsAreEq {
    fn __demand_eq(&self);
}

/// The type implements the std trait.
pub struct ByTrait;

/// The type implements [`Floats`].
pub struct ByFloats;

/// A float, or floats inside collections, pointers and `Option`s.
pub trait Floats: PartialOrd {
    fn hash_floats<H: Hasher>(&self, state: &mut H);
}

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Floats for $float {
            #[inline]
            fn hash_floats<H: Hasher>(&self, state: &mut H) {
                // `-0.0` equals `0.0`, so they must hash alike. Adding `0.0` makes both `0.0`.
                (self + 0.0).to_bits().hash(state);
            }
        }
    )*};
}

floats!(f32 f64);

/// Each row is `[more generic parameters] Type,`.
macro_rules! sequences {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty,)*) => {$(
        $(#[$cfg])*
        impl<T: Floats, $($params)*> Floats for $ty {
            fn hash_floats<H: Hasher>(&self, state: &mut H) {
                self.iter().len().hash(state);
                for item in self.iter() {
                    item.hash_floats(state);
                }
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

/// Each row is `[more bounds on T] Type,`.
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

/// Declares traits that mean the same as a std trait, but have our own compile error.
macro_rules! field_traits {
    ($($Field:ident: $Trait:ident, $message:literal;)*) => {$(
        #[diagnostic::on_unimplemented(
            message = $message,
            label = "this field",
            note = "a float needs `finite` or a `range`, and a collection of floats \
                    `inner(finite)`, so that it cannot be NaN"
        )]
        pub trait $Field: $Trait {}

        #[diagnostic::do_not_recommend]
        impl<T: $Trait + ?Sized> $Field for T {}
    )*};
}

field_traits! {
    EqField: Eq, "`derive(Eq)` needs `Eq` on every field, but `{Self}` lacks it";
    OrdField: Ord, "`derive(Ord)` needs `Ord` on every field, but `{Self}` lacks it";
    HashField: Hash, "`derive(Hash)` needs `Hash` on every field, but `{Self}` lacks it";
}

/// Compiles only if `T` implements `Eq`.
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
    message = "`derive(Eq)` needs `Eq` or floats, but `{Self}` is neither",
    label = "this field"
)]
pub trait TotalEq<Via> {}

#[diagnostic::do_not_recommend]
impl<T: Eq + ?Sized> TotalEq<ByTrait> for T {}
#[diagnostic::do_not_recommend]
impl<T: Floats + ?Sized> TotalEq<ByFloats> for T {}

/// Compiles only if `T` implements `Eq` or is made of floats.
pub fn demand_total_eq<T: TotalEq<Via> + ?Sized, Via>(_: &T) {}

#[diagnostic::on_unimplemented(
    message = "`derive(Ord)` needs `Ord` or floats, but `{Self}` is neither",
    label = "this field"
)]
pub trait TotalOrd<Via> {
    fn compare(&self, other: &Self) -> Ordering;
}

#[diagnostic::do_not_recommend]
impl<T: Ord + ?Sized> TotalOrd<ByTrait> for T {
    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Floats + ?Sized> TotalOrd<ByFloats> for T {
    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        // Only NaN is unordered, and the field's rules exclude it.
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

#[inline]
pub fn total_cmp<T: TotalOrd<Via> + ?Sized, Via>(ours: &T, theirs: &T) -> Ordering {
    ours.compare(theirs)
}

#[diagnostic::on_unimplemented(
    message = "`derive(Hash)` needs `Hash` or floats, but `{Self}` is neither",
    label = "this field"
)]
pub trait TotalHash<Via> {
    fn hash_into<H: Hasher>(&self, state: &mut H);
}

#[diagnostic::do_not_recommend]
impl<T: Hash + ?Sized> TotalHash<ByTrait> for T {
    #[inline]
    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Floats + ?Sized> TotalHash<ByFloats> for T {
    #[inline]
    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash_floats(state);
    }
}

#[inline]
pub fn total_hash<T: TotalHash<Via> + ?Sized, Via>(value: &T, state: &mut impl Hasher) {
    value.hash_into(state);
}

/// `HashOf::<T>::EXISTS` says whether `T` has `Hash`. The inherent constant is found first, and
/// that of [`LacksHash`] if its bound does not hold.
pub struct HashOf<T: ?Sized>(core::marker::PhantomData<T>);

impl<T: Hash + ?Sized> HashOf<T> {
    pub const EXISTS: bool = true;
}

pub trait LacksHash {
    const EXISTS: bool = false;
}

impl<T: ?Sized> LacksHash for HashOf<T> {}
