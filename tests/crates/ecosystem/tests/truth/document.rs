//! A document in serde's own terms, so that each format writes it in its own way.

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

/// What is done at a pointer.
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

    fn bare(&mut self) -> &mut Doc {
        if let Self::Some(inner) | Self::Newtype(inner) = self {
            inner.bare()
        } else {
            self
        }
    }

    pub fn pointers(&mut self) -> Vec<String> {
        let below = |(step, child): (String, &mut Doc)| {
            [String::new()]
                .into_iter()
                .chain(child.pointers())
                .map(move |rest| format!("/{step}{rest}"))
        };
        self.children().into_iter().flat_map(below).collect()
    }

    pub fn change(&mut self, pointer: &str, change: &Change) {
        let (step, rest) =
            pointer[1..].split_at(pointer[1..].find('/').unwrap_or(pointer.len() - 1));
        if let (Change::Remove, "", Self::Map(fields) | Self::Struct(fields)) =
            (change, rest, self.bare())
        {
            return fields.retain(|(key, _)| *key != step);
        }
        let Some((_, child)) = self.children().into_iter().find(|(key, _)| key == step) else {
            return;
        };
        match (change, child) {
            (_, child) if !rest.is_empty() => child.change(rest, change),
            (Change::Replace(value), child) => *child.bare() = value.clone(),
            (Change::AddKey, Self::Map(fields) | Self::Struct(fields)) => {
                fields.push(("extra", Doc::Int(1)))
            }
            _ => {}
        }
    }
}

impl Serialize for Doc {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        macro_rules! fill {
            ($compound:expr, $items:expr, |$all:ident, $item:pat_param| $add:expr) => {{
                let mut $all = $compound?;
                $items.iter().try_for_each(|$item| $add)?;
                $all.end()
            }};
        }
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
                fill!(output.serialize_tuple(items.len()), items, |all, item| all
                    .serialize_element(item))
            }
            Self::Map(fields) => output.collect_map(fields.iter().map(|(key, value)| (key, value))),
            Self::Struct(fields) => {
                fill!(
                    output.serialize_struct("Struct", fields.len()),
                    fields,
                    |all, (key, value)| all.serialize_field(key, value)
                )
            }
            Self::Unit(name) => output.serialize_unit_variant("Enum", 0, name),
            Self::Variant(name, contents) => match &**contents {
                Self::Tuple(items) => {
                    fill!(
                        output.serialize_tuple_variant("Enum", 0, name, items.len()),
                        items,
                        |all, item| all.serialize_field(item)
                    )
                }
                Self::Struct(fields) => {
                    fill!(
                        output.serialize_struct_variant("Enum", 0, name, fields.len()),
                        fields,
                        |all, (key, value)| all.serialize_field(key, value)
                    )
                }
                Self::Newtype(inner) => output.serialize_newtype_variant("Enum", 0, name, inner),
                other => output.serialize_newtype_variant("Enum", 0, name, other),
            },
        }
    }
}
