//! `derive(FromRow)` and `derive(Type)`, for each supported version of sqlx.
//!
//! Generated code is the same for all versions. Where it needs one of them, it passes the user's
//! `sqlx::Error` to [`Version`], and that type picks the impl.
//!
//! No `cfg` tells us which of sqlx's features a program has enabled, so we use a glob import. We
//! declare placeholders named like the optional items. Inside a block, `use sqlx::*` then shadows
//! exactly the placeholders for which sqlx has a real item.

mod probes;
mod versions;

use alloc::{format, string::String};
use core::fmt::Debug;

use super::boxed::Boxed;

/// Implemented for the `Error` type of each enabled version.
#[diagnostic::on_unimplemented(
    message = "no enabled feature of `immutable-core` matches your version of sqlx",
    note = "turn on `sqlx08` for sqlx 0.8, or `sqlx09` for sqlx 0.9"
)]
pub trait Version {
    fn column_decode(index: String, source: Boxed) -> Self;
    fn decode(source: Boxed) -> Self;
    fn is_column_not_found(&self) -> bool;
}

/// The buffer that `Encode` writes to. Its type has a lifetime in sqlx 0.8, and none in 0.9.
#[diagnostic::on_unimplemented(
    message = "no enabled feature of `immutable-core` matches your version of sqlx",
    note = "turn on `sqlx08` for sqlx 0.8, or `sqlx09` for sqlx 0.9"
)]
pub trait Encoding<'q, DB> {
    type Buffer;
}

/// Turns the error of a failed check into sqlx's error.
///
/// `column` is a name or a position. Like sqlx, this prints it with `Debug`, which quotes a name.
#[cold]
pub fn failed_check<E: Version>(column: Option<&dyn Debug>, source: Boxed) -> E {
    match column {
        Some(column) => E::column_decode(format!("{column:?}"), source),
        None => E::decode(source),
    }
}

/// Turns the error for a missing column into `None`.
pub fn found<T, E: Version>(outcome: Result<T, E>) -> Result<Option<T>, E> {
    match outcome {
        Err(error) if error.is_column_not_found() => Ok(None),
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
