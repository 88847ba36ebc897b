//! `derive(FromRow)` and `derive(Type)`.
//!
//! No `cfg` tells which of sqlx's drivers a program has. A glob import of sqlx does: in a block, it hides an outer item
//! of the same name only if sqlx has one.

use alloc::format;
use core::{fmt::Debug, marker::PhantomData, ops::Deref};

use sqlx09::{Database, Decode, Error, FromRow};

use super::boxed::Boxed;
use super::plain_derives::{Derives, NoneSeen};

/// sqlx has a column's name in quotes, and its position bare.
#[cold]
pub fn refuse(column: Option<&dyn Debug>, source: Boxed) -> Error {
    match column {
        Some(column) => Error::ColumnDecode {
            index: format!("{column:?}"),
            source,
        },
        None => Error::Decode(source),
    }
}

/// `None` if the row lacks a column.
pub fn found<T>(outcome: Result<T, Error>) -> Result<Option<T>, Error> {
    match outcome {
        Err(Error::ColumnNotFound(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Stands in for sqlx's module, where that is off.
pub mod postgres {
    pub struct PgTypeInfo;

    pub trait PgHasArrayType {
        fn array_type_info() -> PgTypeInfo;
    }
}

/// The probe of `R` with one driver, which derefs to that with the next.
pub struct WithDriver<R: ?Sized, DB, Next>(PhantomData<fn(&R, DB)>, Next);

impl<R: ?Sized, DB, Next> Deref for WithDriver<R, DB, Next> {
    type Target = Next;

    fn deref(&self) -> &Next {
        &self.1
    }
}

impl<R: FromRow<'static, DB::Row>, DB: Database, Next> WithDriver<R, DB, Next> {
    #[deprecated(
        note = "a plain `#[derive(FromRow)]` makes this record without its checks: replace it with `#[immutable(derive(FromRow))]`. \
        If you wrote an impl that runs them, say so with `#[immutable(unchecked(FromRow))]`"
    )]
    pub fn plain_fromrow(&self) {}
}

impl<R: Decode<'static, DB>, DB: Database, Next> WithDriver<R, DB, Next> {
    #[deprecated(
        note = "a plain `#[derive(Type)]` makes this record without its checks: replace it with `#[immutable(derive(Type))]`. \
        If you wrote an impl that runs them, say so with `#[immutable(unchecked(Type))]`"
    )]
    pub fn plain_type(&self) {}
}

#[allow(dead_code, unused_imports)]
mod drivers {
    use super::{Deref, Derives, NoneSeen, PhantomData, WithDriver};

    pub struct MySql;
    pub struct Postgres;
    pub struct Sqlite;

    const _: () = {
        use sqlx09::*;

        impl<R: ?Sized> Deref for Derives<R> {
            type Target =
                WithDriver<R, Sqlite, WithDriver<R, Postgres, WithDriver<R, MySql, NoneSeen>>>;

            fn deref(&self) -> &Self::Target {
                &WithDriver(
                    PhantomData,
                    WithDriver(PhantomData, WithDriver(PhantomData, NoneSeen)),
                )
            }
        }
    };
}
