//! Each kind of problem, in each of serde's shapes.
#![allow(dead_code)]

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
    error::Error,
};

use immutable_core::{Immutable, frozen, report};
use serde::{Deserialize, Deserializer};

use crate::{explain_toml, in_json, in_toml, listed};

#[frozen]
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
struct Port(#[immutable(range = 1..)] u16);

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize))]
#[immutable(check(|span| span.from_day <= span.to_day, field = to_day, reason = "is too early"))]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Span {
    #[immutable(range = 1..)]
    from_day: u8,
    #[serde(alias = "until")]
    to_day: u8,
}

#[test]
fn problems_come_in_the_documents_order_and_then_the_missing_keys() {
    assert_eq!(
        in_json::<Vec<Span>>(r#"[{"x": 1, "until": -1, "y": 1}, {}]"#),
        [
            "[0].x unknown",
            "[0].until type",
            "[0].y unknown",
            "[0].from-day missing",
            "[1].from-day missing",
            "[1].to-day missing",
        ]
    );
    assert_eq!(
        in_json::<Span>(r#"{"until": 1, "to-day": 1, "from-day": 0}"#),
        ["to-day other", "from-day range"]
    );
}

#[test]
fn a_records_check_runs_only_on_valid_fields_and_names_the_documents_key() {
    assert_eq!(
        in_json::<Span>(r#"{"from-day": 2, "until": 1}"#),
        ["until check"]
    );
    assert_eq!(
        in_json::<Span>(r#"{"from-day": 2, "until": 1, "x": 1}"#),
        ["x unknown"]
    );
}

#[test]
fn a_problem_has_a_path_a_pointer_and_a_message_with_no_value() {
    let problems = report::from_json::<BTreeMap<String, Vec<Span>>>(
        r#"{"a/b~": [{"from-day": "hunter2", "to-day": 999}]}"#,
    )
    .unwrap_err();
    assert_eq!(
        problems.to_string(),
        "[\"a/b~\"][0].from-day: must be an integer from 0 to 255\n\
         [\"a/b~\"][0].to-day: must be an integer from 0 to 255"
    );
    assert_eq!(
        serde_json::to_value(&problems).unwrap()[1],
        serde_json::json!({
            "path": "[\"a/b~\"][0].to-day",
            "pointer": "/a~1b~0/0/to-day",
            "rule": "type",
            "message": "must be an integer from 0 to 255",
        })
    );
    assert!(!problems.is_truncated());
    assert!(problems.source().is_none());
    assert_eq!(problems.into_iter().count(), 2);
}

#[test]
fn a_formats_own_error_is_only_the_source() {
    let json = report::from_json::<Span>("{\n\"hunter2").unwrap_err();
    assert_eq!(
        json.to_string(),
        "the document ends too early at line 2 column 8"
    );
    let toml = explain_toml::<Span>("a = 'hunter2").unwrap_err();
    assert!(
        !format!("{toml} {toml:?}").contains("hunter2")
            && toml.source().unwrap().to_string().contains("hunter2")
    );
}

#[test]
fn an_item_has_its_index_unless_a_normalizer_may_have_moved_it() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Lists {
        #[immutable(inner(range = 1..))]
        kept: Vec<u8>,
        #[immutable(normalize = |mut list| { list.sort(); list }, inner(range = 1..))]
        sorted: Vec<u8>,
        #[immutable(inner(range = 1..))]
        set: BTreeSet<u8>,
        #[immutable(len = 2)]
        ports: Vec<Port>,
    }
    assert_eq!(
        in_json::<Lists>(
            r#"{"kept": [1, 0], "sorted": [1, 0], "set": [1, 0], "ports": [0, 1, "a"]}"#
        ),
        [
            "kept[1] range",
            "sorted range",
            "set range",
            "ports[0] range",
            "ports[2] type",
        ]
    );
}

#[test]
fn a_normalizer_runs_once() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Next(
        #[immutable(normalize = |n| n + 1, range = ..3)] u8,
        #[immutable(normalize = |n| n + 1)] u8,
    );
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Outer(#[immutable(check = |next| next.0 + next.1 == 4)] Next, Port);
    assert_eq!(in_json::<Outer>("[[1, 1], 0]"), ["[1] range"]);
}

#[test]
fn keys_variants_tuples_and_arrays_are_searched() {
    #[derive(Deserialize)]
    enum Target {
        Nowhere,
        One(Port),
        Two(Port, Port),
        Named { a: Port, b: Span },
    }
    assert_eq!(
        in_json::<BTreeMap<Port, Port>>(r#"{"0": 1, "x": 1, "2": 0}"#),
        ["0 range", "x type", "2 range"]
    );
    assert_eq!(
        in_json::<Vec<Target>>(
            r#"[
                "Nowhere", "Else", "One",
                {"One": 0}, {"Two": [1, 0]}, {"Named": {"a": 0, "b": {}}},
                1
            ]"#
        ),
        [
            "[1] type",
            "[2] type",
            "[3].One range",
            "[4].Two[1] range",
            "[5].Named.a range",
            "[5].Named.b.from-day missing",
            "[5].Named.b.to-day missing",
            "[6] type",
        ]
    );
    assert_eq!(
        in_json::<([Port; 3], String)>(r#"[[0, 1, 0], "a"]"#),
        ["[0][0] range", "[0][2] range"]
    );
    assert_eq!(
        in_json::<Vec<[u8; 2]>>("[[1], [1, 2, 3]]"),
        ["[0] type", "[1] type"]
    );
}

#[test]
fn a_default_that_fails_is_reported_at_its_absent_key_and_an_own_error_is_a_check() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    #[serde(rename_all = "camelCase")]
    struct Pool(
        #[serde(default)]
        #[immutable(range = 1..)]
        u8,
    );
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    #[serde(rename_all = "camelCase")]
    struct Named {
        #[serde(default)]
        #[immutable(range = 1..)]
        pool_size: u8,
    }
    #[derive(Immutable)]
    #[immutable(derive(Deserialize), error = String)]
    struct Own {
        #[immutable(check = |n| if *n > 0 { Ok(()) } else { Err("is\nzero") })]
        n: u8,
    }
    assert_eq!(in_json::<Pool>("0"), [" range"]);
    assert_eq!(in_json::<Named>("{}"), ["poolSize range"]);
    assert_eq!(
        report::from_json::<Own>(r#"{"n": 0}"#)
            .err()
            .unwrap()
            .to_string(),
        r"n: is\nzero"
    );
}

#[test]
fn a_default_that_fails_is_reported_together_with_other_problems() {
    fn blank() -> String {
        " ".to_owned()
    }
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Pool<T> {
        port: Port,
        #[serde(default)]
        #[immutable(range = 1..)]
        size: u8,
        #[serde(default = "blank")]
        #[immutable(normalize(trim), len = 1..)]
        name: String,
        #[serde(default)]
        #[immutable(len = 1..)]
        hosts: Vec<T>,
        #[serde(default)]
        #[immutable(default = 8, range = 1..)]
        tries: u8,
    }
    let defaults = ["size range", "name len", "hosts len"];
    assert_eq!(in_json::<Pool<u8>>(r#"{"port": 1}"#), defaults);
    assert_eq!(in_json::<Pool<u8>>(r#"{"port": 0}"#)[1..], defaults);
    assert_eq!(
        in_json::<Pool<u8>>(r#"{"size": "a", "name": "a", "hosts": [1]}"#),
        ["size type", "port missing"]
    );
    assert_eq!(in_json::<Pool<u8>>("1"), [" type"]);
}

#[test]
fn fields_that_borrow_or_have_functions_are_checked_too() {
    fn halved<'de, D: Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        Ok(u8::deserialize(input)? / 2)
    }
    fn one() -> u8 {
        1
    }
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Note<'a> {
        #[immutable(len = 1..)]
        title: &'a str,
        #[serde(borrow)]
        #[immutable(len = 1..)]
        body: Cow<'a, str>,
        #[serde(deserialize_with = "halved", default = "one")]
        #[immutable(range = 1..)]
        half: u8,
        last: Option<Port>,
    }
    assert_eq!(
        in_json::<Note>(r#"{"title": "", "body": "", "half": 1}"#),
        ["title len", "body len", "half range"]
    );
    let text = r#"{"title": "a", "body": "b", "last": 0}"#;
    let explained = serde_json::from_str::<Note>(text)
        .map_err(|error| report::explain::<Note>(error, serde_json::from_str(text)));
    assert_eq!(listed(explained), ["last range"]);
}

#[test]
fn what_serde_buffers_for_another_derive_gives_one_problem_at_the_enclosing_path() {
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Stay { span: Span },
    }
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Port(Port),
        Name(String),
    }
    #[derive(Deserialize)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Stay(Span),
    }
    #[derive(Deserialize)]
    struct Inner {
        port: Port,
    }
    #[derive(Deserialize)]
    struct Flat {
        first: Port,
        #[serde(flatten)]
        inner: Inner,
    }
    assert_eq!(
        in_json::<Vec<Tagged>>(
            r#"[
                {"kind": "Stay", "until": 1, "span": {"from-day": 2, "until": 1}},
                {"kind": "Stay", "span": {}}
            ]"#
        ),
        ["[0] check", "[1] missing",]
    );
    assert_eq!(in_json::<Vec<Untagged>>(r#"[1, 0, "a"]"#), ["[1] other"]);
    assert_eq!(
        in_json::<Adjacent>(r#"{"t": "Stay", "c": {}}"#),
        ["c.from-day missing", "c.to-day missing"]
    );
    assert_eq!(
        in_json::<Vec<Flat>>(r#"[{"first": 1, "port": 0}, {"first": 0, "port": 1}]"#),
        ["[0] range", "[1].first range"]
    );
}

#[test]
fn an_error_that_a_type_recovers_from_is_not_a_problem() {
    fn or_none<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Vec<Port>>, D::Error> {
        Ok(serde_json::from_value(serde_json::Value::deserialize(input)?).ok())
    }
    fn or_zero<'de, D: Deserializer<'de>>(input: D) -> Result<usize, D::Error> {
        Ok(Vec::<Port>::deserialize(input).map_or(0, |ports| ports.len()))
    }
    #[derive(Deserialize)]
    struct Lenient {
        #[serde(deserialize_with = "or_none")]
        a: Option<Vec<Port>>,
        #[serde(deserialize_with = "or_zero")]
        b: usize,
        c: Port,
    }
    assert_eq!(in_toml::<Lenient>("a = [0]\nb = [0]\nc = 0"), ["c range"]);
}

#[test]
fn what_the_tree_cannot_hold_is_not_reported() {
    #[derive(Deserialize)]
    struct Exotic {
        at: toml::Spanned<u8>,
        day: toml::value::Datetime,
        any: toml::Value,
        port: Port,
    }
    #[derive(Immutable)]
    #[immutable(derive(Deserialize), check = |wide| wide.0 < 5)]
    struct Wide(u128, i128);
    assert_eq!(
        in_toml::<Exotic>("at = 1\nday = 2020-01-01\nany = 2020-01-01\nport = 0"),
        ["port range"]
    );
    assert_eq!(
        in_json::<Vec<(Port, u128)>>("[[1, 99999999999999999999999], [0, 1]]"),
        ["[1][0] range"]
    );
    assert_eq!(in_json::<Wide>("[99999999999999999999999, 1]"), [" other"]);
}

#[test]
fn a_replay_does_not_report_skipped_keys_as_missing() {
    #[derive(Deserialize)]
    struct Plain {
        #[serde(alias = "z")]
        a: Port,
        b: Port,
        c: Port,
    }
    assert_eq!(
        in_json::<Plain>(r#"{"z": 1, "b": 0, "c": 0}"#),
        ["b range", "c range"]
    );
    assert_eq!(in_json::<Plain>(r#"{"z": 1}"#), ["b missing"]);
}

#[test]
fn a_wrong_shape_is_reported_without_the_name_of_a_rust_type() {
    #[derive(Immutable, Debug)]
    #[immutable(derive(Deserialize))]
    struct Pair(u8, u8);
    #[derive(Immutable, Debug)]
    #[immutable(derive(Deserialize))]
    struct Size {
        width: u8,
        height: u8,
    }
    let problems = report::from_json::<Vec<Pair>>("[[1], 1]").unwrap_err();
    assert_eq!(
        problems.to_string(),
        "[0]: must be a sequence of 2 items\n[1]: must be a sequence"
    );
    let problems = report::from_json::<Vec<Size>>("[[1], 1]").unwrap_err();
    assert_eq!(
        problems.to_string(),
        "[0]: must be a map\n[1]: must be a map"
    );
}
