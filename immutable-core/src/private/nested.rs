//! `nested`: converts the inner records of a field to their drafts, and back.
//!
//! Every record with `draft` implements these traits. The impls here cover the containers that
//! inner records may be in.

use core::{cell::Cell, marker::PhantomData, ops::Deref};

use super::Trail;

/// A record with `draft`, or a container of such records.
#[diagnostic::on_unimplemented(
    message = "`nested` needs a record with a draft, but `{Self}` has none",
    label = "needs `#[immutable(draft)]`",
    note = "add `#[immutable(draft)]` to that record, with no `new(vis = ..)` that hides its \
            `freeze`; or remove `nested`",
    note = "the record may be inside an `Option`, a `Box`, a `Vec`, a `VecDeque`, an array or the \
            values of a map"
)]
pub trait HasDraft {
    type Draft;
    /// `P` if the record is shared, and else `()`.
    ///
    /// A shared `Row<T>` can be thawed only if `T: Clone`. So a record that holds one asks for
    /// `IfShared<T>: Clone`. If it asked for `Row<T>: Thaw`, rustc would overflow on records that
    /// hold each other.
    type IfShared<P: ?Sized>: ?Sized;
}

/// Turns records into their drafts.
///
/// It is apart from [`HasDraft`] because it may have bounds, and a draft's type must not.
#[diagnostic::on_unimplemented(
    message = "`nested` cannot turn `{Self}` into a draft",
    note = "a shared record needs `Clone` of its type arguments: add that bound to this struct"
)]
pub trait Thaw: HasDraft + Sized {
    fn __thaw(self) -> Self::Draft;
}

/// Turns drafts back into records, running their checks. `E` is the outer record's error type.
#[diagnostic::on_unimplemented(
    message = "the error of `{Self}` does not convert to this record's error `{E}`",
    label = "is frozen with the record",
    note = "give this record an `error = ..` that implements `From` of the inner record's error"
)]
pub trait Freeze<E>: Thaw {
    fn __freeze(draft: Self::Draft, trail: Trail<'_>) -> Result<Self, E>;
}

/// `default_for::<R, _>(value).draft()` gives the draft of a field of type `R`. `value` is what the
/// user's `#[serde(default = "..")]` returns, which may be an `R` or its draft.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub fn default_for<R, V>(value: V) -> AsDraft<R, V> {
    AsDraft(AsRecord(Cell::new(Some(value)), PhantomData))
}

pub struct AsDraft<R, V>(AsRecord<R, V>);
pub struct AsRecord<R, V>(Cell<Option<V>>, PhantomData<R>);

impl<R: HasDraft<Draft = V>, V> AsDraft<R, V> {
    pub fn draft(&self) -> V {
        self.0.take()
    }
}

impl<R: Thaw> AsRecord<R, R> {
    pub fn draft(&self) -> R::Draft {
        self.take().__thaw()
    }
}

impl<R, V> AsRecord<R, V> {
    fn take(&self) -> V {
        self.0.take().expect("`draft` is called once")
    }
}

impl<R, V> Deref for AsDraft<R, V> {
    type Target = AsRecord<R, V>;

    fn deref(&self) -> &AsRecord<R, V> {
        &self.0
    }
}

#[cfg(feature = "alloc")]
mod containers {
    use alloc::{
        boxed::Box,
        collections::{BTreeMap, VecDeque},
        vec::Vec,
    };
    #[cfg(any(feature = "std", feature = "indexmap2"))]
    use core::hash::{BuildHasher, Hash};
    #[cfg(feature = "std")]
    use std::collections::HashMap;

    #[cfg(feature = "indexmap2")]
    use indexmap2::IndexMap;

    use super::{Freeze, HasDraft, Thaw, Trail};
    use crate::invalid::path::Step;

    fn freeze_item<T: Freeze<E>, E>(
        index: usize,
        draft: T::Draft,
        trail: Trail<'_>,
    ) -> Result<T, E> {
        T::__freeze(draft, Trail::Inside(&trail, Step::Index(index)))
    }

