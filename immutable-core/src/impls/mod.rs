//! The types that this crate vouches for.

/// Types with no parameters that could hold anything mutable.
macro_rules! leaves {
    ($($ty:ty),* $(,)?) => {$(
        // Keeps rustc from listing these as "other types that implement the trait".
        #[diagnostic::do_not_recommend]
        impl $crate::Immutable for $ty {}
    )*};
}

/// Types that are immutable where their contents are: `[parameters] Type`.
macro_rules! containers {
    ($([$($params:tt)*] $ty:ty),* $(,)?) => {$(
        impl<$($params)*> $crate::Immutable for $ty {}
    )*};
}

#[cfg(feature = "alloc")]
mod alloc_types;
mod core_types;
#[cfg(feature = "std")]
mod std_types;
mod third_party;
