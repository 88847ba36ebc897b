//! The builder's name, methods and traits.

use proc_macro2::{Ident, Span};

use super::{
    derives::{Trait, span_of, traits_in},
    method::Method,
    record::Record,
};
use crate::{
    lang::{Vis, names},
    parse::{Key, Opt},
};

pub struct Builder {
    pub name: Ident,
    /// `builder()`, on the record.
    pub start: Method,
    pub build: Method,
    pub derives: Vec<(Trait, Span)>,
}

impl Builder {
    pub(super) fn new(option: &Opt, record: &Record<'_>, constructor_vis: &Vis) -> Self {
        Self {
            name: names::companion(chosen_name(option), &record.item.ident, "Builder"),
            start: Method::new("builder", option.span, constructor_vis),
            build: Method::new("build", option.span, &record.vis).failing_if(record.can_fail),
            derives: traits_in(option.nested.get(Key::Derive)),
        }
    }

    /// Where `builder(derive(..))` names the trait.
    pub fn derived(&self, wanted: Trait) -> Option<Span> {
        span_of(wanted, &self.derives)
    }
}

/// The `X` of `option(name = X)`.
pub(super) fn chosen_name(option: &Opt) -> Option<&Ident> {
    option.nested.get(Key::Name)?.name()
}
