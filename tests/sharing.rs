//! Shared records and lazy fields, with several owners and threads.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Barrier,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    thread,
};

use immutable_core::{Immutable, Memo, frozen};

const THREADS: usize = 8;

#[frozen(shared)]
#[derive(Clone, Debug, PartialEq)]
#[immutable(map, draft, recover, check = |list| list.items.len() <= 100)]
struct List {
    #[immutable(each = item)]
    items: Vec<usize>,
    #[immutable(lazy = |list| list.items.iter().sum())]
    sum: Memo<usize>,
}

#[test]
fn other_owners_see_no_change_when_an_update_fails_or_panics() {
    let list = List::try_new(vec![1]).unwrap();
    assert_eq!(
        list.clone().try_with_items(vec![0; 101]).unwrap_err().value,
        list
    );
    assert!(
        list.clone()
            .try_edit(|draft| draft.items.resize(101, 0))
            .is_err()
    );
    let clear_and_panic = |draft: &mut ListDraft| {
        draft.items.clear();
        panic!("half way");
    };
    assert!(catch_unwind(AssertUnwindSafe(|| list.clone().try_edit(clear_and_panic))).is_err());
    assert!(
        catch_unwind(AssertUnwindSafe(|| list
            .clone()
            .try_map_items(|_| panic!("half way"))))
        .is_err()
    );
    assert_eq!((list.items(), list.sum()), (&[1][..], 1));
}

#[test]
fn threads_update_their_own_clones() {
    let (list, start) = (List::try_new(vec![1]).unwrap(), Barrier::new(THREADS));
    thread::scope(|scope| {
        for id in 0..THREADS {
            let (list, start) = (&list, &start);
            scope.spawn(move || {
                start.wait();
                for _ in 0..200 {
                    let own = list.clone().try_with_item(id).unwrap();
                    assert_eq!(
                        (own.items(), own.sum(), list.sum()),
                        (&[1, id][..], 1 + id, 1)
                    );
                }
            });
        }
    });
    assert_eq!(list.items(), [1]);
}

#[test]
fn racing_threads_compute_a_memo_once() {
    static RUNS: AtomicUsize = AtomicUsize::new(0);
    #[derive(Immutable)]
    struct Slow {
        #[immutable(lazy = |_| { thread::yield_now(); RUNS.fetch_add(1, SeqCst) })]
        run: Memo<usize>,
    }
    for round in 0..50 {
        let (slow, start) = (Slow::new(), Barrier::new(THREADS));
        thread::scope(|scope| {
            for _ in 0..THREADS {
                scope.spawn(|| {
                    start.wait();
                    assert_eq!(slow.run(), round);
                });
            }
        });
    }
    assert_eq!(RUNS.load(SeqCst), 50);
}

#[test]
fn a_value_that_fails_its_own_rule_leaves_a_recovered_record_shared() {
    #[immutable_core::frozen(shared)]
    #[derive(Clone)]
    #[immutable(recover)]
    struct Chapter {
        #[immutable(range = 1..)]
        number: u8,
        #[immutable(lazy = |chapter| chapter.number.to_string())]
        heading: immutable_core::Memo<String>,
    }

    let chapter = Chapter::try_new(2).unwrap();
    let rejected = chapter.clone().try_with_number(0).err().unwrap();
    assert!(Chapter::ptr_eq(&chapter, &rejected.value));
    assert_eq!(rejected.value.heading(), "2");
}
