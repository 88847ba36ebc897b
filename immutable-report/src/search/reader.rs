//! The search's deserializer.

use std::{cell::RefCell, iter, rc::Rc};

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Expected, Visitor};

use super::{
    Checkpoint, Cursor, Error, MapView, State, StateHandle, map, scalar, seq, state::ReadMode,
    variant,
};
use crate::{
    document::{Format, Node, NodeId, ROOT, Tree},
    problems::Finding,
};

/// What all the readers of one search share.
pub struct Context<'de> {
    pub state: Rc<State>,
    /// The document's text, from which a type may borrow. It is `""` if we do not have it.
    pub source: &'de str,
}

/// A deserializer over one node of the tree.
#[derive(Clone, Copy)]
pub struct Reader<'c, 'de> {
    pub(crate) context: &'c Context<'de>,
    pub(crate) id: NodeId,
    /// Set if the node is a map of which only some entries are to be read.
    pub(crate) view: Option<&'c Rc<MapView>>,
    pub(crate) mode: ReadMode,
}

impl<'c, 'de> Reader<'c, 'de> {
    /// A hook asks for a newtype struct of this name to get the state. See the `hooks` module.
    pub(crate) const HANDOVER: &'static str = "$immutable_report::Hook";

    pub(crate) fn root(context: &'c Context<'de>) -> Self {
        Self {
            context,
            id: ROOT,
            view: None,
            mode: ReadMode::default(),
        }
    }

    /// A reader for a value inside this one.
    #[inline]
    pub(crate) fn at_value(self, id: NodeId) -> Self {
        Self {
            context: self.context,
            id,
            view: None,
            mode: ReadMode {
                is_buffered: self.mode.is_buffered,
                ..ReadMode::default()
            },
        }
    }

    /// A reader for a key of this map.
    #[inline]
    pub(crate) fn at_key(self, id: NodeId) -> Self {
        let mut reader = self.at_value(id);
        reader.mode.is_key = true;
        reader
    }

    /// A reader for some of the entries of this map.
    pub(crate) fn with_view(self, view: &'c Rc<MapView>) -> Self {
        Self {
            view: Some(view),
            ..self
        }
    }

