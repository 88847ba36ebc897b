//! The types of other crates, a module for each feature.
//!
//! It names only the types that a crate has without any of its features. That way, a feature of
//! ours never turns on one of theirs.

#[cfg(feature = "bigdecimal04")]
mod bigdecimal {
    always_immutable!(bigdecimal04::BigDecimal, bigdecimal04::Context, bigdecimal04::RoundingMode);
}

#[cfg(feature = "bytes1")]
mod bytes {
    // The atomics in both count owners, as in `Arc`; the bytes do not change behind a `&`.
    always_immutable!(bytes1::Bytes, bytes1::BytesMut);
}

#[cfg(feature = "camino1")]
mod camino {
    always_immutable!(camino1::Utf8Path, camino1::Utf8PathBuf, camino1::Utf8Component<'_>);
}

#[cfg(feature = "chrono04")]
mod chrono {
    use chrono04::*;

    always_immutable! {
        Days, FixedOffset, IsoWeek, Month, Months, NaiveDate, NaiveDateTime, NaiveTime, NaiveWeek,
        ParseError, TimeDelta, Utc, Weekday,
    }
    // A `DateTime` holds the zone's offset and not the zone, so this covers `DateTime<Local>` too.
    generic_immutable!([Tz: TimeZone<Offset: crate::Immutable>] DateTime<Tz>);
}

#[cfg(feature = "http1")]
mod http {
    use http1::*;

    // Not `Extensions`, which can hold any type, and so not `Request` or `Response` either.
    always_immutable! {
        HeaderName, HeaderValue, Method, StatusCode, Uri, Version,
        uri::Authority, uri::PathAndQuery, uri::Scheme,
    }
    generic_immutable! {
        [T: crate::Immutable] HeaderMap<T>,
        [T: crate::Immutable] uri::Port<T>,
    }

    /// Like `HeaderMap::len`, this counts each value of a repeated header.
    impl<T> crate::Length for HeaderMap<T> {
        #[inline]
        fn length(&self) -> usize {
            self.len()
        }
    }
}

#[cfg(feature = "imbl7")]
mod imbl {
    use imbl7::{shared_ptr::SharedPointerKind, *};

    use crate::Immutable;

    generic_immutable! {
        [T: Immutable, P: SharedPointerKind] GenericVector<T, P>,
        [K: Immutable, V: Immutable, S: Immutable, P: SharedPointerKind] GenericHashMap<K, V, S, P>,
        [T: Immutable, S: Immutable, P: SharedPointerKind] GenericHashSet<T, S, P>,
        [K: Immutable, V: Immutable, P: SharedPointerKind] GenericOrdMap<K, V, P>,
        [T: Immutable, P: SharedPointerKind] GenericOrdSet<T, P>,
    }

    collections! {
        [T, P: SharedPointerKind] GenericVector<T, P>: Sequence<T>;
        [T, S, P: SharedPointerKind] GenericHashSet<T, S, P>: Set<T>;
        [T: Ord, P: SharedPointerKind] GenericOrdSet<T, P>: Set<T>;
        [K, V, S, P: SharedPointerKind] GenericHashMap<K, V, S, P>: Map<K, V>;
        [K: Ord, V, P: SharedPointerKind] GenericOrdMap<K, V, P>: Map<K, V>;
    }
}

#[cfg(feature = "indexmap2")]
mod indexmap {
    use crate::Immutable;

    generic_immutable! {
        [K: Immutable, V: Immutable, S: Immutable] indexmap2::IndexMap<K, V, S>,
        [T: Immutable, S: Immutable] indexmap2::IndexSet<T, S>,
        [K: Immutable, V: Immutable] indexmap2::map::Slice<K, V>,
        [T: Immutable] indexmap2::set::Slice<T>,
    }

    collections! {
        [T, S] indexmap2::IndexSet<T, S>: Set<T>;
        [K, V, S] indexmap2::IndexMap<K, V, S>: Map<K, V>;
    }
}

#[cfg(feature = "ipnet2")]
mod ipnet {
    always_immutable!(ipnet2::IpNet, ipnet2::Ipv4Net, ipnet2::Ipv6Net);
}

#[cfg(feature = "ipnetwork021")]
mod ipnetwork {
    use ipnetwork021::*;

    always_immutable!(IpNetwork, Ipv4Network, Ipv6Network, NetworkSize);
}

#[cfg(feature = "jiff1")]
mod jiff {
    use jiff1::*;

    // Not `TimeZoneDatabase`, which reloads from disk.
    always_immutable! {
        SignedDuration, Span, SpanFieldwise, Timestamp, Unit, ZonedDateTime,
        civil::Date, civil::DateTime, civil::Era, civil::ISOWeekDate, civil::Time, civil::Weekday,
        tz::Dst, tz::Offset, tz::TimeZone,
    }
}

#[cfg(feature = "rust_decimal1")]
mod rust_decimal {
    always_immutable!(rust_decimal1::Decimal, rust_decimal1::RoundingStrategy);
}

#[cfg(feature = "secrecy010")]
mod secrecy {
    use secrecy010::{ExposeSecret, SecretBox, zeroize::Zeroize};

    use crate::rules::{len::Measured, len_bytes::ByteText, via::ThroughDeref};

    /// A `Via` that looks inside a secret. Only `len` and `len_bytes` use it, because they reveal
    /// nothing of the value.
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

    generic_immutable!([T: crate::Immutable + Zeroize + ?Sized] SecretBox<T>);
}

#[cfg(feature = "semver1")]
mod semver {
    use semver1::*;

    always_immutable!(BuildMetadata, Comparator, Op, Prerelease, Version, VersionReq);
}

#[cfg(feature = "serde_json1")]
mod serde_json {
    use serde_json1::{Map, Number, Value};

    always_immutable!(Number, Value);
    generic_immutable!([K: crate::Immutable, V: crate::Immutable] Map<K, V>);

    #[cfg(feature = "alloc")]
    collections! {
        [] Map<alloc::string::String, Value>: Map<alloc::string::String, Value>;
    }
}

#[cfg(feature = "smallvec1")]
mod smallvec {
    generic_immutable!([A: smallvec1::Array<Item: crate::Immutable>] smallvec1::SmallVec<A>);

    growing! {
        [A: smallvec1::Array] smallvec1::SmallVec<A>: Sequence<A::Item>;
    }
}

#[cfg(feature = "time03")]
mod time {
    use time03::*;

    always_immutable! {
        Date, Duration, Month, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset,
        Weekday,
    }
}

#[cfg(feature = "url2")]
mod url {
    always_immutable!(url2::Origin, url2::OpaqueOrigin, url2::ParseError, url2::Url);
    generic_immutable!([S: crate::Immutable] url2::Host<S>);
}

#[cfg(feature = "uuid1")]
mod uuid {
    use uuid1::*;

    // Not the clock contexts, which hold a counter that changes.
    always_immutable! {
        NonNilUuid, Timestamp, Uuid, Variant, Version,
        fmt::Braced, fmt::Hyphenated, fmt::Simple, fmt::Urn,
    }
}

#[cfg(feature = "zeroize1")]
mod zeroize {
    generic_immutable!([T: crate::Immutable + zeroize1::Zeroize] zeroize1::Zeroizing<T>);
}
