//! `patch` on a map, which merges by key.

use std::collections::{BTreeMap, HashMap};

use proptest::{collection::btree_map, option, prelude::*, test_runner::RngSeed};
use serde::Serialize;
use serde_json::{Value, from_value, json};

type Aliased = HashMap<String, Value>;

record! {
    #[derive(Debug, Serialize)]
    #[immutable(patch(derive(Debug, Serialize)), derive(Deserialize))]
    pub struct Pod {
        #[immutable(patch)]
        sorted: BTreeMap<String, Value>,
        #[immutable(patch)]
        hashed: Aliased,
        #[immutable(patch)]
        #[serde(skip_serializing_if = "Option::is_none")]
        optional: Option<BTreeMap<String, Value>>,
    }
}

fn scalars() -> impl Strategy<Value = Value> {
    prop_oneof![
        any::<bool>().prop_map(Value::from),
        (0..9).prop_map(Value::from),
        "[xy]?".prop_map(Value::from),
    ]
}

fn maps() -> impl Strategy<Value = Value> {
    btree_map("[a-d]", scalars(), 0..4).prop_map(|map| json!(map))
}

fn map_patches() -> impl Strategy<Value = Value> {
    btree_map("[a-d]", option::of(scalars()), 0..4).prop_map(|map| json!(map))
}

/// An object with the keys whose values are `Some`.
fn pod_document(values: [Option<Value>; 3]) -> Value {
    let entries = ["sorted", "hashed", "optional"].into_iter().zip(values);
    entries
        .filter_map(|(key, value)| Some((key, value?)))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(31),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_patch_agrees_with_the_json_patch_crate(
        (sorted, hashed, optional) in (maps(), maps(), option::of(maps())),
        of_sorted in option::of(map_patches()),
        of_hashed in option::of(map_patches()),
        of_optional in option::of(prop_oneof![3 => map_patches(), 1 => Just(Value::Null)]),
    ) {
        let mut document = pod_document([Some(sorted), Some(hashed), optional]);
        let pod: Pod = from_value(document.clone()).unwrap();
        let changes = pod_document([of_sorted, of_hashed, of_optional]);
        let patch: PodPatch = from_value(changes.clone()).unwrap();
        assert_eq!(json!(patch), changes);

        json_patch::merge(&mut document, &changes);
        assert_eq!(json!(pod.try_apply(patch).unwrap()), document);
    }
}

#[test]
fn a_value_replaces_its_entry_whole_and_null_cannot_remove_the_map() {
    let pod: Pod = from_value(json!({"sorted": {"a": {"x": 1}}, "hashed": {}})).unwrap();
    let patch = from_value(json!({"sorted": {"a": {"y": 2}}})).unwrap();
    assert_eq!(pod.try_apply(patch).unwrap().sorted()["a"], json!({"y": 2}));
    assert!(from_value::<PodPatch>(json!({"sorted": null})).is_err());
}

record! {
    #[derive(Debug)]
    #[immutable(patch)]
    pub struct Limits<K: Ord, V> {
        #[immutable(patch, len = 1..=2)]
        merged: BTreeMap<K, V>,
        #[immutable(patch, keys(range = 1..), inner(range = ..=9))]
        ruled: HashMap<u8, u8>,
        whole: BTreeMap<u8, u8>,
    }
}

fn limits_after(patch: Value) -> Result<Limits<char, u8>, &'static str> {
    let merged = [('a', 1), ('b', 2)].into();
    let limits = Limits::try_new(merged, [(1, 1)].into(), [(1, 1)].into()).unwrap();
    let outcome = limits.try_apply(from_value(patch).unwrap());
    outcome.map_err(|error| error.rule())
}

#[test]
fn the_rules_see_the_merged_map() {
    let rule = |patch: Value| limits_after(patch).err();
    assert_eq!(rule(json!({"merged": {}})), None);
    assert_eq!(
        rule(json!({"merged": {"a": null, "c": 3, "d": null}})),
        None
    );
    assert_eq!(rule(json!({"merged": {"c": 3}})), Some("len"));
    assert_eq!(rule(json!({"merged": {"a": null, "b": null}})), Some("len"));
    assert_eq!(rule(json!({"ruled": {"0": null}})), None);
    assert_eq!(rule(json!({"ruled": {"0": 1}})), Some("range"));
    assert_eq!(rule(json!({"ruled": {"1": 10}})), Some("range"));
}

#[test]
fn a_map_without_the_option_is_replaced_whole() {
    let limits = limits_after(json!({"whole": {"2": 2}})).unwrap();
    assert_eq!(*limits.whole(), [(2, 2)].into());
}

record! {
    #[derive(Debug, Serialize)]
    #[immutable(patch)]
    pub struct Open {
        #[immutable(skip(with))]
        id: u8,
        name: String,
        #[immutable(patch)]
        #[serde(flatten)]
        extra: BTreeMap<String, Value>,
    }
}

#[test]
fn a_flattened_map_takes_the_keys_that_no_field_has() {
    let extra = [("a".to_owned(), json!(1)), ("b".to_owned(), json!(2))];
    let open = Open::new(7, "old".to_owned(), extra.into());
    let patch = from_value(json!({"name": "new", "a": null, "c": 3})).unwrap();
    assert_eq!(
        json!(open.try_apply(patch).unwrap()),
        json!({"id": 7, "name": "new", "b": 2, "c": 3})
    );
    // In the map, this key would hide the real one from whoever reads the record as JSON.
    assert!(from_value::<OpenPatch>(json!({"id": 8})).is_err());
}
