//! The first step: reads the item with syn, and its options as the user wrote them.
//!
//! - `item.rs` turns tokens into syn's tree, with `nesting.rs`, `fragments.rs` and `bare_dyn.rs`.
//! - `table/` lists every option. `reader.rs`, `argument.rs` and `value.rs` read by that table.
//! - `value_kinds.rs`, `suggest.rs` and `migration/` word the errors for wrong options.
//! - `serde_attrs.rs` and `foreign_attrs.rs` read other crates' attributes.

mod argument;
mod bare_dyn;
// Each integration uses only a part of it.
#[allow(dead_code)]
pub mod foreign_attrs;
mod fragments;
pub mod item;
mod migration;
mod nesting;
mod options;
mod reader;
mod serde_attrs;
mod stream;
mod suggest;
pub mod table;
mod value;
mod value_kinds;

use syn::{Attribute, DeriveInput, Meta, Path, Token, punctuated::Punctuated, visit_mut::VisitMut};

use self::{
    options::Value,
    reader::Reader,
    table::{ListContext, Place},
};
use crate::{
    errors::Errors,
    lang::{Rename, attrs::last_name},
};

pub use self::{
    options::{Opt, Options},
    serde_attrs::{Direction, SerdeAttrs, SerdeEntry},
    table::Key,
};

/// The macro that the user wrote.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MacroKind {
    Derive,
    Frozen,
}

/// A struct or enum with its options, before any decision is made.
pub struct Written<'a> {
    pub item: &'a DeriveInput,
    /// The options on the struct.
    pub record: Options,
    pub fields: Vec<WrittenField<'a>>,
    /// The options of `#[frozen(..)]`, if that is the macro.
    pub frozen: Option<Options>,
    /// The paths in the `#[derive(..)]`s below `#[frozen]`.
    pub derives: Vec<Path>,
    /// Whether every option could be read. If not, one that seems to be missing may only be
    /// mistyped, and so its absence is not reported.
    pub is_whole: bool,
}

pub struct WrittenField<'a> {
    pub syntax: &'a syn::Field,
    pub options: Options,
    /// Whether its type is nested too deeply. That has been reported.
    pub is_too_deep: bool,
}

impl<'a> Written<'a> {
    pub fn parse(item: &'a DeriveInput, macro_kind: MacroKind, errors: &mut Errors) -> Self {
        // An option in the wrong place is an error. We still move it to the right place if we can,
        // so that the record gets the methods that its callers expect.
        let mut meant_for_field = Options::default();
        let mut meant_for_record = Options::default();

        let mut record = read_options(&item.attrs, Place::Record, &mut meant_for_field, errors);
        let mut fields = Vec::new();
        for &syntax in &item::fields(item) {
            fields.push(WrittenField {
                syntax,
                options: read_options(&syntax.attrs, Place::Field, &mut meant_for_record, errors),
                is_too_deep: item::is_too_deep(&syntax.ty, errors),
            });
        }
        record.0.append(&mut meant_for_record.0);
        if let [only_field] = fields.as_mut_slice() {
            only_field.options.0.append(&mut meant_for_field.0);
        }

        replace_self(&mut record, item);
        for field in &mut fields {
            replace_self(&mut field.options, item);
        }

        let mut written = Self {
            item,
            record,
            fields,
            frozen: None,
            derives: Vec::new(),
            is_whole: false,
        };
        if macro_kind == MacroKind::Frozen {
            written.read_frozen(errors);
        }
        written.is_whole = errors.is_empty();
        written
    }

    /// Reads the arguments of `#[frozen(..)]`, and the derives below it.
    fn read_frozen(&mut self, errors: &mut Errors) {
        let mut options = Options::default();
        for attr in &self.item.attrs {
            let Meta::List(list) = &attr.meta else {
                continue;
            };
            if list.path.is_ident("__frozen") {
                let mut reader = Reader {
                    context: ListContext {
                        specs: table::FROZEN,
                        place: Place::Record,
                        within: Some("frozen"),
                    },
                    errors,
                    misplaced: &mut Options::default(),
                };
                reader.read(list.tokens.clone(), &mut options);
            } else if last_name(&list.path) == "derive" {
                match list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated) {
                    Ok(paths) => {
                        for path in &paths {
                            self.derives.push(path.clone());
                        }
                    }
                    Err(error) => errors.push(error),
                }
            }
        }
        self.frozen = Some(options);
    }
}

/// Reads all the `#[immutable(..)]` attributes of one struct or field.
fn read_options(
    attrs: &[Attribute],
    place: Place,
    misplaced: &mut Options,
    errors: &mut Errors,
) -> Options {
    let mut options = Options::default();
    for attr in attrs {
        if !attr.path().is_ident("immutable") {
            continue;
        }
        let Meta::List(list) = &attr.meta else {
            errors.over(
                &attr.meta,
                "`immutable` takes a list of options, as in `#[immutable(into)]`",
            );
            continue;
        };
        let context = ListContext {
            specs: table::OPTIONS,
            place,
            within: None,
        };
        let mut reader = Reader {
            context,
            errors,
            misplaced,
        };
        reader.read(list.tokens.clone(), &mut options);
    }
    options
}

/// Replaces `Self` in the types that options name, as [`item::read`] does in the fields' types.
fn replace_self(options: &mut Options, item: &DeriveInput) {
    for opt in &mut options.0 {
        for value in &mut opt.values {
            if let Value::Type(ty) = value {
                Rename::new("Self", item::own_path(item, &item.ident)).visit_type_mut(ty);
            }
        }
    }
}

/// The `crate = ..` in a struct's attributes. Errors are ignored, as the derive will report them.
pub fn crate_path(attrs: &[Attribute]) -> Option<Path> {
    let options = read_options(
        attrs,
        Place::Record,
        &mut Options::default(),
        &mut Errors::default(),
    );
    options.get(Key::Crate)?.path().cloned()
}
