//! What the caller gets: [`Problems`], a list of [`Problem`]s.

mod finding;
mod list;
mod location;
mod path;
mod problem;
#[cfg(feature = "snippets")]
mod render;
mod text;

#[cfg(any(feature = "serde_json1", feature = "toml1"))]
pub use self::text::floor_char_boundary;
pub use self::{
    finding::{Finding, Kind},
    list::{MAX_PROBLEMS, Problems},
    location::Location,
    path::{Path, Step},
    problem::Problem,
};
