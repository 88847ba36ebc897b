//! Cases in which a record must differ from a plain struct, or no plain struct can be written.

use immutable_core::{Immutable, frozen};
use serde_json::from_str;

#[test]
fn input_is_normalized_and_checked_at_any_depth() {
    #[derive(Immutable, Debug)]
    #[immutable(derive(Deserialize))]
    struct Name(
        #[immutable(normalize = |name| name.trim().to_owned(), check = |name| !name.is_empty())]
        String,
    );

    assert_eq!(from_str::<Name>(r#"" a ""#).unwrap().value(), "a");
    assert!(
        from_str::<Vec<Name>>(r#"["a", " "]"#)
            .unwrap_err()
            .to_string()
            .starts_with("invalid `Name.0`: failed its check")
    );
    assert_eq!(
        postcard::from_bytes::<Name>(&[1, b' ']).unwrap_err(),
        postcard::Error::SerdeDeCustom
    );
}

#[test]
fn a_bare_default_and_a_skip_take_the_fields_default() {
    #[derive(Immutable, Debug)]
    #[immutable(derive(Deserialize), into_parts)]
    struct Server<T: From<u8>> {
        #[serde(default)]
        #[immutable(default = 80)]
        port: u16,
        #[serde(skip)]
        #[immutable(default = format!(":{port}"))]
        address: String,
        #[serde(skip_deserializing)]
        #[immutable(default = T::from(3))]
        retries: T,
        #[immutable(default = 1)]
        needed: u8,
    }

    assert_eq!(
        from_str::<Server<u32>>(r#"{"needed": 2, "retries": 9}"#)
            .unwrap()
            .into_parts(),
        (80, ":80".to_owned(), 3, 2)
    );
    assert!(
        from_str::<Server<u32>>("{}")
            .unwrap_err()
            .to_string()
            .contains("missing field `needed`")
    );
}

#[test]
fn a_default_on_the_record_fills_keys_even_if_the_defaults_alone_are_invalid() {
    #[frozen]
    #[derive(Debug, Default, serde::Deserialize)]
    #[serde(default)]
    struct Pool {
        #[immutable(range = 1..)]
        size: u8,
        #[immutable(default = 30)]
        idle: u8,
    }

    assert_eq!(
        format!("{:?}", from_str::<Pool>(r#"{"size": 2}"#).unwrap()),
        "Pool { size: 2, idle: 30 }"
    );
    assert!(
        from_str::<Pool>("{}")
            .unwrap_err()
            .to_string()
            .contains("invalid `Pool.size`")
    );
}

#[test]
fn a_default_on_the_struct_uses_an_unchecked_default_impl() {
    #[derive(Immutable, Debug)]
    #[immutable(derive(Deserialize), unchecked(Default), into_parts)]
    #[serde(default)]
    struct Pair<T>(#[immutable(range = 1..)] u8, Vec<T>);
    impl<T> Default for Pair<T> {
        fn default() -> Self {
            Self(5, vec![])
        }
    }

    assert_eq!(
        from_str::<Pair<u8>>("[]").unwrap().into_parts(),
        (5, vec![])
    );
}

#[test]
fn a_conversion_is_checked_too() {
    #[derive(Immutable, Debug)]
    #[immutable(derive(Deserialize))]
    #[serde(from = "u8")]
    struct Even(#[immutable(normalize = |n| n & !1, range = 1..)] u8);
    impl From<u8> for Even {
        fn from(n: u8) -> Self {
            Self(n)
        }
    }

    assert_eq!(from_str::<Even>("3").unwrap().value(), 2);
    assert!(from_str::<Even>("1").is_err());
}

#[test]
fn serdes_own_derive_with_try_from_passes_the_guard() {
    #[derive(Immutable, Debug, serde::Deserialize)]
    #[serde(try_from = "u8")]
    struct Port(#[immutable(range = 1..)] u8);
    impl TryFrom<u8> for Port {
        type Error = immutable_core::Invalid;
        fn try_from(n: u8) -> Result<Self, Self::Error> {
            Self::try_new(n)
        }
    }

    assert!(from_str::<Port>("0").is_err() && from_str::<Port>("1").is_ok());
}

/// serde's own derive rejects this one.
#[test]
fn a_record_may_have_its_own_de_lifetime() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize), fallible)]
    struct View<'de, T: 'de> {
        text: &'de str,
        #[serde(borrow = "'de")]
        note: std::borrow::Cow<'de, str>,
        #[serde(bound = "T: serde::Deserialize<'de>")]
        value: T,
    }

    let input = String::from(r#"{"text": "a", "note": "b", "value": 1}"#);
    let view: View<'_, u8> = from_str(&input).unwrap();
    assert!(
        input
            .as_bytes()
            .as_ptr_range()
            .contains(&view.note().as_ptr())
    );
    assert_eq!((view.text(), view.value()), ("a", &1));
}
