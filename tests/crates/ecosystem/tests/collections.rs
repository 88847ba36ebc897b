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
