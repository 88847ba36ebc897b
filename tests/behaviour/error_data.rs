//! An error's code, parameters, detail and path.

use std::{
    collections::BTreeMap,
    ops::Bound::{Excluded, Unbounded},
    time::Duration,
};

use immutable_core::Invalid;
use serde_json::json;

const MOST: u32 = 100;
const TOO_LONG: &str = "is too long";

fn data(error: &Invalid) -> (String, Vec<(&'static str, &str)>) {
    (error.detail().to_string(), error.params().collect())
}

#[test]
fn a_range_gives_its_bounds_by_value() {
    record! {
        #[derive(Debug)]
        #[immutable(builder)]
        struct All {
            #[immutable(range = 1..=MOST)]
            both: Option<u32>,
            #[immutable(range = -18..)]
            least: Option<i8>,
            #[immutable(range = ..=MOST)]
            most: Option<u32>,
            #[immutable(range = 0.0..1.0)]
            open: Option<f32>,
            #[immutable(range = (Excluded(0.5), Unbounded))]
            above: Option<f64>,
            #[immutable(range = 'a'..='f')]
            letter: Option<char>,
            #[immutable(range = ..Duration::from_secs(1))]
            wait: Option<Duration>,
        }
    }
    let error = All::builder().both(0).try_build().unwrap_err();
    assert_eq!(
        data(&error),
        (
            "must be from 1 to 100".into(),
            vec![("min", "1"), ("max", "100")]
        )
    );
    assert_eq!(error.to_string(), "invalid `All.both`: must be in 1..=MOST");
    let error = All::builder().least(-19).try_build().unwrap_err();
    assert_eq!(
        data(&error),
        ("must be at least -18".into(), vec![("min", "-18")])
    );
    let error = All::builder().most(101).try_build().unwrap_err();
    assert_eq!(
        data(&error),
        ("must be at most 100".into(), vec![("max", "100")])
    );
    let error = All::builder().open(1.0).try_build().unwrap_err();
    assert_eq!(
        data(&error),
        (
            "must be at least 0 and less than 1".into(),
            vec![("min", "0"), ("exclusive_max", "1")]
        )
    );
    let error = All::builder().above(0.5).try_build().unwrap_err();
    assert_eq!(
        data(&error),
        (
            "must be more than 0.5".into(),
            vec![("exclusive_min", "0.5")]
        )
    );
    let error = All::builder().letter('g').try_build().unwrap_err();
    assert_eq!(
        data(&error),
        (
            "must be from a to f".into(),
            vec![("min", "a"), ("max", "f")]
        )
    );
    let error = All::builder().wait(Duration::MAX).try_build().unwrap_err();
    assert_eq!(data(&error), ("must be less than 1s".into(), vec![]));
}

#[test]
fn a_code_and_a_reason_may_be_constants_and_keep_the_parameters() {
    const CODE: &str = "sku_length";
    record! {
        #[derive(Debug)]
        #[immutable(check(|line| line.count != 7, code = "unlucky"))]
        struct Line {
            #[immutable(len(..=3, code = CODE, reason = TOO_LONG), pattern = "^a")]
            sku: &'static str,
            #[immutable(range(1..=9, reason = "pick a digit"))]
            count: u8,
        }
    }
    let error = Line::try_new("abcd", 1).unwrap_err();
    assert_eq!(
        (error.code(), error.rule(), data(&error)),
        (CODE, "len", (TOO_LONG.into(), vec![("max", "3")]))
    );
    assert_eq!(
        Line::try_new("b", 1).unwrap_err().param("pattern"),
        Some("^a")
    );
    let error = Line::try_new("a", 0).unwrap_err();
    assert_eq!(
        (error.code(), error.detail().to_string(), error.param("max")),
        ("range", "pick a digit".into(), Some("9"))
    );
    let error = Line::try_new("a", 7).unwrap_err();
    assert_eq!(
        (error.code(), error.path().to_string()),
        ("unlucky", String::new())
    );
}

#[test]
fn an_error_serializes_with_serde_field_names() {
    record! {
        #[derive(Debug)]
        #[serde(rename_all = "camelCase")]
        struct Survey {
            #[immutable(inner(range = 1..=5))]
            all_stars: Vec<u8>,
            #[serde(rename = "a/b")]
            #[immutable(email)]
            mail: &'static str,
        }
    }
    record! { #[derive(Debug)] struct Port(#[immutable(range = 1..)] u16); }
    record! { #[derive(Debug)] struct Pair(u8, #[immutable(range = 1..)] u8); }

    let error = Survey::try_new(vec![1, 0], "").unwrap_err();
    assert_eq!(error.path().to_string(), "all_stars[1]");
    let expected = json!({
        "path": "allStars[1]", "pointer": "/allStars/1", "rule": "range", "code": "range",
        "detail": "must be from 1 to 5", "params": {"min": "1", "max": "5"},
    });
    assert_eq!(serde_json::to_value(&error).unwrap(), expected);
    let place = |error: Invalid| {
        ["path", "pointer"].map(|key| serde_json::to_value(&error).unwrap()[key].clone())
    };
    assert_eq!(
        place(Survey::try_new(vec![], "").unwrap_err()),
        ["[\"a/b\"]", "/a~1b"]
    );
    assert_eq!(place(Port::try_new(0).unwrap_err()), ["", ""]);
    assert_eq!(place(Pair::try_new(0, 0).unwrap_err()), ["[1]", "/1"]);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn an_error_is_as_small_as_the_reference_says() {
    assert_eq!(size_of::<Result<(), Invalid>>(), 56);
}

#[test]
fn one_of_takes_literals_and_constants_and_looks_inside_an_option() {
    #[derive(immutable_core::Immutable, Clone, Debug, PartialEq)]
    enum Mode {
        Read,
        Write,
        Both,
    }
    const SMALL: &str = "s";
    const DIGITS: [u8; 2] = [1, 2];
    record! {
        #[derive(Debug)]
        #[immutable(builder)]
        struct Shirt {
            #[immutable(one_of = [SMALL, "m"])]
            size: Option<Box<str>>,
            #[immutable(one_of = [2, 4])]
            sleeves: Option<std::num::NonZeroU8>,
            #[immutable(one_of = [Mode::Read, Mode::Write])]
            mode: Option<Mode>,
            #[immutable(default, inner(one_of = DIGITS))]
            digits: Vec<u8>,
        }
    }
    assert!(
        Shirt::builder()
            .size("s".into())
            .mode(Mode::Write)
            .digits(vec![2])
            .try_build()
            .is_ok()
    );
    let error = Shirt::builder().size("xl".into()).try_build().unwrap_err();
    assert_eq!(
        (error.rule(), error.reason()),
        ("one_of", r#"must be one of "s", "m""#)
    );
    assert_eq!(
        Shirt::builder()
            .sleeves(3.try_into().unwrap())
            .try_build()
            .unwrap_err()
            .reason(),
        "must be one of 2, 4"
    );
    assert_eq!(
        Shirt::builder()
            .mode(Mode::Both)
            .try_build()
            .unwrap_err()
            .reason(),
        "must be one of Read, Write"
    );
    assert_eq!(
        Shirt::builder()
            .digits(vec![1, 3])
            .try_build()
            .unwrap_err()
            .index(),
        Some(1)
    );
}

#[test]
fn unique_gives_the_first_repeat_of_a_short_or_a_long_sequence() {
    record! { #[derive(Debug)] struct Ids(#[immutable(unique)] Option<Vec<u32>>); }
    record! { #[derive(Debug)] struct Rows(#[immutable(inner(unique))] BTreeMap<u8, [u8; 2]>); }
    let repeat = |ids: Vec<u32>| {
        Ids::try_new(Some(ids))
            .err()
            .and_then(|error| error.index())
    };
    assert_eq!(
        (repeat(vec![1, 2, 3, 2, 1]), repeat(vec![1, 2])),
        (Some(3), None)
    );
    assert_eq!(
        (
            repeat((0..99).chain([50, 0]).collect()),
            repeat((0..99).collect())
        ),
        (Some(99), None)
    );
    assert_eq!(
        Rows::try_new([(1, [2, 2])].into()).unwrap_err().to_string(),
        "invalid `Rows.0`: must not repeat an item"
    );
}

#[test]
fn keys_says_that_it_is_a_key_and_not_which() {
    record! {
        #[derive(Debug)]
        struct Names(
            #[immutable(keys(len = 1..=2), inner(keys(range = 1..=MOST)))]
            BTreeMap<String, BTreeMap<u32, u8>>,
        );
    }
    let error = Names::try_new([("secret".into(), [].into())].into()).unwrap_err();
    assert_eq!(
        (error.reason(), error.rule(), error.param("max")),
        ("a key must have 1 to 2 characters", "len", Some("2"))
    );
    assert!(!format!("{error:?}").contains("secret"));
    let error = Names::try_new([("a".into(), [(0, 0)].into())].into()).unwrap_err();
    assert_eq!(error.detail().to_string(), "a key must be from 1 to 100");
}

#[test]
fn floats_behind_a_pointer_compare() {
    record! {
        #[derive(PartialEq, PartialOrd)]
        #[immutable(derive(Eq, Ord, Hash))]
        struct Curve(
            #[immutable(inner(finite))] std::sync::Arc<[f64]>,
            #[immutable(finite)] Box<f32>,
        );
    }
    let curves = [0.0, -0.0].map(|zero| Curve::try_new([zero].into(), Box::new(1.0)).unwrap());
    assert_eq!(std::collections::HashSet::from(curves).len(), 1);
}

#[test]
fn keys_leaves_a_custom_reason_as_it_is() {
    record! {
        #[derive(Debug)]
        struct Names(
            #[immutable(keys(
                len(..=5, reason = "names are short"),
                check(|name| *name != "root", reason = "root is reserved"),
                check = |name| if *name == "me" { Err("pick a real name") } else { Ok(()) },
                check = |name| !name.is_empty()
            ))]
            BTreeMap<&'static str, u8>,
        );
    }
    for (name, expected) in [
        ("too long", "names are short"),
        ("root", "root is reserved"),
        ("me", "pick a real name"),
        ("", "a key failed its check"),
    ] {
        let error = Names::try_new([(name, 0)].into()).unwrap_err();
        assert_eq!(error.reason(), expected);
        assert_eq!(error.detail().to_string(), expected);
    }
}

#[test]
fn the_detail_quotes_no_rust_code_even_if_the_values_cannot_be_printed() {
    #[derive(immutable_core::Immutable, Clone, PartialEq, Eq, PartialOrd, Ord)]
    enum Level {
        Low,
        High,
    }
    const LEVELS: [Level; 1] = [Level::Low];
    const SHORT: Duration = Duration::from_millis(1500);
    const LONG: Duration = Duration::from_secs(60);
    record! {
        #[immutable(builder)]
        struct Job {
            #[immutable(range = SHORT..=LONG)]
            wait: Option<Duration>,
            #[immutable(range = ..Level::High)]
            priority: Option<Level>,
            #[immutable(one_of = LEVELS)]
            logging: Option<Level>,
            #[immutable(range = ..)]
            weight: Option<f32>,
            #[immutable(keys(range = ..Level::High))]
            limits: Option<BTreeMap<Level, u8>>,
        }
    }
    let detail = |outcome: Result<Job, Invalid>| outcome.err().unwrap().detail().to_string();
    assert_eq!(
        detail(Job::builder().wait(Duration::ZERO).try_build()),
        "must be from 1.5s to 60s"
    );
    assert_eq!(
        detail(Job::builder().priority(Level::High).try_build()),
        "must be in the allowed range"
    );
    assert_eq!(
        detail(Job::builder().logging(Level::High).try_build()),
        "must be one of the allowed values"
    );
    assert_eq!(
        detail(Job::builder().weight(f32::NAN).try_build()),
        "must be in the allowed range"
    );
    assert_eq!(
        detail(Job::builder().limits([(Level::High, 0)].into()).try_build()),
        "a key must be in the allowed range"
    );

    // The reason is for a programmer, and keeps the code.
    let outcome = Job::builder().wait(Duration::ZERO).try_build();
    assert_eq!(outcome.err().unwrap().reason(), "must be in SHORT..=LONG");
}

record! {
    #[derive(Debug)]
    pub struct Grid {
        #[immutable(keys(inner(range = 1..)))]
        cells: std::collections::BTreeMap<Vec<u8>, u8>,
    }
}

#[test]
fn an_index_inside_a_key_is_no_index_of_the_map() {
    let error = Grid::try_new([(vec![3, 0], 1)].into()).unwrap_err();
    assert_eq!(error.index(), None);
    assert_eq!(error.path().to_string(), "cells");
}
