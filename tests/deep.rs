//! Which types are `Immutable`. `ui-tests` has the errors for those that are not.

#[macro_use]
#[path = "support/probe.rs"]
mod probe;

use std::{
    borrow::Cow,
    cell::{Cell, OnceCell, RefCell},
    collections::{BTreeMap, HashMap, HashSet, VecDeque},
    marker::PhantomData,
    rc::{self, Rc},
    sync::{self, Arc, LazyLock, Mutex, OnceLock, RwLock, atomic::AtomicU8, mpsc},
};

use immutable_core::{Frozen, Immutable, Invalid, Memo, Var, frozen};

struct Foreign;

#[test]
fn std_values_are_immutable_and_cells_are_not() {
    expect!(
        true: str, [u8], (u8, String), [char; 3], &mut u8, Cow<'_, str>, Arc<[Rc<Box<u8>>]>,
        HashMap<u8, VecDeque<f32>>
    );
    expect!(
        true: std::time::SystemTime, std::net::SocketAddr, std::path::PathBuf, std::ops::Range<u8>,
        PhantomData<Cell<u8>>
    );
    expect!(
        true: fn(), fn(Cell<u8>) -> u8, fn(&str) -> &str, unsafe extern "C" fn(*mut u8), Invalid,
        Frozen<u8>, Var<u8>, Memo<u8>
    );
    expect!(
        false: Cell<u8>, RefCell<u8>, OnceCell<u8>, Mutex<u8>, RwLock<u8>, OnceLock<u8>,
        LazyLock<u8>, AtomicU8
    );
    expect!(
        false: rc::Weak<u8>, sync::Weak<u8>, *const u8, std::ptr::NonNull<u8>, mpsc::Sender<u8>,
        std::fs::File, dyn Send
    );
    expect!(
        false: Vec<Cell<u8>>, (u8, &Cell<u8>), BTreeMap<u8, Option<Cell<u8>>>, HashSet<u8, Foreign>
    );
    expect!(false: Frozen<Cell<u8>>, Var<Cell<u8>>, Memo<Cell<u8>>);
}

#[test]
fn a_generic_record_is_immutable_if_what_it_holds_is() {
    #[derive(Immutable)]
    struct Holds<'a, T, P, I: Iterator, B: ToOwned + ?Sized> {
        items: Vec<(T, u8)>,
        marker: PhantomData<P>,
        call: fn(P) -> P,
        first: Option<I::Item>,
        last: Box<<I as Iterator>::Item>,
        text: Cow<'a, B>,
    }
    type Channel<T> = mpsc::IntoIter<T>;
    expect!(true: Holds<'_, u8, Cell<u8>, Channel<u8>, str>);
    expect!(
        false: Holds<'_, Cell<u8>, u8, Channel<u8>, str>, Holds<'_, u8, u8, Channel<Cell<u8>>, str>
    );
}

#[test]
fn recursive_records_and_enums() {
    #[derive(Immutable)]
    struct Node<T, P> {
        value: T,
        marker: PhantomData<P>,
        next: Option<Box<Node<T, P>>>,
        kids: Vec<Self>,
    }
    #[frozen(shared)]
    #[derive(Clone)]
    struct Branch(Vec<Expr<u8>>);
    #[derive(Immutable, Clone)]
    #[repr(u8)]
    #[expect(dead_code)]
    enum Expr<T> {
        Nil = 1 << 2,
        Leaf(T, #[immutable(trust)] Cell<u8>) = 1,
        Node { left: Rc<Self>, rest: Branch },
    }
    expect!(true: Node<u8, Cell<u8>>, Expr<u8>, Branch);
    expect!(false: Node<Cell<u8>, u8>, Expr<Cell<u8>>);
}

#[test]
fn trust_reaches_into_std_containers_and_leaves_the_rest_checked() {
    #[derive(Immutable)]
    #[immutable(trust(Foreign, dyn Fn() + Send))]
    struct Trusting<'a, T, U> {
        map: BTreeMap<Foreign, (T, [Option<&'a Foreign>; 2])>,
        calls: Vec<Box<dyn Fn() + Send>>,
        borrowed: &'a (dyn Fn() + Send),
        pointers: Frozen<fn(&u8, &u8, &u8)>,
        #[immutable(trust(Cell<u8>))]
        own: Result<Cell<u8>, Foreign>,
        #[immutable(trust)]
        whole: Mutex<U>,
    }
    expect!(true: Trusting<'_, u8, Cell<u8>>);
    expect!(false: Trusting<'_, Cell<u8>, u8>);
}

#[test]
fn bound_adds_a_condition_that_an_alias_hides() {
    type ItemOf<I> = <I as Iterator>::Item;
    #[derive(Immutable)]
    #[immutable(bound(I::Item: Immutable))]
    struct First<I: Iterator>(ItemOf<I>);
    expect!(true: First<std::ops::Range<u8>>);
    assert_eq!(First::<std::ops::Range<u8>>::new(1).value(), &1);
}

#[test]
fn shallow_has_methods_and_no_trait_and_marker_the_reverse() {
    #[derive(Immutable)]
    #[immutable(shallow)]
    struct Counter(Cell<u8>);
    #[derive(Immutable)]
    #[immutable(marker)]
    struct Open {
        pub n: u8,
    }
    impl Open {
        fn new() -> Self {
            Self { n: 1 }
        }
    }
    expect!(false: Counter);
    expect!(true: Open);
    assert_eq!(Counter::new(Cell::new(1)).value().get(), Open::new().n);
}

/// This tests the impl's bounds. That each concrete type is checked, in any position, is tested in
/// `ui-tests/tests/limits.rs`, because a failure there is a compile error.
#[test]
fn a_parameter_in_a_wide_record_is_bounded() {
    #[derive(Immutable)]
    struct Wide<T>(u8, u16, u32, u64, i8, i16, i32, i64, char, T);
    expect!(true: Wide<u8>);
    expect!(false: Wide<Cell<u8>>);
}
