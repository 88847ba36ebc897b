//! The draft: its struct, `freeze`, `into_draft` and `edit`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{
    Emitter, attrs,
    construct::{Site, filler},
    moves::moved,
    outside::Outside,
    signature::{Head, MADE, UPDATED},
};
use crate::{
    model::{Field, derive_name},
    parse::{Key, Opt, Value},
    syntax::{Shape, Token, Vis, name::generated, stream},
};

impl<'a> Emitter<'_, 'a> {
    pub(super) fn draft(&self) -> Option<TokenStream> {
        let (record, outside) = (self.record, self.outside());
        let mut items = self.draft_struct(record.draft_name.as_ref()?, &outside);
        if let Some(draft) = &record.draft {
            let summary = format!("Makes the `{}`.", record.label());
            let head = Head::new(&draft.freeze, &summary, MADE);
            let body = self.construct(&Site::at(outside.this()), |field| Some(moved(&quote!(self), &field.member)));
            let signature = self.outcome(quote!(Self), record.can_fail).into_iter().chain(self.making_clause(None));
            let (signature, clause) =
                (outside.tokens(signature.collect::<TokenStream>()), outside.tokens(self.generics.clause(&[])));
            let (allows, params, ty) = (&self.allows, outside.tokens(&self.generics.params), self.draft_type());
            items.extend(quote!(#allows impl #params #ty #clause { #head(self) -> #signature { #body } }));
        }
        Some(items)
    }

    /// The paths in `draft(derive(..))`.
    pub(super) fn draft_derives(&self) -> &[&'a [Token]] {
        match self.record.options.nested(Key::Draft, Key::Derive) {
            Some(Opt { value: Value::List(paths), .. }) => paths,
            _ => &[],
        }
    }

    fn draft_struct(&self, name: &Ident, outside: &Outside) -> TokenStream {
        let Self { record, support, allows, .. } = self;
        let mut derives: Vec<TokenStream> = self.draft_derives().iter().map(|path| stream(path)).collect();
        derives.extend(self.derives_through_draft());
        let has_serde = !record.serde.0.is_empty() || record.fields.iter().any(|field| !field.serde.0.is_empty());
        let serde = (!derives.is_empty()).then(|| self.draft_serde(outside)).flatten();
        let keeps_serde = !derives.is_empty() && (has_serde || serde.is_some());
        derives.extend(keeps_serde.then(|| quote!(#support::SerdeAttributes)));
        let derives = (!derives.is_empty()).then(|| quote!(#[derive(#(#derives),*)]));

        let doc = attrs::doc(&match record.draft {
            Some(_) => format!("The fields of a [`{}`], unchecked and open to change.", record.label()),
            None => format!("The fields of a [`{}`], which derefs to them.", record.label()),
        });
        let inherited = record.item.attrs.iter().filter(|attr| {
            attr.is("deprecated")
                || attr.is("repr") && record.is_frozen()
                || attr.is("non_exhaustive") && record.draft.is_some()
        });
        let (sealed, hidden) = (record.draft.is_none().then(|| quote!(#[non_exhaustive])), attrs::hidden(record));
        let fields = record.fields.iter().map(|field| self.draft_field(field, outside, keeps_serde));
        let (vis, body) = (&record.vis, self.struct_body(fields.collect(), outside));
        quote!(#doc #hidden #allows #derives #serde #(#inherited)* #sealed #vis struct #name #body)
    }

    /// What follows the name in a struct with the record's generics and shape.
    pub(super) fn struct_body(&self, fields: Vec<TokenStream>, outside: &Outside) -> TokenStream {
        let (params, clause) =
            (outside.tokens(&self.generics.declared_list), outside.tokens(self.generics.clause(&[])));
        let params = self.record.is_generic().then(|| quote!(<#params>));
        match self.record.item.shape {
            Shape::Named => quote!(#params #clause { #(#fields,)* }),
            Shape::Tuple => quote!(#params (#(#fields,)*) #clause;),
            Shape::Unit => quote!(#params #clause;),
        }
    }

    fn draft_field(&self, field: &Field<'_>, outside: &Outside, keeps_serde: bool) -> TokenStream {
        let record = self.record;
        let vis = match (field.is_value(), record.is_frozen()) {
            (false, _) if record.draft.is_some() => record.vis.clone(),
            (_, true) => Vis::new(field.def.vis),
            _ => field.get.vis.narrower(&field.with.vis),
        };
        let mut carried = if record.is_frozen() {
            let kept = field.def.attrs.iter().filter(|attr| !attr.is("immutable") && !attr.is("serde"));
            kept.map(attrs::relaxed).collect()
        } else {
            attrs::carried(field)
        };
        if !field.def.attrs.iter().any(attrs::is_doc_text) {
            carried.extend(attrs::doc(&format!("The record's `{}`.", field.label)));
        }
        let (docs, ty) = (outside.docs(carried), outside.tokens(field.ty));
        let serde = field.serde.0.iter().filter(|_| keeps_serde).map(|entry| match entry.name {
            "default" if entry.tokens.len() == 1 => self.serde_default(field, outside),
            _ => outside.serde_entry(*entry),
        });
        let name = field.def.name.map(|_| &field.member).into_iter();
        quote!(#docs #(#[serde(#serde)])* #vis #(#name:)* #ty)
    }

    /// The record's serde attributes, less those that are about its type and not its fields.
    fn draft_serde(&self, outside: &Outside) -> Option<TokenStream> {
        let record = self.record;
        let derives_default = self.draft_derives().iter().any(|path| derive_name(path) == "Default");
        let fits = |name: &str, is_bare: bool| match name {
            "from" | "try_from" | "into" | "remote" => false,
            "default" => is_bare && derives_default,
            _ => true,
        };
        let kept = record.serde.0.iter().filter(|entry| fits(entry.name, entry.tokens.len() == 1));
        let mut entries: Vec<TokenStream> = kept.map(|entry| outside.serde_entry(*entry)).collect();
        let names_output =
            |tokens: &[Token]| tokens.len() != 2 || tokens[1].inner.iter().any(|token| token.word == "serialize");
        if record.derives.path("Serialize").is_some()
            && !record.serde.0.iter().any(|entry| entry.name == "rename" && names_output(entry.tokens))
        {
            let label = record.label();
            entries.push(quote!(rename(serialize = #label)));
        }
        (!entries.is_empty()).then(|| quote!(#[serde(#(#entries),*)]))
    }

    pub(super) fn draft_methods(&self) -> Option<TokenStream> {
        let (record, draft) = (self.record, self.record.draft.as_ref()?);
        let (name, ty, clause) = (&record.draft_name, self.draft_type(), self.owning_clause(None));
        let open = Head::new(&draft.into_draft, "Moves all fields out, into a draft.", MADE);
        let members = record.fields.iter().map(|field| &field.member);
        let values =
            record.fields.iter().map(|field| filler(field).unwrap_or_else(|| moved(&quote!(__fields), &field.member)));
        let fields = self.fields_out_of(quote!(self));

        let edit =
            Head::new(&draft.edit, "Changes several fields in one step, after which the checks run once.", UPDATED);
        let f = Ident::new("f", generated(draft.edit.span));
        let (begin, end) = match self.lend_draft() {
            Some(lend) => {
                let site = Site { in_lent_slot: true, ..Site::within() };
                (lend, self.construct(&site, |field| Some(moved(&quote!(__draft), &field.member))))
            }
            None => {
                let (into_draft, freeze) = (draft.into_draft.ident(), draft.freeze.ident());
                (quote!(let mut __draft = Self::#into_draft(self);), quote!(#name::#freeze(__draft)))
            }
        };
        let outcome = self.outcome(quote!(Self), record.can_fail).into_token_stream();
        Some(quote! {
            #open(self) -> #ty #clause {
                let __fields = #fields;
                #name { #(#members: #values,)* }
            }

            #edit(self, #f: impl ::core::ops::FnOnce(&mut #ty)) -> #outcome #clause {
                #begin
                #f(&mut __draft);
                #end
            }
        })
    }
}
