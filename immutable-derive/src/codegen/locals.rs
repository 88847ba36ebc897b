//! The hidden names on which generated code from different files must agree.
//!
//! A name that one file both binds and reads is written out in that file's `quote!`. A name that
//! crosses files is a value here, so that a misspelling fails to compile and "find usages" works.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt};

use crate::model::Field;

/// A hidden variable, type parameter or item. Write `#VALUE` in a `quote!`. A repetition such as
/// `#(..)*` cannot take a constant, so bind it to a variable first.
#[derive(Clone, Copy)]
pub struct Local(pub &'static str);

/// The value that a rule tests or a normalizer changes.
pub const VALUE: Local = Local("__value");
/// The error of a failed check.
pub const ERROR: Local = Local("__error");
/// An `Option` of the name of the field whose check has failed.
pub const BLAMED: Local = Local("__blamed");
/// A whole record that has just been made, or is about to be taken apart.
pub const RECORD: Local = Local("__record");
/// A struct that has the record's fields: its shadow, its inner struct, or the record itself.
pub const FIELDS: Local = Local("__fields");
/// The deserializer, and its type.
pub const DESERIALIZER: Local = Local("__input");
pub const DESERIALIZER_TYPE: Local = Local("__D");
/// The error type of the record that holds this one, under `nested` or `patch`.
pub const OUTER_ERROR: Local = Local("__Outer");
/// The path from that record to this one, for errors.
pub const TRAIL: Local = Local("__trail");
/// The record's function that runs the `check`s on the struct.
pub const RECORD_CHECK: Local = Local("__check");
/// The record's function that gives the fields of its `default = ..`.
pub const DEFAULT_RECORD: Local = Local("__fallbacks");

impl Local {
    /// The name with another span. `quote_spanned!` does not change the spans of what it is given.
    pub fn at(self, span: Span) -> Ident {
        Ident::new(self.0, span)
    }
}

impl ToTokens for Local {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(self.at(Span::call_site()));
    }
}

/// A private function of the record that belongs to one field, as `__check_2` does to the third.
#[derive(Clone, Copy)]
pub struct FieldFn(&'static str);

impl FieldFn {
    /// Gives the field's `default`.
    pub const DEFAULT: Self = Self("absent");
    /// Gives that default as a draft, for a `nested` field.
    pub const DEFAULT_DRAFT: Self = Self("absent_draft");
    /// Gives a `computed` field's value.
    pub const COMPUTE: Self = Self("compute");
    /// Runs the field's normalizers.
    pub const NORMALIZE: Self = Self("normalize");
    /// Runs the field's rules, up to the first failure.
    pub const CHECK: Self = Self("check");
    /// Runs the field's rules, and lists every item and key that fails.
    #[cfg(any(test, feature = "report"))]
    pub const FAULTS: Self = Self("faults");
    /// Gives the field's rules as data.
    #[cfg(any(test, feature = "outline"))]
    pub const OUTLINE: Self = Self("outline");

    pub fn of(self, field: &Field<'_>) -> Ident {
        numbered(self.0, field)
    }
}

/// `__{stem}_{index}`, for a name that one file needs for each field.
pub fn numbered(stem: &str, field: &Field<'_>) -> Ident {
    Ident::new(&format!("__{stem}_{}", field.index), Span::call_site())
}
