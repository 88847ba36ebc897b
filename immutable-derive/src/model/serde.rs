//! What a record's `#[serde(..)]` attributes come to.

use proc_macro2::Span;
use syn::{ExprPath, Type};

use super::{
    field::{Field, Role},
    record::Record,
};
use crate::parse::{Direction, SerdeAttrs};

/// What fills a missing key whose field has no `#[serde(default)]` of its own.
pub enum Filling {
    Nothing,
    /// A bare `#[serde(default)]` beside `derive(Default)`. Each field's default stands alone, so a default
    /// record that would fail its checks is never made.
    EachField,
    /// A whole record, taken apart: from this function, or else from the user's own `Default`.
    Record(Option<ExprPath>, Span),
}

impl Filling {
    pub(super) fn new(serde: &SerdeAttrs, derives_default: bool) -> Self {
        let Some(entry) = serde.get("default") else {
            return Self::Nothing;
        };
        let span = crate::lang::names::start_of(&entry.meta);
        match entry.code() {
            Some(function) => Self::Record(Some(function), span),
            // serde reports what it cannot read, and never fills a transparent struct.
            None if !entry.is_bare() || serde.has("transparent") && derives_default => {
                Self::Nothing
            }
            None if derives_default => Self::EachField,
            None => Self::Record(None, span),
        }
    }
}

/// Under `from` or `try_from`, serde reads another type and converts it.
pub struct Conversion {
    pub source: Type,
    pub can_fail: bool,
}

impl Conversion {
    /// `None` also for both at once, which serde refuses.
    pub(super) fn new(serde: &SerdeAttrs) -> Option<Self> {
        let entry = serde.get("try_from").xor(serde.get("from"))?;
        Some(Self {
            source: entry.code()?,
            can_fail: entry.name == "try_from",
        })
    }
}

/// Where a document has a field, if not under the field's own name or, for a newtype's, in the record's place.
pub enum Placement {
    Named(String),
    Position(usize),
    /// In the record's place.
    Absent,
}

impl Record<'_> {
    pub fn placement(&self, field: &Field<'_>) -> Option<Placement> {
        if field.syntax.ident.is_none() {
            let is_read = |other: &&Field<'_>| !other.serde.skips(Direction::Deserialize);
            let is_tuple = self.fields.len() > 1 && !self.serde.has("transparent");
            return is_tuple.then(|| {
                Placement::Position(self.fields[..field.index].iter().filter(is_read).count())
            });
        }
        if self.serde.has("transparent") || field.serde.has("flatten") {
            return Some(Placement::Absent);
        }
        field
            .keys(&self.serde)
            .into_iter()
            .next()
            .filter(|key| *key != field.label)
            .map(Placement::Named)
    }
}

impl Field<'_> {
    /// Whether serde leaves it to the constructor, as it is never read from the input.
    pub fn is_left_to_the_constructor(&self) -> bool {
        match self.role {
            Role::Value => {
                let has_serde_default = self.serde.has("default") && !self.serde.has_bare_default();
                self.default.is_some()
                    && self.serde.skips(Direction::Deserialize)
                    && !has_serde_default
            }
            Role::Phantom | Role::Computed(_) => false,
            Role::Lazy(_) => true,
        }
    }

    /// Whether a missing key gets the field's own default, or without one its type's.
    pub fn is_filled_alone(&self, filling: &Filling) -> bool {
        self.serde.has_bare_default()
            || matches!(filling, Filling::EachField) && !self.serde.has("default")
    }

    /// The keys that serde reads it from: its name, and then its aliases.
    pub fn keys(&self, record: &SerdeAttrs) -> Vec<String> {
        let name = match self.serde.string("rename", Direction::Deserialize) {
            Some(name) if self.syntax.ident.is_some() => name.value(),
            _ => renamed(
                &self.label,
                &record
                    .string("rename_all", Direction::Deserialize)
                    .map(|rule| rule.value())
                    .unwrap_or_default(),
            ),
        };
        let aliases = self
            .serde
            .entries
            .iter()
            .filter(|entry| entry.name == "alias");
        [name]
            .into_iter()
            .chain(aliases.filter_map(|alias| Some(alias.string()?.value())))
            .collect()
    }
}

/// A field's name under `rename_all`. Crates for changing case split words in other places than serde does.
pub fn renamed(name: &str, rule: &str) -> String {
    let with_first = |word: &str, change: fn(&char) -> char| {
        let mut chars = word.chars();
        chars
            .next()
            .iter()
            .map(change)
            .chain(chars)
            .collect::<String>()
    };
    let pascal = || {
        name.split('_')
            .map(|word| with_first(word, char::to_ascii_uppercase))
            .collect::<String>()
    };
    match rule {
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        "PascalCase" => pascal(),
        "camelCase" => with_first(&pascal(), char::to_ascii_lowercase),
        "kebab-case" => name.replace('_', "-"),
        "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace('_', "-"),
        _ => name.to_owned(),
    }
}

/// A variant's name under `rename_all`.
#[cfg(any(test, feature = "report"))]
pub fn renamed_variant(name: &str, rule: &str) -> String {
    let snake = || -> String {
        let letters = name.char_indices().flat_map(|(index, c)| {
            [
                (index > 0 && c.is_uppercase()).then_some('_'),
                Some(c.to_ascii_lowercase()),
            ]
        });
        letters.flatten().collect()
    };
    match rule {
        "lowercase" => name.to_ascii_lowercase(),
        "UPPERCASE" => name.to_ascii_uppercase(),
        "camelCase" => name
            .char_indices()
            .map(|(index, c)| {
                if index == 0 {
                    c.to_ascii_lowercase()
                } else {
                    c
                }
            })
            .collect(),
        "snake_case" | "SCREAMING_SNAKE_CASE" | "kebab-case" | "SCREAMING-KEBAB-CASE" => {
            renamed(&snake(), rule)
        }
        _ => name.to_owned(),
    }
}
