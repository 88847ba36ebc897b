//! Counts the allocations of each operation. The count is per thread, as tests run in parallel.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

use immutable_core::{Immutable, Var, frozen};

thread_local!(static COUNT: Cell<usize> = const { Cell::new(0) });
thread_local!(static BYTES: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        BYTES.set(BYTES.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[track_caller]
fn allocates<T>(expected: usize, work: impl FnOnce() -> T) -> T {
    let before = COUNT.get();
    let result = work();
    assert_eq!(COUNT.get() - before, expected);
    result
}

#[test]
fn passing_checks_updates_drafts_and_builders_allocate_nothing() {
    #[derive(Immutable, Debug)]
    #[immutable(
        map,
        draft,
        builder,
        recover,
        check = |order| if order.quantity < 9 { Ok(()) } else { Err("many".to_owned()) }
    )]
    struct Order {
        #[immutable(range = 1.., check = |quantity| *quantity != 7)]
        quantity: u8,
        #[immutable(each = line)]
        lines: Vec<u8>,
    }
    let lines = Vec::with_capacity(4);
    let order = allocates(0, || {
        let mut order = Var::new(
            Order::builder()
                .lines(lines)
                .line(1)
                .quantity(1)
                .try_build()
                .unwrap(),
        );
        // A `check` that returns `false` has no parameters, so even its error does not allocate.
        order
            .try_update(|order| order.try_with_quantity(7))
            .unwrap_err();
        Var::into_inner(order)
            .try_with_line(2)?
            .try_map_lines(Ok)?
            .try_edit(|draft| draft.quantity = 2)
    });
    assert_eq!(order.unwrap().lines(), [1, 2]);
}

#[test]
fn a_shared_record_copies_only_for_an_update_with_several_owners() {
    #[frozen(shared)]
    #[derive(Clone)]
    struct Page {
        number: u8,
        text: String,
    }
    let text = String::from("text");
    let page = allocates(1, || Page::new(1, text));
    let page = allocates(0, || page.with_number(2));
    let copy = allocates(0, || page.clone());
    assert!(Page::ptr_eq(&page, &copy));
    // The record, and its text.
    let copy = allocates(2, || copy.with_number(3));
    assert!(!Page::ptr_eq(&page, &copy));
    assert_eq!(
        (allocates(0, || page.with_number(4)).number, copy.number),
        (4, 3)
    );
}

#[test]
fn a_sole_owner_maps_and_edits_in_place() {
    #[frozen(shared)]
    #[derive(Clone, Debug)]
    #[immutable(map, draft, into_field, check = |page| page.number > 0)]
    struct Page {
        #[immutable(normalize = |n| n.min(9))]
        number: u8,
        text: String,
    }
    let page = Page::try_new(1, "text".into()).unwrap();
    let home: *const PageDraft = &*page;
    let page = allocates(0, || {
        page.try_map_text(Ok)?.try_edit(|draft| draft.number = 20)
    })
    .unwrap();
    assert!(std::ptr::eq(home, &*page) && page.number == 9);
    assert_eq!(allocates(0, || page.into_text()), "text");
}

#[test]
fn passing_rules_and_normalizers_of_ascii_allocate_nothing() {
    #[derive(Immutable)]
    struct Signup {
        #[immutable(
            normalize(trim, uppercase, lowercase),
            len = 3..=9,
            len_bytes = 3..,
            email,
            pattern = "^[a-z@]+$"
        )]
        mail: String,
        #[immutable(len = ..3, inner(finite, range = 0.0..))]
        scores: Vec<f32>,
    }
    let parts = || (" Ada@X ".to_owned(), vec![1.0]);
    let [(mail, scores), (first_mail, first_scores)] = [parts(), parts()];
    // The pattern is compiled on its first use.
    Signup::try_new(first_mail, first_scores).unwrap();
    assert_eq!(
        allocates(0, || Signup::try_new(mail, scores).unwrap()).mail(),
        "ada@x"
    );
}

#[test]
fn a_nested_edit_clones_nothing_and_keeps_its_vectors() {
    #[derive(Immutable)]
    #[immutable(draft)]
    struct Line {
        name: String,
        #[immutable(range = 1..)]
        count: u8,
    }
    #[derive(Immutable)]
    #[immutable(draft)]
    struct Order {
        #[immutable(nested)]
        lines: Vec<Line>,
        #[immutable(nested)]
        gift: Option<Box<Line>>,
    }
    let line = || Line::try_new("a".to_owned(), 1).unwrap();
    let order = Order::try_new((0..100).map(|_| line()).collect(), None).unwrap();
    let order = allocates(0, || {
        order.try_edit(|order| order.lines[7].count = 2).unwrap()
    });
    // A `Box` is allocated again for the draft, and once more for the record.
    let order = order.try_with_gift(Some(Box::new(line()))).unwrap();
    allocates(2, || {
        order.try_edit(|order| order.lines[7].count = 3).unwrap()
    });
}

#[test]
fn a_shared_edit_allocates_nothing_for_the_records_that_it_keeps() {
    #[frozen(shared)]
    #[derive(Clone)]
    #[immutable(draft)]
    struct Tree {
        value: u8,
        #[immutable(nested(shared))]
        children: Vec<Tree>,
    }
    let leaves = (0..1000).map(|_| Tree::try_new(0, Vec::new()).unwrap());
    let tree = Tree::try_new(0, leaves.collect()).unwrap();
    // The list of `Edit`s, the leaf's draft, the new leaf, the new list and the new root.
    let edited = allocates(5, || {
        let edited = tree.clone().try_edit(|tree| tree.children[7].value = 1);
        edited.unwrap()
    });
    // An only owner keeps its root.
    allocates(2, || edited.try_edit(|tree| tree.value = 1).unwrap());
}

#[test]
fn a_nested_error_allocates_in_proportion_to_its_depth() {
    #[derive(Immutable)]
    #[immutable(draft)]
    struct Node {
        #[immutable(range = 1..)]
        value: u8,
        #[immutable(nested)]
        children: Vec<Node>,
    }
    let bytes_at_depth = |depth: usize| {
        let mut draft = NodeDraft {
            value: 0,
            children: Vec::new(),
        };
        for _ in 0..depth {
            draft = NodeDraft {
                value: 1,
                children: vec![draft],
            };
        }
        let before = BYTES.get();
        let error = draft.try_freeze().err().unwrap();
        let bytes = BYTES.get() - before;
        assert_eq!(
            error.path().to_string(),
            "children[0].".repeat(depth) + "value"
        );
        bytes
    };
    // Four times the depth takes four times the bytes. Copying the path at each level takes 16.
    assert!(bytes_at_depth(200) < 6 * bytes_at_depth(50));
}
