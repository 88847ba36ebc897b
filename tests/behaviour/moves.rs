//! Updates move: `Unique` has no `Clone`, and the ledger counts what is alive.

use crate::drops::{Ledger, Unique};

record! {
    #[immutable(map, into_field, into_parts, draft, builder, recover, check = |pair| pair.left.id != pair.right.id)]
    struct Pair { left: Unique, right: Unique, #[immutable(default, each = extra)] extras: Vec<Unique> }
}

#[test]
fn an_update_drops_the_old_value_and_nothing_else() {
    let ledger = Ledger::default();
    let pair = Pair::try_new(ledger.issue(1), ledger.issue(2)).unwrap().try_with_extra(ledger.issue(3)).unwrap();
    let buffer = pair.extras().as_ptr();
    let pair = pair.try_with_left(ledger.issue(4)).unwrap().try_map_right(Ok).unwrap().try_edit(|_| {}).unwrap();
    assert_eq!((ledger.alive(), pair.extras().as_ptr(), pair.left().id), (3, buffer, 4));
    let right = pair.into_right();
    assert_eq!((ledger.alive(), right.id), (1, 2));
}

#[test]
fn a_rejected_update_drops_the_new_value_and_keeps_the_old() {
    let ledger = Ledger::default();
    let pair = Pair::try_new(ledger.issue(1), ledger.issue(2)).unwrap();
    let pair = pair.try_with_left(ledger.issue(2)).err().unwrap().value;
    assert_eq!((ledger.alive(), pair.left().id), (2, 1));
    assert!(pair.try_edit(|draft| draft.left.id = 2).is_err());
    assert_eq!(ledger.alive(), 0);
}

#[test]
fn a_half_built_builder_drops_what_it_holds() {
    let ledger = Ledger::default();
    let builder = Pair::builder().right(ledger.issue(1)).extra(ledger.issue(2));
    assert_eq!(ledger.alive(), 2);
    drop(builder);
    assert_eq!(ledger.alive(), 0);
}

#[test]
fn a_generic_record_asks_nothing_of_its_parameter() {
    record!(#[immutable(map, draft, builder, strip_option)] struct Holder<T> { item: T, spare: Option<T> });
    let ledger = Ledger::default();
    let holder = Holder::builder().item(ledger.issue(1)).build().with_spare(ledger.issue(2)).map_item(|item| item).without_spare();
    assert_eq!((holder.item().id, ledger.alive()), (1, 1));
}
