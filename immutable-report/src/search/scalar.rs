//! Reads numbers, text and the like.
//!
//! There is a function for each kind of value that a type can ask for. Each allows for the
//! conversions that the real format may make.

use serde::de::Visitor;

use super::{Error, Reader};
use crate::{document::Node, problems::Finding};

/// Gives a scalar to the visitor as the type that it has in the tree. A container is an error.
#[inline]
pub fn visit<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        Node::Null => visitor.visit_unit(),
        Node::Bool(value) => visitor.visit_bool(value),
        Node::Unsigned(value) => visitor.visit_u64(value),
        Node::Signed(value) => visitor.visit_i64(value),
        Node::Float(value) => visitor.visit_f64(value),
        Node::Text { start, end } => match reader.context.source.get(start..end) {
            Some(borrowed) => visitor.visit_borrowed_str(borrowed),
            None => visitor.visit_str(reader.tree().text(reader.id).unwrap_or_default()),
        },
        Node::Opaque => reader.fail_silently(),
        Node::Seq { .. } | Node::Map { .. } => Err(Error::wrong_type(&visitor, None)),
    }
}

/// The node's text, if the real format may parse it as a number or a boolean.
#[inline]
fn parsable_text<'c>(reader: Reader<'c, '_>) -> Option<&'c str> {
    let is_parsed_key = reader.mode.is_key && !reader.mode.is_buffered;
    if is_parsed_key || reader.is_loose() {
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
    if let Some(text) = reader.query_text() {
        return match text.parse() {
            Ok(value) => visitor.visit_bool(value),
            Err(_) => Err(Finding::new("type", "must be a boolean: `true` or `false`").into()),
        };
    }
    match parsable_text(reader).map(str::parse) {
        Some(Ok(value)) => visitor.visit_bool(value),
        // `yes`, `on` and `1` are true in some formats.
        _ if reader.is_loose() => reader.silently(|| visit(reader, visitor)),
        _ => reader.visit_any(visitor),
    }
}

#[inline]
pub fn number<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    if let Some(text) = parsable_text(reader) {
        return number_from_text(reader, text, visitor);
    }
    if let Some(digits) = reader.tree().arbitrary_precision_number(reader.id) {
        // A type that asks for a number gets what it would get without that feature.
        return match digits.parse::<f64>() {
            Ok(value) if value.is_finite() && digits != "-0" => visitor.visit_f64(value),
            _ => reader.fail_silently(),
        };
    }
    reader.visit_any(visitor)
}

fn number_from_text<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    text: &str,
    visitor: V,
) -> Result<V::Value, Error> {
    if let Ok(value) = text.parse() {
        visitor.visit_u64(value)
    } else if let Ok(value) = text.parse() {
        visitor.visit_i64(value)
    } else if let Ok(value) = text.parse() {
        // It may also be an integer of more than 64 bits.
        reader.silently(|| visitor.visit_f64(value))
    } else {
        visit(reader, visitor)
    }
}

/// For `i128` and `u128`.
pub fn wide_integer<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    if reader.query_text().is_some() {
        return Err(Finding::new("other", "cannot be given in a query string or a form").into());
    }
    // serde_json gives the tree no integer for one of more than 64 bits, or for `-0`.
    let may_be_integer = match reader.tree().arbitrary_precision_number(reader.id) {
        Some(digits) => !digits.contains(['.', 'e', 'E']),
        None => match reader.node() {
            Node::Float(value) => value.abs() >= 2_f64.powi(63) || value == 0.0,
            _ => false,
        },
    };
    if may_be_integer {
        return reader.fail_silently();
    }
    number(reader, visitor)
}

#[inline]
pub fn text<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        Node::Text { .. } => visit(reader, visitor),
        Node::Seq { .. } | Node::Map { .. } => reader.visit_any_suggesting_quotes(visitor),
        // The format may pass a number as the text that was written, which the tree has lost.
        _ if reader.is_loose() => reader.fail_silently(),
        _ => visit(reader, visitor),
    }
}

/// For the name of a field or a variant.
#[inline]
pub fn identifier<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    visitor: V,
) -> Result<V::Value, Error> {
    reader.state().saw_identifier.set(true);
    match reader.node() {
        Node::Text { .. } => visit(reader, visitor),
        // YAML passes a number as its digits. serde would take the number for a field's index.
        _ if reader.is_loose() => reader.silently(|| {
            let name = reader.tree().key_text(reader.id).ok_or(Error::Handled)?;
            visitor.visit_str(&name)
        }),
        _ if reader.mode.is_buffered => reader.visit_any(visitor),
        _ => Err(Error::wrong_type(&visitor, None)),
    }
}

/// Each format has its own way to write bytes as text, so no problem is reported about text.
pub fn bytes<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    let Node::Text { start, end } = reader.node() else {
        return reader.visit_any(visitor);
    };
    if reader.is_loose() {
        return reader.fail_silently();
    }
    let text = reader.tree().text(reader.id).unwrap_or_default();
    reader.silently(|| match reader.context.source.get(start..end) {
        Some(borrowed) => visitor.visit_borrowed_bytes(borrowed.as_bytes()),
        None => visitor.visit_bytes(text.as_bytes()),
    })
}

pub fn unit<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, visitor: V) -> Result<V::Value, Error> {
    match reader.node() {
        // TOML has no null, so it may take an empty container for one.
        Node::Map { length: 0, .. } | Node::Seq { length: 0, .. } => reader.fail_silently(),
        // A flattened unit, or a unit beside an enum's tag, ignores the map.
        _ if reader.view.is_some() => reader.fail_silently(),
        _ if reader.is_loose() => reader.silently(|| visit(reader, visitor)),
        _ => visit(reader, visitor),
    }
}
