//! `derive(FromRow)` and `derive(Type)`.
//!
//! No `cfg` tells us which of sqlx's drivers a program has enabled, so we use a glob import. We
//! declare placeholders named like the drivers' items. Inside a block, `use sqlx::*` then shadows
//! exactly the placeholders for which sqlx has a real item.

use alloc::format;
use core::{fmt::Debug, marker::PhantomData, ops::Deref};

use sqlx09::{Database, Decode, Error, FromRow};

use super::boxed::Boxed;
use super::plain_derives::{Derives, NoneSeen};

/// Turns the error of a failed check into sqlx's error.
///
/// `column` is a name or a position. Like sqlx, this prints it with `Debug`, which quotes a name.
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

/// Turns the error for a missing column into `None`.
pub fn found<T>(outcome: Result<T, Error>) -> Result<Option<T>, Error> {
    match outcome {
        Err(Error::ColumnNotFound(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The placeholder for `sqlx::postgres`, which generated code uses if that driver is disabled.
pub mod postgres {
    pub struct PgTypeInfo;

    pub trait PgHasArrayType {
        fn array_type_info() -> PgTypeInfo;
    }
}

/// Like [`Derives`], for sqlx's traits with the driver `DB`. It derefs to the same for the next
/// driver. This is [`Deref` specialisation](crate::__private::specialisation).
pub struct WithDriver<R: ?Sized, DB, Next>(PhantomData<fn(&R, DB)>, Next);

impl<R: ?Sized, DB, Next> Deref for WithDriver<R, DB, Next> {
    type Target = Next;

    fn deref(&self) -> &Next {
        &self.1
    }
}

impl<R: FromRow<'static, DB::Row>, DB: Database, Next> WithDriver<R, DB, Next> {
    #[deprecated(
        note = "a plain `#[derive(FromRow)]` creates this record without running its checks: \
                replace it with `#[immutable(derive(FromRow))]`. If you wrote an impl that runs \
                them, say so with `#[immutable(unchecked(FromRow))]`"
    )]
    pub fn plain_fromrow(&self) {}
}

impl<R: Decode<'static, DB>, DB: Database, Next> WithDriver<R, DB, Next> {
    #[deprecated(
        note = "a plain `#[derive(Type)]` creates this record without running its checks: replace \
                it with `#[immutable(derive(Type))]`. If you wrote an impl that runs them, say so \
                with `#[immutable(unchecked(Type))]`"
    )]
    pub fn plain_type(&self) {}
}

// A placeholder is unused if its driver is enabled, and the glob import is unused if none is.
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
