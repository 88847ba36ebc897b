//! Renamed dependencies: `immutable-core` is called `records` here, and `serde` is called `wire`.
#![cfg(test)]
#![deny(warnings)]

#[derive(records::Immutable, Debug)]
#[immutable(crate = records, builder, draft, derive(Default, Deserialize))]
#[serde(crate = "wire")]
struct Job {
    #[immutable(default = 1, range = 1..)]
    gen: u8,
}

#[records::frozen]
#[derive(Debug, PartialEq, wire::Serialize, wire::Deserialize)]
#[immutable(crate = ::records)]
#[serde(crate = "wire")]
struct Run<T>(T);

/// Re-exports the crate, as a library would for its own macro.
macro_rules! id {
    ($name:ident) => {
        #[$crate::inner::frozen]
        #[immutable(crate = $crate::inner, builder)]
        struct $name(#[immutable(range = 1..)] u8);
    };
}
use records as inner;
id!(Id);

#[test]
fn records_work() {
    assert_eq!((Job::default().gen(), Id::try_new(1).unwrap().0), (1, 1));
    assert!(serde_json::from_str::<Job>(r#"{"gen": 0}"#).is_err());
    assert_eq!(serde_json::to_string(&Run::new(4)).unwrap(), "4");
}
