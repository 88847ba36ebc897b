//! Problems inside enums, flattened fields and collections.
#![allow(dead_code)]

use std::collections::BTreeMap;

use immutable_core::{Immutable, frozen, report};
use serde::{Deserialize, Deserializer, de};

use crate::{in_json, in_toml};

#[frozen]
#[derive(Debug, Deserialize)]
struct Card {
    #[immutable(len = 4)]
    number: String,
    #[immutable(range = 1..=12)]
    month: u8,
}

#[test]
fn every_problem_in_a_variant_has_its_own_path() {
    macro_rules! pay {
        ($($Name:ident $(#[$tagging:meta])?;)*) => {$(
            #[derive(Immutable)]
            #[immutable(derive(Deserialize))]
            #[serde(rename_all = "snake_case", rename_all_fields = "UPPERCASE")]
            #[serde(deny_unknown_fields)]
            $(#[$tagging])?
            enum $Name<T> { ByCard(Card), Split { first: Card, share: T, rest: u8 }, Cash }
        )*};
    }
    pay! {
        External;
        Internal #[serde(tag = "t")];
        Adjacent #[serde(tag = "t", content = "c")];
        Untagged #[serde(untagged)];
    }
    let split = r#""FIRST": {"month": 0}, "x": 1"#;
    let expected = |at: &str| {
        [
            "FIRST.month range",
            "FIRST.number missing",
            "x unknown",
            "SHARE missing",
            "REST missing",
        ]
        .map(|rest| format!("{at}{rest}"))
    };
    assert_eq!(
        in_json::<External<u8>>(&format!(r#"{{"split": {{{split}}}}}"#)),
        expected("split.")
    );
    assert_eq!(
        in_json::<Internal<u8>>(&format!(r#"{{{split}, "t": "split"}}"#)),
        expected("")
    );
    assert_eq!(
        in_json::<Adjacent<u8>>(&format!(r#"{{"c": {{{split}}}, "t": "split"}}"#)),
        expected("c.")
    );
    assert_eq!(
        in_json::<Adjacent<u8>>(&format!(r#"{{"t": "split", "c": {{{split}}}}}"#)),
        expected("c.")
    );
    assert_eq!(
        in_json::<Vec<Untagged<u8>>>(&format!("[{{{split}}}]")),
        ["[0] other"]
    );
    assert_eq!(
        in_toml::<Internal<u8>>("t = 'by_card'\nnumber = 1\nmonth = 13"),
        ["month range", "number type"]
    );

    assert_eq!(
        in_json::<Vec<Internal<u8>>>(r#"[{}, {"t": "x"}, {"t": 1}, 1]"#),
        ["[0].t missing", "[1].t type", "[2].t type", "[3] type"]
    );
    assert_eq!(
        in_json::<Vec<Adjacent<u8>>>(r#"[{"c": 1}, {"t": "split"}, {"t": "split", "c": 1}]"#),
        ["[0].t missing", "[1].c missing", "[2].c type"]
    );
    assert_eq!(
        in_json::<Vec<External<u8>>>(r#"[{"x": 1}, "split"]"#),
        ["[0].x type", "[1] type"]
    );
}

#[test]
fn a_flattened_record_has_its_problems_at_their_own_keys() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    #[serde(tag = "t")]
    enum Kind {
        Gift { to: String },
    }
    #[frozen]
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Paid {
        #[immutable(range = 1..)]
        count: u8,
        #[serde(flatten)]
        card: Card,
    }
    #[frozen]
    #[derive(Deserialize)]
    struct Order {
        #[serde(flatten)]
        kind: Kind,
        #[serde(flatten)]
        card: Option<Card>,
        id: u8,
    }
    assert_eq!(
        in_json::<Paid>(r#"{"month": "May", "x": 1, "count": 0}"#),
        ["month type", "x unknown", "count range", "number missing"]
    );
    assert_eq!(
        in_json::<Order>(r#"{"t": "Gift", "to": 1, "month": 0}"#),
        ["to type", "id missing"]
    );
}

#[test]
fn where_the_path_stops_short_the_message_names_the_field() {
    #[derive(Deserialize, Debug)]
    #[serde(tag = "t")]
    enum Theirs {
        Pay { card: Card, tip: u8 },
        Direct(Card),
    }
    let message = |text| report::from_json::<Theirs>(text).unwrap_err().to_string();
    assert_eq!(
        message(r#"{"t": "Direct", "number": "1", "month": 1}"#),
        "`number` must have exactly 4 characters"
    );
    assert_eq!(
        message(r#"{"t": "Direct", "number": 1, "month": 1}"#),
        "`number` must be a string"
    );
    assert_eq!(
        message(r#"{"t": "Pay", "tip": -1}"#),
        "`tip` must be an integer from 0 to 255"
    );
    assert_eq!(
        message(r#"{"t": "Pay", "tip": -1, "x": -1}"#),
        "has a value that must be an integer from 0 to 255"
    );
}

#[test]
fn every_item_and_key_that_fails_is_listed() {
    #[derive(Immutable, Deserialize)]
    #[serde(from = "Vec<u8>")]
    struct Sorted(Vec<u8>);
    impl From<Vec<u8>> for Sorted {
        fn from(mut items: Vec<u8>) -> Self {
            items.sort();
            Self(items)
        }
    }
    impl std::ops::Deref for Sorted {
        type Target = [u8];
        fn deref(&self) -> &[u8] {
            &self.0
        }
    }
    #[frozen]
    #[derive(Deserialize)]
    struct Sheet {
        #[immutable(inner(inner(unique, inner(range = 1..))))]
        rows: Option<Vec<Vec<u8>>>,
        #[immutable(keys(range = ..9))]
        keyed: BTreeMap<u8, u8>,
        #[immutable(inner(range = 1..))]
        sorted: Sorted,
    }
    assert_eq!(
        in_json::<Sheet>(
            r#"{
                "rows": [[0, 1], [2, 3, 2], [1, 0]],
                "keyed": {"10": 0, "1": 0, "9": 0},
                "sorted": [1, 0]
            }"#
        ),
        [
            "rows[0][0] range",
            "rows[1][2] unique",
            "rows[2][1] range",
            "keyed.10 range",
            "keyed.9 range",
            "sorted range"
        ]
    );
}

#[test]
fn an_item_that_the_visitor_drops_is_not_a_problem() {
    struct Lenient;
    impl<'de> de::Visitor<'de> for Lenient {
        type Value = ();
        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a sequence")
        }
        fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
            while !matches!(items.next_element::<u8>(), Ok(None)) {}
            Ok(())
        }
    }
    fn lenient<'de, D: Deserializer<'de>>(input: D) -> Result<(), D::Error> {
        input.deserialize_seq(Lenient)
    }
    #[derive(Deserialize)]
    struct Config {
        #[serde(deserialize_with = "lenient")]
        a: (),
        b: BTreeMap<String, u8>,
    }
    assert_eq!(
        in_toml::<Config>("a = [1, 'x', 2, 'y']\nb = 2020-01-01"),
        ["b type"]
    );
}

#[test]
fn a_patch_has_all_its_problems() {
    #[frozen]
    #[immutable(patch)]
    struct Line {
        count: u8,
        name: String,
    }
    assert_eq!(
        in_json::<LinePatch>(r#"{"count": null, "id": 1, "name": 1}"#),
        ["count type", "id unknown", "name type"]
    );
}

#[test]
fn applying_a_patch_gives_each_key_that_fails_a_rule() {
    #[frozen]
    #[derive(Debug, PartialEq)]
    #[immutable(patch)]
    #[serde(rename_all = "camelCase")]
    struct Address {
        #[immutable(normalize(trim), len = 5)]
        post_code: String,
    }
    #[frozen]
    #[derive(Debug, PartialEq)]
    #[immutable(patch, check(|stay| stay.from <= stay.to, field = to))]
    struct Stay {
        #[immutable(range = 1..=31)]
        from: u8,
        #[immutable(range = 1..=31)]
        to: u8,
        #[immutable(patch)]
        address: Option<Box<Address>>,
    }
    let apply = |text| {
        report::apply(
            Stay::try_new(2, 4, None).unwrap(),
            report::from_json(text).unwrap(),
        )
    };
    assert_eq!(
        crate::listed(apply(
            r#"{"from": 0, "to": 32, "address": {"postCode": " 123 "}}"#
        )),
        ["from range", "to range", "address.postCode len"]
    );
    assert_eq!(crate::listed(apply(r#"{"from": 5}"#)), ["to check"]);
    let address = Address::try_new("12345".to_owned()).unwrap();
    assert_eq!(
        apply(r#"{"from": 5, "to": 6, "address": {"postCode": " 12345 "}}"#).unwrap(),
        Stay::try_new(5, 6, Some(address.into())).unwrap()
    );
}
