//! Generates collections that meet `len`, `unique`, `inner` and `keys`, and the pointers and
//! `Option`s that rules look through.

use alloc::{
    boxed::Box,
    collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque},
    rc::Rc,
    sync::Arc,
    vec::Vec,
};
use core::hash::{BuildHasher, Hash};
use std::collections::{HashMap, HashSet};

use super::{
    Error, Result,
    dispatch::{Generate, Of, Parts},
    source::Source,
};
use crate::{counts::Counts, outline::Outline};

/// A `len` that is wider than this is not filled to its maximum.
const MAX_ITEM_SPAN: usize = 256;

impl<'a, K, I> Parts<'_, 'a, K, I> {
    /// Adds entries to a new collection until it has enough.
    ///
    /// `add` returns the new length. That may be unchanged, because a set or a map drops a repeat.
    /// `fixed_length` is for an array.
    fn fill<C: Default>(
        &self,
        source: &mut Source<'a>,
        outline: &Outline,
        fixed_length: Option<Counts>,
        add: impl Fn(&mut C, K, I) -> usize,
    ) -> Result<C> {
        let Outline {
            len,
            items,
            keys,
            // `may_follow` takes care of this.
            is_unique: _,
            // These do not apply to a collection.
            range: _,
            is_finite: _,
            bytes: _,
            pattern: _,
            format: _,
            choices: _,
        } = outline;
        let counts = fixed_length
            .or(*len)
            .unwrap_or(Counts::through(0, usize::MAX));
        let wanted = if source.prefers_small {
            counts.min
        } else {
            source.length(counts, MAX_ITEM_SPAN)?
        };
        let no_rules = Outline::default();
        let key_outline = keys.as_deref().unwrap_or(&no_rules);
        let item_outline = match items {
            Some((_, outline)) => outline,
            None => &no_rules,
        };
        // Items that consume the input leave half of it for the other fields.
        let reserved_input = source.input.len() / 2;
        // There may be fewer distinct items than we want, so the number of tries is limited.
        let max_tries = wanted.saturating_add(4).saturating_mul(16);

        let mut collection = C::default();
        let mut count = 0;
        for _ in 0..max_tries {
            let may_stop_early = count >= counts.min && source.input.len() < reserved_input;
            if count >= wanted || may_stop_early {
                break;
            }
            let key = (self.make_key)(Of::new(), source, key_outline)?;
            let item = (self.make_item)(Of::new(), source, item_outline)?;
            count = add(&mut collection, key, item);
        }
        Ok(collection)
    }

    fn sequence(
        &self,
        source: &mut Source<'a>,
        outline: &Outline,
        fixed_length: Option<Counts>,
    ) -> Result<Vec<I>> {
        self.fill(
            source,
            outline,
            fixed_length,
            |items: &mut Vec<I>, _, item| {
                if (self.may_follow)(items, &item) {
                    items.push(item);
                }
                items.len()
            },
        )
    }
}

impl<T, const N: usize> Generate for [T; N] {
    type Key = ();
    type Item = T;

    fn generate<'a>(
        source: &mut Source<'a>,
        outline: &Outline,
        parts: &Parts<'_, 'a, (), T>,
    ) -> Result<Self> {
        let items = parts.sequence(source, outline, Some(Counts::through(N, N)))?;
        items.try_into().map_err(|_| Error::IncorrectFormat)
    }
}

// In the next three macros, each row is `[generic parameters] Type;`. The item is `T`, and the key
// of a map is `K`.

macro_rules! sequences {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty;)*) => {$(
        $(#[$cfg])*
        impl<$($params)*> Generate for $ty {
            type Key = ();
            type Item = T;

            fn generate<'a>(
                source: &mut Source<'a>,
                outline: &Outline,
                parts: &Parts<'_, 'a, (), T>,
            ) -> Result<Self> {
                Ok(parts.sequence(source, outline, None)?.into_iter().collect())
            }
        }
    )*};
}

macro_rules! sets {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty;)*) => {$(
        $(#[$cfg])*
        impl<$($params)*> Generate for $ty {
            type Key = ();
            type Item = T;

            fn generate<'a>(
                source: &mut Source<'a>,
                outline: &Outline,
                parts: &Parts<'_, 'a, (), T>,
            ) -> Result<Self> {
                parts.fill(source, outline, None, |set: &mut Self, (), item| {
                    set.extend([item]);
                    set.len()
                })
            }
        }
    )*};
}

macro_rules! maps {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty;)*) => {$(
        $(#[$cfg])*
        impl<$($params)*> Generate for $ty {
            type Key = K;
            type Item = T;

            fn generate<'a>(
                source: &mut Source<'a>,
                outline: &Outline,
                parts: &Parts<'_, 'a, K, T>,
            ) -> Result<Self> {
                parts.fill(source, outline, None, |map: &mut Self, key, item| {
                    map.extend([(key, item)]);
                    map.len()
                })
            }
        }
    )*};
}

sequences! {
    [T] Vec<T>;
    [T] VecDeque<T>;
    [T] LinkedList<T>;
    [T] Box<[T]>;
    [T] Rc<[T]>;
    [T] Arc<[T]>;
    [T: Clone] alloc::borrow::Cow<'_, [T]>;
    [T: Ord] BinaryHeap<T>;
    #[cfg(feature = "smallvec1")]
    [T, A: smallvec1::Array<Item = T>] smallvec1::SmallVec<A>;
    #[cfg(feature = "imbl7")]
    [T: Clone] imbl7::Vector<T>;
}

sets! {
    [T: Ord] BTreeSet<T>;
    [T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S>;
    #[cfg(feature = "indexmap2")]
    [T: Eq + Hash, S: BuildHasher + Default] indexmap2::IndexSet<T, S>;
    #[cfg(feature = "imbl7")]
    [T: Clone + Ord] imbl7::OrdSet<T>;
    #[cfg(feature = "imbl7")]
    [T: Clone + Eq + Hash] imbl7::HashSet<T>;
}

maps! {
    [T, K: Ord] BTreeMap<K, T>;
    [T, K: Eq + Hash, S: BuildHasher + Default] HashMap<K, T, S>;
    #[cfg(feature = "indexmap2")]
    [T, K: Eq + Hash, S: BuildHasher + Default] indexmap2::IndexMap<K, T, S>;
    #[cfg(feature = "imbl7")]
    [T: Clone, K: Clone + Ord] imbl7::OrdMap<K, T>;
    #[cfg(feature = "imbl7")]
    [T: Clone, K: Clone + Eq + Hash] imbl7::HashMap<K, T>;
}

impl<T: Generate> Generate for Option<T> {
    type Key = T::Key;
    type Item = T::Item;

    fn generate<'a>(
        source: &mut Source<'a>,
        outline: &Outline,
        parts: &Parts<'_, 'a, T::Key, T::Item>,
    ) -> Result<Self> {
        source.maybe(|source| T::generate(source, outline, parts))
    }
}

macro_rules! pointers {
    ($($ty:ty),*) => {$(
        impl<T: Generate> Generate for $ty {
            type Key = T::Key;
            type Item = T::Item;

            fn generate<'a>(
                source: &mut Source<'a>,
                outline: &Outline,
                parts: &Parts<'_, 'a, T::Key, T::Item>,
            ) -> Result<Self> {
                T::generate(source, outline, parts).map(Self::new)
            }
        }
    )*};
}

pointers!(Box<T>, Rc<T>, Arc<T>, crate::Frozen<T>);
