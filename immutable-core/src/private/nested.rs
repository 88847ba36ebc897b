//! `nested`: converts the inner records of a field to their drafts, and back.
//!
//! Every record with `draft` implements these traits. The impls here cover the containers that
//! inner records may be in.

use core::{cell::Cell, marker::PhantomData, ops::Deref};

use super::Trail;

/// The mode of plain `nested`, in which each record becomes its draft. The other mode is
/// [`AsEdits`](super::AsEdits).
pub struct AsDrafts;

/// A record with `draft`, or a container of such records.
#[diagnostic::on_unimplemented(
    message = "`nested` needs a record with a draft, but `{Self}` has none",
    label = "needs `#[immutable(draft)]`",
    note = "add `#[immutable(draft)]` to that record, with no `new(vis = ..)` that hides its \
            `freeze`; or remove `nested`",
    note = "the record may be inside an `Option`, a `Box`, a `Vec`, a `VecDeque`, an array or the \
            values of a map"
)]
pub trait HasDraft<Mode = AsDrafts> {
    type Draft;
    /// The record that is inside all the containers.
    type Record: ?Sized;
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
pub trait Thaw<Mode = AsDrafts>: HasDraft<Mode> + Sized {
    fn __thaw(self) -> Self::Draft;
}

/// Turns drafts back into records, running their checks. `E` is the outer record's error type.
#[diagnostic::on_unimplemented(
    message = "the error of `{Self}` does not convert to this record's error `{E}`",
    label = "is frozen with the record",
    note = "give this record an `error = ..` that implements `From` of the inner record's error"
)]
pub trait Freeze<E, Mode = AsDrafts>: Thaw<Mode> {
    fn __freeze(draft: Self::Draft, trail: Trail<'_>) -> Result<Self, E>;
}

/// `default_for::<R, _, Mode>(value).draft()` gives the draft of a field of type `R`. `value` is
/// what the user's `#[serde(default = "..")]` returns, which may be an `R` or its draft.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub fn default_for<R, V, M>(value: V) -> AsDraft<R, V, M> {
    AsDraft(AsRecord(Cell::new(Some(value)), PhantomData))
}

pub struct AsDraft<R, V, M>(AsRecord<R, V, M>);
pub struct AsRecord<R, V, M>(Cell<Option<V>>, PhantomData<(R, M)>);

impl<R: HasDraft<M, Draft = V>, V, M> AsDraft<R, V, M> {
    pub fn draft(&self) -> V {
        self.0.take()
    }
}

impl<R: Thaw<M>, M> AsRecord<R, R, M> {
    pub fn draft(&self) -> R::Draft {
        self.take().__thaw()
    }
}

impl<R, V, M> AsRecord<R, V, M> {
    fn take(&self) -> V {
        self.0.take().expect("`draft` is called once")
    }
}

impl<R, V, M> Deref for AsDraft<R, V, M> {
    type Target = AsRecord<R, V, M>;

    fn deref(&self) -> &AsRecord<R, V, M> {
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

    #[inline]
    fn freeze_item<T: Freeze<E, M>, E, M>(
        index: usize,
        draft: T::Draft,
        trail: &Trail<'_>,
    ) -> Result<T, E> {
        T::__freeze(draft, Trail::Inside(trail, Step::Index(index)))
    }

    impl<T: HasDraft<M>, M> HasDraft<M> for Option<T> {
        type Draft = Option<T::Draft>;
        type Record = T::Record;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw<M>, M> Thaw<M> for Option<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            self.map(T::__thaw)
        }
    }

    impl<T: Freeze<E, M>, E, M> Freeze<E, M> for Option<T> {
        #[inline]
        fn __freeze(draft: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            match draft {
                Some(draft) => T::__freeze(draft, trail).map(Some),
                None => Ok(None),
            }
        }
    }

