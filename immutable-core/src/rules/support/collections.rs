//! The collections that `len`, `inner`, `keys` and `unique` work on.
//!
//! A type that derefs to a slice, such as `Vec<T>`, needs no row in `collections!`: the rules look
//! through `Deref`. It needs one in `growing!`, for `each` to test only the new item.

/// Implements `Growing` for each row, which is written as for `collections!`.
macro_rules! growing {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty: $kind:ident<$($part:ty),*>;)*) => {$(
        $(#[$cfg])*
        impl<$($params)*> $crate::rules::new_item::Growing for $ty {
            growing!(@$kind $($part),*);
        }
    )*};

    (@Sequence $item:ty) => {
        const IS_SEQUENCE: bool = true;
        growing!(@items $item);

        #[inline]
        fn last_entry(&self) -> Option<(usize, &$item)> {
            let last = self.iter().next_back()?;
            Some((self.len() - 1, last))
        }

        #[inline]
        fn any_before_last(&self, test: impl FnMut(&$item) -> bool) -> bool {
            self.iter().take(self.len().saturating_sub(1)).any(test)
        }
    };
    (@Set $item:ty) => {
        const IS_SEQUENCE: bool = false;
        growing!(@items $item);
    };
    (@Map $key:ty, $item:ty) => {
        type Entry = ($key, $item);
        type Key = $key;
        type Value = $item;
        const IS_SEQUENCE: bool = false;

        #[inline]
        fn split((key, item): &Self::Entry) -> (&$key, &$item) {
            (key, item)
        }
    };

    // What a sequence and a set have in common.
    (@items $item:ty) => {
        type Entry = $item;
        type Key = ();
        type Value = $item;

        #[inline]
        fn split(item: &$item) -> (&(), &$item) {
            (&(), item)
        }
    };
}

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
            growing!([$($params)*] $ty: $kind<$($part),*>;);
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

growing! {
    #[cfg(feature = "alloc")] [T] alloc::vec::Vec<T>: Sequence<T>;
}
