//! Extractors and responses for web frameworks. The types are shared, and each framework's module
//! implements that framework's traits for them.

#[cfg(feature = "actix4")]
mod actix;
#[cfg(feature = "axum08")]
mod axum;
mod extractors;
mod rejection;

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

pub use self::{
    extractors::{Form, Json, Query},
    rejection::Rejection,
};
