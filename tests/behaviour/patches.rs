//! `patch`: partial updates that are read with serde.

use proptest::{
    prelude::*,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};
use serde_json::{Value, from_value, json};

record! {
    #[derive(Debug, PartialEq, serde::Serialize)]
    #[immutable(
        patch(derive(Debug, serde::Serialize)),
        derive(Deserialize),
        check(|span| span.start <= span.end, field = end)
    )]
    pub struct Span {
        start: u8,
        #[immutable(range = ..=8)]
        end: u8,
        label: Option<String>,
    }
}

record! {
    #[derive(Debug, PartialEq, serde::Serialize)]
    #[immutable(patch(name = Change, derive(Debug, serde::Serialize)), derive(Deserialize))]
    #[serde(rename_all = "camelCase")]
    pub struct Event {
        #[immutable(with(vis = ""))]
        id: u8,
        #[immutable(normalize(trim), len = 1..)]
        #[serde(alias = "title")]
        full_name: String,
        tags: Vec<u8>,
        #[serde(with = "as_text")]
        seats: u8,
        #[immutable(patch)]
        main: Span,
        #[immutable(patch)]
        extra: Option<Box<Span>>,
        #[serde(skip)]
        #[immutable(default = 7)]
        cached: u8,
    }
}

mod as_text {
    pub fn serialize<S: serde::Serializer>(value: &u8, output: S) -> Result<S::Ok, S::Error> {
        output.collect_str(value)
    }

    pub fn deserialize<'de, D: serde::Deserializer<'de>>(input: D) -> Result<u8, D::Error> {
        <String as serde::Deserialize>::deserialize(input)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}

fn event() -> Event {
    let main = json!({"start": 2, "end": 4, "label": "a"});
    from_value(json!({"id": 1, "fullName": "Fair", "tags": [1], "seats": "3", "main": main}))
        .unwrap()
}

fn patched(patch: Value) -> Result<Event, String> {
    event()
        .try_apply(from_value(patch).map_err(|error| error.to_string())?)
        .map_err(|error| error.to_string())
}

/// Generates a JSON object with some of these keys.
fn some_of(keys: Vec<(&'static str, BoxedStrategy<Value>)>) -> BoxedStrategy<Value> {
    let entry = |(key, value): (&'static str, BoxedStrategy<Value>)| {
        prop::option::of(
            prop_oneof![9 => value, 1 => Just(Value::Null)].prop_map(move |value| (key, value)),
        )
    };
    keys.into_iter()
        .map(entry)
        .collect::<Vec<_>>()
        .prop_map(|entries| entries.into_iter().flatten().collect())
        .boxed()
}

#[test]
fn it_is_a_json_merge_patch() {
    let number = || (0..10_u8).prop_map(Value::from).boxed();
    let text = || "[a ]{0,3}".prop_map(Value::from).boxed();
    let span = || {
        some_of(vec![
            ("start", number()),
            ("end", number()),
            ("label", text()),
        ])
    };
    let patch = some_of(vec![
        ("fullName", text()),
        (
            "tags",
            prop::collection::vec(number(), 0..3)
                .prop_map(Value::from)
                .boxed(),
        ),
        ("seats", "[0-9x]".prop_map(Value::from).boxed()),
        ("main", span()),
        ("extra", span()),
    ]);
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let chain = |patches: Vec<Value>| {
        let mut document = json!(event());
        for patch in patches {
            let before: Event = from_value(document.clone()).unwrap();
            let ours = from_value(patch.clone())
                .ok()
                .and_then(|patch| before.try_apply(patch).ok());
            let mut merged = document.clone();
            json_patch::merge(&mut merged, &patch);
            prop_assert_eq!(&ours, &from_value(merged).ok());
            document = ours.map_or(document, |event| json!(event));
        }
        Ok(())
    };
    runner
        .run(&prop::collection::vec(patch, 1..8), chain)
        .unwrap();
}

#[test]
fn the_checks_run_once_at_the_end() {
    assert_eq!(
        patched(json!({"main": {"start": 6, "end": 8}}))
            .unwrap()
            .main()
            .start(),
        6
    );
    assert_eq!(
        patched(json!({"main": {"start": 6}})).unwrap_err(),
        "invalid `Event.main.end`: failed its check"
    );
    assert_eq!(
        patched(json!({"extra": {"start": 6}})).unwrap_err(),
        "invalid `Event.extra.end`: is missing"
    );
    assert_eq!(patched(json!({"title": " b "})).unwrap().full_name(), "b");
    assert_eq!(event().try_apply(Change::default()).unwrap(), event());
}

#[test]
fn a_patch_rejects_unknown_keys_and_wrong_shapes() {
    for key in ["id", "cached", "full_name"] {
        assert!(
            patched(json!({key: 2}))
                .unwrap_err()
                .starts_with(&format!("unknown field `{key}`"))
        );
    }
    assert!(
        patched(json!([]))
            .unwrap_err()
            .starts_with("invalid type: sequence")
    );
}

#[test]
fn it_writes_what_it_reads() {
    let written = json!({"seats": "4", "main": {"label": null}, "extra": null});
    assert_eq!(
        json!(from_value::<Change>(written.clone()).unwrap()),
        written
    );
}

#[test]
fn a_patch_cannot_create_a_record_whose_constructor_is_hidden() {
    record! {
        #[derive(Debug)]
        #[immutable(patch, new(vis = ""))]
        pub struct Grant {
            level: u8,
        }
    }
    record! {
        #[derive(Debug)]
        #[immutable(patch)]
        pub struct User {
            #[immutable(patch)]
            grant: Option<Grant>,
        }
    }
    let patch = || from_value(json!({"grant": {"level": 2}})).unwrap();
    assert_eq!(
        User::new(None).try_apply(patch()).unwrap_err().rule(),
        "missing"
    );
    assert_eq!(
        User::new(Some(Grant::new(1)))
            .try_apply(patch())
            .unwrap()
            .grant()
            .unwrap()
            .level(),
        2
    );
}

#[test]
fn generic_borrowed_and_flattened_fields_can_be_patched() {
    record! {
        #[immutable(patch)]
        struct Note<'a, T, Id> {
            #[immutable(skip(with))]
            id: Id,
            text: &'a str,
            value: Option<T>,
        }
    }
    let note = Note::new('x', "a", Some(1))
        .apply(serde_json::from_str(r#"{"text": "b", "value": null}"#).unwrap());
    assert_eq!((note.id(), note.text(), note.value()), (&'x', "b", None));
    record! {
        #[immutable(patch)]
        struct Slot {
            room: u8,
            #[serde(flatten)]
            #[immutable(patch)]
            span: Span,
        }
    }
    let slot = Slot::new(1, Span::try_new(1, 2, None).unwrap());
    assert_eq!(
        slot.try_apply(from_value(json!({"room": 2, "end": 5})).unwrap())
            .unwrap()
            .span()
            .end(),
        5
    );
    assert!(from_value::<SlotPatch>(json!({"other": 5})).is_err());
}
