//! A record's options, as written.

mod options;
mod serde_attrs;
mod suggest;
mod table;
mod value;

use self::options::Context;
pub use self::{
    options::{Opt, Options, Value},
    serde_attrs::{SerdeAttrs, SerdeEntry},
    table::Key,
};
use crate::{
    errors::Errors,
    expand::Entry,
    parse::table::Place,
    syntax::{Attr, Item, Token, split},
};

pub struct Written<'a> {
    pub record: Options<'a>,
    pub fields: Vec<Options<'a>>,
    /// The options of `#[frozen(..)]`, if that is the macro.
    pub frozen: Option<Options<'a>>,
    /// The paths in the `#[derive(..)]`s below `#[frozen]`.
    pub derives: Vec<&'a [Token]>,
    /// Whether every option could be read. If not, one that seems missing may only be misspelt.
    pub is_whole: bool,
}

impl<'a> Written<'a> {
    pub fn parse(item: &Item<'a>, entry: Entry, errors: &mut Errors) -> Self {
        let record = read(&item.attrs, Place::Record, errors);
        let fields = item.fields.iter().map(|field| read(&field.attrs, Place::Field, errors)).collect();
        let (mut frozen, mut derives) = (None, Vec::new());
        if entry == Entry::Frozen {
            let options: &mut Options<'a> = frozen.insert(Options::default());
            for attr in &item.attrs {
                let list = attr.list().unwrap_or_default();
                if attr.is("__frozen") {
                    options.read(
                        list,
                        Context { specs: table::FROZEN, place: Place::Record, within: Some("frozen") },
                        errors,
                    );
                } else if attr.name == "derive" {
                    derives.extend(split(list).into_iter().filter(|path| !path.is_empty()));
                }
            }
        }
        Self { record, fields, frozen, derives, is_whole: errors.is_empty() }
    }
}

fn read<'a>(attrs: &[Attr<'a>], place: Place, errors: &mut Errors) -> Options<'a> {
    let mut options = Options::default();
    for attr in attrs {
        if !attr.is("immutable") {
            continue;
        }
        match attr.list() {
            Some(list) => options.read(list, Context { specs: table::OPTIONS, place, within: None }, errors),
            None => {
                errors.over(&attr.tokens[1].inner, "`immutable` takes a list of options, as in `#[immutable(into)]`")
            }
        }
    }
    options
}

/// The `crate = ..` in a struct's attributes, whose mistakes the derive will report.
pub fn crate_path<'a>(attrs: &[Attr<'a>]) -> Option<&'a [Token]> {
    read(attrs, Place::Record, &mut Errors::default()).value(Key::Crate)
}
