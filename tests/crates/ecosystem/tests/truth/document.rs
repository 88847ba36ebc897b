//! A document in serde's data model, so that each format writes it in its own way.

use serde::{Serialize, Serializer, ser::*};

pub type Fields = Vec<(&'static str, Doc)>;

#[derive(Clone, Debug)]
pub enum Doc {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(&'static str),
    Some(Box<Doc>),
    Newtype(Box<Doc>),
    Seq(Vec<Doc>),
    Tuple(Vec<Doc>),
    Map(Fields),
    Struct(Fields),
    Unit(&'static str),
    /// Its contents are a `Tuple`, a `Struct` or, for a newtype, a `Newtype`.
    Variant(&'static str, Box<Doc>),
}

/// What to do to the value at a JSON Pointer.
#[derive(Clone, Debug)]
pub enum Change {
    Replace(Doc),
    Remove,
    AddKey,
}

impl Doc {
    fn children(&mut self) -> Vec<(String, &mut Doc)> {
        match self {
            Self::Some(inner) | Self::Newtype(inner) => inner.children(),
            Self::Seq(items) | Self::Tuple(items) => items
                .iter_mut()
                .enumerate()
                .map(|(index, item)| (index.to_string(), item))
                .collect(),
            Self::Map(fields) | Self::Struct(fields) => fields
                .iter_mut()
                .map(|(key, value)| (key.to_string(), value))
                .collect(),
            Self::Variant(name, contents) => vec![(name.to_string(), contents)],
            _ => Vec::new(),
        }
    }

    /// The value inside any `Some` and `Newtype`.
    fn unwrapped(&mut self) -> &mut Doc {
        if let Self::Some(inner) | Self::Newtype(inner) = self {
            inner.unwrapped()
        } else {
            self
        }
    }

    /// The JSON Pointer of every value inside this one.
    pub fn pointers(&mut self) -> Vec<String> {
        let mut pointers = Vec::new();
        for (step, child) in self.children() {
            pointers.push(format!("/{step}"));
            pointers.extend(child.pointers().iter().map(|rest| format!("/{step}{rest}")));
        }
        pointers
    }

    /// Whether the value at `pointer` is an integer.
    pub fn has_integer_at(&mut self, pointer: &str) -> bool {
        let mut value = self;
        for step in pointer.split('/').skip(1) {
            match value.children().into_iter().find(|(key, _)| key == step) {
                Some((_, child)) => value = child,
                None => return false,
            }
        }
        matches!(value.unwrapped(), Self::Int(_))
    }

    pub fn change(&mut self, pointer: &str, change: &Change) {
        let (step, rest) =
            pointer[1..].split_at(pointer[1..].find('/').unwrap_or(pointer.len() - 1));
        if let (Change::Remove, "", Self::Map(fields) | Self::Struct(fields)) =
            (change, rest, self.unwrapped())
        {
            return fields.retain(|(key, _)| *key != step);
        }
        let Some((_, child)) = self.children().into_iter().find(|(key, _)| key == step) else {
            return;
        };
        match (change, child) {
            (_, child) if !rest.is_empty() => child.change(rest, change),
            (Change::Replace(value), child) => *child.unwrapped() = value.clone(),
            (Change::AddKey, Self::Map(fields) | Self::Struct(fields)) => {
                fields.push(("extra", Doc::Int(1)))
            }
            _ => {}
        }
    }
}

impl Serialize for Doc {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => output.serialize_none(),
            Self::Bool(value) => output.serialize_bool(*value),
            Self::Int(value) => output.serialize_i64(*value),
            Self::Float(value) => output.serialize_f64(*value),
            Self::Text(text) => output.serialize_str(text),
            Self::Some(inner) => output.serialize_some(inner),
            Self::Newtype(inner) => output.serialize_newtype_struct("Newtype", inner),
            Self::Seq(items) => output.collect_seq(items),
            Self::Tuple(items) => {
                let mut tuple = output.serialize_tuple(items.len())?;
                for item in items {
                    tuple.serialize_element(item)?;
                }
                tuple.end()
            }
            Self::Map(fields) => output.collect_map(fields.iter().map(|(key, value)| (key, value))),
            Self::Struct(fields) => {
                let mut record = output.serialize_struct("Struct", fields.len())?;
                for (key, value) in fields {
                    record.serialize_field(key, value)?;
                }
                record.end()
            }
            Self::Unit(name) => output.serialize_unit_variant("Enum", 0, name),
            Self::Variant(name, contents) => match &**contents {
                Self::Tuple(items) => {
                    let mut variant =
                        output.serialize_tuple_variant("Enum", 0, name, items.len())?;
                    for item in items {
                        variant.serialize_field(item)?;
                    }
                    variant.end()
                }
                Self::Struct(fields) => {
                    let mut variant =
                        output.serialize_struct_variant("Enum", 0, name, fields.len())?;
                    for (key, value) in fields {
                        variant.serialize_field(key, value)?;
                    }
                    variant.end()
                }
                Self::Newtype(inner) => output.serialize_newtype_variant("Enum", 0, name, inner),
                other => output.serialize_newtype_variant("Enum", 0, name, other),
            },
        }
    }
}
