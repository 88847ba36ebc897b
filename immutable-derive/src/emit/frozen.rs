//! A frozen record's struct, its `Deref`, and the derives that it gets through its draft.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::{Emitter, attrs};
use crate::{
    model::{Field, derive_name},
    syntax::{Shape, Token, Type, TypeKind, Vis, name::generated, print, stream},
};

impl Emitter<'_, '_> {
    pub(super) fn frozen(&self) -> TokenStream {
        let Self { record, ty, allows, .. } = self;
        let (vis, name, params) = (record.item.vis, record.item.name, &self.generics.params);
        let is_ours =
            |name: &str| matches!(name, "immutable" | "serde" | "repr" | "derive" | "frozen" | "__frozen" | "erase");
        let kept = record.item.attrs.iter().filter(|attr| !is_ours(attr.name)).map(attrs::relaxed);
        let declared = record.is_generic().then_some(&self.generics.declared_list).into_iter();
        let (clause, wrapper, draft) = (self.generics.clause(&[]), self.wrapper_type(), self.draft_type());
        let (own, field_docs, fields) = (self.own_derives(), self.field_docs(), self.fields_of(quote!(self)));
        let impls = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Serialize"]
            .map(|name| self.frozen_impl(name));
        // A derive that we implement by hand leaves its import unused.
        let imports =
            record.derives.listed.iter().filter(|path| !self.is_through_draft(derive_name(path))).map(|path| {
                let path = path.iter().map(|token| relocated(token, token.word == "$crate"));
                quote!(const _: () = { use #(#path)* as _; };)
            });
        quote! {
            #own
            #(#kept)*
            #field_docs
            #[repr(transparent)]
            #(#vis)* struct #name #(<#declared>)* #clause { __frozen: #wrapper }

            #allows
            impl #params ::core::ops::Deref for #ty #clause {
                type Target = #draft;

                #[inline]
                fn deref(&self) -> &Self::Target { &#fields }
            }

            #(#impls)*
            #(#imports)*
        }
    }

    /// rustdoc does not list the fields of a `Deref` target, so the record's own page does.
    fn field_docs(&self) -> Option<TokenStream> {
        let is_shown = |field: &&Field<'_>| {
            let hides = |attr: &crate::syntax::Attr<'_>| {
                attr.is("doc") && attr.list().unwrap_or_default().iter().any(|token| token.word == "hidden")
            };
            !self.record.vis.exceeds(&Vis::new(field.def.vis)) && !field.def.attrs.iter().any(hides)
        };
        let mut docs = TokenStream::new();
        for field in self.record.values().filter(is_shown) {
            let heading = format!("\n ### `` {}: {} ``\n", field.label, print(field.ty.tokens));
            let text = field.def.attrs.iter().filter(|attr| attrs::is_doc_text(attr));
            docs.extend(quote!(#[doc = #heading] #(#text)*));
        }
        // Ours must not stand in for the docs that `missing_docs` asks of the user.
        let is_documented = self.record.item.attrs.iter().any(attrs::is_doc_text);
        let intro = format!(
            "\n # Fields\n\n Read them as on any struct, through `Deref` to [`{}`].",
            self.record.draft_name.as_ref()?
        );
        let summary = (!is_documented).then(|| attrs::doc("A frozen record."));
        (!docs.is_empty()).then(|| quote!(#summary #[doc = #intro] #docs))
    }

    /// Whether the draft derives this for the record, with the user's own path.
    fn is_through_draft(&self, name: &str) -> bool {
        let is_delegated = matches!(name, "Clone" | "Copy" | "PartialEq" | "Eq" | "PartialOrd" | "Ord" | "Hash")
            || name == "Serialize" && !self.record.serde.has("into");
        is_delegated && self.draft_derives().iter().all(|path| derive_name(path) != name)
    }

    pub(super) fn derives_through_draft(&self) -> Vec<TokenStream> {
        let derives = &self.record.derives;
        let mut paths: Vec<TokenStream> = derives
            .listed
            .iter()
            .filter(|path| self.is_through_draft(derive_name(path)))
            .map(|path| stream(path))
            .collect();
        // Its absence has been reported.
        if self.record.is_shared() && derives.path("Clone").is_none() && self.is_through_draft("Clone") {
            paths.push(quote!(::core::clone::Clone));
        }
        paths
    }

    /// Whether `PartialEq` is std's own derive, which lets a constant be a pattern.
    fn has_structural_eq(&self) -> bool {
        !self.record.is_generic() && !self.record.is_shared() && self.record.derives.path("PartialEq").is_some()
    }

    /// The derives that work on the record's one field as it is.
    fn own_derives(&self) -> TokenStream {
        let serde = &self.record.serde;
        let mut derives =
            self.has_structural_eq().then(|| quote!(#[derive(::core::cmp::PartialEq)])).into_token_stream();
        if let (Some(path), true) = (self.record.derives.path("Serialize"), serde.has("into")) {
            let entries = ["into", "bound", "crate"]
                .into_iter()
                .filter_map(|name| serde.get(name))
                .map(|entry| stream(entry.tokens));
            derives.extend(quote!(#[derive(#(#path)*)] #[serde(#(#entries),*)]));
        }
        derives
    }

    fn frozen_impl(&self, name: &str) -> Option<TokenStream> {
        self.record.derives.path(name)?;
        let (ours, theirs) = (self.fields_of(quote!(self)), self.fields_of(quote!(other)));
        let (path, method) = match name {
            "Clone" => {
                let method = quote!(
                    fn clone(&self) -> Self {
                        Self { __frozen: ::core::clone::Clone::clone(&self.__frozen) }
                    }
                );
                (quote!(::core::clone::Clone), method)
            }
            "Copy" => (quote!(::core::marker::Copy), quote!()),
            "Debug" => return Some(self.debug_impl()),
            "PartialEq" if !self.has_structural_eq() => (
                quote!(::core::cmp::PartialEq),
                quote!(fn eq(&self, other: &Self) -> ::core::primitive::bool { #ours == #theirs }),
            ),
            "Eq" => (quote!(::core::cmp::Eq), quote!()),
            "PartialOrd" => {
                let output = quote!(::core::option::Option<::core::cmp::Ordering>);
                let body = quote!(::core::cmp::PartialOrd::partial_cmp(&#ours, &#theirs));
                (quote!(::core::cmp::PartialOrd), quote!(fn partial_cmp(&self, other: &Self) -> #output { #body }))
            }
            "Ord" => {
                let body = quote!(::core::cmp::Ord::cmp(&#ours, &#theirs));
                (quote!(::core::cmp::Ord), quote!(fn cmp(&self, other: &Self) -> ::core::cmp::Ordering { #body }))
            }
            "Hash" => {
                let body = quote!(::core::hash::Hash::hash(&#ours, state););
                (
                    quote!(::core::hash::Hash),
                    quote!(fn hash<__H: ::core::hash::Hasher>(&self, state: &mut __H) { #body }),
                )
            }
            "Serialize" if !self.record.serde.has("into") => {
                let serde = self.serde_path();
                let method = quote! {
                    fn serialize<__S: #serde::Serializer>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
                        #serde::Serialize::serialize(&#ours, serializer)
                    }
                };
                (quote!(#serde::Serialize), method)
            }
            _ => return None,
        };
        let draft = self.draft_type();
        let bound = self.record.is_generic().then(|| quote!(#draft: #path));
        Some(self.derived_impl(&path, bound.as_slice(), &method))
    }

    fn derived_impl(&self, path: &TokenStream, bounds: &[TokenStream], method: &TokenStream) -> TokenStream {
        let (Self { ty, allows, .. }, params, clause) = (self, &self.generics.params, self.generics.clause(bounds));
        let inline = (!method.is_empty()).then(|| quote!(#[inline]));
        quote!(#allows #[automatically_derived] impl #params #path for #ty #clause { #inline #method })
    }

    /// By hand, since the draft's would print the draft's name.
    fn debug_impl(&self) -> TokenStream {
        let (record, path, fields) = (self.record, quote!(::core::fmt::Debug), self.fields_of(quote!(self)));
        let values = record.fields.iter().map(|field| {
            let (member, label) = (&field.member, field.def.name.map(|_| &field.label).into_iter());
            let place = super::moves::moved(&fields, member);
            // The braces copy out of a packed struct, and the second `&` takes an unsized field.
            match (record.packed, record.tail.is_some() && field.index + 1 == record.fields.len()) {
                (true, _) => quote_spanned!(member.span()=> .field(#(#label,)* &{ #place })),
                (_, true) => quote_spanned!(member.span()=> .field(#(#label,)* &&#place)),
                _ => quote_spanned!(member.span()=> .field(#(#label,)* &#place)),
            }
        });
        let (label, start) = (
            record.label(),
            if record.item.shape == Shape::Tuple { quote!(debug_tuple) } else { quote!(debug_struct) },
        );
        let method = quote! {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { f.#start(#label) #(#values)* .finish() }
        };
        // The bounds of std's derive: every type parameter, and their associated types in the fields.
        let mut bounded: Vec<TokenStream> = record.item.generics.type_params().map(ToTokens::to_token_stream).collect();
        for field in &record.fields {
            self.associated_types(field.ty, &mut bounded);
        }
        let copy = record.packed.then(|| quote!(+ ::core::marker::Copy));
        self.derived_impl(&path, &bounded.iter().map(|ty| quote!(#ty: #path #copy)).collect::<Vec<_>>(), &method)
    }

    fn associated_types(&self, ty: &Type<'_>, found: &mut Vec<TokenStream>) {
        let generics = &self.record.item.generics;
        match &ty.kind {
            TypeKind::Path(path) if path.segments > 1 && generics.is_type_param(path.first) => {
                found.push(ty.to_token_stream())
            }
            TypeKind::Qualified if generics.appear_in(ty.tokens) => found.push(ty.to_token_stream()),
            _ => ty.parts().iter().for_each(|part| self.associated_types(part, found)),
        }
    }
}

/// The token as a part of the expansion, unless it must `stay`.
fn relocated(token: &Token, stay: bool) -> TokenTree {
    let mut tree = token.tree.clone();
    let span: Span = if stay { token.span() } else { generated(token.span()) };
    tree.set_span(span);
    tree
}
