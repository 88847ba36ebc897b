//! A field's named rules, as data. Each rule's file adds its own part.
//!
//! The consumers take an `Outline` apart with a pattern that names every field, so none can forget a new one.

mod atom;

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::{
    fmt,
    marker::PhantomData,
    ops::{Bound, Deref, RangeBounds},
};

pub use self::atom::{Atom, ToAtom, atoms};
use crate::rules::{counts::Counts, inner::Kind, range::RangeOf};

/// What the rules ask of one value, inside any `Option`s.
#[derive(Debug, Default)]
pub struct Outline {
    pub(crate) range: Option<(Bound<Atom>, Bound<Atom>)>,
    pub(crate) is_finite: bool,
    pub(crate) len: Option<Counts>,
    pub(crate) bytes: Option<Counts>,
    pub(crate) pattern: Option<Regex>,
    pub(crate) format: Option<Format>,
    pub(crate) choices: Option<Vec<Atom>>,
    pub(crate) is_unique: bool,
    pub(crate) items: Option<(Kind, Box<Self>)>,
    pub(crate) keys: Option<Box<Self>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Format {
    Email,
}

pub(crate) struct Regex {
    pub source: &'static str,
    #[cfg_attr(not(feature = "arbitrary1"), allow(dead_code))]
    pub is_match: Box<dyn Fn(&str) -> bool>,
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source.fmt(f)
    }
}

impl Outline {
    pub fn of<T: ?Sized>(describe: impl FnOnce(Node<'_, T>)) -> Self {
        let mut outline = Self::default();
        describe(Node::of(&mut outline));
        outline
    }

    pub(crate) fn limit_bytes(&mut self, counts: Counts) {
        let old = self.bytes.unwrap_or(counts);
        self.bytes = Some(Counts::through(
            old.least.max(counts.least),
            old.most.min(counts.most),
        ));
    }

    /// Eight hexadecimal digits that tell one instance's rules from another's, and are the same in every build.
    pub fn fingerprint(outlines: &[Self]) -> String {
        let mix = |hash: u32, byte: u8| hash.wrapping_mul(16_777_619) ^ u32::from(byte);
        format!("{:08x}", format!("{outlines:?}").bytes().fold(0, mix))
    }
}

/// The outline of a `T`.
pub struct Node<'o, T: ?Sized> {
    pub(crate) outline: &'o mut Outline,
    ty: Typed<T>,
}

impl<'o, T: ?Sized> Node<'o, T> {
    pub(crate) fn of(outline: &'o mut Outline) -> Self {
        Self {
            outline,
            ty: Typed(PhantomData),
        }
    }
}

impl<T: ?Sized> Deref for Node<'_, T> {
    type Target = Typed<T>;

    fn deref(&self) -> &Typed<T> {
        &self.ty
    }
}

/// Gives a range with no literal end, or a list of literals, its type.
pub struct Typed<T: ?Sized>(PhantomData<T>);

impl<T> Typed<Option<T>> {
    pub fn some(&self) -> Typed<T> {
        Typed(PhantomData)
    }
}

impl<T> Typed<T> {
    pub fn ends<R: RangeOf<T, Via, End>, Via, End>(&self, range: R) -> Ends<R, End> {
        Ends(range, PhantomData)
    }

    pub fn scalars(&self, list: &[T::Raw]) -> Option<Vec<Atom>>
    where
        T: crate::rules::range::Scalar<Raw: ToAtom>,
    {
        Some(list.iter().map(ToAtom::to_atom).collect())
    }
}

pub struct Ends<R, End>(R, PhantomData<End>);

/// `(&ends).show(..)` outlines a range of numbers, and does nothing for one of dates.
pub trait ShowRange {
    fn show<T: ?Sized>(&self, _: &mut Node<'_, T>) {}
}

impl<R: RangeBounds<End>, End: ToAtom> ShowRange for Ends<R, End> {
    fn show<T: ?Sized>(&self, node: &mut Node<'_, T>) {
        node.range(&self.0);
    }
}

impl<R, End> ShowRange for &Ends<R, End> {}
