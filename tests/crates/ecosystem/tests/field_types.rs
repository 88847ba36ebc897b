//! The types that each third-party feature makes `Immutable`, and those that it must not.

#[macro_use]
#[path = "../../../support/probe.rs"]
mod probe;

use std::cell::Cell;

use immutable_core::Immutable;

#[test]
fn values() {
    expect!(
        true: bytes::Bytes, bytes::BytesMut, camino::Utf8PathBuf, &camino::Utf8Path,
        rust_decimal::Decimal
    );
    expect!(
        true: semver::Version, semver::VersionReq, serde_json::Value,
        serde_json::Map<String, serde_json::Value>
    );
    expect!(
        true: url::Url, url::Host, url::Origin, uuid::Uuid, uuid::NonNilUuid, uuid::fmt::Simple
    );
}

#[test]
fn network_values_and_big_decimals() {
    expect!(
        true: http::Method, http::StatusCode, http::Uri, http::Version, http::HeaderMap,
        http::HeaderName, http::HeaderValue, http::uri::Authority, http::uri::Port<&str>
    );
    expect!(false: http::Extensions, http::Request<()>, http::HeaderMap<Cell<u8>>);
    expect!(true: ipnet::IpNet, ipnet::Ipv6Net, ipnetwork::IpNetwork, ipnetwork::Ipv4Network);
    expect!(true: bigdecimal::BigDecimal, bigdecimal::RoundingMode);
}

#[test]
fn len_counts_each_value_of_a_header_map() {
    #[derive(Immutable)]
    struct Headers(#[immutable(len = ..=1)] http::HeaderMap);

    let mut headers = http::HeaderMap::new();
    headers.append("accept", http::HeaderValue::from_static("text/html"));
    assert!(Headers::try_new(headers.clone()).is_ok());
    headers.append("accept", http::HeaderValue::from_static("text/plain"));
    assert!(Headers::try_new(headers).is_err());
}

#[test]
fn dates_and_times() {
    expect!(
        true: chrono::DateTime<chrono::Utc>, chrono::DateTime<chrono::Local>, chrono::NaiveDate,
        chrono::Duration
    );
    expect!(true: time::OffsetDateTime, time::Date, time::Duration);
    expect!(
        true: jiff::Timestamp, jiff::ZonedDateTime, jiff::Span, jiff::civil::Date,
        jiff::tz::TimeZone
    );
    expect!(false: jiff::tz::TimeZoneDatabase);
}

#[test]
fn containers_are_immutable_if_their_contents_are() {
    macro_rules! holding {
        ($verdict:literal: $item:ty) => {
            expect!(
                $verdict: smallvec::SmallVec<[$item; 2]>, indexmap::IndexMap<u8, $item>,
                indexmap::IndexSet<$item>
            );
            expect!($verdict: imbl::Vector<$item>, imbl::HashMap<u8, $item>, imbl::HashSet<$item>);
            expect!($verdict: imbl::OrdMap<$item, u8>, imbl::OrdSet<$item>, url::Host<$item>);
        };
    }
    holding!(true: String);
    holding!(false: Cell<u8>);
}

#[test]
fn secrets_are_immutable_if_their_contents_are() {
    struct Counter(Cell<u8>);
    impl zeroize::Zeroize for Counter {
        fn zeroize(&mut self) {
            self.0.set(0);
        }
    }
    expect!(true: secrecy::SecretString, secrecy::SecretSlice<u8>, zeroize::Zeroizing<Vec<u8>>);
    expect!(false: secrecy::SecretBox<Counter>, zeroize::Zeroizing<Counter>);
}

#[test]
fn each_works_on_their_collections() {
    #[derive(Immutable)]
    struct Index {
        #[immutable(default, each = id)]
        ids: smallvec::SmallVec<[u8; 2]>,
        #[immutable(default, each = entry)]
        entries: indexmap::IndexMap<u8, char>,
        #[immutable(default, each = step)]
        steps: imbl::Vector<u8>,
    }
    let index = Index::new().with_id(1).with_entry((2, 'b')).with_step(3);
    assert_eq!(
        (index.ids()[0], index.entries()[&2], index.steps()[0]),
        (1, 'b', 3)
    );
}
