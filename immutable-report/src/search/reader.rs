//! A deserializer over one node of the tree.
//!
//! Whoever asks it for a value by type learns whether that is good, and the ledger learns why not. Where the
//! tree may not stand in for the format, a failure is not noted: it only keeps the checks round it from running.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Visitor};

use super::{
    document::{Id, Node},
    error::Error,
    ledger::{Dialect, Ledger},
    map, scalar, seq, variant,
};

#[derive(Clone, Copy)]
pub struct Reader<'l, 'de> {
    pub ledger: &'l Ledger<'l, 'de>,
    pub id: Id,
    /// A key is text in most formats, whatever type it is read as.
    pub is_key: bool,
}

impl<'l, 'de> Reader<'l, 'de> {
    pub fn root(ledger: &'l Ledger<'l, 'de>) -> Self {
        Self { ledger, id: 0, is_key: false }
    }

    #[inline]
    pub fn value(self, id: Id) -> Self {
        Self { id, is_key: false, ..self }
    }

    #[inline]
    pub fn key(self, id: Id) -> Self {
        Self { id, is_key: true, ..self }
    }

    #[inline]
    pub fn node(self) -> Node<'de> {
        self.ledger.tree.node(self.id)
    }

    /// Reads a `T`, as often as it takes to find all that is wrong with it. It fails only with `Noted`.
    #[inline]
    pub fn read<T: Deserialize<'de>>(self) -> Result<T, Error> {
        let mark = self.ledger.mark();
        loop {
            match self.settle(mark, T::deserialize(self)) {
                Err(Error::Again) if self.ledger.is_full() => return Err(Error::Noted),
                Err(Error::Again) => {}
                outcome => return outcome,
            }
        }
    }

    /// A seed serves once, so `Again` goes on to whoever asked for a type.
    #[inline]
    pub fn read_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.settle(self.ledger.mark(), seed.deserialize(self))
    }

    #[inline]
    fn settle<T>(self, mark: usize, outcome: Result<T, Error>) -> Result<T, Error> {
        match outcome {
            // A type may forgive what went wrong inside it.
            Ok(value) => {
                self.ledger.roll_back(mark);
                Ok(value)
            }
            Err(error) => Err(self.ledger.note_outcome(self.id, error)),
        }
    }

    pub fn is_loose(self) -> bool {
        self.ledger.dialect == Dialect::Loose
    }

    /// For a type that wants a container. A loose format may make one of other things, as YAML does of nothing.
    fn container<V: Visitor<'de>>(
        self,
        fields: Option<&'static [&'static str]>,
        shape: seq::Shape,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let outcome = match self.node() {
            Node::Map { .. } if !self.ledger.tree.is_private(self.id) => map::visit(self, fields, visitor),
            Node::Seq { .. } => seq::visit(self, shape, visitor),
            _ if self.is_loose() => return unjudged(self.deserialize_any(visitor)),
            _ => return self.deserialize_any(visitor),
        };
        self.ledger.last_read.set(Some(self.id));
        outcome
    }

    /// For a name by which a format knows a type of its own, such as `toml::Spanned`.
    fn special<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if !self.ledger.tree.is_private(self.id) {
            return Err(Error::Noted);
        }
        let mark = self.ledger.mark();
        let outcome = map::visit(self, None, visitor);
        self.ledger.roll_back(mark);
        unjudged(outcome)
    }
}

/// Keeps a failure out of the ledger.
pub fn unjudged<T>(outcome: Result<T, Error>) -> Result<T, Error> {
    outcome.map_err(|_| Error::Noted)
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
        let outcome = match self.node() {
            Node::Seq { .. } => seq::visit(self, seq::Shape::Open, visitor),
            Node::Map { .. } => map::visit(self, None, visitor),
            _ => return scalar::any(self, visitor),
        };
        self.ledger.last_read.set(None);
        outcome
    }

    scalars! {
        deserialize_bool => boolean,
        deserialize_i8 => number, deserialize_i16 => number, deserialize_i32 => number, deserialize_i64 => number,
        deserialize_u8 => number, deserialize_u16 => number, deserialize_u32 => number, deserialize_u64 => number,
        deserialize_f32 => number, deserialize_f64 => number,
        deserialize_i128 => wide_integer, deserialize_u128 => wide_integer,
        deserialize_char => text, deserialize_str => text, deserialize_string => text, deserialize_identifier => text,
        deserialize_bytes => bytes, deserialize_byte_buf => bytes,
        deserialize_unit => unit,
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if matches!(self.node(), Node::Null) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        scalar::unit(self, visitor)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &'static str, visitor: V) -> Result<V::Value, Error> {
        match self.node() {
            _ if name.starts_with('$') => self.special(visitor),
            // RON writes a newtype in brackets, which may be the value's or its own.
            Node::Seq { length: 1, .. } if self.is_loose() => {
                let mark = self.ledger.mark();
                let outcome = visitor.visit_newtype_struct(self);
                self.ledger.roll_back(mark);
                unjudged(outcome)
            }
            _ => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.container(None, seq::Shape::Open, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        let is_array = core::any::type_name::<V::Value>().starts_with('[');
        self.container(None, if is_array { seq::Shape::Array(length) } else { seq::Shape::Tuple }, visitor)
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
            self.special(visitor)
        } else {
            self.container(Some(fields), seq::Shape::Tuple, visitor)
        }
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
        self.ledger.tree.is_human_readable
    }
}
