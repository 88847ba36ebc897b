//! Updates move fields instead of cloning them. `Unique` has no `Clone`, and a `LiveCounter` counts
//! how many are alive.

use crate::drops::{LiveCounter, Unique};

record! {
    #[immutable(
        map,
        into_field,
        into_parts,
        draft,
        builder,
        recover,
        check = |pair| pair.left.id != pair.right.id
    )]
    struct Pair {
        left: Unique,
        right: Unique,
        #[immutable(default, each = extra)]
        extras: Vec<Unique>,
    }
}

#[test]
fn an_update_drops_the_old_value_and_nothing_else() {
    let counter = LiveCounter::default();
    let pair = Pair::try_new(counter.issue(1), counter.issue(2))
        .unwrap()
        .try_with_extra(counter.issue(3))
        .unwrap();
    let buffer = pair.extras().as_ptr();
    let pair = pair
        .try_with_left(counter.issue(4))
        .unwrap()
        .try_map_right(Ok)
        .unwrap()
        .try_edit(|_| {})
        .unwrap();
    assert_eq!(
        (counter.alive(), pair.extras().as_ptr(), pair.left().id),
        (3, buffer, 4)
    );
    let right = pair.into_right();
    assert_eq!((counter.alive(), right.id), (1, 2));
}

#[test]
fn a_rejected_update_drops_the_new_value_and_keeps_the_old() {
    let counter = LiveCounter::default();
    let pair = Pair::try_new(counter.issue(1), counter.issue(2)).unwrap();
    let pair = pair.try_with_left(counter.issue(2)).err().unwrap().value;
    assert_eq!((counter.alive(), pair.left().id), (2, 1));
    assert!(pair.try_edit(|draft| draft.left.id = 2).is_err());
    assert_eq!(counter.alive(), 0);
}

#[test]
fn a_half_built_builder_drops_what_it_holds() {
    let counter = LiveCounter::default();
    let builder = Pair::builder()
        .right(counter.issue(1))
        .extra(counter.issue(2));
    assert_eq!(counter.alive(), 2);
    drop(builder);
    assert_eq!(counter.alive(), 0);
}

#[test]
fn a_generic_record_puts_no_bound_on_its_parameter() {
    record! {
        #[immutable(map, draft, builder, strip_option)]
        struct Holder<T> {
            item: T,
            spare: Option<T>,
        }
    }
    let counter = LiveCounter::default();
    let holder = Holder::builder()
        .item(counter.issue(1))
        .build()
        .with_spare(counter.issue(2))
        .map_item(|item| item)
        .without_spare();
    assert_eq!((holder.item().id, counter.alive()), (1, 1));
}
