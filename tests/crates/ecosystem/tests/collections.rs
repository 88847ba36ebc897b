//! `len` and `inner` on the collections behind our features.

use immutable_core::Immutable;

macro_rules! counted {
    ($($ty:ty = $make:expr;)*) => {$({
        #[derive(Immutable)]
        struct Few(#[immutable(len = ..=1, inner(check = |item| *item != 0))] $ty);
        let rule = |items: &[u8]| {
            let outcome = Few::try_new($make(items.iter().copied()));
            outcome.err().map(|error| error.rule())
        };
        assert_eq!(
            [rule(&[1]), rule(&[0]), rule(&[1, 2])],
            [None, Some("check"), Some("len")],
            stringify!($ty)
        );
    })*};
}

fn keyed<V: From<u8>, M: FromIterator<(String, V)>>(items: impl Iterator<Item = u8>) -> M {
    items.map(|item| (item.to_string(), item.into())).collect()
}

#[test]
fn len_and_inner_work_on_each_collection() {
    counted! {
        bytes::Bytes = FromIterator::from_iter;
        smallvec::SmallVec<[u8; 1]> = FromIterator::from_iter;
        indexmap::IndexSet<u8> = FromIterator::from_iter;
        imbl::Vector<u8> = FromIterator::from_iter;
        imbl::HashSet<u8> = FromIterator::from_iter;
        imbl::OrdSet<u8> = FromIterator::from_iter;
        zeroize::Zeroizing<Vec<u8>> = |items| Vec::from_iter(items).into();
        indexmap::IndexMap<String, u8> = keyed::<u8, _>;
        imbl::HashMap<String, u8> = keyed::<u8, _>;
        imbl::OrdMap<String, u8> = keyed::<u8, _>;
        serde_json::Map<String, serde_json::Value> = keyed::<serde_json::Value, _>;
    }
}

#[test]
fn each_checks_only_the_new_item_of_each_collection() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    macro_rules! assert_linear {
        ($($ty:ty = $item:expr;)*) => {$({
            static CHECKS: AtomicUsize = AtomicUsize::new(0);
            #[derive(Immutable)]
            struct Log(
                #[immutable(default, each = item)]
                #[immutable(inner(check = |_| CHECKS.fetch_add(1, Relaxed) < 20))]
                $ty,
            );
            let mut log = Log::try_new().unwrap();
            for number in 0..20_u8 {
                log = log.try_with_item($item(number)).unwrap();
            }
            assert_eq!((log.value().len(), CHECKS.load(Relaxed)), (20, 20), stringify!($ty));
        })*};
    }

    assert_linear! {
        smallvec::SmallVec<[u8; 1]> = |number| number;
        indexmap::IndexSet<u8> = |number| number;
        indexmap::IndexMap<u8, u8> = |number| (number, 0);
        imbl::Vector<u8> = |number| number;
        imbl::HashSet<u8> = |number| number;
        imbl::OrdSet<u8> = |number| number;
        imbl::HashMap<u8, u8> = |number| (number, 0);
        imbl::OrdMap<u8, u8> = |number| (number, 0);
        serde_json::Map<String, serde_json::Value> = |number| (format!("{number}"), 0.into());
    }
}
