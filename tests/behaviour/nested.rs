//! `nested`: editing inner records through the outer record's draft.

use std::collections::{BTreeMap, HashMap, VecDeque};

use immutable_core::Invalid;
use serde_json::json;

record! {
    #[derive(Debug)]
    #[immutable(draft)]
    #[serde(rename_all = "camelCase")]
    pub struct Line {
        #[immutable(range(1..=9, code = "amount"))]
        unit_count: u8,
        #[immutable(inner(len = 1..))]
        tags: Vec<String>,
    }
}

record! {
    #[derive(Debug)]
    #[immutable(draft, default)]
    pub struct Order {
        #[immutable(nested, len = ..=3)]
        lines: Vec<Line>,
        #[immutable(nested)]
        gift: Option<Box<Line>>,
        #[immutable(nested)]
        pairs: VecDeque<[Line; 2]>,
        #[immutable(nested)]
        sorted: BTreeMap<String, Line>,
        #[immutable(nested)]
        hashed: HashMap<u8, Vec<Line>>,
        #[immutable(computed = lines.iter().map(Line::unit_count).sum())]
        count: u8,
    }
}

fn line(unit_count: u8) -> LineDraft {
    LineDraft {
        unit_count,
        tags: Vec::new(),
    }
}

fn order() -> Order {
    Order::try_new()
        .unwrap()
        .try_edit(|order| order.lines.extend([line(1), line(2)]))
        .unwrap()
}

fn failure(edit: impl FnOnce(&mut OrderDraft)) -> Invalid {
    order().try_edit(edit).unwrap_err()
}

#[test]
fn inner_records_are_frozen_first() {
    assert_eq!(
        order()
            .try_edit(|order| order.lines[1].unit_count = 5)
            .unwrap()
            .count(),
        6
    );
    assert_eq!(
        failure(|order| order.lines.extend([line(1), line(1)])).rule(),
        "len"
    );
    assert_eq!(
        failure(|order| order.lines.extend([line(1), line(0)])).rule(),
        "range"
    );
}

#[test]
fn the_error_has_the_whole_path() {
    let error = failure(|order| order.lines[1].unit_count = 0);
    assert_eq!(
        error.to_string(),
        "invalid `Order.lines[1].unit_count`: must be in 1..=9"
    );
    assert_eq!(
        (error.record(), error.field(), error.index(), error.code()),
        ("Order", Some("lines"), Some(1), "amount")
    );
    assert_eq!(
        (&json!(error)["pointer"], error.param("max")),
        (&json!("/lines/1/unitCount"), Some("9"))
    );

    let path = |edit: fn(&mut OrderDraft)| failure(edit).path().to_string();
    assert_eq!(
        path(|order| order.lines[0].tags.push(String::new())),
        "lines[0].tags[0]"
    );
    assert_eq!(
        path(|order| order.gift = Some(Box::new(line(0)))),
        "gift.unit_count"
    );
    assert_eq!(
        path(|order| order.pairs.push_back([line(1), line(0)])),
        "pairs[0][1].unit_count"
    );
    assert_eq!(
        path(|order| order.sorted.extend([("secret".to_owned(), line(0))])),
        "sorted.unit_count"
    );
    assert_eq!(
        path(|order| order.hashed.extend([(7, vec![line(1), line(0)])])),
        "hashed[1].unit_count"
    );
}

#[test]
fn nested_works_at_any_depth_and_converts_errors() {
    record! {
        #[derive(Debug)]
        #[immutable(draft)]
        struct Tree {
            #[immutable(range = 1..)]
            weight: u8,
            #[immutable(nested)]
            children: Vec<Tree>,
        }
    }
    #[derive(Debug)]
    struct CustomError(String);
    impl From<Invalid> for CustomError {
        fn from(error: Invalid) -> Self {
            Self(error.path().to_string())
        }
    }
    record! {
        #[derive(Debug)]
        #[immutable(draft, error = CustomError)]
        struct Wood {
            #[immutable(nested)]
            tree: Tree,
        }
    }
    let tree = |weight, children| TreeDraft { weight, children };
    let wood = WoodDraft {
        tree: tree(1, vec![tree(1, vec![tree(2, vec![]), tree(0, vec![])])]),
    };
    assert_eq!(
        wood.try_freeze().unwrap_err().0,
        "children[0].children[1].weight"
    );
}
