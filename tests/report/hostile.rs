//! No document causes a panic, a stack overflow or an unbounded answer.
#![allow(dead_code)]

use std::collections::BTreeMap;

use immutable_core::{Immutable, report};
use proptest::{collection::vec, prelude::*, sample::select};
use serde::Deserialize;

use crate::{in_json, listed, seeded};

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize), check(|tree| tree.n != 7, field = n))]
#[serde(deny_unknown_fields)]
struct Tree {
    #[serde(alias = "m")]
    #[immutable(range = 1..)]
    n: u8,
    #[immutable(len = ..3)]
    rest: Vec<Tree>,
    other: Option<Box<Other>>,
}

#[derive(Immutable, Debug, Deserialize)]
enum Other {
    Unit,
    Pair(Tree, (u8, Tree)),
    Plain {
        n: Tree,
        m: [Wrapped; 2],
    },
    Keyed(BTreeMap<i8, Tree>),
    Adjacent(Adjacent),
    Flat(Flat),
    #[serde(untagged)]
    Any(Vec<Tree>),
}

#[derive(Immutable, Debug, Deserialize)]
#[serde(tag = "t", content = "n")]
enum Adjacent {
    Unit,
    Plain { n: Tree, m: Tree },
}

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize))]
#[serde(transparent)]
struct Wrapped(#[immutable(range = 1..)] u8);

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize))]
struct Flat {
    n: Wrapped,
    #[serde(flatten)]
    more: BTreeMap<String, Tree>,
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Never {}

/// Any JSON, made of the keys and names that the types above use. Keys may be repeated.
fn json() -> impl Strategy<Value = String> {
    let leaf = select(vec![
        "0",
        "1",
        "7",
        "-1",
        "1e400",
        "1.5",
        "null",
        "true",
        r#""""#,
        r#""Unit""#,
        r#""Plain""#,
        r#"{"n":1,"rest":[]}"#,
    ]);
    let key = select(vec![
        "n", "n", "m", "rest", "rest", "other", "other", "t", "Pair", "Plain", "Keyed", "Adjacent",
        "Flat", "1", "\\n", "$__",
    ]);
    leaf.prop_map(str::to_owned)
        .prop_recursive(7, 60, 4, move |inner| {
            let entry = (key.clone(), inner.clone()).prop_map(|(k, v)| format!("\"{k}\":{v}"));
            let array = vec(inner, 0..4).prop_map(|items| format!("[{}]", items.join(",")));
            let object = vec(entry, 0..4).prop_map(|entries| format!("{{{}}}", entries.join(",")));
            prop_oneof![1 => array, 3 => object]
        })
}

/// Pieces of JSON, of TOML, and of the slips that people make in them.
const SYNTAX: &[&str] = &[
    "a", "é", "1", "1e999", "true", " ", "\n", "\r", "=", ":", ",", ";", "&", ".", "[", "]", "{",
    "}", "\"", "'", "“", "\"\"\"", "\\", "\\u", "\\ud83d", "//", "/*", "#", "--", "\u{a0}",
    "\u{feff}",
];

fn check<T: serde::de::DeserializeOwned>(text: &str) -> Result<(), TestCaseError> {
    let outcome = report::from_json::<T>(text);
    prop_assert_eq!(outcome.is_ok(), serde_json::from_str::<T>(text).is_ok());
    if let Err(problems) = outcome {
        let count = problems.iter().count();
        prop_assert!(
            (1..=100).contains(&count) && problems.to_string().lines().count() == count,
            "{}",
            problems
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_document_gives_a_value_or_a_line_for_each_problem(text in json(), cut in 0..400_usize) {
        for text in [&text[..], &text[..cut.min(text.len())]] {
            check::<Tree>(text)?;
            check::<Other>(text)?;
            check::<Adjacent>(text)?;
            check::<Flat>(text)?;
            check::<BTreeMap<String, (Wrapped, Flat)>>(text)?;
        }
    }

    #[test]
    fn no_slip_causes_a_panic(pieces in vec(select(SYNTAX), 0..14)) {
        let text = pieces.concat();
        if !text.starts_with('\u{feff}') {
            check::<Tree>(&text)?;
            check::<Tree>(&format!("{{\"x\":{text}}}"))?;
        }
        for text in [format!("a = {text}"), text] {
            prop_assert!(report::from_toml::<Never>(&text).is_err());
            prop_assert!(report::from_query::<Tree>(&text).is_err());
        }
    }

    #[test]
    fn no_text_causes_a_panic(text in any::<String>()) {
        check::<Tree>(&text)?;
        prop_assert!(!crate::in_toml::<Tree>(&text).is_empty());
    }
}

#[test]
fn past_128_levels_there_is_one_syntax_problem() {
    let nested = |levels: usize| {
        format!(
            "{}{}",
            r#"{"n":0,"rest":["#.repeat(levels / 2),
            "]}".repeat(levels / 2)
        )
    };
    assert_eq!(in_json::<Tree>(&nested(126)).len(), 63);
    assert_eq!(in_json::<Tree>(&nested(100_000)), [" syntax"]);

    // A format with no limit of its own.
    let explained = |levels| {
        let value = (0..levels).fold(serde_json::json!(0), |inner, _| serde_json::json!([inner]));
        listed(
            Never::deserialize(&value)
                .map_err(|error| report::explain::<Never>(error, Deserialize::deserialize(&value))),
        )
    };
    assert_eq!(
        (explained(128), explained(129)),
        (vec![" other".to_owned()], vec![" syntax".to_owned()])
    );
}

#[test]
fn past_100_problems_it_stops() {
    for (items, is_truncated) in [(50, false), (51, true), (100_000, true)] {
        let problems =
            report::from_json::<Vec<Tree>>(&format!("[{}]", vec!["{}"; items].join(",")))
                .unwrap_err();
        assert_eq!(
            (problems.iter().count(), problems.is_truncated()),
            (100, is_truncated)
        );
        assert_eq!(problems.iter().last().unwrap().path(), "[49].rest");
    }
}

#[test]
fn a_key_is_escaped_in_the_path() {
    let problems =
        report::from_json::<BTreeMap<String, Wrapped>>(r#"{"a\nb: \u001b[2J\u202e\"": 0, "": 0}"#)
            .unwrap_err();
    assert_eq!(
        problems.to_string(),
        r#"["a\nb: \u{1b}[2J\u{202e}\""]: must be in 1.."#.to_owned()
            + "\n"
            + r#"[""]: must be in 1.."#
    );
}
