//! Warns when a record gets an integration's trait from that crate's own derive, which knows
//! nothing of the record's checks.
//!
//! Generated code calls, for example, `derives_of(self).plain_parser()`. If the record implements
//! clap's trait, that is a deprecated method of [`Derives`], and its note is the warning. If not,
//! it is a method of [`NoneSeen`], which does nothing. This is
//! [`Deref` specialisation](crate::__private::specialisation).

use core::marker::PhantomData;

/// Keeps its input. Without any integration, `private/mod.rs` defines a version that drops it.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_probes {
    ($($probes:tt)*) => { $($probes)* };
}

/// Has a deprecated method for each integration's trait that `R` implements.
pub struct Derives<R: ?Sized>(PhantomData<R>);

/// The fallback of [`Derives`].
pub struct NoneSeen;

/// Comes before [`Derives`], because one type cannot have a method of the same name for each
/// version of utoipa.
pub struct Utoipa5Derives<R: ?Sized>(Derives<R>);

pub fn derives_of<R: ?Sized>(_: &R) -> Utoipa5Derives<R> {
    Utoipa5Derives(Derives(PhantomData))
}

impl<R: ?Sized> core::ops::Deref for Utoipa5Derives<R> {
    type Target = Derives<R>;

    fn deref(&self) -> &Derives<R> {
        &self.0
    }
}

// With sqlx, the chain of fallbacks first passes through its drivers: see `sqlx/probes.rs`.
#[cfg(not(any(feature = "sqlx08", feature = "sqlx09")))]
impl<R: ?Sized> core::ops::Deref for Derives<R> {
    type Target = NoneSeen;

    fn deref(&self) -> &NoneSeen {
        &NoneSeen
    }
}

// These exist even without their features, because the macro may have a feature that this crate
// lacks. That happens when only a build script turns it on.
impl NoneSeen {
    pub fn plain_arbitrary(&self) {}
    pub fn plain_borshdeserialize(&self) {}
    pub fn plain_fromrow(&self) {}
    pub fn plain_intoparams(&self) {}
    pub fn plain_jsonschema(&self) {}
    pub fn plain_parser(&self) {}
    pub fn plain_toschema(&self) {}
    pub fn plain_type(&self) {}
}

// These impls are not in their integrations' files, because the warning would then show a long
// `<impl ..>` path for the method.
#[cfg(feature = "arbitrary1")]
impl<R: arbitrary1::Arbitrary<'static>> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(Arbitrary)]` creates this record without running its checks: \
                replace it with `#[immutable(derive(Arbitrary))]`. If you wrote an impl that runs \
                them, say so with `#[immutable(unchecked(Arbitrary))]`"
    )]
    pub fn plain_arbitrary(&self) {}
}

#[cfg(feature = "borsh1")]
impl<R: borsh1::BorshDeserialize> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(BorshDeserialize)]` creates this record without running its \
                checks: replace it with `#[immutable(derive(BorshDeserialize))]`. If you wrote an \
                impl that runs them, say so with `#[immutable(unchecked(BorshDeserialize))]`"
    )]
    pub fn plain_borshdeserialize(&self) {}
}

#[cfg(feature = "clap4")]
impl<R: clap4::FromArgMatches> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(Parser)]` creates this record without running its checks: \
                replace it with `#[immutable(derive(Parser))]`, and the same for `Args`. If you \
                wrote an impl that runs them, say so with `#[immutable(unchecked(Parser))]`"
    )]
    pub fn plain_parser(&self) {}
}

#[cfg(feature = "schemars1")]
impl<R: schemars1::JsonSchema + ?Sized> Derives<R> {
    #[deprecated(
        note = "a plain `#[derive(JsonSchema)]` leaves this record's rules out of the schema: \
                replace it with `#[immutable(derive(JsonSchema))]`. If you wrote an impl that \
                states them, say so with `#[immutable(unchecked(JsonSchema))]`"
    )]
    pub fn plain_jsonschema(&self) {}
}

#[cfg(feature = "__utoipa")]
macro_rules! utoipa_probes {
    ($utoipa:ident, $Probe:ident) => {
        impl<R: $utoipa::ToSchema + ?Sized> $Probe<R> {
            #[deprecated(
                note = "a plain `#[derive(ToSchema)]` leaves this record's rules out of the \
                        schema: replace it with `#[immutable(derive(ToSchema))]`. If you wrote an \
                        impl that states them, say so with `#[immutable(unchecked(ToSchema))]`"
            )]
            pub fn plain_toschema(&self) {}
        }

        impl<R: $utoipa::IntoParams + ?Sized> $Probe<R> {
            #[deprecated(
                note = "a plain `#[derive(IntoParams)]` leaves this record's rules out of the \
                        parameters: replace it with `#[immutable(derive(IntoParams))]`. If you \
                        wrote an impl that states them, say so with \
                        `#[immutable(unchecked(IntoParams))]`"
            )]
            pub fn plain_intoparams(&self) {}
        }
    };
}

#[cfg(feature = "utoipa5")]
utoipa_probes!(utoipa5, Utoipa5Derives);
#[cfg(feature = "utoipa6")]
utoipa_probes!(utoipa6, Derives);