    #[inline]
    pub(crate) fn state(self) -> &'c State {
        &self.context.state
    }

    #[inline]
    pub(crate) fn tree(self) -> &'c Tree {
        &self.state().tree
    }

    #[inline]
    pub(crate) fn node(self) -> Node {
        self.tree().node(self.id)
    }

    pub(crate) fn is_map(self) -> bool {
        self.tree().is_map(self.id)
    }

    /// The first key of this map at or after the node `from`, leaving out those not in the view.
    #[inline]
    pub(crate) fn first_key_from(self, from: NodeId) -> Option<NodeId> {
        match self.view {
            Some(view) => {
                let index = view.keys.partition_point(|key| *key < from);
                view.keys.get(index).copied()
            }
            None => (from < self.tree().after(self.id)).then_some(from),
        }
    }

    /// The keys of this map, leaving out those not in the view.
    pub(crate) fn keys(self) -> impl Iterator<Item = NodeId> {
        let tree = self.tree();
        iter::successors(self.first_key_from(self.id + 1), move |key| {
            self.first_key_from(tree.after(tree.value_of(*key)))
        })
    }

    /// If this reads a flattened field, the list of the keys that the field has used up.
    pub(crate) fn taken_keys(self) -> Option<&'c RefCell<Vec<NodeId>>> {
        self.view?.taken.as_ref()
    }

    pub(crate) fn is_flattened(self) -> bool {
        self.taken_keys().is_some()
    }

    /// Whether the real format might convert this value to another type. See [`Format`].
    #[inline]
    pub(crate) fn is_loose(self) -> bool {
        match self.tree().format {
            Format::Json | Format::Toml | Format::TomlValue | Format::UrlEncoded => false,
            Format::Ron => true,
            Format::Yaml | Format::Other => !self.mode.is_buffered,
        }
    }

    /// The text of a value of a query string, which serde_urlencoded parses as the type that is
    /// asked for. serde's buffer does not, so this is `None` for a buffered value.
    #[inline]
    pub(super) fn query_text(self) -> Option<&'c str> {
        if self.tree().format == Format::UrlEncoded && !self.mode.is_buffered {
            self.tree().text(self.id)
        } else {
            None
        }
    }

    /// Whether the type would be given a number, although the tree has serde_json's made-up map.
    /// Only serde's buffer is given that map.
    pub(crate) fn is_wrapped_number(self) -> bool {
        !self.mode.is_buffered && self.tree().arbitrary_precision_number(self.id).is_some()
    }

    /// Runs `read`, and makes any failure of it silent.
    #[inline]
    pub(crate) fn silently<T>(self, read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        self.state().silently(self.id, read)
    }

    pub(crate) fn fail_silently<T>(self) -> Result<T, Error> {
        Err(self.state().fail_silently())
    }

    /// Reads a `T` and records its problems, with as many replays as it takes to find them all.
    #[inline]
    pub(crate) fn read<T: Deserialize<'de>>(self) -> Result<T, Error> {
        self.read_with(T::deserialize)
    }

    /// As [`read`](Self::read), with a function in place of `T::deserialize`.
    #[inline]
    pub(crate) fn read_with<T>(self, read: impl Fn(Self) -> Result<T, Error>) -> Result<T, Error> {
        let state = self.state();
        let start = state.checkpoint();
        loop {
            let error = match self.record_result(start, read(self)) {
                Ok(value) => return Ok(value),
                Err(error) => error,
            };
            let wants_replay = state.wants_replay.take();
            if !wants_replay || state.is_full() {
                state.cancel_replays(self.id);
                return Err(error);
            }
        }
    }

    /// A seed can be used only once, so this cannot replay. A request for a replay is left for the
    /// nearest enclosing [`read`](Self::read).
    #[inline]
    pub(crate) fn read_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        let start = self.state().checkpoint();
        self.record_result(start, seed.deserialize(self))
    }

    /// Updates the state with the result of reading this node. `start` is from before the reading.
    #[inline]
    pub(crate) fn record_result<T>(
        self,
        start: Checkpoint,
        result: Result<T, Error>,
    ) -> Result<T, Error> {
        if result.is_ok() {
            // The type has recovered from anything that went wrong inside it.
            self.state().roll_back(self.id, start);
        }
        result.map_err(|error| self.state().record_error(self.id, start, error))
    }

    /// For a type that asks for a map or a sequence. `fields` is set if the type is a struct.
    #[inline]
    fn visit_container<V: Visitor<'de>>(
        self,
        fields: Option<&'static [&'static str]>,
        shape: seq::Shape,
        visitor: V,
    ) -> Result<V::Value, Error> {
        // A strict format reads a struct from a sequence by position. A loose one may not.
        let accepts_sequence = || fields.is_none() || !self.is_loose();
        match self.node() {
            Node::Map { .. } if self.is_map() => map::visit(self, fields, visitor),
            Node::Seq { .. } if accepts_sequence() => seq::visit(self, shape, visitor),
            Node::Map { .. } if self.is_wrapped_number() => scalar::number(self, visitor),
            // The tree of a csv row is only its first cell.
            _ if self.id == ROOT && self.tree().format == Format::Other => self.fail_silently(),
            Node::Bool(_) | Node::Unsigned(_) | Node::Signed(_) | Node::Float(_) => {
                self.visit_any(visitor)
            }
            // YAML, for one, reads an empty value as an empty container.
            _ if self.is_loose() => self.silently(|| self.visit_any(visitor)),
            _ => self.visit_any(visitor),
        }
    }

    /// Gives the node to the visitor as the type that it has in the tree.
    #[inline]
    pub(super) fn visit_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node() {
            Node::Seq { .. } => seq::visit(self, seq::Shape::List, visitor),
            Node::Map { .. } if self.is_map() => map::visit(self, None, visitor),
            Node::Map { .. } => self.visit_wrapped_scalar(visitor),
            _ => scalar::visit(self, visitor),
        }
    }

    /// As [`visit_any`](Self::visit_any), for a type that may want text. Most date types do, and so
    /// they reject TOML's own dates.
    #[inline]
    pub(super) fn visit_any_suggesting_quotes<V: Visitor<'de>>(
        self,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.visit_any(visitor).map_err(|error| {
            if self.tree().is_toml_date(self.id) {
                error.with_help("to give a date or a time as text, put it in quotes")
            } else {
                error
            }
        })
    }

    /// The document's author has written one value, so whatever goes wrong inside the format's
    /// made-up map is reported as one wrong type.
    fn visit_wrapped_scalar<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let expected = (&visitor as &dyn Expected).to_string();
        let start = self.state().checkpoint();
        map::visit(self, None, visitor).map_err(|_| {
            self.state().roll_back(self.id, start);
            Error::wrong_type(&expected.as_str(), None)
        })
    }

    /// For an `Option` whose value is empty text.
    #[cold]
    fn visit_empty_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.tree().format {
            Format::UrlEncoded => visitor
                .visit_some(self)
                .map_err(|error| error.with_help("to give no value, leave the key out")),
            // Some formats take it for `None`.
            Format::Other => self.silently(|| visitor.visit_some(self)),
            _ => visitor.visit_some(self),
        }
    }

    /// For a struct whose name starts with `$`. By convention, that is a private request from a
    /// type to one format, as from `toml::Spanned` or serde_json's `RawValue`.
    fn visit_private_type<V: Visitor<'de>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name == Self::HANDOVER {
            return self.hand_over(visitor);
        }
        if self.tree().is_wrapped_scalar(self.id) {
            return self.silently(|| map::visit(self, None, visitor));
        }
        let is_toml = matches!(self.tree().format, Format::Toml | Format::TomlValue);
        if name == "$__toml_private_Datetime" && is_toml {
            return Err(Finding::new("type", "must be a date or a time, with no quotes").into());
        }
        self.fail_silently()
    }

    /// Passes this reader to a hook, in three parts. The `hooks` module explains why.
    fn hand_over<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.state().handed_over.set(Some(Cursor {
            id: self.id,
            view: self.view.cloned(),
            mode: self.mode,
        }));
        visitor.visit_borrowed_str::<Error>(self.context.source)?;
        Err(Error::Handover(StateHandle(Rc::clone(&self.context.state))))
    }
}

