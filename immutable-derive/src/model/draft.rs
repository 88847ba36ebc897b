//! The struct of plain fields. A frozen record has one even without `draft`, to hold its own.

use proc_macro2::Ident;
use syn::{Meta, Path};

use super::{
    derives::{Derives, Trait, recognize},
    method::Method,
};
use crate::{
    lang::{Vis, names, text},
    parse::{Key, Opt, SerdeAttrs, Written},
};

pub struct Draft<'a> {
    pub name: Ident,
    /// `None` without the option.
    pub methods: Option<DraftMethods>,
    /// Those of `draft(derive(..))`, with the trait where we know it.
    pub derives: Vec<(&'a Path, Option<Trait>)>,
    pub attrs: Vec<&'a Meta>,
}

pub struct DraftMethods {
    pub freeze: Method,
    pub into_draft: Method,
    pub edit: Method,
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        written: &'a Written<'a>,
        serde: &SerdeAttrs,
        derives: &Derives<'a>,
        maker: &Vis,
        can_fail: bool,
    ) -> Self {
        let options = &written.record;
        let label = names::label(&written.item.ident);
        let setting = |key: Key| options.nested(Key::Draft, key);
        let chosen = setting(Key::Name)
            .and_then(Opt::name)
            .filter(|chosen| names::label(chosen) != label);
        let name = names::companion(chosen, &written.item.ident, "Draft");
        let methods = options.get(Key::Draft).map(|draft| DraftMethods {
            freeze: Method::new("freeze", draft.span, maker).failing_if(can_fail),
            into_draft: Method::new("into_draft", draft.span, &Vis::new(&written.item.vis)),
            edit: Method::new("edit", draft.span, maker).failing_if(can_fail),
        });
        let which = |path: &Path| {
            let as_listed = derives
                .listed
                .iter()
                .find(|(_, listed)| text(listed) == text(path));
            // Other crates have a `Serialize` too, so a path through the user's crate may be any.
            let local = || {
                recognize(path, written, serde, true)
                    .filter(|trait_id| *trait_id != Trait::Serialize)
            };
            as_listed
                .map(|(trait_id, _)| *trait_id)
                .or_else(|| recognize(path, written, serde, false))
                .or_else(local)
        };
        let paths = setting(Key::Derive).map(Opt::paths).unwrap_or_default();
        Self {
            name,
            methods,
            derives: paths.into_iter().map(|path| (path, which(path))).collect(),
            attrs: setting(Key::Attr).map(Opt::attributes).unwrap_or_default(),
        }
    }

    /// The struct that holds a frozen record's fields, where its draft has other fields or other types.
    pub(super) fn inner_struct(record: &Ident) -> Self {
        Self {
            name: names::companion(None, record, "Fields"),
            methods: None,
            derives: Vec::new(),
            attrs: Vec::new(),
        }
    }

    pub fn derives(&self, wanted: Trait) -> bool {
        self.derives
            .iter()
            .any(|(_, trait_id)| *trait_id == Some(wanted))
    }
}
