//! The entries of `#[serde(..)]`. Judging them is left to serde.

use syn::{
    Attribute, Expr, ExprLit, ExprPath, Lit, LitStr, Meta, Token, WherePredicate, parse::Parse,
    punctuated::Punctuated,
};

use crate::lang::attrs::{entries, last_name};

#[derive(Clone, Copy)]
pub enum Direction {
    Serialize,
    Deserialize,
}

/// `name`, `name = ".."` or `name(..)`.
pub struct SerdeEntry {
    pub name: String,
    pub meta: Meta,
}

#[derive(Default)]
pub struct SerdeAttrs {
    pub entries: Vec<SerdeEntry>,
    /// The attributes that are no list of entries, for serde to refuse.
    pub malformed: Vec<Attribute>,
}

impl SerdeAttrs {
    pub fn parse(attrs: &[Attribute]) -> Self {
        Self::parse_named(attrs, "serde")
    }

    /// schemars has the same grammar under its own name.
    pub fn parse_named(attrs: &[Attribute], name: &str) -> Self {
        let mut parsed = Self::default();
        for attr in attrs.iter().filter(|attr| attr.path().is_ident(name)) {
            let entries = entries(attr);
            if entries.is_empty() {
                parsed.malformed.push(attr.clone());
            }
            parsed
                .entries
                .extend(entries.into_iter().map(|meta| SerdeEntry {
                    name: last_name(meta.path()),
                    meta,
                }));
        }
        parsed
    }

    pub fn get(&self, name: &str) -> Option<&SerdeEntry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn has_bare_default(&self) -> bool {
        self.get("default").is_some_and(SerdeEntry::is_bare)
    }

    pub fn skips(&self, direction: Direction) -> bool {
        self.has("skip")
            || self.has(match direction {
                Direction::Serialize => "skip_serializing",
                Direction::Deserialize => "skip_deserializing",
            })
    }

    /// The string of `name = ".."`, or of `name(serialize = "..", deserialize = "..")`.
    pub fn string(&self, name: &str, direction: Direction) -> Option<LitStr> {
        let side = match direction {
            Direction::Serialize => "serialize",
            Direction::Deserialize => "deserialize",
        };
        self.entries
            .iter()
            .filter(|entry| entry.name == name)
            .find_map(|entry| match &entry.meta {
                Meta::List(list) => {
                    let sides = list
                        .parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
                        .ok()?;
                    string_of(sides.iter().find(|meta| meta.path().is_ident(side))?).cloned()
                }
                meta => string_of(meta).cloned(),
            })
    }

    /// The function that `with`, `serialize_with` or `deserialize_with` names.
    pub fn function(&self, direction: Direction) -> Option<ExprPath> {
        let (entry, name) = match direction {
            Direction::Serialize => ("serialize_with", "serialize"),
            Direction::Deserialize => ("deserialize_with", "deserialize"),
        };
        let Some(mut module) = self.get("with").and_then(SerdeEntry::code::<ExprPath>) else {
            return self.get(entry)?.code();
        };
        module
            .path
            .segments
            .push(syn::Ident::new(name, crate::lang::names::start_of(&module)).into());
        Some(module)
    }

    /// The predicates of `bound`, if it is given.
    pub fn bound(&self, direction: Direction) -> Option<Vec<WherePredicate>> {
        let predicates = self
            .string("bound", direction)?
            .parse_with(Punctuated::<_, Token![,]>::parse_terminated);
        Some(predicates.map(Vec::from_iter).unwrap_or_default())
    }
}

impl SerdeEntry {
    pub fn is_bare(&self) -> bool {
        matches!(self.meta, Meta::Path(_))
    }

    pub fn string(&self) -> Option<&LitStr> {
        string_of(&self.meta)
    }

    /// The code in the string of `name = ".."`. If it is not a `T`, serde will say so.
    pub fn code<T: Parse>(&self) -> Option<T> {
        self.string()?.parse().ok()
    }
}

fn string_of(meta: &Meta) -> Option<&LitStr> {
    match &meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit {
            lit: Lit::Str(string),
            ..
        }) => Some(string),
        _ => None,
    }
}
