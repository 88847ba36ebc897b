//! A record and its draft read the record's own output, and drop its computed fields.

use std::collections::{BTreeMap, HashSet};

use serde::{Deserialize, Serialize};
use serde_json::{from_value, json, to_value};

#[derive(immutable_core::Immutable, Clone, Debug, PartialEq, Serialize)]
pub enum Size {
    Small,
    Large,
}

record! {
    #[derive(Debug, PartialEq, Serialize)]
    #[immutable(derive(Deserialize), draft(derive(Serialize, Deserialize)))]
    #[serde(deny_unknown_fields)]
    pub struct Crate {
        #[immutable(computed = if *kilos > 5 { "heavy" } else { "light" })]
        weight: &'static str,
        #[serde(skip_deserializing)]
        #[immutable(computed = u32::from(*kilos) * 1000)]
        grams: u32,
        kilos: u8,
    }
}

#[test]
fn a_record_reads_its_own_output_with_and_without_keys() {
    let sent = Crate::new(9);
    assert_eq!(from_value::<Crate>(to_value(&sent).unwrap()).unwrap(), sent);
    let bytes = postcard::to_stdvec(&sent).unwrap();
    assert_eq!(postcard::from_bytes(&bytes), Ok(sent));
}

#[test]
fn a_draft_reads_the_records_output_and_its_own() {
    let draft: CrateDraft = from_value(to_value(Crate::new(9)).unwrap()).unwrap();
    let bytes = postcard::to_stdvec(&(draft, 7_u8)).unwrap();
    let (draft, next): (CrateDraft, u8) = postcard::from_bytes(&bytes).unwrap();
    assert_eq!((draft.freeze(), next), (Crate::new(9), 7));
    assert!(from_value::<CrateDraft>(json!({"kilos": 1, "pounds": 2})).is_err());
}

record! {
    #[derive(Serialize)]
    #[immutable(derive(Deserialize))]
    pub struct Shirt {
        chest: u8,
        #[immutable(computed = if *chest > 100 { Size::Large } else { Size::Small })]
        size: Size,
    }
}

#[test]
fn a_computed_type_needs_no_deserialize() {
    let shirt: Shirt = from_value(json!({"chest": 110, "size": "Small"})).unwrap();
    assert_eq!(*shirt.size(), Size::Large);
}

#[derive(immutable_core::Immutable, Clone, Serialize, Deserialize)]
pub struct Sums {
    net: u32,
    gross: u32,
}

record! {
    #[derive(Serialize)]
    #[immutable(derive(Deserialize), draft(derive(Deserialize)))]
    pub struct Bill {
        count: u32,
        #[serde(flatten)]
        others: BTreeMap<String, serde_json::Number>,
        #[serde(flatten)]
        #[immutable(computed = Sums::new(count * 2, count * 3))]
        sums: Sums,
        #[immutable(computed = count + 1)]
        next: u32,
    }
}

#[test]
fn no_stale_copy_stays_in_a_flattened_map() {
    let document = json!({"count": 1, "net": "unreadable", "gross": 9, "next": 9, "tip": 5});
    let record: Bill = from_value(document.clone()).unwrap();
    let draft: BillDraft = from_value(document).unwrap();
    for bill in [record, draft.freeze()] {
        assert_eq!(Vec::from_iter(bill.others().keys()), ["tip"]);
    }
}

record! {
    #[immutable(draft)]
    pub struct Widened<T: From<u8>> {
        narrow: u8,
        #[immutable(computed = T::from(*narrow))]
        wide: T,
    }
}

#[test]
fn a_computed_field_can_be_the_only_use_of_a_parameter() {
    let widened = Widened::<u64>::new(1).edit(|draft| draft.narrow = 3);
    assert_eq!(*widened.wide(), 3);
}

record! {
    #[derive(PartialEq, Eq)]
    #[immutable(derive(Borrow, Hash))]
    pub struct Word {
        text: String,
        #[immutable(computed = text.len())]
        bytes: usize,
    }
}

#[test]
fn our_hash_agrees_with_borrow() {
    assert!(HashSet::from([Word::new("tea".to_owned())]).contains("tea"));
}

#[test]
fn a_flattened_draft_keeps_its_computed_keys_out_of_the_outer_map() {
    record! {
        #[immutable(draft(derive(Deserialize)))]
        struct Side {
            length: u8,
            #[immutable(computed = length * 2)]
            double: u8,
        }
    }
    record! {
        #[immutable(draft(derive(Deserialize)))]
        struct Shape {
            #[immutable(nested)]
            #[serde(flatten)]
            side: Side,
            #[serde(flatten)]
            extra: BTreeMap<String, u8>,
        }
    }
    let draft: ShapeDraft = from_value(json!({"length": 1, "double": 2, "x": 3})).unwrap();
    assert_eq!(draft.side.length, 1);
    assert_eq!(draft.extra, [("x".to_owned(), 3)].into());
}
