//! The impls of `Immutable` for other crates' types.

/// Implements `Immutable` for types that have no type parameters.
macro_rules! always_immutable {
    ($($ty:ty),* $(,)?) => {$(
        // Keeps rustc from listing these as "other types that implement the trait".
        #[diagnostic::do_not_recommend]
        impl $crate::Immutable for $ty {}
    )*};
}

/// Implements `Immutable` for generic types. Each row is `[generic parameters] Type,`.
macro_rules! generic_immutable {
    ($([$($params:tt)*] $ty:ty),* $(,)?) => {$(
        impl<$($params)*> $crate::Immutable for $ty {}
    )*};
}

#[cfg(feature = "alloc")]
mod alloc_types;
mod core_types;
#[cfg(feature = "std")]
mod std_types;
#[rustfmt::skip]
#[cfg(any(
    feature = "bigdecimal04", feature = "bytes1", feature = "camino1", feature = "chrono04",
    feature = "http1", feature = "imbl7", feature = "indexmap2", feature = "ipnet2",
    feature = "ipnetwork021", feature = "jiff1", feature = "rust_decimal1", feature = "secrecy010",
    feature = "semver1", feature = "serde_json1", feature = "smallvec1", feature = "time03",
    feature = "url2", feature = "uuid1", feature = "zeroize1",
))]
mod third_party;
