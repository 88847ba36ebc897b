//! The run-time side of the integrations: one file or folder for each crate, behind its feature.
//!
//! To implement another crate's trait, the macro usually runs that crate's own derive on a *shadow
//! struct*, which is a private copy of the record's declaration. It then runs the record's checks
//! on the result. The functions here convert errors and adjust schemas for that code.
//!
//! `boxed`, `json_schema` and `plain_derives` are shared by several integrations.

#[cfg(feature = "arbitrary1")]
pub mod arbitrary;
#[cfg(feature = "borsh1")]
pub mod borsh;
#[cfg(any(
    feature = "borsh1",
    feature = "diesel2",
    feature = "sqlx08",
    feature = "sqlx09"
))]
mod boxed;
#[cfg(feature = "clap4")]
pub mod clap;
#[cfg(feature = "diesel2")]
pub mod diesel;
#[cfg(any(feature = "schemars1", feature = "__utoipa"))]
pub mod json_schema;
mod plain_derives;
#[cfg(feature = "report")]
pub mod report;
#[cfg(feature = "schemars1")]
pub mod schemars;
#[cfg(any(feature = "sqlx08", feature = "sqlx09"))]
pub mod sqlx;
#[cfg(feature = "__utoipa")]
pub mod utoipa;

#[cfg(any(
    feature = "borsh1",
    feature = "diesel2",
    feature = "sqlx08",
    feature = "sqlx09"
))]
pub use self::boxed::boxer;
#[cfg(any(feature = "schemars1", feature = "__utoipa"))]
pub use self::json_schema as json;
pub use self::plain_derives::derives_of;
#[cfg(feature = "report")]
pub use self::report::Screen;
#[cfg(any(feature = "arbitrary1", feature = "schemars1", feature = "__utoipa"))]
pub use crate::{
    outline::{Node, Outline, atoms},
    rules::range::ShowRange,
};
