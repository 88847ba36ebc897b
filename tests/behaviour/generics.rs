use std::{borrow::Cow, collections::HashSet, fmt::Debug, marker::PhantomData, rc::Rc, sync::Arc};

#[test]
fn defaults_const_parameters_and_where_clauses() {
    record! {
        #[immutable(draft, builder, map, into_parts)]
        struct Grid<'a, 'b: 'a, const H: usize, P: Copy + 'b = u8, const W: usize = { 1 + 1 }>
        where
            P: Debug,
            for<'x> &'x P: Copy,
        {
            title: &'a &'b str,
            rows: [[P; W]; H],
        }
    }
    let builder: GridBuilder<'_, '_, 1> = Grid::builder();
    let draft: GridDraft<'_, '_, 1> = builder.title(&"t").rows([[1, 2]]).build().into_draft();
    assert_eq!(draft.freeze().into_parts(), (&"t", [[1, 2]]));
}

#[test]
fn a_tuple_struct_has_its_where_clause_last() {
    record!(
        #[immutable(draft, builder)]
        struct Pair<F>(F, (u8, u8))
        where
            F: Fn(u8) -> u8;
    );
    let pair = Pair::builder()
        .with_0(|n| n + 1)
        .with_1((1, 2))
        .build()
        .edit(|draft| draft.1.0 = 5);
    assert_eq!(pair.get_0()(pair.get_1().0), 6);
}

#[test]
fn associated_types_work_with_and_without_a_qualified_path() {
    record! {
        #[derive(Debug)]
        #[immutable(map, draft, builder)]
        struct Peeked<I: Iterator>
        where
            I::Item: Clone,
        {
            first: Option<I::Item>,
            last: <I as Iterator>::Item,
        }
    }
    let peeked = Peeked::<std::ops::Range<u8>>::new(Some(1), 2).map_last(|last| last + 1);
    assert_eq!(format!("{peeked:?}"), "Peeked { first: Some(1), last: 3 }");
}

#[test]
fn self_in_types_and_bounds() {
    trait Holds<T> {}
    impl<T> Holds<T> for u8 {}
    record! {
        #[immutable(draft, builder, derive(Default, Deserialize))]
        struct Tree<T: Holds<Self>>
        where
            Self: Sized,
        {
            value: T,
            #[immutable(default, each = kid)]
            kids: Vec<Self>,
            parent: Option<Box<Tree<T>>>,
        }
    }
    let tree = Tree::builder()
        .value(1)
        .kid(Tree::default())
        .parent(Box::default())
        .build()
        .edit(|draft| draft.kids.push(Tree::new(2, None)));
    assert_eq!(
        (tree.kids().len(), tree.parent().map(Tree::value)),
        (2, Some(&0))
    );
    let read: Tree<u8> =
        serde_json::from_str(r#"{"value": 1, "kids": [{"value": 2, "kids": []}]}"#).unwrap();
    assert_eq!(read.kids()[0].value(), &2);
}

#[test]
fn self_in_an_array_length() {
    record!(
        #[immutable(draft, builder)]
        struct Block {
            bytes: [u8; Self::SIZE],
        }
    );
    impl Block {
        const SIZE: usize = 2;
    }
    assert_eq!(
        Block::builder().bytes([1, 2]).build().into_draft().bytes,
        [1, 2]
    );
}

#[test]
fn unsized_parameters_behind_pointers() {
    record! {
        #[immutable(builder, draft)]
        struct Views<'a, T: ?Sized + ToOwned, U>
        where
            U: ?Sized,
        {
            cow: Cow<'a, T>,
            counted: Rc<U>,
            marker: PhantomData<U>,
        }
    }
    let views = Views::<str, [u8]>::new("d".into(), [1].into());
    assert_eq!((views.cow(), &**views.counted()), ("d", &[1][..]));
}

#[test]
fn an_option_bounds_only_the_method_that_needs_it() {
    #[derive(Clone)]
    struct Plain;
    record! {
        #[immutable(builder)]
        struct Slots<T, P, C> {
            #[immutable(copy)]
            copied: T,
            #[immutable(deref)]
            pointer: P,
            #[immutable(deref)]
            counted: Arc<T>,
            #[immutable(each = item, default)]
            items: C,
            #[immutable(each = key, default)]
            keys: HashSet<T>,
        }
    }
    let slots = Slots::<u8, Box<u8>, Vec<u8>>::new(1, Box::new(2), Arc::new(3))
        .with_item(4)
        .with_key(5);
    assert_eq!(
        (
            slots.copied(),
            slots.pointer(),
            slots.counted(),
            &slots.items()[..],
            slots.keys().len()
        ),
        (1, &2, &3, &[4][..], 1)
    );
    let bare = Slots::<Plain, u8, u8>::builder()
        .copied(Plain)
        .pointer(1)
        .counted(Arc::new(Plain))
        .build();
    assert_eq!(bare.with_items(7).items(), &7);
}

#[test]
fn phantom_fields_are_filled_in() {
    record!(
        #[immutable(builder, draft)]
        struct Id<T> {
            raw: u32,
            of: PhantomData<fn() -> T>,
        }
    );
    assert_eq!(Id::<String>::new(1).raw(), 1);
    assert_eq!(Id::<String>::builder().raw(2).build().raw(), 2);
    assert_eq!(
        IdDraft::<u8> {
            raw: 3,
            of: PhantomData
        }
        .freeze()
        .raw(),
        3
    );
}
