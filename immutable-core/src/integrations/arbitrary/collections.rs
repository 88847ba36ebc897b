//! Collections, under `len`, `unique`, `inner` and `keys`; and what a rule looks through.

use alloc::{
    boxed::Box,
    collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque},
    rc::Rc,
    sync::Arc,
    vec::Vec,
};
use core::hash::{BuildHasher, Hash};
use std::collections::{HashMap, HashSet};

use super::{Error, Of, Parts, Result, Shape, Source};
use crate::{outline::Outline, rules::counts::Counts};

const REACH: usize = 256;

impl<'a, K, I> Parts<'_, 'a, K, I> {
    /// Adds entries until there are enough. One that repeats another is lost, and made again.
    fn fill<C: Default>(
        &self,
        source: &mut Source<'a>,
        outline: &Outline,
        counts: Option<Counts>,
        add: impl Fn(&mut C, K, I) -> usize,
    ) -> Result<C> {
        // `may_follow` has `unique`, and the other rules are not for a collection.
        let Outline {
            len,
            items,
            keys,
            is_unique: _,
            range: _,
            is_finite: _,
            bytes: _,
            pattern: _,
            format: _,
            choices: _,
        } = outline;
        let counts = counts.or(*len).unwrap_or(Counts::through(0, usize::MAX));
        let wanted = if source.is_frugal {
            counts.least
        } else {
            source.count(counts, REACH)?
        };
        let free = Outline::default();
        let (of_key, of_item) = (
            keys.as_deref().unwrap_or(&free),
            items.as_ref().map_or(&free, |(_, outline)| outline),
        );
        // Items that are drawn from the input leave half of it to the other fields.
        let reserve = source.input.len() / 2;
        let (mut all, mut count) = (C::default(), 0);
        for _ in 0..wanted.saturating_add(4).saturating_mul(16) {
            if count >= wanted || count >= counts.least && source.input.len() < reserve {
                break;
            }
            count = add(
                &mut all,
                (self.key)(Of::new(), source, of_key)?,
                (self.item)(Of::new(), source, of_item)?,
            );
        }
        Ok(all)
    }

    fn sequence(
        &self,
        source: &mut Source<'a>,
        outline: &Outline,
        counts: Option<Counts>,
    ) -> Result<Vec<I>> {
        self.fill(source, outline, counts, |all: &mut Vec<I>, _, item| {
            all.extend((self.may_follow)(all, &item).then_some(item));
            all.len()
        })
    }
}

/// `[parameters] Type: kind`. The item is `T`, and a key `K`.
macro_rules! shapes {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty: $kind:ident;)*) => {$(
        $(#[$cfg])*
        impl<$($params)*> Shape for $ty {
            shapes!(@$kind);
        }
    )*};
    (@sequence) => {
        shapes!(@ (), |source, outline, parts| Ok(parts.sequence(source, outline, None)?.into_iter().collect()));
    };
    (@array) => {
        shapes!(@ (), |source, outline, parts| {
            parts.sequence(source, outline, Some(Counts::through(N, N)))?.try_into().map_err(|_| Error::IncorrectFormat)
        });
    };
    (@set) => {
        shapes!(@ (), |source, outline, parts| parts.fill(source, outline, None, |all: &mut Self, (), item| {
            all.extend([item]);
            all.len()
        }));
    };
    (@map) => {
        shapes!(@ K, |source, outline, parts| parts.fill(source, outline, None, |all: &mut Self, key, item| {
            all.extend([(key, item)]);
            all.len()
        }));
    };
    (@ $key:ty, |$source:ident, $outline:ident, $parts:ident| $body:expr) => {
        type Key = $key;
        type Item = T;

        fn make<'a>($source: &mut Source<'a>, $outline: &Outline, $parts: &Parts<'_, 'a, $key, T>) -> Result<Self> {
            $body
        }
    };
}

/// What a set asks of its items, and a map of its keys.
pub trait Hashed: Eq + Hash {}
pub trait Hasher: BuildHasher + Default {}

impl<T: Eq + Hash> Hashed for T {}
impl<S: BuildHasher + Default> Hasher for S {}

shapes! {
    [T] Vec<T>: sequence;
    [T] VecDeque<T>: sequence;
    [T] LinkedList<T>: sequence;
    [T] Box<[T]>: sequence;
    [T] Rc<[T]>: sequence;
    [T] Arc<[T]>: sequence;
    [T: Clone] alloc::borrow::Cow<'_, [T]>: sequence;
    [T: Ord] BinaryHeap<T>: sequence;
    [T, const N: usize] [T; N]: array;
    [T: Ord] BTreeSet<T>: set;
    [T: Hashed, S: Hasher] HashSet<T, S>: set;
    [T, K: Ord] BTreeMap<K, T>: map;
    [T, K: Hashed, S: Hasher] HashMap<K, T, S>: map;
    #[cfg(feature = "indexmap2")] [T: Hashed, S: Hasher] indexmap2::IndexSet<T, S>: set;
    #[cfg(feature = "indexmap2")] [T, K: Hashed, S: Hasher] indexmap2::IndexMap<K, T, S>: map;
    #[cfg(feature = "smallvec1")] [T, A: smallvec1::Array<Item = T>] smallvec1::SmallVec<A>: sequence;
    #[cfg(feature = "imbl7")] [T: Clone] imbl7::Vector<T>: sequence;
    #[cfg(feature = "imbl7")] [T: Clone + Ord] imbl7::OrdSet<T>: set;
    #[cfg(feature = "imbl7")] [T: Clone + Hashed] imbl7::HashSet<T>: set;
    #[cfg(feature = "imbl7")] [T: Clone, K: Clone + Ord] imbl7::OrdMap<K, T>: map;
    #[cfg(feature = "imbl7")] [T: Clone, K: Clone + Hashed] imbl7::HashMap<K, T>: map;
}

macro_rules! wrappers {
    ($($ty:ty: |$source:ident, $inner:ident| $body:expr;)*) => {$(
        impl<T: Shape> Shape for $ty {
            type Key = T::Key;
            type Item = T::Item;

            fn make<'a>($source: &mut Source<'a>, outline: &Outline, parts: &Parts<'_, 'a, T::Key, T::Item>) -> Result<Self> {
                let $inner = |source: &mut Source<'a>| T::make(source, outline, parts);
                $body
            }
        }
    )*};
}

wrappers! {
    Option<T>: |source, inner| source.maybe(inner);
    Box<T>: |source, inner| inner(source).map(Self::new);
    Rc<T>: |source, inner| inner(source).map(Self::new);
    Arc<T>: |source, inner| inner(source).map(Self::new);
    crate::Frozen<T>: |source, inner| inner(source).map(Self::new);
}
