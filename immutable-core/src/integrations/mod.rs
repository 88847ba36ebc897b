//! A file for each other crate: what the code that is generated for it calls. Each is behind its feature.

#[cfg(feature = "arbitrary1")]
pub mod arbitrary;
#[cfg(feature = "borsh1")]
pub mod borsh;
#[cfg(any(feature = "borsh1", feature = "sqlx09"))]
mod boxed;
#[cfg(feature = "clap4")]
pub mod clap;
#[cfg(any(feature = "schemars1", feature = "utoipa6"))]
pub mod json_schema;
mod plain_derives;
#[cfg(feature = "report")]
pub mod report;
#[cfg(feature = "schemars1")]
pub mod schemars;
#[cfg(feature = "report")]
mod screen;
#[cfg(feature = "sqlx09")]
pub mod sqlx;
#[cfg(feature = "utoipa6")]
pub mod utoipa;

#[cfg(any(feature = "borsh1", feature = "sqlx09"))]
pub use self::boxed::boxer;
#[cfg(any(feature = "schemars1", feature = "utoipa6"))]
pub use self::json_schema as json;
pub use self::plain_derives::derives_of;
#[cfg(feature = "report")]
pub use self::screen::Screen;
#[cfg(any(feature = "arbitrary1", feature = "schemars1", feature = "utoipa6"))]
pub use crate::outline::{Node, Outline, ShowRange, atoms};
