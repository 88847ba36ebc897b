//! Which fields utoipa describes, and under which names.
//!
//! This follows utoipa's derives exactly, also where they differ from serde. With a guess, one
//! field's rules could land on another.

use proc_macro2::TokenStream;
use syn::{LitBool, LitStr, Token, parse::Parser, punctuated::Punctuated};

use crate::{
    integrations::Integration,
    model::{Direction, Field, Record, SerdeAttrs, renamed},
};

/// Whether a field that serde does not skip has a key in what utoipa derives.
pub enum Presence {
    Always,
    Never,
    /// Unless this function returns true. Only utoipa 5 has `ignore = function`.
    Unless(TokenStream),
}

impl Presence {
    /// `derive` is the descriptor of the derive, whose attributes count.
    pub fn of(field: &Field<'_>, derive: &Integration) -> Self {
        if field.serde.has("flatten") {
            return Self::Never;
        }
        let entries = field.foreign_attrs.of(derive);
        if !entries.has("ignore") {
            return Self::Always;
        }
        let Some(value) = entries.value_that_is::<syn::Expr>("ignore") else {
            return Self::Never;
        };
        match syn::parse2::<LitBool>(value.clone()) {
            Ok(is_ignored) if is_ignored.value => Self::Never,
            Ok(_) => Self::Always,
            Err(_) => Self::Unless(value),
        }
    }
}

/// utoipa leaves out a field that serde skips in either direction.
pub fn is_skipped(field: &Field<'_>) -> bool {
    field.serde.skips(Direction::Serialize) || field.serde.skips(Direction::Deserialize)
}

/// The field's name in what utoipa derives. `None` for a tuple's field that is given no name.
pub fn key(record: &Record<'_>, field: &Field<'_>, derive: &Integration) -> Option<String> {
    let name = match field.syntax.ident {
        Some(_) => field.label.clone(),
        None => listed_name(record, field, derive)?,
    };
    let chosen = one_string(&field.serde, "rename")
        .or_else(|| field.foreign_attrs.of(derive).string("rename"));
    if let Some(chosen) = chosen
        && !chosen.is_empty()
    {
        return Some(chosen);
    }
    let case = one_string(&record.serde, "rename_all")
        .or_else(|| record.foreign_attrs.of(derive).string("rename_all"));
    match case {
        Some(case) => Some(in_case(&name, &case)),
        None => Some(name),
    }
}

/// The name that `names("a", "b")` on the struct gives to a tuple's field.
fn listed_name(record: &Record<'_>, field: &Field<'_>, derive: &Integration) -> Option<String> {
    let list = record.foreign_attrs.of(derive).get("names")?;
    let list: proc_macro2::Group = syn::parse2(list.argument.clone()).ok()?;
    let names = Punctuated::<LitStr, Token![,]>::parse_terminated
        .parse2(list.stream())
        .ok()?;
    Some(names.get(field.index)?.value())
}

/// The value of `name = ".."`. utoipa does not read the form `name(serialize = "..")`.
fn one_string(serde: &SerdeAttrs, name: &str) -> Option<String> {
    Some(serde.get(name)?.string()?.value())
}

/// A name under `rename_all`. utoipa differs from serde if the name has a capital or a leading `_`.
fn in_case(name: &str, case: &str) -> String {
    match case {
        "lowercase" => name.to_ascii_lowercase(),
        "camelCase" => match name.split_once('_') {
            Some((first_word, rest)) => format!("{first_word}{}", renamed(rest, "PascalCase")),
            None => name.to_owned(),
        },
        "PascalCase" => match name.strip_prefix('_') {
            Some(rest) => format!("_{}", in_case(rest, "camelCase")),
            None => renamed(name, case),
        },
        _ => renamed(name, case),
    }
}
