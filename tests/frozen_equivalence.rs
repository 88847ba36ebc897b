//! A frozen record prints, compares, hashes and is laid out as the plain struct is.

use std::{
    fmt::Debug,
    hash::{DefaultHasher, Hash, Hasher},
    num::NonZeroU8,
};

use immutable_core::{Immutable, frozen};

/// Everything that the derived traits say about each value, and about each pair.
fn observe<T: Debug + Clone + Ord + Hash + serde::Serialize>(values: &[T]) -> Vec<String> {
    let describe = |a: &T| {
        let mut hasher = DefaultHasher::new();
        a.hash(&mut hasher);
        let orders: Vec<_> = values
            .iter()
            .map(|b| (a.cmp(b), a.partial_cmp(b), a == b, a < b))
            .collect();
        format!(
            "{:?} {a:#?} {a:04x?} {} {:?} {orders:?}",
            a.clone(),
            hasher.finish(),
            serde_json::to_string(a).unwrap()
        )
    };
    values.iter().map(describe).collect()
}

macro_rules! in_every_storage {
    ($test:ident: $ty:ty = [$($args:tt),*], { $($record:tt)* }) => {
        #[test]
        fn $test() {
            macro_rules! run {
                ($macro:meta) => {{
                    #[$macro]
                    #[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
                    $($record)*
                    let layout = [size_of::<$ty>(), size_of::<Option<$ty>>(), align_of::<$ty>()];
                    (observe(&[$(<$ty>::new $args),*]), layout)
                }};
            }
            let plain = run!(derive(Immutable));
            assert_eq!(run!(frozen), plain);
            assert_eq!(run!(frozen(shared)), (plain.0, [size_of::<usize>(); 3]));
        }
    };
}

in_every_storage!(
    named: Named = [(1, true), (1, false), (0, true)],
    { struct Named { r#type: u32, #[cfg(any())] gone: u64, flag: bool } }
);
in_every_storage!(
    tuple: Tuple = [(NonZeroU8::MIN, 2), (NonZeroU8::MAX, 1)],
    { struct Tuple(NonZeroU8, #[cfg(any())] u8, u16); }
);
in_every_storage!(unit: Unit = [()], { struct Unit; });
in_every_storage!(empty: Empty = [()], { struct Empty {} });
in_every_storage!(generic: Generic<'_, i8, 1> = [("a", [1]), ("a", [-1])], {
    struct Generic<'a, T, const N: usize> where [T; N]: serde::Serialize {
        text: &'a str,
        #[serde(bound = "")]
        items: [T; N]
    }
});
in_every_storage!(
    packed: Packed = [(1, 2), (1, 1)], { #[repr(C, packed)] struct Packed { a: u8, b: u64 } }
);
in_every_storage!(aligned: Aligned = [(1), (2)], { #[repr(C, align(32))] struct Aligned(u8); });

#[test]
fn floats_keep_their_partial_order() {
    #[frozen(shared)]
    #[derive(Clone, PartialEq, PartialOrd)]
    struct Float(f64);
    let nan = Float::new(f64::NAN);
    assert!(nan != nan.clone() && nan.partial_cmp(&Float::new(0.0)).is_none());
}

#[test]
fn a_constant_can_be_a_pattern_and_a_copy_record_is_copy() {
    #[frozen]
    #[derive(Clone, Copy, PartialEq, Eq, Immutable)]
    #[immutable(const)]
    struct Level(u8);
    const LOW: Level = Level::new(1);
    let level = Level::new(1);
    assert!(matches!(level, LOW) && !matches!(level.with_value(2), LOW) && level.0 == 1);
}

#[test]
fn public_fields_read_and_destructure_from_outside() {
    mod model {
        #[immutable_core::frozen]
        pub struct User {
            pub name: String,
            pub(super) age: u8,
            secret: u8,
        }
    }
    let user = model::User::new("a".into(), 1, 2);
    let model::UserDraft { name, age, .. } = &*user;
    assert_eq!(
        (name.as_str(), *age, user.name.len(), user.secret()),
        ("a", 1, 1, 2)
    );
}

#[test]
fn a_supertrait_may_be_written_by_hand() {
    use std::cmp::Ordering;

    #[immutable_core::frozen]
    #[derive(Debug, Copy, Eq, PartialOrd, Ord)]
    struct Rank<T>(T, u8);
    impl<T: PartialEq> PartialEq for Rank<T> {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0 && self.1 == other.1
        }
    }
    impl<T: Clone> Clone for Rank<T> {
        fn clone(&self) -> Self {
            Self::new(self.0.clone(), self.1)
        }
    }
    let [low, same] = [Rank::new('a', 2); 2];
    assert_eq!(
        (
            low.cmp(&same),
            low.partial_cmp(&Rank::new('a', 1)),
            low.max(Rank::new('b', 0)).0
        ),
        (Ordering::Equal, Some(Ordering::Greater), 'b')
    );
}
