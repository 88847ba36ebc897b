//! `nested`: from a field's records to their drafts, and back. Every record with `draft` implements these.

use super::Trail;

#[diagnostic::on_unimplemented(
    message = "`nested` needs a record with a draft, and `{Self}` has none to lend",
    label = "needs `#[immutable(draft)]`",
    note = "add `#[immutable(draft)]` to that record, with no `new(vis = ..)` that hides its `freeze`; or remove `nested`",
    note = "the record may stand inside `Option`, `Box`, `Vec`, `VecDeque`, an array or the values of a map"
)]
pub trait Thaw: Sized {
    type Draft;

    fn __thaw(self) -> Self::Draft;
}

/// `E` is the outer record's error.
#[diagnostic::on_unimplemented(
    message = "the error of `{Self}` does not convert to this record's error `{E}`",
    label = "is frozen with the record",
    note = "give this record an `error = ..` that implements `From` of the inner record's error"
)]
pub trait Freeze<E>: Thaw {
    fn __freeze(draft: Self::Draft, trail: Trail<'_>) -> Result<Self, E>;
}

#[cfg(feature = "alloc")]
mod containers {
    use alloc::{
        boxed::Box,
        collections::{BTreeMap, VecDeque},
        vec::Vec,
    };

    use super::{Freeze, Thaw, Trail};
    use crate::invalid::path::Step;

    fn item<T: Freeze<E>, E>(trail: Trail<'_>, (index, draft): (usize, T::Draft)) -> Result<T, E> {
        T::__freeze(draft, Trail::Inside(&trail, Step::Index(index)))
    }

    fn entry<K, T: Freeze<E>, E>(
        trail: Trail<'_>,
        (key, draft): (K, T::Draft),
    ) -> Result<(K, T), E> {
        Ok((key, T::__freeze(draft, Trail::Inside(&trail, Step::Entry))?))
    }

    /// `[parameters] Type => its draft: how to thaw it, how to freeze it`.
    macro_rules! containers {
        ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty => $draft:ty: |$this:ident| $thaw:expr, |$value:ident, $trail:ident| $freeze:expr;)*) => {$(
            $(#[$cfg])*
            impl<T: Thaw, $($params)*> Thaw for $ty {
                type Draft = $draft;

                #[inline]
                fn __thaw(self) -> $draft {
                    let $this = self;
                    $thaw
                }
            }

            $(#[$cfg])*
            impl<T: Freeze<E>, E, $($params)*> Freeze<E> for $ty {
                #[inline]
                fn __freeze($value: $draft, $trail: Trail<'_>) -> Result<Self, E> {
                    $freeze
                }
            }
        )*};
    }

    containers! {
        [] Option<T> => Option<T::Draft>:
            |some| some.map(T::__thaw),
            |some, trail| some.map(|draft| T::__freeze(draft, trail)).transpose();
        [] Box<T> => Box<T::Draft>:
            |boxed| Box::new(T::__thaw(*boxed)),
            |boxed, trail| T::__freeze(*boxed, trail).map(Box::new);
        // `collect` keeps the allocation where the draft has the record's size.
        [] Vec<T> => Vec<T::Draft>:
            |items| items.into_iter().map(T::__thaw).collect(),
            |items, trail| items.into_iter().enumerate().map(|draft| item(trail, draft)).collect();
        [] VecDeque<T> => VecDeque<T::Draft>:
            |items| Vec::from(items).__thaw().into(),
            |items, trail| Vec::__freeze(items.into(), trail).map(Self::from);
        [const N: usize] [T; N] => [T::Draft; N]:
            |items| items.map(T::__thaw),
            |items, trail| {
                let mut frozen = [const { None }; N];
                for (slot, draft) in frozen.iter_mut().zip(items.into_iter().enumerate()) {
                    *slot = Some(item(trail, draft)?);
                }
                Ok(frozen.map(|item| item.expect("each has been frozen")))
            };
        [K: Ord] BTreeMap<K, T> => BTreeMap<K, T::Draft>:
            |map| map.into_iter().map(|(key, value)| (key, value.__thaw())).collect(),
            |map, trail| map.into_iter().map(|draft| entry(trail, draft)).collect();
        #[cfg(feature = "std")]
        [K: Eq + core::hash::Hash, S: core::hash::BuildHasher + Default]
        std::collections::HashMap<K, T, S> => std::collections::HashMap<K, T::Draft, S>:
            |map| map.into_iter().map(|(key, value)| (key, value.__thaw())).collect(),
            |map, trail| map.into_iter().map(|draft| entry(trail, draft)).collect();
        #[cfg(feature = "indexmap2")]
        [K: Eq + core::hash::Hash, S: core::hash::BuildHasher + Default]
        indexmap2::IndexMap<K, T, S> => indexmap2::IndexMap<K, T::Draft, S>:
            |map| map.into_iter().map(|(key, value)| (key, value.__thaw())).collect(),
            |map, trail| map.into_iter().map(|draft| entry(trail, draft)).collect();
    }
}
