//! A frozen record's struct and its `Deref`.

use super::{Emitter, attrs};
use crate::{
    code::{Code, code},
    model::Field,
    syntax::{Vis, print},
};

impl Emitter<'_, '_> {
    pub(super) fn frozen(&self) -> Code {
        let Self { record, ty, allows, .. } = self;
        let (vis, name, params) = (record.item.vis, record.item.name, &self.generics.params);
        let is_ours =
            |name: &str| matches!(name, "immutable" | "serde" | "repr" | "derive" | "frozen" | "__frozen" | "erase");
        let kept: Code = record.item.attrs.iter().filter(|attr| !is_ours(attr.name)).map(attrs::relaxed).collect();
        let declared = &self.generics.declared;
        let (clause, wrapper, draft) = (self.generics.clause(&[]), self.wrapper_type(), self.draft_type());
        let (own, field_docs, fields) = (self.own_derives(), self.field_docs(), self.fields_of(code!(self)));
        let impls = self.frozen_impls();
        code! {
            #own
            #kept
            #field_docs
            #[repr(transparent)]
            #vis struct #name #declared #clause { __frozen: #wrapper }

            #allows
            impl #params ::core::ops::Deref for #ty #clause {
                type Target = #draft;

                #[inline]
                fn deref(&self) -> &Self::Target { &#fields }
            }

            #impls
        }
    }

    /// rustdoc does not list the fields of a `Deref` target, so the record's own page does.
    fn field_docs(&self) -> Option<Code> {
        let is_shown = |field: &&Field<'_>| {
            !self.record.vis.exceeds(&Vis::new(field.def.vis))
                && !field.def.attrs.iter().any(|attr| attr.lists("doc", "hidden"))
        };
        let mut docs = Vec::new();
        for field in self.record.values().filter(is_shown) {
            let heading = format!("\n ### `` {}: {} ``\n", field.label, print(field.ty.tokens));
            let text: Code = field.def.attrs.iter().filter(|attr| attrs::is_doc_text(attr)).collect();
            docs.push(code!(#[doc = #heading] #text));
        }
        // Else the heading would be the record's line in its module's index.
        let is_documented = self.record.item.attrs.iter().any(attrs::is_doc_text);
        let intro = format!(
            "\n # Fields\n\n Read them as on any struct, through `Deref` to [`{}`].",
            self.record.draft_name.as_ref()?
        );
        let summary = (!is_documented).then(|| attrs::doc("A frozen record."));
        (!docs.is_empty()).then(|| code!(#summary #[doc = #intro] #docs))
    }
}
