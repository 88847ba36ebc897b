//! A deserializer over one node of the tree.
//!
//! Whoever asks it for a value by type learns whether that is good, and the ledger learns why not. Where the
//! tree may not stand in for the format, a failure is not noted: it only keeps the checks round it from running.

use std::{cell::RefCell, rc::Rc};

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Expected, Visitor};

use super::{Error, Finding, Handle, Ledger, Mark, map, scalar, seq, variant};
use crate::{
    document::{Id, Node, Tree},
    formats::Dialect,
};

pub struct Context<'de> {
    pub ledger: Rc<Ledger>,
    pub source: &'de str,
}

/// Some of a map's entries: those that a tag leaves, or that a flattened field may take.
pub struct View {
    pub keys: Vec<Id>,
    /// For a flattened field, the keys that it has taken.
    pub taken: Option<RefCell<Vec<Id>>>,
}

#[derive(Clone, Copy, Default)]
pub struct Manner {
    /// A key is text in most formats, whatever type it is read as.
    pub is_key: bool,
    /// Whether the format hands it to serde's buffer, from which it is read as the type that it is written in.
    pub is_buffered: bool,
    /// Whether this container is a record's, which stops at its first failure and finds the others itself.
    pub stops: bool,
}

/// A reader, less its lifetimes.
pub struct Position(pub Id, pub Option<Rc<View>>, pub Manner);

#[derive(Clone, Copy)]
pub struct Reader<'c, 'de> {
    pub(crate) context: &'c Context<'de>,
    pub(crate) id: Id,
    pub(crate) view: Option<&'c Rc<View>>,
    pub(crate) manner: Manner,
}

impl<'c, 'de> Reader<'c, 'de> {
    /// The name of a newtype by which a type asks to take part.
    pub(crate) const HOOK: &'static str = "$immutable_report::Hook";

    pub(crate) fn root(context: &'c Context<'de>) -> Self {
        Self {
            context,
            id: 0,
            view: None,
            manner: Manner::default(),
        }
    }

    #[inline]
    pub(crate) fn value(self, id: Id) -> Self {
        Self {
            id,
            view: None,
            manner: Manner {
                is_buffered: self.manner.is_buffered,
                ..Manner::default()
            },
            ..self
        }
    }

    #[inline]
    pub(crate) fn key(self, id: Id) -> Self {
        let mut key = self.value(id);
        key.manner.is_key = true;
        key
    }

    #[inline]
    pub(crate) fn ledger(self) -> &'c Ledger {
        &self.context.ledger
    }

    #[inline]
    pub(crate) fn tree(self) -> &'c Tree {
        &self.ledger().tree
    }

    #[inline]
    pub(crate) fn node(self) -> Node {
        self.tree().node(self.id)
    }

    pub(crate) fn is_map(self) -> bool {
        matches!(self.node(), Node::Map { .. }) && !self.tree().is_private(self.id)
    }

    /// The first key in view, from the node `from` on.
    #[inline]
    pub(crate) fn key_from(self, from: Id) -> Option<Id> {
        match self.view {
            Some(view) => view
                .keys
                .get(view.keys.partition_point(|key| *key < from))
                .copied(),
            None => (from < self.tree().after(self.id)).then_some(from),
        }
    }

    pub(crate) fn keys(self) -> impl Iterator<Item = Id> {
        let tree = self.tree();
        std::iter::successors(self.key_from(self.id + 1), move |key| {
            self.key_from(tree.after(tree.after(*key)))
        })
    }

    /// The keys that a flattened field has taken, if this is one.
    pub(crate) fn taken(self) -> Option<&'c RefCell<Vec<Id>>> {
        self.view?.taken.as_ref()
    }

    #[inline]
    pub(crate) fn is_loose(self) -> bool {
        self.tree().dialect == Dialect::Ron
            || self.tree().dialect == Dialect::Loose && !self.manner.is_buffered
    }

    #[inline]
    pub(crate) fn unjudged<T>(self, read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        self.ledger().unjudged(self.id, read)
    }

    #[inline]
    pub(crate) fn read<T: Deserialize<'de>>(self) -> Result<T, Error> {
        self.read_with(T::deserialize)
    }

    /// Reads a value, as often as it takes to find all that is wrong with it.
    #[inline]
    pub(crate) fn read_with<T>(self, read: impl Fn(Self) -> Result<T, Error>) -> Result<T, Error> {
        let (ledger, mark) = (self.ledger(), self.ledger().mark());
        loop {
            match self.settle(mark, read(self)) {
                Err(_) if ledger.wants_replay.take() && !ledger.is_full() => {}
                Err(error) => {
                    ledger.drop_progress(self.id);
                    return Err(error);
                }
                value => return value,
            }
        }
    }

    /// A seed serves once, so the wish to be read again goes on to whoever asked for a type.
    #[inline]
    pub(crate) fn read_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.settle(self.ledger().mark(), seed.deserialize(self))
    }

    #[inline]
    pub(crate) fn settle<T>(self, mark: Mark, outcome: Result<T, Error>) -> Result<T, Error> {
        if outcome.is_ok() {
            // A type may forgive what went wrong inside it.
            self.ledger().forgive(self.id, mark);
        }
        outcome.map_err(|error| self.ledger().settle(self.id, mark, error))
    }

    /// For a type that wants a container. A loose format may make one of other things, as YAML does of nothing.
    #[inline]
    fn container<V: Visitor<'de>>(
        self,
        fields: Option<&'static [&'static str]>,
        shape: seq::Shape,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.node() {
            Node::Map { .. } if self.is_map() => map::visit(self, fields, visitor),
            Node::Seq { .. } if !(fields.is_some() && self.is_loose()) => {
                seq::visit(self, shape, visitor)
            }
            Node::Bool(_) | Node::Unsigned(_) | Node::Signed(_) | Node::Float(_) => {
                self.any(visitor)
            }
            _ if self.is_loose() => self.unjudged(|| self.any(visitor)),
            _ => self.any(visitor),
        }
    }

    #[inline]
    pub(super) fn any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node() {
            Node::Seq { .. } => seq::visit(self, seq::Shape::Open, visitor),
            Node::Map { .. } if self.is_map() => map::visit(self, None, visitor),
            // It is one value to the document's author, whatever goes wrong inside.
            Node::Map { .. } => {
                let (expected, mark) = (
                    (&visitor as &dyn Expected).to_string(),
                    self.ledger().mark(),
                );
                map::visit(self, None, visitor).map_err(|_| {
                    self.ledger().forgive(self.id, mark);
                    Error::wrong_type(&expected.as_str(), None)
                })
            }
            _ => scalar::any(self, visitor),
        }
    }

    /// For a name by which a format knows a type of its own, such as `toml::Spanned`.
    fn special<V: Visitor<'de>>(self, name: &str, visitor: V) -> Result<V::Value, Error> {
        match name {
            Self::HOOK => {
                self.ledger()
                    .handed
                    .set(Some(Position(self.id, self.view.cloned(), self.manner)));
                visitor.visit_borrowed_str::<Error>(self.context.source)?;
                Err(Error::Handed(Handle(Rc::clone(&self.context.ledger))))
            }
            _ if self.tree().is_private(self.id) => {
                self.unjudged(|| map::visit(self, None, visitor))
            }
            "$__toml_private_Datetime" if self.tree().dialect == Dialect::Toml => {
                Err(Finding::new("type", "must be a date or a time, with no quotes").into())
            }
            _ => Err(self.ledger().unsure()),
        }
    }
}

