//! Numbers, text and the like, and where a format may read them otherwise than our tree does.

use serde::de::{Error as _, Unexpected, Visitor};

use super::{
    document::Node,
    error::Error,
    reader::{Reader, unjudged},
};

#[inline]
pub fn any<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        Node::Null => visitor.visit_unit(),
        Node::Bool(value) => visitor.visit_bool(value),
        Node::Unsigned(value) => visitor.visit_u64(value),
        Node::Signed(value) => visitor.visit_i64(value),
        Node::Float(value) => visitor.visit_f64(value),
        Node::Lent(text) => visitor.visit_borrowed_str(text),
        Node::Kept { .. } => visitor.visit_str(reader.ledger.tree.text(reader.id).unwrap_or_default()),
        Node::Opaque => Err(Error::Noted),
        Node::Seq { .. } | Node::Map { .. } => Err(Error::invalid_type(Unexpected::Other("a container"), &visitor)),
    }
}

/// The text of a key, or of a value that a loose format may parse.
#[inline]
fn parsable<'l>(reader: Reader<'l, '_>) -> Option<&'l str> {
    if reader.is_key || reader.is_loose() { reader.ledger.tree.text(reader.id) } else { None }
}

/// For a type that asks for a scalar. toml hands it a date as a map, and a visitor may take more than it asks for.
#[inline]
fn asked<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    serde::Deserializer::deserialize_any(reader, visitor)
}

#[inline]
pub fn boolean<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match parsable(reader).map(str::parse) {
        Some(Ok(value)) => visitor.visit_bool(value),
        // `yes`, `on` and `1` are true in some formats.
        _ if reader.is_loose() => unjudged(any(reader, visitor)),
        _ => asked(reader, visitor),
    }
}

#[inline]
pub fn number<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    let tree = reader.ledger.tree;
    match parsable(reader) {
        Some(text) => match (text.parse(), text.parse(), text.parse()) {
            (Ok(value), _, _) => visitor.visit_u64(value),
            (_, Ok(value), _) => visitor.visit_i64(value),
            (_, _, Ok(value)) => unjudged(visitor.visit_f64(value)),
            _ => any(reader, visitor),
        },
        // serde_json with `arbitrary_precision`.
        None if tree.is_private(reader.id) && tree.text(reader.id + 1).is_some_and(|key| key.ends_with("Number")) => {
            unjudged(
                visitor.visit_f64(tree.text(reader.id + 2).and_then(|text| text.parse().ok()).ok_or(Error::Noted)?),
            )
        }
        None => asked(reader, visitor),
    }
}

pub fn wide_integer<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        // JSON gives the tree a float for an integer beyond 64 bits, and for `-0`.
        Node::Float(value) if value.abs() >= 2_f64.powi(63) || value == 0.0 => Err(Error::Noted),
        _ => number(reader, visitor),
    }
}

#[inline]
pub fn text<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        Node::Lent(_) | Node::Kept { .. } => any(reader, visitor),
        Node::Seq { .. } | Node::Map { .. } => asked(reader, visitor),
        _ if reader.is_loose() => unjudged(any(reader, visitor)),
        _ => any(reader, visitor),
    }
}

/// Each format has its own way to write bytes.
pub fn bytes<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match (reader.node(), reader.ledger.tree.text(reader.id)) {
        (_, Some(_)) if reader.is_loose() => Err(Error::Noted),
        (Node::Lent(text), _) => unjudged(visitor.visit_borrowed_bytes(text.as_bytes())),
        (_, Some(text)) => unjudged(visitor.visit_bytes(text.as_bytes())),
        _ => asked(reader, visitor),
    }
}

pub fn unit<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        // TOML has no null.
        Node::Map { length: 0, .. } | Node::Seq { length: 0, .. } => Err(Error::Noted),
        _ if reader.is_loose() => unjudged(any(reader, visitor)),
        _ => any(reader, visitor),
    }
}
