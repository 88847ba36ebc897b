//! The collections that `len`, `inner`, `keys` and `unique` work on.
//!
//! A type that derefs to a slice, such as `Vec<T>`, needs no row: the rules look through `Deref`.

/// Implements the rules' traits for each row.
///
/// A row is `[generic parameters] Type: kind;`, where the kind is `Sequence<T>`, `Set<T>` or
/// `Map<K, V>`. Every kind gets `len` and `inner`. A sequence also gets `unique`, and a map `keys`.
macro_rules! collections {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty: $kind:ident<$($part:ty),*>;)*) => {$(
        $(#[$cfg])*
        const _: () = {
            use $crate::{
                container_kind::ContainerKind,
                rules::{inner::Collection, len::BuiltinLength, via::Here},
            };

            impl<$($params)*> $crate::Length for $ty {
                #[inline]
                fn length(&self) -> usize {
                    self.len()
                }
            }

            impl<$($params)*> BuiltinLength for $ty {}

            #[diagnostic::do_not_recommend]
            impl<$($params)*> Collection<Here> for $ty {
                const KIND: ContainerKind = ContainerKind::$kind;
                collections!(@each $($part),*);
            }

            collections!(@$kind [$($params)*] $ty, $($part),*);
        };
    )*};

    // The body of `Collection` for a sequence or a set.
    (@each $item:ty) => {
        type Key = ();
        type Item = $item;

        #[inline]
        fn each<E>(&self, mut test: impl FnMut(&(), &$item) -> Result<(), E>) -> Result<(), E> {
            self.iter().try_for_each(|item| test(&(), item))
        }
    };

    // The body of `Collection` for a map.
    (@each $key:ty, $item:ty) => {
        type Key = $key;
        type Item = $item;

        #[inline]
        fn each<E>(&self, mut test: impl FnMut(&$key, &$item) -> Result<(), E>) -> Result<(), E> {
            self.iter().try_for_each(|(key, item)| test(key, item))
        }
    };

    // The impls that only one kind has.
    (@Set $($rest:tt)*) => {};
    (@Sequence [$($params:tt)*] $ty:ty, $item:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($params)*> $crate::rules::unique::Sequence<Here> for $ty
        where
            $item: Ord,
        {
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