macro_rules! scalars {
    ($($method:ident => $function:ident,)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            scalar::$function(self, visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'_, 'de> {
    type Error = Error;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        // RON tells serde's buffer the names of variants, and has told the tree none.
        if self.tree().dialect == Dialect::Ron
            && matches!(
                self.node(),
                Node::Null | Node::Seq { .. } | Node::Map { .. }
            )
        {
            return Err(self.ledger().unsure());
        }
        self.any(visitor)
    }

    scalars! {
        deserialize_bool => boolean,
        deserialize_i8 => number, deserialize_i16 => number, deserialize_i32 => number, deserialize_i64 => number,
        deserialize_u8 => number, deserialize_u16 => number, deserialize_u32 => number, deserialize_u64 => number,
        deserialize_f32 => number, deserialize_f64 => number,
        deserialize_i128 => wide_integer, deserialize_u128 => wide_integer,
        deserialize_char => text, deserialize_str => text, deserialize_string => text, deserialize_identifier => identifier,
        deserialize_bytes => bytes, deserialize_byte_buf => bytes,
        deserialize_unit => unit,
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node() {
            Node::Null => visitor.visit_none(),
            // A flattened `Option` is `None` if anything is wrong.
            _ if self.taken().is_some() => self.unjudged(|| visitor.visit_some(self)),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        scalar::unit(self, visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.node() {
            _ if name.starts_with('$') => self.special(name, visitor),
            // RON writes a newtype in brackets, which may be the value's or its own.
            Node::Seq { length: 1, .. } if self.tree().dialect == Dialect::Ron => {
                Err(self.ledger().unsure())
            }
            _ => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.container(None, seq::Shape::Open, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.container(None, seq::Shape::Counted(length), visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.container(None, seq::Shape::Tuple, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.container(None, seq::Shape::Open, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name.starts_with('$') {
            return self.special(name, visitor);
        }
        let Some(taken) = self.taken() else {
            return self.container(Some(fields), seq::Shape::Tuple, visitor);
        };
        // A flattened struct sees only its own keys, and takes them.
        let keys: Vec<Id> = self
            .keys()
            .filter(|key| {
                self.tree()
                    .text(*key)
                    .is_some_and(|key| fields.contains(&key))
            })
            .collect();
        taken.borrow_mut().extend(&keys);
        map::visit(
            Reader {
                view: Some(&Rc::new(View { keys, taken: None })),
                ..self
            },
            Some(fields),
            visitor,
        )
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        variant::visit(self, variants, visitor)
    }

    #[inline]
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    fn is_human_readable(&self) -> bool {
        self.tree().is_human_readable || self.manner.is_buffered
    }
}
