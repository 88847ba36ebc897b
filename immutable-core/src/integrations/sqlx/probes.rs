//! Finds a plain `FromRow` or `Type` derive: see `plain_derives.rs`.
//!
//! sqlx's traits are generic over the database, so the probe tries each driver of each version.

use core::{marker::PhantomData, ops::Deref};

use super::versions::{v08, v09};
use crate::integrations::plain_derives::{Derives, NoneSeen};

/// The drivers of one version of sqlx.
pub trait Drivers {
    type MySql;
    type Postgres;
    type Sqlite;
}

/// Implemented for a driver with which `R` is `FromRow`.
pub trait ReadsRow<R> {}

/// Implemented for a driver with which `R` is `Decode`.
pub trait DecodesColumn<R> {}

/// Like [`Derives`], for sqlx's traits with the driver `DB`. It derefs to the same for the next
/// driver. This is [`Deref` specialisation](crate::__private::specialisation).
pub struct WithDriver<R: ?Sized, DB, Next>(PhantomData<fn(&R, DB)>, Next);

impl<R: ?Sized, DB, Next> Deref for WithDriver<R, DB, Next> {
    type Target = Next;

    fn deref(&self) -> &Next {
        &self.1
    }
}

impl<R, DB: ReadsRow<R>, Next> WithDriver<R, DB, Next> {
    #[deprecated(
        note = "a plain `#[derive(FromRow)]` creates this record without running its checks: \
                replace it with `#[immutable(derive(FromRow))]`. If you wrote an impl that runs \
                them, say so with `#[immutable(unchecked(FromRow))]`"
    )]
    pub fn plain_fromrow(&self) {}
}

impl<R, DB: DecodesColumn<R>, Next> WithDriver<R, DB, Next> {
    #[deprecated(
        note = "a plain `#[derive(Type)]` creates this record without running its checks: replace \
                it with `#[immutable(derive(Type))]`. If you wrote an impl that runs them, say so \
                with `#[immutable(unchecked(Type))]`"
    )]
    pub fn plain_type(&self) {}
}

/// The probes for each driver of the version `V`, followed by `Next`.
type WithVersion<R, V, Next> = WithDriver<
    R,
    <V as Drivers>::Sqlite,
    WithDriver<R, <V as Drivers>::Postgres, WithDriver<R, <V as Drivers>::MySql, Next>>,
>;

const fn with_version<R: ?Sized, V: Drivers, Next>(next: Next) -> WithVersion<R, V, Next> {
    let mysql = WithDriver(PhantomData, next);
    let postgres = WithDriver(PhantomData, mysql);
    WithDriver(PhantomData, postgres)
}

impl<R: ?Sized> Deref for Derives<R> {
    type Target = WithVersion<R, v09::Sqlx, WithVersion<R, v08::Sqlx, NoneSeen>>;

    fn deref(&self) -> &Self::Target {
        const { &with_version::<R, v09::Sqlx, _>(with_version::<R, v08::Sqlx, _>(NoneSeen)) }
    }
}
