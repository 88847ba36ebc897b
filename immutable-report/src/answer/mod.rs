//! What the caller gets.

mod location;
mod path;
mod problem;
mod problems;
#[cfg(feature = "snippets")]
mod render;

#[cfg(any(feature = "serde_json1", feature = "toml1"))]
pub use self::location::Spans;
pub use self::{
    location::Location,
    path::{Path, Step, cut},
    problem::Problem,
    problems::Problems,
};
