//! The entries of `#[serde(..)]`. We report no mistakes here: serde's own derive will.

use proc_macro2::Ident;
use syn::{
    Attribute, Expr, ExprPath, Lit, LitStr, Meta, Token, WherePredicate, parse::Parse,
    punctuated::Punctuated,
};

use crate::lang::{
    attrs::{entries, last_name, nested_entries},
    names::start_of,
};

#[derive(Clone, Copy)]
pub enum Direction {
    Serialize,
    Deserialize,
}

impl Direction {
    /// The word that serde's attributes use for it.
    fn word(self) -> &'static str {
        match self {
            Self::Serialize => "serialize",
            Self::Deserialize => "deserialize",
        }
    }
}

/// `name`, `name = ".."` or `name(..)`.
pub struct SerdeEntry {
    pub name: String,
    pub meta: Meta,
}

/// All the `#[serde(..)]` attributes of one struct, variant or field.
#[derive(Default)]
pub struct SerdeAttrs {
    pub entries: Vec<SerdeEntry>,
    /// The attributes that are not a list of entries. They are passed on, for serde to reject.
    pub malformed: Vec<Attribute>,
}

impl SerdeAttrs {
    pub fn parse(attrs: &[Attribute]) -> Self {
        Self::parse_named(attrs, "serde")
    }

    /// For a crate that uses serde's grammar under its own name.
    pub fn parse_named(attrs: &[Attribute], name: &str) -> Self {
        let mut parsed = Self::default();
        for attr in attrs {
            if !attr.path().is_ident(name) {
                continue;
            }
            let entries = entries(attr);
            if entries.is_empty() {
                parsed.malformed.push(attr.clone());
            }
            for meta in entries {
                let name = last_name(meta.path());
                parsed.entries.push(SerdeEntry { name, meta });
            }
        }
        parsed
    }

    pub fn get(&self, name: &str) -> Option<&SerdeEntry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Whether there is a `default` that names no function.
    pub fn has_bare_default(&self) -> bool {
        matches!(self.get("default"), Some(entry) if entry.is_bare())
    }

    pub fn skips(&self, direction: Direction) -> bool {
        let one_way = match direction {
            Direction::Serialize => "skip_serializing",
            Direction::Deserialize => "skip_deserializing",
        };
        self.has("skip") || self.has(one_way)
    }

    /// The string of `name = ".."`, or of `name(serialize = "..", deserialize = "..")`.
    pub fn string(&self, name: &str, direction: Direction) -> Option<LitStr> {
        for entry in &self.entries {
            if entry.name == name
                && let Some(string) = entry.string_for(direction)
            {
                return Some(string);
            }
        }
        None
    }

    /// The function that `with`, `serialize_with` or `deserialize_with` names.
    pub fn function(&self, direction: Direction) -> Option<ExprPath> {
        if let Some(with) = self.get("with")
            && let Some(mut module) = with.code::<ExprPath>()
        {
            let function = Ident::new(direction.word(), start_of(&module));
            module.path.segments.push(function.into());
            return Some(module);
        }
        let name = match direction {
            Direction::Serialize => "serialize_with",
            Direction::Deserialize => "deserialize_with",
        };
        self.get(name)?.code()
    }

    /// The predicates of `bound`, if it is given.
    pub fn bound(&self, direction: Direction) -> Option<Vec<WherePredicate>> {
        let string = self.string("bound", direction)?;
        let parser = Punctuated::<WherePredicate, Token![,]>::parse_terminated;
        let mut predicates = Vec::new();
        if let Ok(parsed) = string.parse_with(parser) {
            for predicate in &parsed {
                predicates.push(predicate.clone());
            }
        }
        Some(predicates)
    }
}

impl SerdeEntry {
    /// Whether it is the name alone.
    pub fn is_bare(&self) -> bool {
        matches!(self.meta, Meta::Path(_))
    }

    /// The string of `name = ".."`.
    pub fn string(&self) -> Option<&LitStr> {
        string_of(&self.meta)
    }

    fn string_for(&self, direction: Direction) -> Option<LitStr> {
        for side in &nested_entries(&self.meta) {
            if side.path().is_ident(direction.word()) {
                return string_of(side).cloned();
            }
        }
        self.string().cloned()
    }

    /// The code in the string of `name = ".."`. If it is not a `T`, serde will say so.
    pub fn code<T: Parse>(&self) -> Option<T> {
        self.string()?.parse().ok()
    }
}

fn string_of(meta: &Meta) -> Option<&LitStr> {
    if let Meta::NameValue(pair) = meta
        && let Expr::Lit(literal) = &pair.value
        && let Lit::Str(string) = &literal.lit
    {
        return Some(string);
    }
    None
}
