//! The collections that `len` counts and `inner` goes through. Those that deref to a slice need no row.

#[cfg(feature = "alloc")]
use alloc::collections as std_collections;

use super::{
    inner::{Collection, Kind},
    len::Leaf,
    via::Here,
};
use crate::Length;

/// `[parameters] Type: kind, the method that gives its items -> their type`.
macro_rules! collections {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty: $kind:ident, $items:ident -> $item:ty;)*) => {$(
        $(#[$cfg])*
        impl<$($params)*> Length for $ty {
            #[inline]
            fn length(&self) -> usize {
                self.len()
            }
        }

        $(#[$cfg])*
        impl<$($params)*> Leaf for $ty {}

        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<$($params)*> Collection<Here> for $ty {
            type Item = $item;
            const KIND: Kind = Kind::$kind;

            #[inline]
            fn each<E>(&self, test: impl FnMut(&$item) -> Result<(), E>) -> Result<(), E> {
                self.$items().try_for_each(test)
            }
        }
    )*};
}

collections! {
    [T] [T]: Sequence, iter -> T;
    [T, const N: usize] [T; N]: Sequence, iter -> T;

    #[cfg(feature = "alloc")] [T] std_collections::VecDeque<T>: Sequence, iter -> T;
    #[cfg(feature = "alloc")] [T] std_collections::LinkedList<T>: Sequence, iter -> T;
    #[cfg(feature = "alloc")] [T] std_collections::BinaryHeap<T>: Set, iter -> T;
    #[cfg(feature = "alloc")] [T] std_collections::BTreeSet<T>: Set, iter -> T;
    #[cfg(feature = "alloc")] [K, V] std_collections::BTreeMap<K, V>: Map, values -> V;
    #[cfg(feature = "std")] [T, S] std::collections::HashSet<T, S>: Set, iter -> T;
    #[cfg(feature = "std")] [K, V, S] std::collections::HashMap<K, V, S>: Map, values -> V;

    #[cfg(feature = "indexmap2")] [T, S] indexmap2::IndexSet<T, S>: Set, iter -> T;
    #[cfg(feature = "indexmap2")] [K, V, S] indexmap2::IndexMap<K, V, S>: Map, values -> V;
    #[cfg(all(feature = "serde_json1", feature = "alloc"))]
    [] serde_json1::Map<alloc::string::String, serde_json1::Value>: Map, values -> serde_json1::Value;
}

#[cfg(feature = "imbl7")]
mod imbl {
    use imbl7::shared_ptr::SharedPointerKind as Pointer;

    use super::{Collection, Here, Kind, Leaf, Length};

    collections! {
        [T, P: Pointer] imbl7::GenericVector<T, P>: Sequence, iter -> T;
        [T, S, P: Pointer] imbl7::GenericHashSet<T, S, P>: Set, iter -> T;
        [T: Ord, P: Pointer] imbl7::GenericOrdSet<T, P>: Set, iter -> T;
        [K, V, S, P: Pointer] imbl7::GenericHashMap<K, V, S, P>: Map, values -> V;
        [K: Ord, V, P: Pointer] imbl7::GenericOrdMap<K, V, P>: Map, values -> V;
    }
}
