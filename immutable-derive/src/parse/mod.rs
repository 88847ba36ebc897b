//! The item as syn reads it, and its options as written.

mod bare_dyn;
// Each integration uses a part of it.
#[allow(dead_code)]
pub mod foreign_attrs;
mod fragments;
pub mod item;
mod migration;
mod nesting;
mod options;
mod reader;
mod serde_attrs;
mod suggest;
pub mod table;
mod value;

use syn::{Attribute, DeriveInput, Meta, Path, Token, punctuated::Punctuated, visit_mut::VisitMut};

use self::{
    options::Value,
    reader::Reader,
    table::{ListContext, Place},
};
use crate::{errors::Errors, lang::Rename};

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

pub struct Written<'a> {
    pub item: &'a DeriveInput,
    pub record: Options,
    pub fields: Vec<WrittenField<'a>>,
    /// The options of `#[frozen(..)]`, if that is the macro.
    pub frozen: Option<Options>,
    /// The paths in the `#[derive(..)]`s below `#[frozen]`.
    pub derives: Vec<Path>,
    /// Whether every option could be read. If not, one that seems missing may only be misspelt.
    pub is_whole: bool,
}

pub struct WrittenField<'a> {
    pub syntax: &'a syn::Field,
    pub options: Options,
    /// The type is past the limit, which has been reported.
    pub is_too_deep: bool,
}

impl<'a> Written<'a> {
    pub fn parse(item: &'a DeriveInput, macro_kind: MacroKind, errors: &mut Errors) -> Self {
        let mut for_field = Options::default();
        let mut for_record = Options::default();
        let mut record = read(&item.attrs, Place::Record, &mut for_field, errors);
        let field = |syntax: &'a syn::Field| WrittenField {
            syntax,
            options: read(&syntax.attrs, Place::Field, &mut for_record, errors),
            is_too_deep: item::is_too_deep(&syntax.ty, errors),
        };
        let mut fields: Vec<WrittenField<'a>> = item::fields(item).into_iter().map(field).collect();
        record.0.append(&mut for_record.0);
        if let [only] = &mut fields[..] {
            only.options.0.append(&mut for_field.0);
        }
        for options in fields
            .iter_mut()
            .map(|field| &mut field.options)
            .chain([&mut record])
        {
            spell_out_self(options, item);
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
        Self {
            is_whole: errors.is_empty(),
            ..written
        }
    }

    fn read_frozen(&mut self, errors: &mut Errors) {
        let options = self.frozen.insert(Options::default());
        for attr in &self.item.attrs {
            let Meta::List(list) = &attr.meta else {
                continue;
            };
            if list.path.is_ident("__frozen") {
                let context = ListContext {
                    specs: table::FROZEN,
                    place: Place::Record,
                    within: Some("frozen"),
                };
                Reader {
                    context,
                    errors,
                    misplaced: &mut Options::default(),
                }
                .read(list.tokens.clone(), options);
            } else if crate::lang::attrs::last_name(&list.path) == "derive" {
                match list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated) {
                    Ok(paths) => self.derives.extend(paths),
                    Err(error) => errors.push(error),
                }
            }
        }
    }
}

fn read(
    attrs: &[Attribute],
    place: Place,
    misplaced: &mut Options,
    errors: &mut Errors,
) -> Options {
    let mut options = Options::default();
    for attr in attrs
        .iter()
        .filter(|attr| attr.path().is_ident("immutable"))
    {
        match &attr.meta {
            Meta::List(list) => {
                let context = ListContext {
                    specs: table::OPTIONS,
                    place,
                    within: None,
                };
                Reader {
                    context,
                    errors,
                    misplaced,
                }
                .read(list.tokens.clone(), &mut options);
            }
            meta => errors.over(
                meta,
                "`immutable` takes a list of options, as in `#[immutable(into)]`",
            ),
        }
    }
    options
}

/// Does for the types in options what [`item::read`] has done for the item's own.
fn spell_out_self(options: &mut Options, item: &DeriveInput) {
    for value in options.0.iter_mut().flat_map(|opt| &mut opt.values) {
        if let Value::Type(ty) = value {
            Rename::new("Self", item::own_path(item, &item.ident)).visit_type_mut(ty);
        }
    }
}

/// The `crate = ..` in a struct's attributes, whose mistakes the derive will report.
pub fn crate_path(attrs: &[Attribute]) -> Option<Path> {
    read(
        attrs,
        Place::Record,
        &mut Options::default(),
        &mut Errors::default(),
    )
    .get(Key::Crate)?
    .path()
    .cloned()
}
