//! Generic records that hold records of each storage, under `nested`, `patch` and a record default.

use serde_json::{from_value, json};

#[immutable_core::frozen(shared)]
#[derive(Clone, Debug, PartialEq)]
#[immutable(draft, patch)]
pub struct Cell<T> {
    pub content: T,
}

record! {
    #[immutable(draft, patch)]
    pub struct Row<T> {
        #[immutable(nested)]
        cells: Vec<Cell<T>>,
        #[immutable(patch)]
        total: Option<Cell<T>>,
    }
}

impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Cell<T> {
    fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        T::deserialize(input).map(Self::new)
    }
}

#[test]
fn a_generic_shared_record_can_be_the_inner_one() {
    let row = Row::try_new(vec![Cell::new(1)], None).unwrap();
    let row = row.try_edit(|row| row.cells[0].content = 2).unwrap();
    let patch = from_value(json!({"total": {"content": 5}})).unwrap();
    let row = row.try_apply(patch).unwrap();
    assert_eq!(row.cells(), [Cell::new(2)]);
    assert_eq!(row.into_draft().total, Some(Cell::new(5)));
}

record! {
    #[immutable(draft)]
    pub struct Branch<T> {
        #[immutable(nested)]
        twigs: Vec<Twig<T>>,
    }
}

record! {
    #[immutable(draft)]
    pub struct Twig<T> {
        leaf: T,
        #[immutable(nested)]
        fork: Option<Box<Branch<T>>>,
    }
}

#[test]
fn generic_records_can_hold_each_other() {
    let branch = Branch::try_new(vec![Twig::try_new('a', None).unwrap()]).unwrap();
    let branch = branch.try_edit(|branch| branch.twigs[0].leaf = 'b').unwrap();
    assert_eq!(*branch.twigs()[0].leaf(), 'b');
}

record! {
    #[immutable(builder, default = Self::builder().items(Vec::new()).limit(8).build())]
    pub struct Queue<T> {
        items: Vec<T>,
        limit: u8,
    }
}

#[test]
fn a_generic_record_can_have_a_record_default() {
    let queue = Queue::builder().items(vec!['a']).build();
    assert_eq!((queue.items(), queue.limit()), (&['a'][..], 8));
}
