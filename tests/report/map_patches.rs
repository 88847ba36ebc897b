//! `report::apply` with a map that is merged by key.

use std::collections::BTreeMap;

use immutable_core::{Immutable, frozen, report};

use crate::{in_json, listed};

fn without_zeros(mut map: BTreeMap<char, u8>) -> BTreeMap<char, u8> {
    map.retain(|_, value| *value > 0);
    map
}

#[frozen(shared)]
#[derive(Debug, Clone)]
#[immutable(patch)]
struct Spec {
    #[immutable(patch, normalize(with = without_zeros), len = ..=1)]
    limits: Option<BTreeMap<char, u8>>,
}

#[frozen]
#[derive(Debug)]
#[immutable(patch)]
struct Pod {
    #[immutable(len = 1..)]
    name: String,
    #[immutable(patch, len = 2, inner(range = 1..))]
    #[serde(rename = "tags")]
    labels: BTreeMap<char, u8>,
    #[immutable(patch)]
    spec: Option<Box<Spec>>,
}

fn problems_of(text: &str) -> Vec<String> {
    let spec = Spec::try_new(Some([('a', 1)].into())).unwrap();
    let labels = [('a', 1), ('b', 2)].into();
    let pod = Pod::try_new("web".to_owned(), labels, Some(Box::new(spec))).unwrap();
    listed(report::apply(pod, report::from_json(text).unwrap()))
}

#[test]
fn the_rules_of_each_map_see_the_merged_and_normalized_map() {
    assert_eq!(problems_of(r#"{"tags": {"a": 3}}"#), [""; 0]);
    assert_eq!(problems_of(r#"{"spec": {"limits": {"b": 0}}}"#), [""; 0]);
    assert_eq!(problems_of(r#"{"tags": {"a": 0}}"#), ["tags range"]);
    assert_eq!(
        problems_of(r#"{"name": "", "tags": {"a": null}, "spec": {"limits": {"b": 1}}}"#),
        ["name len", "tags len", "spec.limits len"]
    );
}

#[test]
fn reading_the_patch_names_each_entry_of_the_wrong_type() {
    assert_eq!(
        in_json::<PodPatch>(r#"{"tags": {"a": "1", "b": null, "c": true}}"#),
        ["tags.a type", "tags.c type"]
    );
}

#[test]
fn a_map_that_cannot_be_cloned_is_checked_once_it_is_merged() {
    #[derive(Immutable, Debug, serde::Deserialize)]
    struct Token(u8);

    #[derive(Immutable, Debug)]
    #[immutable(patch)]
    struct Vault {
        #[immutable(patch, len = ..=1)]
        tokens: BTreeMap<char, Token>,
    }
    let vault = Vault::try_new([('a', Token(1))].into()).unwrap();
    let patch = report::from_json(r#"{"tokens": {"b": 2}}"#).unwrap();
    assert_eq!(listed(report::apply(vault, patch)), ["tokens len"]);
}