    impl<T: HasDraft<M>, M> HasDraft<M> for Box<T> {
        type Draft = Box<T::Draft>;
        type Record = T::Record;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw<M>, M> Thaw<M> for Box<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            Box::new(T::__thaw(*self))
        }
    }

    impl<T: Freeze<E, M>, E, M> Freeze<E, M> for Box<T> {
        #[inline]
        fn __freeze(draft: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            T::__freeze(*draft, trail).map(Box::new)
        }
    }

    impl<T: HasDraft<M>, M> HasDraft<M> for Vec<T> {
        type Draft = Vec<T::Draft>;
        type Record = T::Record;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    // In both directions, `collect` reuses the allocation if the draft has the record's size.
    impl<T: Thaw<M>, M> Thaw<M> for Vec<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            self.into_iter().map(T::__thaw).collect()
        }
    }

    impl<T: Freeze<E, M>, E, M> Freeze<E, M> for Vec<T> {
        #[inline]
        fn __freeze(drafts: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            let count = drafts.len();
            let drafts = drafts.into_iter().enumerate();
            if size_of::<T::Draft>() <= size_of::<T>() {
                return drafts
                    .map(|(index, draft)| freeze_item::<T, E, M>(index, draft, &trail))
                    .collect();
            }
            // The drafts' allocation is too big, and every version of the record would keep it.
            let mut records = Vec::with_capacity(count);
            for (index, draft) in drafts {
                records.push(freeze_item::<T, E, M>(index, draft, &trail)?);
            }
            Ok(records)
        }
    }

    impl<T: HasDraft<M>, M> HasDraft<M> for VecDeque<T> {
        type Draft = VecDeque<T::Draft>;
        type Record = T::Record;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw<M>, M> Thaw<M> for VecDeque<T> {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            Thaw::<M>::__thaw(Vec::from(self)).into()
        }
    }

    impl<T: Freeze<E, M>, E, M> Freeze<E, M> for VecDeque<T> {
        #[inline]
        fn __freeze(drafts: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            <Vec<T> as Freeze<E, M>>::__freeze(drafts.into(), trail).map(Self::from)
        }
    }

    impl<T: HasDraft<M>, M, const N: usize> HasDraft<M> for [T; N] {
        type Draft = [T::Draft; N];
        type Record = T::Record;
        type IfShared<P: ?Sized> = T::IfShared<P>;
    }

    impl<T: Thaw<M>, M, const N: usize> Thaw<M> for [T; N] {
        #[inline]
        fn __thaw(self) -> Self::Draft {
            self.map(T::__thaw)
        }
    }

    impl<T: Freeze<E, M>, E, M, const N: usize> Freeze<E, M> for [T; N] {
        #[inline]
        fn __freeze(drafts: Self::Draft, trail: Trail<'_>) -> Result<Self, E> {
            // An array has no stable `try_map`, so this fills an array of `Option`s first.
            let mut records = [const { None }; N];
            for (index, draft) in drafts.into_iter().enumerate() {
                records[index] = Some(freeze_item::<T, E, M>(index, draft, &trail)?);
            }
            Ok(records.map(|record| record.expect("the loop has filled every item")))
        }
    }

    /// Implements the traits for a map whose values are records.
    macro_rules! impl_for_map {
        ($Map:ident<K, T $(, $Hasher:ident)?> where $($bounds:tt)*) => {
            impl<K, T: HasDraft<M>, M $(, $Hasher)?> HasDraft<M> for $Map<K, T $(, $Hasher)?> {
                type Draft = $Map<K, T::Draft $(, $Hasher)?>;
                type Record = T::Record;
                type IfShared<P: ?Sized> = T::IfShared<P>;
            }

            impl<K, T: Thaw<M>, M $(, $Hasher)?> Thaw<M> for $Map<K, T $(, $Hasher)?>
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

            impl<K, T: Freeze<E, M>, E, M $(, $Hasher)?> Freeze<E, M> for $Map<K, T $(, $Hasher)?>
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

/// These impls never apply. They replace the error of `HasDraft`, whose advice would not help.
#[cfg(feature = "imbl7")]
mod persistent {
    use core::marker::PhantomData;

    use imbl7::{
        GenericHashMap, GenericHashSet, GenericOrdMap, GenericOrdSet, GenericVector,
        shared_ptr::SharedPointerKind,
    };

    use super::HasDraft;

    /// No type implements this. Asked of the collection itself, rustc would show the usual error.
    #[diagnostic::on_unimplemented(
        message = "`nested` would rebuild this imbl collection, which would then share nothing \
                   with its older versions: remove `nested`",
        label = "is an imbl collection",
        note = "to change one item and keep the rest shared, replace the item inside `edit` or \
                `map`, as in `draft.rows[7] = draft.rows[7].clone().with_text(text)`"
    )]
    pub trait NotPersistent {}

    macro_rules! reject {
        ($($Collection:ident<$($Param:ident),*>),*) => {$(
            impl<$($Param,)* P: SharedPointerKind, M> HasDraft<M> for $Collection<$($Param,)* P>
            where
                PhantomData<Self>: NotPersistent,
            {
                type Draft = Self;
                type Record = Self;
                type IfShared<Q: ?Sized> = ();
            }
        )*};
    }

    reject!(
        GenericVector<T>,
        GenericHashMap<K, V, S>,
        GenericOrdMap<K, V>,
        GenericHashSet<T, S>,
        GenericOrdSet<T>
    );
}
