//! The collections that the rules count and go through. Those that deref to a slice need no row.

/// `[parameters] Type: kind`, where the kind is `Sequence<T>`, `Set<T>` or `Map<K, V>`.
macro_rules! collections {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty: $kind:ident<$($part:ty),*>;)*) => {$(
        $(#[$cfg])*
        const _: () = {
            use $crate::rules::{inner::{Collection, Kind}, len::Leaf, via::Here};

            impl<$($params)*> $crate::Length for $ty {
                #[inline]
                fn length(&self) -> usize {
                    self.len()
                }
            }

            impl<$($params)*> Leaf for $ty {}

            #[diagnostic::do_not_recommend]
            impl<$($params)*> Collection<Here> for $ty {
                const KIND: Kind = Kind::$kind;
                collections!(@each $($part),*);
            }

            collections!(@$kind [$($params)*] $ty, $($part),*);
        };
    )*};
    (@each $item:ty) => {
        type Key = ();
        type Item = $item;

        #[inline]
        fn each<E>(&self, mut test: impl FnMut(&(), &$item) -> Result<(), E>) -> Result<(), E> {
            self.iter().try_for_each(|item| test(&(), item))
        }
    };
    (@each $key:ty, $item:ty) => {
        type Key = $key;
        type Item = $item;

        #[inline]
        fn each<E>(&self, mut test: impl FnMut(&$key, &$item) -> Result<(), E>) -> Result<(), E> {
            self.iter().try_for_each(|(key, item)| test(key, item))
        }
    };
    (@Set $($rest:tt)*) => {};
    (@Sequence [$($params:tt)*] $ty:ty, $item:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($params)*> $crate::rules::unique::Sequence<Here> for $ty where $item: Ord {
            fn first_repeat(&self) -> Option<usize> {
                $crate::rules::unique::first_repeat(|| self.iter())
            }
        }
    };
    (@Map [$($params:tt)*] $ty:ty, $key:ty, $item:ty) => {
        #[cfg(feature = "alloc")]
        #[diagnostic::do_not_recommend]
        impl<$($params)*> $crate::rules::keys::Map<Here> for $ty {
            type Key = $key;

            #[inline]
            fn each_key<E>(&self, test: impl FnMut(&$key) -> Result<(), E>) -> Result<(), E> {
                self.keys().try_for_each(test)
            }
        }
    };
}

collections! {
    [T] [T]: Sequence<T>;
    [T, const N: usize] [T; N]: Sequence<T>;

    #[cfg(feature = "alloc")] [T] alloc::collections::VecDeque<T>: Sequence<T>;
    #[cfg(feature = "alloc")] [T] alloc::collections::LinkedList<T>: Sequence<T>;
    #[cfg(feature = "alloc")] [T] alloc::collections::BinaryHeap<T>: Set<T>;
    #[cfg(feature = "alloc")] [T] alloc::collections::BTreeSet<T>: Set<T>;
    #[cfg(feature = "alloc")] [K, V] alloc::collections::BTreeMap<K, V>: Map<K, V>;
    #[cfg(feature = "std")] [T, S] std::collections::HashSet<T, S>: Set<T>;
    #[cfg(feature = "std")] [K, V, S] std::collections::HashMap<K, V, S>: Map<K, V>;
}
