//! `patch` on a map, which merges by key as RFC 7396 does.
//!
//! The patch is a map of the same kind, with an `Option` for each value. `None` removes the key.

use alloc::collections::BTreeMap;
#[cfg(any(feature = "std", feature = "indexmap2"))]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::HashMap;

#[cfg(feature = "indexmap2")]
use indexmap2::IndexMap;

use super::{Apply, Patchable, Trail};
use crate::Invalid;

macro_rules! impl_for_map {
    ($Map:ident<K, V $(, $Hasher:ident)?>, $remove:ident, where $($bounds:tt)*) => {
        impl<K, V $(, $Hasher)?> Patchable for $Map<K, V $(, $Hasher)?> {
            type Patch = $Map<K, Option<V> $(, $Hasher)?>;
            type IfShared<P: ?Sized> = ();

            /// A flattened map takes every key that its record does not.
            fn __has_key(_: &str) -> bool {
                true
            }
        }

        impl<E, K, V $(, $Hasher)?> Apply<E> for $Map<K, V $(, $Hasher)?>
        where
            $($bounds)*
        {
            fn __apply(mut self, patch: Self::Patch, _: Trail<'_>) -> Result<Self, E> {
                for (key, change) in patch {
                    match change {
                        Some(value) => self.insert(key, value),
                        None => self.$remove(&key),
                    };
                }
                Ok(self)
            }

            fn __create(patch: Self::Patch, trail: Trail<'_>) -> Result<Result<Self, E>, Invalid> {
                Ok(Self::default().__apply(patch, trail))
            }
        }

        #[cfg(feature = "report")]
        impl<K, V $(, $Hasher)?> preview::Map for $Map<K, V $(, $Hasher)?> {}
    };
}

impl_for_map!(BTreeMap<K, V>, remove, where K: Ord);
#[cfg(feature = "std")]
impl_for_map!(HashMap<K, V, S>, remove, where K: Eq + Hash, S: BuildHasher + Default);
// `shift_remove` keeps the order of the other entries.
#[cfg(feature = "indexmap2")]
impl_for_map!(IndexMap<K, V, S>, shift_remove, where K: Eq + Hash, S: BuildHasher + Default);

/// `report::apply` runs each key's rules before it changes the record. The rules of a map must see
/// the merged map, so they are given a merged copy.
#[cfg(feature = "report")]
pub mod preview {
    use alloc::boxed::Box;
    use core::{marker::PhantomData, ops::Deref};

    use super::{Apply, Invalid, Patchable, Trail};

    /// A map, also in an `Option` or a `Box`.
    pub trait Map {}

    impl<T: Map> Map for Option<T> {}
    impl<T: Map> Map for Box<T> {}

    /// Its method applies to a map that can be cloned.
    pub struct ByCopy<T>(PhantomData<T>);

    /// The fallback of [`ByCopy`]. The field's rules then run only when the patch is applied.
    pub struct NoPreview<T>(PhantomData<T>);

    /// `preview::<T>().merged(old, &patch)` gives what the field will be, if that can be known.
    ///
    /// This is [`Deref` specialisation](crate::__private::specialisation).
    pub fn preview<T>() -> ByCopy<T> {
        ByCopy(PhantomData)
    }

    impl<T: Map + Clone + Apply<Invalid, Patch: Clone>> ByCopy<T> {
        pub fn merged(&self, old: Option<&T>, patch: &T::Patch) -> Option<T> {
            old?.clone().__apply(patch.clone(), Trail::Unmarked).ok()
        }
    }

    impl<T> Deref for ByCopy<T> {
        type Target = NoPreview<T>;

        fn deref(&self) -> &NoPreview<T> {
            &NoPreview(PhantomData)
        }
    }

    impl<T: Patchable> NoPreview<T> {
        pub fn merged(&self, _: Option<&T>, _: &T::Patch) -> Option<T> {
            None
        }
    }
}
