//! Refuses a `Default` or `Deserialize` that goes round a record's checks.
//!
//! A derive cannot see its neighbours, so it asks the compiler. `probe(..).default_impl(..)` finds
//! the method of [`Probe`] if the record may implement the trait, and else, through `Deref`, that
//! of [`Fallback`]. The probe's generic arguments are left to inference, because `Rec<T>` would
//! miss an impl for `T: Default`. They are then settled by `Self`, but only in the fallback: where
//! the impl exists, settling them would add errors about its bounds.

use core::{marker::PhantomData, ops::Deref};

pub struct Probe<R: ?Sized>(Fallback<R>);
pub struct Fallback<R: ?Sized>(PhantomData<R>);

/// Takes the record's type from a pattern, `|&Rec { .. }| ()`, which needs no generic arguments.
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

/// The record has an impl that did not come from `derive(..)`.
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

impl<R: ?Sized> Fallback<R> {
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
    note = "replace `#[derive(Default)]` with `#[immutable(derive(Default))]`, which runs the checks",
    note = "or, if you wrote an impl that gives a valid record, vouch for it with `#[immutable(unchecked(Default))]`"
)]
pub trait NoDefault<R: ?Sized> {}

#[diagnostic::on_unimplemented(
    message = "`{R}` has checks, and its `Deserialize` impl would skip them",
    label = "this record has checks",
    note = "replace `#[derive(Deserialize)]` with `#[immutable(derive(Deserialize))]`, which runs the checks",
    note = "or, if you wrote an impl that gives a valid record, vouch for it with `#[immutable(unchecked(Deserialize))]`"
)]
pub trait NoDeserialize<R: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<R: ?Sized> NoDefault<R> for Absent {}
#[diagnostic::do_not_recommend]
impl<R: ?Sized> NoDeserialize<R> for Absent {}

pub fn guard_default<R: ?Sized, P: NoDefault<R>>(_: &R, _: P) {}
pub fn guard_deserialize<R: ?Sized, P: NoDeserialize<R>>(_: &R, _: P) {}
