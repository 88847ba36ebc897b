//! The type parameter and the two traits that stand for each required field.
//!
//! rustdoc and compiler errors show these, so they are named after the field:
//!
//! ```text
//! impl<StateOfName, StateOfId> JobBuilder<(StateOfName, StateOfId)> {
//!     pub fn build(self) -> Job where StateOfName: NameIsSet, StateOfId: IdIsSet
//! }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::STATE;
use crate::{
    lang::text,
    model::{Field, Record},
};

/// Each field's name in camel case, by the field's index.
pub struct Names(Vec<String>);

impl Names {
    /// If a name would repeat another, or hide a type of the user's, it gets the field's index.
    pub fn new(record: &Record<'_>) -> Self {
        let in_use = names_in_use(record);
        let mut stems = Vec::new();
        for field in &record.fields {
            let mut stem = camel_case(&field.label);
            while field.is_required && (stems.contains(&stem) || would_hide(&stem, &in_use)) {
                stem += &field.index.to_string();
            }
            stems.push(stem);
        }
        Self(stems)
    }

    /// `StateOfName`: the type parameter for the field's leaf.
    pub fn leaf_param(&self, field: &Field<'_>) -> TokenStream {
        self.name("StateOf", field, "")
    }

    /// `NameIsSet`: the trait that the leaf has once the field is set.
    pub fn is_set_trait(&self, field: &Field<'_>) -> TokenStream {
        self.name("", field, "IsSet")
    }

    /// `NameIsUnset`: the trait that the leaf has until the field is set.
    pub fn is_unset_trait(&self, field: &Field<'_>) -> TokenStream {
        self.name("", field, "IsUnset")
    }

    fn name(&self, prefix: &str, field: &Field<'_>, suffix: &str) -> TokenStream {
        let name = format!("{prefix}{}{suffix}", self.0[field.index]);
        Ident::new(&name, Span::call_site()).into_token_stream()
    }
}

/// A text with every name that the builder's impls may take from the user's code.
fn names_in_use(record: &Record<'_>) -> String {
    let generics = &record.item.generics;
    let mut names = format!("{} {} {}", STATE.0, record.label, text(generics));
    names += &text(&generics.where_clause);
    names += &text(&record.own_error);
    if let Some(builder) = &record.builder {
        names += &builder.name.to_string();
    }
    for field in &record.fields {
        names += &text(&field.ty);
    }
    names
}

fn would_hide(stem: &str, in_use: &str) -> bool {
    in_use.contains(format!("StateOf{stem}").as_str())
        || in_use.contains(format!("{stem}IsSet").as_str())
        || in_use.contains(format!("{stem}IsUnset").as_str())
}

/// `FirstName` for `first_name`, and `Field0` for `0`.
fn camel_case(label: &str) -> String {
    let mut name = String::new();
    let mut starts_word = true;
    for c in label.chars() {
        if c == '_' {
            starts_word = true;
            continue;
        }

        name.push(if starts_word {
            c.to_ascii_uppercase()
        } else {
            c
        });
        starts_word = false;
    }
    match name.as_bytes() {
        [b'A'..=b'Z', ..] => name,
        _ => format!("Field{name}"),
    }
}
