//! Query strings and forms, in which every value is text.
#![allow(dead_code)]

use std::collections::BTreeMap;

use immutable_core::{Immutable, frozen, report};
use proptest::{collection::vec, prelude::*, sample::select};
use serde::Deserialize;

use crate::{listed, seeded};

#[frozen]
#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Search {
    #[immutable(range = 1..=100)]
    per_page: Option<u8>,
    #[immutable(len = 2..)]
    search_text: Option<String>,
    exact: Option<bool>,
    offset: Option<i8>,
    near: Option<f32>,
    order: Option<Order>,
    shop: Option<Shop>,
}

#[derive(Immutable, Debug, PartialEq, Deserialize)]
enum Order {
    Newest,
    Oldest,
}

#[frozen]
#[derive(Debug, PartialEq, Deserialize)]
struct Shop(#[immutable(range = 1..)] u8);

fn message<'de, T: Deserialize<'de>>(text: &'de str) -> String {
    report::from_query::<T>(text).err().unwrap().to_string()
}

#[test]
fn every_problem_names_the_key_and_what_was_expected() {
    assert_eq!(
        message::<Search>("perPage=101&searchText=a&exact=on&offset=1.5&near=&order=x&shop=0"),
        "perPage: must be in 1..=100\n\
         searchText: must have at least 2 characters\n\
         exact: must be a boolean: `true` or `false`\n\
         offset: must be an integer from -128 to 127\n\
         near: must be a number\n\
         order: must be one of `Newest`, `Oldest`\n\
         shop: must be in 1.."
    );
    assert_eq!(
        message::<Search>("exact=true&exact=true&exact=false"),
        "exact: is given twice"
    );
}

#[test]
fn a_problem_has_a_location_and_a_hint() {
    let text = "&per%50age=&&exct=1&searchText=%C3%A9&near";
    let problems = report::from_query::<Search>(text).unwrap_err();
    let found: Vec<_> = problems
        .iter()
        .map(|problem| {
            (
                problem.path(),
                problem.location().unwrap().span(),
                problem.help(),
            )
        })
        .collect();
    let leave_out = Some("to give no value, leave the key out");
    assert_eq!(
        found,
        [
            ("perPage", 11..11, leave_out),
            ("exct", 13..17, Some("did you mean `exact`?")),
            ("searchText", 31..37, None),
            ("near", 42..42, leave_out),
        ]
    );
}

#[test]
fn explain_recognises_serde_urlencoded() {
    let text = "perPage=1.5&exact=on&offset=";
    let error = serde_urlencoded::from_str::<Search>(text).unwrap_err();
    let problems = report::explain::<Search>(error, serde_urlencoded::from_str(text));
    assert_eq!(problems.to_string(), message::<Search>(text));
}

#[test]
fn plain_structs_maps_and_borrowed_text_are_searched() {
    #[derive(Deserialize)]
    struct Plain<'a> {
        name: &'a str,
        a: u8,
        b: Shop,
    }
    assert_eq!(
        listed(report::from_query::<Plain>("name=x&a=x&b=0")),
        ["a type", "b range"]
    );
    assert_eq!(
        listed(report::from_query::<Plain>("name=x&a=1")),
        ["b missing"]
    );
    assert_eq!(
        listed(report::from_query::<BTreeMap<u8, Shop>>("x=1&1=0&2=2")),
        ["x type", "1 range"]
    );
    // As a list of pairs it is not searched, and so nothing false is said about it.
    assert_eq!(
        message::<Vec<(String, u8)>>("a=x"),
        "the document cannot be read"
    );
}

#[test]
fn a_type_that_no_text_can_give_says_so() {
    #[frozen]
    #[derive(Deserialize)]
    struct Paging {
        page: u8,
    }
    #[frozen]
    #[derive(Deserialize)]
    struct Listing {
        tags: Vec<String>,
        id: u128,
        #[serde(flatten)]
        paging: Paging,
    }
    assert_eq!(
        message::<Listing>("tags=a&id=1&page=1"),
        "tags: must be a sequence, but every value here is read as text\n\
         id: cannot be given in a query string or a form\n\
         page: must be an integer from 0 to 255, but every value here is read as text"
    );
}

#[test]
fn no_answer_quotes_a_value_or_is_long() {
    let keys = [
        "perPage", "exact", "offset", "near", "order", "shop", "other",
    ];
    let text = keys.map(|key| format!("{key}=hunter2")).join("&");
    let problems = report::from_query::<Search>(&text).unwrap_err();
    let answer = serde_json::to_string(&problems.detailed()).unwrap();
    assert_eq!(problems.iter().count(), keys.len());
    assert!(!answer.contains("hunter2"), "{answer}");

    let text: String = (0..500)
        .map(|n| format!("{n}{}=1&", "%00".repeat(2000)))
        .collect();
    let problems = report::from_query::<Search>(&text).unwrap_err();
    assert!(problems.is_truncated());
    assert!(serde_json::to_string(&problems.detailed()).unwrap().len() < 1_000_000);
}

const KEYS: &[&str] = &[
    "perPage",
    "searchText",
    "exact",
    "offset",
    "near",
    "order",
    "shop",
    "x",
];
const VALUES: &[&str] = &[
    "", "0", "-0", "1", "%2B1", "+1", "01", "-1", "1.0", "1e2", "128", "256", "inf", "NaN", "true",
    "True", "on", "Newest", "%FF", "%", "a=b",
];

proptest! {
    #![proptest_config(seeded(2000))]

    /// Each key is independent, so serde_urlencoded itself can say which of them are at fault.
    #[test]
    fn the_problems_are_exactly_the_bad_keys(pairs in vec((select(KEYS), select(VALUES)), 0..6)) {
        let join = |only: Option<&str>| {
            let chosen = pairs.iter().filter(|(key, _)| only.is_none_or(|only| *key == only));
            chosen.map(|(key, value)| format!("{key}={value}&")).collect::<String>()
        };
        let text = join(None);
        let result = report::from_query::<Search>(&text);
        prop_assert_eq!(result.is_ok(), serde_urlencoded::from_str::<Search>(&text).is_ok());
        let problems = Vec::from_iter(result.err().into_iter().flatten());
        for key in KEYS {
            let is_bad = serde_urlencoded::from_str::<Search>(&join(Some(key))).is_err();
            let is_reported = problems.iter().any(|problem| problem.path() == *key);
            prop_assert_eq!(is_reported, is_bad, "{} in {}", key, text);
        }
    }
}
