use std::{
    collections::hash_map::DefaultHasher,
    hash::{Hash, Hasher},
    sync::atomic::{AtomicUsize, Ordering::SeqCst},
};

use immutable_core::Memo;

record! {
    #[derive(Debug, PartialEq, Hash, serde::Serialize)]
    #[immutable(
        map,
        draft,
        builder,
        recover,
        into_parts,
        check = |list| list.sum() < 100,
        derive(Default, Deserialize)
    )]
    struct List {
        #[immutable(each = item)]
        items: Vec<u32>,
        #[serde(skip)]
        #[immutable(lazy = |list| list.items.iter().sum())]
        sum: Memo<u32>,
        #[serde(skip)]
        #[immutable(lazy = Self::describe)]
        text: Memo<String>,
    }
}

impl List {
    fn describe(&self) -> String {
        format!("sum {}", self.sum())
    }
}

#[test]
fn a_lazy_field_is_computed_once_and_only_when_read() {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    record!(
        struct Counted {
            #[immutable(lazy = |_| RUNS.fetch_add(1, SeqCst))]
            run: Memo<usize>,
        }
    );
    let counted = Counted::new();
    assert_eq!(RUNS.load(SeqCst), 0);
    assert_eq!((counted.run(), counted.run(), RUNS.load(SeqCst)), (0, 0, 1));
}

#[test]
fn no_update_leaves_a_lazy_field_stale() {
    let mut list = List::try_new(vec![1]).unwrap();
    let updates: [fn(List) -> List; 6] = [
        |list| list.try_with_items(vec![2]).unwrap(),
        |list| list.try_with_item(3).unwrap(),
        |list| list.try_map_items(|_| Ok(vec![7])).unwrap(),
        |list| list.try_edit(|draft| draft.items.push(1)).unwrap(),
        |list| list.try_with_items(vec![100]).unwrap_err().value,
        |list| {
            ListDraft {
                items: vec![4],
                ..list.into_draft()
            }
            .try_freeze()
            .unwrap()
        },
    ];
    for (update, expected) in updates.into_iter().zip([2, 5, 7, 8, 8, 4]) {
        list.text();
        list = update(list);
        assert_eq!(
            (list.sum(), list.text()),
            (expected, format!("sum {expected}").as_str())
        );
    }
}

#[test]
fn a_recovered_update_also_empties_the_cache() {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    record! {
        #[immutable(recover)]
        struct Counted {
            #[immutable(range = 1..)]
            n: u8,
            #[immutable(lazy = |_| RUNS.fetch_add(1, SeqCst))]
            run: Memo<usize>,
        }
    }
    let counted = Counted::try_new(1).unwrap();
    assert_eq!(counted.run(), 0);
    assert_eq!(counted.try_with_n(0).err().unwrap().value.run(), 1);
}

#[test]
fn filling_the_cache_is_not_observable() {
    let hash = |list: &List| {
        let mut hasher = DefaultHasher::new();
        list.hash(&mut hasher);
        hasher.finish()
    };
    let (filled, empty) = (
        List::builder().items(vec![1]).try_build().unwrap(),
        serde_json::from_str::<List>(r#"{"items":[1]}"#).unwrap(),
    );
    assert_eq!(filled.text(), "sum 1");
    assert_eq!(
        (&filled, hash(&filled), format!("{filled:?}")),
        (&empty, hash(&empty), format!("{empty:?}"))
    );
    assert_eq!(filled.into_parts(), (vec![1],));
}
