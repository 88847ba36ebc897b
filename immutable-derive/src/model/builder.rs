//! The builder's name, methods and traits.

use proc_macro2::{Ident, Span};

use super::{
    derives::{Trait, traits_in},
    method::Method,
};
use crate::{
    lang::{Vis, names},
    parse::{Key, Opt, Written},
};

pub struct Builder {
    pub name: Ident,
    pub start: Method,
    pub build: Method,
    pub derives: Vec<(Trait, Span)>,
}

impl Builder {
    pub(super) fn new(option: &Opt, written: &Written<'_>, maker: &Vis, can_fail: bool) -> Self {
        Self {
            name: names::companion(
                option.nested.get(Key::Name).and_then(Opt::name),
                &written.item.ident,
                "Builder",
            ),
            start: Method::new("builder", option.span, maker),
            build: Method::new("build", option.span, &Vis::new(&written.item.vis))
                .failing_if(can_fail),
            derives: option
                .nested
                .get(Key::Derive)
                .map(traits_in)
                .unwrap_or_default(),
        }
    }

    pub fn derived(&self, wanted: Trait) -> Option<Span> {
        self.derives
            .iter()
            .find(|(trait_id, _)| *trait_id == wanted)
            .map(|(_, span)| *span)
    }
}