    impl<T: HasDraft> HasDraft for Option<T> {
        type Draft = Option<T::Draft>;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw> Thaw for Option<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            self.map(T::__thaw)
        }
    }

    impl<T: Freeze<E>, E> Freeze<E> for Option<T> {
        #[inline]
        fn __freeze(draft: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            match draft {
                Some(draft) => T::__freeze(draft, trail).map(Some),
                None => Ok(None),
            }
        }
    }

    impl<T: HasDraft> HasDraft for Box<T> {
        type Draft = Box<T::Draft>;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw> Thaw for Box<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            Box::new(T::__thaw(*self))
        }
    }

    impl<T: Freeze<E>, E> Freeze<E> for Box<T> {
        #[inline]
        fn __freeze(draft: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            T::__freeze(*draft, trail).map(Box::new)
        }
    }

    impl<T: HasDraft> HasDraft for Vec<T> {
        type Draft = Vec<T::Draft>;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    // In both directions, `collect` reuses the allocation if the draft has the record's size.
    impl<T: Thaw> Thaw for Vec<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            self.into_iter().map(T::__thaw).collect()
        }
    }

    impl<T: Freeze<E>, E> Freeze<E> for Vec<T> {
        #[inline]
        fn __freeze(drafts: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            drafts
                .into_iter()
                .enumerate()
                .map(|(index, draft)| freeze_item(index, draft, trail))
                .collect()
        }
    }

    impl<T: HasDraft> HasDraft for VecDeque<T> {
        type Draft = VecDeque<T::Draft>;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw> Thaw for VecDeque<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            Vec::from(self).__thaw().into()
        }
    }

    impl<T: Freeze<E>, E> Freeze<E> for VecDeque<T> {
        #[inline]
        fn __freeze(drafts: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            Vec::__freeze(drafts.into(), trail).map(Self::from)
        }
    }

    impl<T: HasDraft, const N: usize> HasDraft for [T; N] {
        type Draft = [T::Draft; N];
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw, const N: usize> Thaw for [T; N] {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            self.map(T::__thaw)
        }
    }

    impl<T: Freeze<E>, E, const N: usize> Freeze<E> for [T; N] {
        #[inline]
        fn __freeze(drafts: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            // An array has no stable `try_map`, so this fills an array of `Option`s first.
            let mut records = [const { None }; N];
            for (index, draft) in drafts.into_iter().enumerate() {
                records[index] = Some(freeze_item(index, draft, trail)?);
            }
            Ok(records.map(|record| record.expect("the loop has filled every item")))
        }
    }

    /// Implements the traits for a map whose values are records.
    macro_rules! impl_for_map {
        ($Map:ident<K, T $(, $Hasher:ident)?> where $($bounds:tt)*) => {
            impl<K, T: HasDraft $(, $Hasher)?> HasDraft for $Map<K, T $(, $Hasher)?> {
                type Draft = $Map<K, T::Draft $(, $Hasher)?>;
                type IfShared<P: ?Sized> = T::IfShared<P>;
            }

            impl<K, T: Thaw $(, $Hasher)?> Thaw for $Map<K, T $(, $Hasher)?>
            where
                $($bounds)*
            {
                #[inline]
                fn __thaw(self) -> Self::Draft {
                    self.into_iter()
                        .map(|(key, record)| (key, record.__thaw()))
                        .collect()
                }
            }

            impl<K, T: Freeze<E>, E $(, $Hasher)?> Freeze<E> for $Map<K, T $(, $Hasher)?>
            where
                $($bounds)*
            {
                #[inline]
                fn __freeze(drafts: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
                    let trail = Trail::Inside(&trail, Step::Entry);
                    drafts
                        .into_iter()
                        .map(|(key, draft)| Ok((key, T::__freeze(draft, trail)?)))
                        .collect()
                }
            }
        };
    }

    impl_for_map!(BTreeMap<K, T> where K: Ord);
    #[cfg(feature = "std")]
    impl_for_map!(HashMap<K, T, S> where K: Eq + Hash, S: BuildHasher + Default);
    #[cfg(feature = "indexmap2")]
    impl_for_map!(IndexMap<K, T, S> where K: Eq + Hash, S: BuildHasher + Default);
}
