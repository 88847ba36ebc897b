//! The keys under which a document has each field and each variant.

use crate::{
    model::{Field, Record},
    parse::{Direction, SerdeAttrs},
};

/// Where a document has a field, if that is not the usual place. The usual place is under the
/// field's own name, or for a newtype's field, in place of the record.
pub enum Placement {
    Named(String),
    /// In a list.
    Position(usize),
    /// In place of the record, or among the record's own keys.
    Absent,
}

impl Record<'_> {
    pub fn placement(&self, field: &Field<'_>) -> Option<Placement> {
        let is_transparent = self.serde.has("transparent");
        if field.syntax.ident.is_none() {
            if self.fields.len() == 1 || is_transparent {
                return None;
            }
            let read_before = self.fields_where(&|other| {
                other.index < field.index && !other.serde.skips(Direction::Deserialize)
            });
            return Some(Placement::Position(read_before.len()));
        }
        if is_transparent || field.serde.has("flatten") {
            return Some(Placement::Absent);
        }
        let key = self.key(field, Direction::Deserialize);
        if key == field.label {
            None
        } else {
            Some(Placement::Named(key))
        }
    }

    /// Whether serde reads the field. A computed one is read, and dropped, whenever it is written
    /// under a key, or else the record could not read its own output.
    pub fn reads(&self, field: &Field<'_>) -> bool {
        let has_key = field.syntax.ident.is_some() && !self.serde.has("transparent");
        let is_written = has_key && !field.serde.skips(Direction::Serialize);
        !field.serde.skips(Direction::Deserialize) || (field.is_computed() && is_written)
    }

    /// Whether a key that no field takes is rejected, or may end up in a flattened map.
    pub fn notices_other_keys(&self) -> bool {
        self.serde.has("deny_unknown_fields")
            || self.has_field(&|field| field.is_value() && field.serde.has("flatten"))
    }

    /// The key from which serde reads a named field, or under which it writes it.
    pub fn key(&self, field: &Field<'_>, direction: Direction) -> String {
        if let Some(key) = field.serde.string("rename", direction) {
            return key.value();
        }
        let case = match self.variant_of(field) {
            Some(variant) => variant
                .serde
                .string("rename_all", direction)
                .or(self.serde.string("rename_all_fields", direction)),
            None => self.serde.string("rename_all", direction),
        };
        match case {
            Some(case) => renamed(&field.label, &case.value()),
            None => field.label.clone(),
        }
    }

    /// The name by which serde reads a variant.
    #[cfg(any(test, feature = "report"))]
    pub fn tag(&self, variant: &crate::model::Variant<'_>) -> String {
        if let Some(tag) = variant.serde.string("rename", Direction::Deserialize) {
            return tag.value();
        }
        let name = crate::lang::names::label(&variant.syntax.ident);
        match self.serde.string("rename_all", Direction::Deserialize) {
            Some(case) => renamed_variant(&name, &case.value()),
            None => name,
        }
    }
}

impl SerdeAttrs {
    /// The other names by which serde reads a field or a variant.
    pub fn aliases(&self) -> Vec<String> {
        let mut aliases = Vec::new();
        for entry in &self.entries {
            if entry.name == "alias"
                && let Some(alias) = entry.string()
            {
                aliases.push(alias.value());
            }
        }
        aliases
    }
}

/// A field's name under `rename_all = case`.
///
/// Crates that change case split words in other places than serde does, so we cannot use them.
pub fn renamed(name: &str, case: &str) -> String {
    match case {
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        "PascalCase" => pascal_case(name),
        "camelCase" => lowercase_first(pascal_case(name)),
        "kebab-case" => name.replace("_", "-"),
        "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace("_", "-"),
        _ => name.to_owned(),
    }
}

/// A variant's name under `rename_all = case`.
#[cfg(any(test, feature = "report"))]
fn renamed_variant(name: &str, case: &str) -> String {
    match case {
        "lowercase" => name.to_ascii_lowercase(),
        "UPPERCASE" => name.to_ascii_uppercase(),
        "camelCase" => lowercase_first(name.to_owned()),
        "snake_case" | "SCREAMING_SNAKE_CASE" | "kebab-case" | "SCREAMING-KEBAB-CASE" => {
            let mut snake_case = String::new();
            for letter in name.chars() {
                if letter.is_uppercase() && !snake_case.is_empty() {
                    snake_case.push('_');
                }
                snake_case.push(letter.to_ascii_lowercase());
            }
            renamed(&snake_case, case)
        }
        _ => name.to_owned(),
    }
}

fn pascal_case(snake_case: &str) -> String {
    let mut name = String::new();
    let mut starts_word = true;
    for letter in snake_case.chars() {
        match letter {
            '_' => {}
            _ if starts_word => name.push(letter.to_ascii_uppercase()),
            _ => name.push(letter),
        }
        starts_word = letter == '_';
    }
    name
}

fn lowercase_first(mut name: String) -> String {
    if let Some(first) = name.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    name
}
