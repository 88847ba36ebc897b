//! `patch` together with `#[serde(flatten)]`: nothing unreadable is accepted, and nothing that the
//! patch does not mention is changed.

use serde_json::{Value, from_value, json, to_value};

record! {
    #[derive(Debug, PartialEq, serde::Serialize)]
    #[immutable(patch)]
    pub struct Point {
        #[serde(alias = "across")]
        x: i32,
        y: i32,
    }
}

record! {
    #[derive(Debug, PartialEq, serde::Serialize)]
    #[immutable(patch)]
    pub struct Place {
        floor: Option<u8>,
        #[serde(flatten)]
        #[immutable(patch)]
        point: Option<Box<Point>>,
    }
}

record! {
    #[derive(Debug, PartialEq, serde::Serialize)]
    #[immutable(patch)]
    pub struct Hours {
        opens: Option<u8>,
    }
}

record! {
    #[derive(Debug, PartialEq, serde::Serialize)]
    #[immutable(patch)]
    pub struct Stall {
        sign: String,
        #[serde(flatten)]
        #[immutable(patch)]
        place: Option<Place>,
        #[serde(flatten)]
        #[immutable(patch)]
        hours: Hours,
    }
}

fn stall(place: Option<Place>) -> Stall {
    Stall::new("tea".to_owned(), place, Hours::new(Some(9)))
}

fn placed() -> Stall {
    stall(Some(Place::new(Some(1), Some(Box::new(Point::new(2, 3))))))
}

fn patched(stall: Stall, patch: Value) -> Stall {
    stall.try_apply(from_value(patch).unwrap()).unwrap()
}

#[test]
fn keys_at_every_depth_are_merged() {
    let stall = patched(placed(), json!({"across": 7, "floor": null, "opens": 8}));
    let expected = json!({"sign": "tea", "floor": null, "x": 7, "y": 3, "opens": 8});
    assert_eq!(to_value(stall).unwrap(), expected);
}

#[test]
fn a_value_that_cannot_be_read_is_rejected_at_every_depth() {
    let patches = [
        json!({"floor": "1"}),
        json!({"x": "2"}),
        json!({"x": null}),
        json!({"x": 1, "y": []}),
        json!({"opens": 300}),
    ];
    for patch in patches {
        assert!(from_value::<StallPatch>(patch.clone()).is_err(), "{patch}");
    }
}

#[test]
fn an_unknown_key_is_rejected() {
    let error = from_value::<StallPatch>(json!({"x": 1, "z": 2})).err();
    assert_eq!(error.unwrap().to_string(), "unknown field `z`");
}

#[test]
fn a_record_whose_keys_are_absent_is_neither_invented_nor_erased() {
    let patch = json!({"sign": "tea"});
    assert_eq!(patched(stall(None), patch.clone()), stall(None));
    assert_eq!(patched(placed(), patch), placed());

    let on_a_floor = stall(Some(Place::new(Some(4), None)));
    assert_eq!(patched(stall(None), json!({"floor": 4})), on_a_floor);
}

#[test]
fn a_key_of_an_absent_record_creates_it_or_says_what_is_missing() {
    assert_eq!(
        patched(stall(None), json!({"floor": 1, "x": 2, "y": 3})),
        placed()
    );
    let error = stall(None).try_apply(from_value(json!({"x": 2})).unwrap());
    assert_eq!(error.unwrap_err().path().to_string(), "place.point.y");
}
