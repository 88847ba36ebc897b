//! Finds impls that a record should not have: a `Default` or `Deserialize` that bypasses its
//! checks, a `Default` that ignores its fields' defaults, and a `DerefMut` for a frozen record.
//!
//! A derive cannot see the struct's other derives, so generated code asks the compiler:
//!
//! ```text
//! guard_default(self, probe_of(self).default_impl(self));
//! ```
//!
//! If the record implements `Default`, `default_impl` is the method of [`Probe`]. It returns
//! [`Unchecked`], which `guard_default` rejects. Otherwise it is the method of [`Fallback`], which
//! returns [`Absent`]. This is [`Deref` specialisation](crate::__private::specialisation).
//!
//! A generic record needs one more step. Probing `Record<T>` would miss an impl that requires
//! `T: Default`. So [`probe`] leaves the generic arguments to inference, and rustc picks the method
//! of `Probe` if any arguments could satisfy it. The fallback's parameter `&R` then tells rustc the
//! arguments. The method of `Probe` does not, because that would add errors about its bounds.

use core::{
    marker::PhantomData,
    ops::{Deref, DerefMut},
};

pub struct Probe<R: ?Sized>(Fallback<R>);
pub struct Fallback<R: ?Sized>(PhantomData<R>);

/// Infers the record's type from `|&Record { .. }| ()`, which names no generic arguments.
pub fn probe<R: ?Sized>(_: fn(&R)) -> Probe<R> {
    Probe(Fallback(PhantomData))
}

/// For a record with no generic parameters.
pub fn probe_of<R: ?Sized>(_: &R) -> Probe<R> {
    Probe(Fallback(PhantomData))
}

impl<R: ?Sized> Deref for Probe<R> {
    type Target = Fallback<R>;

    fn deref(&self) -> &Fallback<R> {
        &self.0
    }
}

/// The record has an impl that did not come from `#[immutable(derive(..))]`.
pub struct Unchecked;
/// The record has no such impl.
pub struct Absent;

impl<R: Default> Probe<R> {
    pub fn default_impl<S: ?Sized>(&self, _: &S) -> Unchecked {
        Unchecked
    }
}

#[cfg(feature = "serde")]
impl<'de, R: serde::Deserialize<'de>> Probe<R> {
    pub fn deserialize_impl<S: ?Sized>(&self, _: &S) -> Unchecked {
        Unchecked
    }
}

impl<R: DerefMut + ?Sized> Probe<R> {
    pub fn deref_mut_impl<S: ?Sized>(&self, _: &S) -> Unchecked {
        Unchecked
    }
}

impl<R: Default> Probe<R> {
    /// A warning, for a record that has a field with `default = ..` and no checks.
    #[deprecated(
        note = "this record's `Default` impl is not generated from its fields' defaults, so it may \
                give other values: replace it with `#[immutable(derive(Default))]`. If you wrote \
                the impl as you want it, say so with `#[immutable(unchecked(Default))]`"
    )]
    pub fn default_may_differ(&self) {}
}

impl<R: ?Sized> Fallback<R> {
    pub fn default_may_differ(&self) {}

    pub fn deref_mut_impl(&self, _: &R) -> Absent {
        Absent
    }

    pub fn default_impl(&self, _: &R) -> Absent {
        Absent
    }

    pub fn deserialize_impl(&self, _: &R) -> Absent {
        Absent
    }
}

#[diagnostic::on_unimplemented(
    message = "`{R}` has checks, and its `Default` impl would skip them",
    label = "this record has checks",
    note = "replace `#[derive(Default)]` with `#[immutable(derive(Default))]`, which runs the \
            checks",
    note = "or, if you wrote an impl that returns a valid record, take responsibility for it with \
            `#[immutable(unchecked(Default))]`"
)]
pub trait NoDefault<R: ?Sized> {}

#[diagnostic::on_unimplemented(
    message = "`{R}` has checks, and its `Deserialize` impl would skip them",
    label = "this record has checks",
    note = "replace `#[derive(Deserialize)]` with `#[immutable(derive(Deserialize))]`, which runs \
            the checks",
    note = "or, if you wrote an impl that returns a valid record, take responsibility for it with \
            `#[immutable(unchecked(Deserialize))]`"
)]
pub trait NoDeserialize<R: ?Sized> {}

#[diagnostic::on_unimplemented(
    message = "`{R}` is frozen, so it cannot have `DerefMut`: remove that impl, and call a `with_` \
               method or `edit`",
    label = "this record is frozen",
    note = "a `with_` method returns the updated record, as in `record = record.with_x(value)`",
    note = "`edit` changes several fields at once, and needs `#[immutable(draft)]`"
)]
pub trait NoDerefMut<R: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<R: ?Sized> NoDefault<R> for Absent {}
#[diagnostic::do_not_recommend]
impl<R: ?Sized> NoDeserialize<R> for Absent {}
#[diagnostic::do_not_recommend]
impl<R: ?Sized> NoDerefMut<R> for Absent {}

pub fn guard_default<R: ?Sized, P: NoDefault<R>>(_: &R, _: P) {}
pub fn guard_deserialize<R: ?Sized, P: NoDeserialize<R>>(_: &R, _: P) {}
pub fn guard_deref_mut<R: ?Sized, P: NoDerefMut<R>>(_: &R, _: P) {}
