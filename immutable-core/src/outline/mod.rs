//! An *outline* is a field's built-in rules as data. The schemas take their keywords from it, and
//! `Arbitrary` its values.
//!
//! Generated code builds one by calling a method of [`Node`] for each rule. Those methods are in
//! the rules' own files. For `#[immutable(len = 1..=3, inner(finite))] scores: Vec<f32>`:
//!
//! ```text
//! Outline::of::<Vec<f32>>(|mut node| {
//!     node.len(1..=3);
//!     node.inner(|mut node| node.finite());
//! })
//! ```
//!
//! Code that reads an outline destructures it without `..`, so that adding a rule is a compile
//! error in each place that has to handle it.

mod atom;

use alloc::{boxed::Box, vec::Vec};
use core::{
    marker::PhantomData,
    ops::{Bound, Deref},
};

pub use self::atom::{Atom, ToAtom, atoms};
use crate::{container_kind::ContainerKind, counts::Counts};

/// What the rules require of one value. An `Option` has the outline of the value in it.
#[derive(Default)]
pub struct Outline {
    pub(crate) range: Option<(Bound<Atom>, Bound<Atom>)>,
    pub(crate) is_finite: bool,
    /// The number of `char`s or items, from `len`.
    pub(crate) len: Option<Counts>,
    /// The size of text, from `len_bytes` and `email`.
    pub(crate) bytes: Option<Counts>,
    pub(crate) pattern: Option<Regex>,
    pub(crate) format: Option<Format>,
    /// From `one_of`.
    pub(crate) choices: Option<Vec<Atom>>,
    pub(crate) is_unique: bool,
    /// From `inner`.
    pub(crate) items: Option<(ContainerKind, Box<Self>)>,
    pub(crate) keys: Option<Box<Self>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Email,
}

pub(crate) struct Regex {
    pub source: &'static str,
    #[cfg_attr(not(feature = "arbitrary1"), allow(dead_code))]
    pub is_match: Box<dyn Fn(&str) -> bool>,
}

impl Outline {
    pub fn of<T: ?Sized>(describe: impl FnOnce(Node<'_, T>)) -> Self {
        let mut outline = Self::default();
        describe(Node::new(&mut outline));
        outline
    }

    /// The rules that also hold for the patch of a field that is merged: those for a map's values.
    /// A patch may have any number of keys, and may remove one that the map could not hold.
    #[must_use]
    pub fn of_patch(self) -> Self {
        Self {
            items: self.items,
            ..Self::default()
        }
    }

    /// Narrows `bytes`, which more than one rule can set.
    pub(crate) fn limit_bytes(&mut self, counts: Counts) {
        let old = self.bytes.unwrap_or(counts);
        self.bytes = Some(Counts::through(
            old.min.max(counts.min),
            old.max.min(counts.max),
        ));
    }
}

/// An outline that is being built for a value of type `T`.
pub struct Node<'o, T: ?Sized> {
    pub(crate) outline: &'o mut Outline,
    ty: Typed<T>,
}

impl<'o, T: ?Sized> Node<'o, T> {
    pub(crate) fn new(outline: &'o mut Outline) -> Self {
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

/// The type of a node's value. Its methods let rustc infer the type of a rule's argument.
pub struct Typed<T: ?Sized>(PhantomData<T>);

impl<T> Typed<Option<T>> {
    /// The type inside the `Option`.
    pub fn some(&self) -> Typed<T> {
        Typed(PhantomData)
    }
}
