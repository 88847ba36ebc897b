//! Edition 2018: closures capture whole variables, and `gen` is not a keyword.
#![cfg(test)]
#![deny(warnings, rust_2018_idioms, rust_2021_compatibility)]

mod bare_trait_objects;

use immutable_core::{frozen, Immutable, Memo};

#[derive(Immutable, Debug)]
#[immutable(map, draft, builder, recover, derive(Default, Deserialize), check = |job| job.gen < 9)]
struct Job {
    #[immutable(default = 1, range = 1..)]
    gen: u8,
    #[immutable(default = vec![format!("{gen}")], each = tag)]
    tags: Vec<String>,
    r#async: Option<Box<str>>,
}

#[frozen(shared)]
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
struct Run(
    u8,
    #[serde(skip)]
    #[immutable(lazy = |run| run.0 * 2)]
    Memo<u8>,
);

#[test]
fn records_work() {
    let job = Job::builder()
        .gen(2)
        .r#async("a".into())
        .tag("t".into())
        .try_build()
        .unwrap();
    assert_eq!(
        (job.gen(), job.tags().concat().as_str(), job.r#async()),
        (2, "2t", Some("a"))
    );
    assert!(serde_json::from_str::<Job>(r#"{"gen": 9, "tags": []}"#).is_err());
    assert_eq!(serde_json::from_str::<Run>("[4]").unwrap().get_1(), 8);
}
