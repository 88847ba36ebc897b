//! Warns of a neighbour's trait that did not come from `derive(..)`.
//!
//! `derives_of(record).plain_parser()` finds a deprecated method where the record has the trait, and else, through
//! `Deref`, that of [`NoneSeen`]. Those are here without their features, since the macro's may be on for a build script alone.

use core::marker::PhantomData;

#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_probes {
    ($($probes:tt)*) => { $($probes)* };
}

pub struct Derives<R: ?Sized>(PhantomData<R>);
pub struct NoneSeen;

pub fn derives_of<R: ?Sized>(_: &R) -> Derives<R> {
    Derives(PhantomData)
}

#[cfg(not(feature = "sqlx09"))]
impl<R: ?Sized> core::ops::Deref for Derives<R> {
    type Target = NoneSeen;

    fn deref(&self) -> &NoneSeen {
        &NoneSeen
    }
}

impl NoneSeen {
    pub fn plain_arbitrary(&self) {}
    pub fn plain_borshdeserialize(&self) {}
    pub fn plain_fromrow(&self) {}
    pub fn plain_jsonschema(&self) {}
    pub fn plain_parser(&self) {}
    pub fn plain_toschema(&self) {}
    pub fn plain_type(&self) {}
}

// These stand here and not with their neighbours, since the warning shows where an impl is.
#[cfg(feature = "arbitrary1")]
impl<R: arbitrary1::Arbitrary<'static>> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(Arbitrary)]` makes this record without its checks: replace it with `#[immutable(derive(Arbitrary))]`. \
        If you wrote an impl that runs them, say so with `#[immutable(unchecked(Arbitrary))]`"
    )]
    pub fn plain_arbitrary(&self) {}
}

#[cfg(feature = "borsh1")]
impl<R: borsh1::BorshDeserialize> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(BorshDeserialize)]` makes this record without its checks: replace it with `#[immutable(derive(BorshDeserialize))]`. \
        If you wrote an impl that runs them, say so with `#[immutable(unchecked(BorshDeserialize))]`"
    )]
    pub fn plain_borshdeserialize(&self) {}
}

#[cfg(feature = "clap4")]
impl<R: clap4::FromArgMatches> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(Parser)]` makes this record without its checks: replace it with `#[immutable(derive(Parser))]`, and the same for `Args`. \
        If you wrote an impl that runs them, say so with `#[immutable(unchecked(Parser))]`"
    )]
    pub fn plain_parser(&self) {}
}

#[cfg(feature = "schemars1")]
impl<R: schemars1::JsonSchema + ?Sized> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(JsonSchema)]` leaves this record's rules out of the schema: replace it with `#[immutable(derive(JsonSchema))]`. \
        If you wrote an impl that states them, say so with `#[immutable(unchecked(JsonSchema))]`"
    )]
    pub fn plain_jsonschema(&self) {}
}

#[cfg(feature = "utoipa6")]
impl<R: utoipa6::ToSchema + ?Sized> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(ToSchema)]` leaves this record's rules out of the schema: replace it with `#[immutable(derive(ToSchema))]`. \
        If you wrote an impl that states them, say so with `#[immutable(unchecked(ToSchema))]`"
    )]
    pub fn plain_toschema(&self) {}
}
