//! `computed`: fields whose value follows from the other fields.

use std::cell::Cell;

use proptest::{
    prelude::*,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};
use serde_json::json;

record! {
    #[derive(Debug, PartialEq, serde::Serialize)]
    #[immutable(
        map,
        draft,
        builder,
        patch,
        recover,
        derive(Default, Deserialize),
        check = |bill| bill.total != 13
    )]
    pub struct Bill {
        #[immutable(computed = items.iter().map(|item| u32::from(*item)).sum())]
        sum: u32,
        #[immutable(each = item)]
        items: Vec<u8>,
        #[immutable(normalize = |tip: u8| tip.min(50), range = ..=40)]
        tip: u8,
        #[immutable(computed = sum + u32::from(*tip), range = ..=100)]
        total: u32,
        note: Option<String>,
    }
}

#[derive(Clone, Debug)]
enum Update {
    Items(Vec<u8>),
    Item(u8),
    Tip(u8),
    MapTip(u8),
    Note,
    Edit(u8, u8),
    Patch(Option<Vec<u8>>, Option<u8>),
    Rebuild,
    Reread,
}

fn build(items: &[u8], tip: u8) -> Bill {
    Bill::builder()
        .items(items.to_vec())
        .tip(tip)
        .try_build()
        .unwrap()
}

#[test]
fn it_is_never_stale() {
    let (small, items) = (|| 0..60_u8, || prop::collection::vec(0..40_u8, 0..4));
    let update = prop_oneof![
        items().prop_map(Update::Items),
        small().prop_map(Update::Item),
        small().prop_map(Update::Tip),
        small().prop_map(Update::MapTip),
        Just(Update::Note),
        (small(), small()).prop_map(|(item, tip)| Update::Edit(item, tip)),
        (prop::option::of(items()), prop::option::of(small()))
            .prop_map(|(items, tip)| Update::Patch(items, tip)),
        Just(Update::Rebuild),
        Just(Update::Reread),
    ];
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let chain = |updates: Vec<Update>| {
        let (mut bill, mut model) = (Bill::default(), (Vec::new(), 0));
        for update in updates {
            let (mut items, mut tip) = model.clone();
            let recovered = |rejected: immutable_core::Rejected<Bill>| Some(rejected.value);
            let outcome = match update {
                Update::Items(new) => {
                    items.clone_from(&new);
                    bill.try_with_items(new).map_err(recovered)
                }
                Update::Item(item) => {
                    items.push(item);
                    bill.try_with_item(item).map_err(|_| None)
                }
                Update::Tip(new) => {
                    tip = new;
                    bill.try_with_tip(new).map_err(recovered)
                }
                Update::MapTip(more) => {
                    tip += more;
                    bill.try_map_tip(|tip| Ok(tip + more)).map_err(|_| None)
                }
                Update::Note => bill.try_with_note(Some("a".into())).map_err(recovered),
                Update::Edit(item, new) => {
                    items.push(item);
                    tip = new;
                    bill.try_edit(|draft| (draft.items, draft.tip) = (items.clone(), new))
                        .map_err(|_| None)
                }
                Update::Patch(new_items, new_tip) => {
                    (items, tip) = (new_items.clone().unwrap_or(items), new_tip.unwrap_or(tip));
                    bill.try_apply(BillPatch {
                        items: new_items,
                        tip: new_tip,
                        note: None,
                    })
                    .map_err(|_| None)
                }
                Update::Rebuild => bill.into_draft().try_freeze().map_err(|_| None),
                Update::Reread => {
                    serde_json::from_value(json!({"items": items, "tip": tip, "total": 1}))
                        .map_err(|_| None)
                }
            };
            let sum = |items: &[u8]| items.iter().map(|item| u32::from(*item)).sum::<u32>();
            let total = sum(&items) + u32::from(tip);
            prop_assert_eq!(outcome.is_ok(), tip <= 40 && total <= 100 && total != 13);
            if outcome.is_ok() {
                model = (items, tip);
            }
            bill = outcome
                .unwrap_or_else(|recovered| recovered.unwrap_or_else(|| build(&model.0, model.1)));
            prop_assert_eq!((bill.items(), bill.tip()), (&model.0[..], model.1));
            prop_assert_eq!(
                (bill.sum(), bill.total()),
                (sum(&model.0), sum(&model.0) + u32::from(model.1))
            );
        }
        Ok(())
    };
    runner
        .run(&prop::collection::vec(update, 1..12), chain)
        .unwrap();
}

#[test]
fn an_update_computes_only_what_it_can_change() {
    thread_local!(static RUNS: Cell<u8> = const { Cell::new(0) });
    fn counted(value: u8) -> u8 {
        RUNS.set(RUNS.get() + 1);
        value
    }
    record! {
        struct Pair {
            a: u8,
            b: u8,
            #[immutable(computed = counted(a * 2))]
            double: u8,
        }
    }
    let pair = Pair::new(1, 2).with_b(3);
    assert_eq!((RUNS.get(), pair.double()), (1, 2));
    assert_eq!((pair.with_a(4).double(), RUNS.get()), (8, 2));
}

#[test]
fn a_computed_field_is_serialized_and_its_input_is_ignored() {
    let bill = build(&[1, 2], 4);
    assert_eq!(
        json!(bill),
        json!({"sum": 3, "items": [1, 2], "tip": 4, "total": 7, "note": null})
    );
    assert_eq!(
        serde_json::from_value::<Bill>(json!({"sum": "x", "items": [1, 2], "tip": 4})).unwrap(),
        bill
    );
    assert_eq!(
        postcard::from_bytes::<Bill>(&postcard::to_stdvec(&bill).unwrap()).unwrap(),
        bill
    );
    assert!(serde_json::from_value::<BillPatch>(json!({"total": 1})).is_err());
    let error = bill.try_with_items(vec![99]).unwrap_err().error;
    assert_eq!(error.to_string(), "invalid `Bill.total`: must be in ..=100");
}

#[test]
fn tuple_and_generic_records_can_have_computed_fields() {
    record! {
        #[immutable(draft)]
        struct Row(
            #[immutable(name = a)] u8,
            #[immutable(name = sum, computed = a + b)] u8,
            #[immutable(name = b)] u8,
        );
    }
    assert_eq!(Row::new(1, 2).edit(|draft| draft.1 = 5).sum(), 6);
    record! {
        #[immutable(derive(Deserialize))]
        struct Sorted<T: Ord + Clone> {
            items: Vec<T>,
            #[immutable(computed = items.iter().max().cloned())]
            most: Option<T>,
        }
    }
    assert_eq!(
        serde_json::from_str::<Sorted<u8>>(r#"{"items": [1, 3], "most": 0}"#)
            .unwrap()
            .most(),
        Some(&3)
    );
}