/// Implements each method of `Deserializer` by a function of the `scalar` module.
macro_rules! forward_to_scalar {
    ($($method:ident => $function:ident,)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            scalar::$function(self, visitor)
        }
    )*};
}

/// Implements the methods for numbers. Each is listed with the visitor's method for its type.
macro_rules! deserialize_numbers {
    ($($method:ident => $visit:ident,)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            match self.query_text().map(str::parse) {
                Some(Ok(value)) => visitor.$visit(value),
                Some(Err(_)) => Err(Error::wrong_type(&visitor, None)),
                None => scalar::number(self, visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'_, 'de> {
    type Error = Error;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        // RON gives the names of variants to serde's buffer, but it did not give them to the tree.
        if self.tree().format == Format::Ron
            && let Node::Null | Node::Seq { .. } | Node::Map { .. } = self.node()
        {
            return self.fail_silently();
        }
        self.visit_any_suggesting_quotes(visitor)
    }

    deserialize_numbers! {
        deserialize_i8 => visit_i8,
        deserialize_i16 => visit_i16,
        deserialize_i32 => visit_i32,
        deserialize_i64 => visit_i64,
        deserialize_u8 => visit_u8,
        deserialize_u16 => visit_u16,
        deserialize_u32 => visit_u32,
        deserialize_u64 => visit_u64,
        deserialize_f32 => visit_f32,
        deserialize_f64 => visit_f64,
    }

    forward_to_scalar! {
        deserialize_bool => boolean,
        deserialize_i128 => wide_integer,
        deserialize_u128 => wide_integer,
        deserialize_char => text,
        deserialize_str => text,
        deserialize_string => text,
        deserialize_identifier => identifier,
        deserialize_bytes => bytes,
        deserialize_byte_buf => bytes,
        deserialize_unit => unit,
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.node() {
            Node::Null => visitor.visit_none(),
            // serde makes a flattened `Option` `None` if anything is wrong with it.
            _ if self.is_flattened() => self.silently(|| visitor.visit_some(self)),
            Node::Text { start, end } if start == end => self.visit_empty_option(visitor),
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
        if name.starts_with('$') {
            return self.visit_private_type(name, visitor);
        }
        // In RON, `(x)` may be the newtype around `x`, or a tuple inside the newtype.
        if self.tree().format == Format::Ron && matches!(self.node(), Node::Seq { length: 1, .. }) {
            return self.fail_silently();
        }
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        // serde_urlencoded can also give its pairs as a list, which the tree cannot.
        if self.id == ROOT && self.tree().format == Format::UrlEncoded {
            return self.fail_silently();
        }
        self.visit_container(None, seq::Shape::List, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.visit_container(None, seq::Shape::ArrayOrTuple(length), visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.visit_container(None, seq::Shape::Fields, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.visit_container(None, seq::Shape::List, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name.starts_with('$') {
            return self.visit_private_type(name, visitor);
        }
        let Some(taken) = self.taken_keys() else {
            return self.visit_container(Some(fields), seq::Shape::Fields, visitor);
        };
        // A flattened struct sees only the keys of its own fields, and uses them up.
        let tree = self.tree();
        let is_field = |key: &NodeId| tree.text(*key).is_some_and(|key| fields.contains(&key));
        let keys: Vec<NodeId> = self.keys().filter(is_field).collect();
        taken.borrow_mut().extend(&keys);
        let view = Rc::new(MapView { keys, taken: None });
        map::visit(self.with_view(&view), Some(fields), visitor)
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
        // serde's buffer always says that it is.
        self.tree().is_human_readable || self.mode.is_buffered
    }
}
