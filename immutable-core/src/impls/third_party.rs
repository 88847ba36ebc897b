//! The types of other crates, a module for each feature.
//!
//! Only types that exist under the crate's own minimal features are named, so that none of ours
//! turns on one of theirs.

#[cfg(feature = "bytes1")]
mod bytes {
    // The atomics in both count owners, as in `Arc`; the bytes do not change behind a `&`.
    leaves!(bytes1::Bytes, bytes1::BytesMut);
}

#[cfg(feature = "camino1")]
mod camino {
    leaves!(camino1::Utf8Path, camino1::Utf8PathBuf, camino1::Utf8Component<'_>);
}

#[cfg(feature = "chrono04")]
mod chrono {
    use chrono04::*;

    leaves! {
        Days, FixedOffset, IsoWeek, Month, Months, NaiveDate, NaiveDateTime, NaiveTime, NaiveWeek,
        ParseError, TimeDelta, Utc, Weekday,
    }
    // A `DateTime` holds the zone's offset and not the zone, so this covers `DateTime<Local>` too.
    containers!([Tz: TimeZone<Offset: crate::Immutable>] DateTime<Tz>);
}

#[cfg(feature = "imbl7")]
mod imbl {
    use imbl7::{shared_ptr::SharedPointerKind, *};

    use crate::Immutable;

    containers! {
        [T: Immutable, P: SharedPointerKind] GenericVector<T, P>,
        [K: Immutable, V: Immutable, S: Immutable, P: SharedPointerKind] GenericHashMap<K, V, S, P>,
        [T: Immutable, S: Immutable, P: SharedPointerKind] GenericHashSet<T, S, P>,
        [K: Immutable, V: Immutable, P: SharedPointerKind] GenericOrdMap<K, V, P>,
        [T: Immutable, P: SharedPointerKind] GenericOrdSet<T, P>,
    }
}

#[cfg(feature = "indexmap2")]
mod indexmap {
    use crate::Immutable;

    containers! {
        [K: Immutable, V: Immutable, S: Immutable] indexmap2::IndexMap<K, V, S>,
        [T: Immutable, S: Immutable] indexmap2::IndexSet<T, S>,
        [K: Immutable, V: Immutable] indexmap2::map::Slice<K, V>,
        [T: Immutable] indexmap2::set::Slice<T>,
    }
}

#[cfg(feature = "jiff1")]
mod jiff {
    use jiff1::*;

    // Not `TimeZoneDatabase`, which reloads from disk.
    leaves! {
        SignedDuration, Span, SpanFieldwise, Timestamp, Unit, ZonedDateTime,
        civil::Date, civil::DateTime, civil::Era, civil::ISOWeekDate, civil::Time, civil::Weekday,
        tz::Dst, tz::Offset, tz::TimeZone,
    }
}

#[cfg(feature = "rust_decimal1")]
mod rust_decimal {
    leaves!(rust_decimal1::Decimal, rust_decimal1::RoundingStrategy);
}

#[cfg(feature = "secrecy010")]
mod secrecy {
    use secrecy010::{ExposeSecret, SecretBox, zeroize::Zeroize};

    use crate::rules::{
        len::{ByteText, Measured},
        via::ThroughDeref,
    };

    /// The step of a `Via` into a secret. Only lengths take it, and they show nothing of the value.
    pub struct Exposed<Via>(ThroughDeref<Via>);

    #[diagnostic::do_not_recommend]
    impl<T: Measured<Via> + Zeroize + ?Sized, Via> Measured<Exposed<Via>> for SecretBox<T> {
        type Counted = T::Counted;

        #[inline]
        fn counted(&self) -> Option<&T::Counted> {
            self.expose_secret().counted()
        }
    }

    #[diagnostic::do_not_recommend]
    impl<T: ByteText<Via> + Zeroize + ?Sized, Via> ByteText<Exposed<Via>> for SecretBox<T> {
        #[inline]
        fn text(&self) -> Option<&str> {
            self.expose_secret().text()
        }
    }

    containers!([T: crate::Immutable + Zeroize + ?Sized] SecretBox<T>);
}

#[cfg(feature = "semver1")]
mod semver {
    use semver1::*;

    leaves!(BuildMetadata, Comparator, Op, Prerelease, Version, VersionReq);
}

#[cfg(feature = "serde_json1")]
mod serde_json {
    use serde_json1::{Map, Number, Value};

    leaves!(Number, Value);
    containers!([K: crate::Immutable, V: crate::Immutable] Map<K, V>);
}

#[cfg(feature = "smallvec1")]
mod smallvec {
    containers!([A: smallvec1::Array<Item: crate::Immutable>] smallvec1::SmallVec<A>);
}

#[cfg(feature = "time03")]
mod time {
    use time03::*;

    leaves! {
        Date, Duration, Month, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset, Weekday,
    }
}

#[cfg(feature = "url2")]
mod url {
    leaves!(url2::Origin, url2::OpaqueOrigin, url2::ParseError, url2::Url);
    containers!([S: crate::Immutable] url2::Host<S>);
}

#[cfg(feature = "uuid1")]
mod uuid {
    use uuid1::*;

    // Not the clock contexts, which count.
    leaves! {
        NonNilUuid, Timestamp, Uuid, Variant, Version,
        fmt::Braced, fmt::Hyphenated, fmt::Simple, fmt::Urn,
    }
}

#[cfg(feature = "zeroize1")]
mod zeroize {
    containers!([T: crate::Immutable + zeroize1::Zeroize] zeroize1::Zeroizing<T>);
}

// What the rules count and go through.
collections! {
    #[cfg(feature = "indexmap2")] [T, S] indexmap2::IndexSet<T, S>: Set<T>;
    #[cfg(feature = "indexmap2")] [K, V, S] indexmap2::IndexMap<K, V, S>: Map<K, V>;
    #[cfg(all(feature = "serde_json1", feature = "alloc"))]
    [] serde_json1::Map<alloc::string::String, serde_json1::Value>: Map<alloc::string::String, serde_json1::Value>;
}

#[cfg(feature = "imbl7")]
mod imbl_rules {
    use imbl7::shared_ptr::SharedPointerKind as Pointer;

    collections! {
        [T, P: Pointer] imbl7::GenericVector<T, P>: Sequence<T>;
        [T, S, P: Pointer] imbl7::GenericHashSet<T, S, P>: Set<T>;
        [T: Ord, P: Pointer] imbl7::GenericOrdSet<T, P>: Set<T>;
        [K, V, S, P: Pointer] imbl7::GenericHashMap<K, V, S, P>: Map<K, V>;
        [K: Ord, V, P: Pointer] imbl7::GenericOrdMap<K, V, P>: Map<K, V>;
    }
}
