//! Numbers, text and the like, and where a format may read them otherwise than our tree does.

use serde::de::Visitor;

use super::{Error, Reader};
use crate::document::Node;

#[inline]
pub fn any<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        Node::Null => visitor.visit_unit(),
        Node::Bool(value) => visitor.visit_bool(value),
        Node::Unsigned(value) => visitor.visit_u64(value),
        Node::Signed(value) => visitor.visit_i64(value),
        Node::Float(value) => visitor.visit_f64(value),
        Node::Text { start, end } => match reader.context.source.get(start..end) {
            Some(lent) => visitor.visit_borrowed_str(lent),
            None => visitor.visit_str(reader.tree().text(reader.id).unwrap_or_default()),
        },
        Node::Opaque => Err(reader.ledger().unsure()),
        Node::Seq { .. } | Node::Map { .. } => Err(Error::wrong_type(&visitor, None)),
    }
}

/// The text of a key, or of a value that a loose format may parse.
#[inline]
fn parsable<'c>(reader: Reader<'c, '_>) -> Option<&'c str> {
    if reader.manner.is_key && !reader.manner.is_buffered || reader.is_loose() {
        reader.tree().text(reader.id)
    } else {
        None
    }
}

#[inline]
pub fn boolean<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    match parsable(reader).map(str::parse) {
        Some(Ok(value)) => visitor.visit_bool(value),
        // `yes`, `on` and `1` are true in some formats.
        _ if reader.is_loose() => reader.unjudged(|| any(reader, visitor)),
        _ => reader.any(visitor),
    }
}

#[inline]
pub fn number<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    let tree = reader.tree();
    match parsable(reader) {
        Some(text) => match (text.parse(), text.parse(), text.parse()) {
            (Ok(value), _, _) => visitor.visit_u64(value),
            (_, Ok(value), _) => visitor.visit_i64(value),
            (_, _, Ok(value)) => reader.unjudged(|| visitor.visit_f64(value)),
            _ => any(reader, visitor),
        },
        // serde_json with `arbitrary_precision`.
        None if tree.is_private(reader.id)
            && tree
                .text(reader.id + 1)
                .is_some_and(|key| key.ends_with("Number")) =>
        {
            reader.unjudged(|| {
                visitor.visit_f64(
                    tree.text(reader.id + 2)
                        .and_then(|text| text.parse().ok())
                        .ok_or(Error::Noted)?,
                )
            })
        }
        None => reader.any(visitor),
    }
}

pub fn wide_integer<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    match reader.node() {
        // JSON gives the tree a float for an integer beyond 64 bits, and for `-0`.
        Node::Float(value) if value.abs() >= 2_f64.powi(63) || value == 0.0 => {
            Err(reader.ledger().unsure())
        }
        _ => number(reader, visitor),
    }
}

#[inline]
pub fn text<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        Node::Text { .. } | Node::Seq { .. } | Node::Map { .. } => reader.any(visitor),
        // The format may hand over the text as it is written, which the tree has lost.
        _ if reader.is_loose() => Err(reader.ledger().unsure()),
        _ => any(reader, visitor),
    }
}

/// The name of a field or a variant. serde would take a number for its position, where YAML gives it the digits.
#[inline]
pub fn identifier<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    reader.ledger().saw_identifier.set(true);
    match reader.node() {
        Node::Text { .. } => any(reader, visitor),
        _ if reader.is_loose() => reader.unjudged(|| {
            visitor.visit_str(&reader.tree().spelling(reader.id).ok_or(Error::Noted)?)
        }),
        _ if reader.manner.is_buffered => reader.any(visitor),
        _ => Err(Error::wrong_type(&visitor, None)),
    }
}

/// Each format has its own way to write bytes.
pub fn bytes<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        Node::Text { .. } if reader.is_loose() => Err(reader.ledger().unsure()),
        Node::Text { start, end } => {
            reader.unjudged(|| match reader.context.source.get(start..end) {
                Some(lent) => visitor.visit_borrowed_bytes(lent.as_bytes()),
                None => visitor
                    .visit_bytes(reader.tree().text(reader.id).unwrap_or_default().as_bytes()),
            })
        }
        _ => reader.any(visitor),
    }
}

pub fn unit<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        // TOML has no null, and a flattened unit takes nothing.
        Node::Map { length: 0, .. } | Node::Seq { length: 0, .. } => Err(reader.ledger().unsure()),
        _ if reader.view.is_some() => Err(reader.ledger().unsure()),
        _ if reader.is_loose() => reader.unjudged(|| any(reader, visitor)),
        _ => any(reader, visitor),
    }
}
