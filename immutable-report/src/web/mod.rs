//! Extractors and responses for web frameworks.

mod axum;

// `openapi.rs` is compiled once for each version of utoipa, since one build may have both.
#[cfg(feature = "utoipa5")]
#[path = "."]
mod with_utoipa5 {
    use utoipa5 as utoipa;

    #[allow(clippy::duplicate_mod, reason = "one file serves both versions")]
    mod openapi;
}

#[cfg(feature = "utoipa6")]
#[path = "."]
mod with_utoipa6 {
    use utoipa6 as utoipa;

    #[allow(clippy::duplicate_mod, reason = "one file serves both versions")]
    mod openapi;
}

pub use self::axum::{Json, JsonRejection};
