//! A frozen record's struct, its `Deref`, and the derives that it gets through its draft.

use crate::code::{Code, code, list};

use super::{Emitter, attrs};
use crate::{
    model::{Field, derive_name},
    syntax::{Shape, Type, TypeKind, Vis, name, print},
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
        let impls: Code = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Serialize"]
            .into_iter()
            .filter_map(|name| self.frozen_impl(name))
            .collect();
        // A derive that we implement by hand leaves its import unused.
        let imports: Code = record
            .derives
            .listed
            .iter()
            .filter(|path| !self.is_through_draft(derive_name(path)))
            .map(|path| {
                let path: Code = path.iter().map(name::relocated).collect();
                code!(const _: () = { use #path as _; };)
            })
            .collect();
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
            #imports
        }
    }

    /// rustdoc does not list the fields of a `Deref` target, so the record's own page does.
    fn field_docs(&self) -> Option<Code> {
        let is_shown = |field: &&Field<'_>| {
            let hides = |attr: &crate::syntax::Attr<'_>| {
                attr.is("doc") && attr.list().unwrap_or_default().iter().any(|token| token.word == "hidden")
            };
            !self.record.vis.exceeds(&Vis::new(field.def.vis)) && !field.def.attrs.iter().any(hides)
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

    /// Whether the draft derives this for the record, with the user's own path.
    fn is_through_draft(&self, name: &str) -> bool {
        let is_delegated = matches!(name, "Clone" | "Copy" | "PartialEq" | "Eq" | "PartialOrd" | "Ord" | "Hash")
            || name == "Serialize" && !self.record.serde.has("into");
        is_delegated && self.draft_derives().iter().all(|path| derive_name(path) != name)
    }

    pub(super) fn derives_through_draft(&self) -> Vec<Code> {
        let derives = &self.record.derives;
        let mut paths: Vec<Code> =
            derives.listed.iter().filter(|path| self.is_through_draft(derive_name(path))).map(Code::of).collect();
        // Its absence has been reported.
        if self.record.is_shared() && derives.path("Clone").is_none() && self.is_through_draft("Clone") {
            paths.push(code!(::core::clone::Clone));
        }
        paths
    }

    /// Whether `PartialEq` is std's own derive, which lets a constant be a pattern.
    fn has_structural_eq(&self) -> bool {
        !self.record.is_generic() && !self.record.is_shared() && self.record.derives.path("PartialEq").is_some()
    }

    /// The derives that work on the record's one field as it is.
    fn own_derives(&self) -> Code {
        let serde = &self.record.serde;
        let mut derives = Vec::from_iter(self.has_structural_eq().then(|| code!(#[derive(::core::cmp::PartialEq)])));
        if let (Some(path), true) = (self.record.derives.path("Serialize"), serde.has("into")) {
            let entries = ["into", "bound", "crate"]
                .into_iter()
                .filter_map(|name| serde.get(name))
                .map(|entry| Code::of(entry.tokens));
            let entries = list(entries);
            derives.push(code!(#[derive(#path)] #[serde(#entries)]));
        }
        derives.into()
    }

    fn frozen_impl(&self, name: &str) -> Option<Code> {
        self.record.derives.path(name)?;
        let (ours, theirs) = (self.fields_of(code!(self)), self.fields_of(code!(__other)));
        let (path, method) = match name {
            "Clone" => {
                let method = code!(
                    fn clone(&self) -> Self {
                        Self { __frozen: ::core::clone::Clone::clone(&self.__frozen) }
                    }
                );
                (code!(::core::clone::Clone), method)
            }
            "Copy" => return Some(self.delegating_impl(&code!(::core::marker::Copy), None)),
            "Debug" => return Some(self.debug_impl()),
            "PartialEq" if !self.has_structural_eq() => (
                code!(::core::cmp::PartialEq),
                code!(fn eq(&self, __other: &Self) -> ::core::primitive::bool { #ours == #theirs }),
            ),
            "Eq" => return Some(self.delegating_impl(&code!(::core::cmp::Eq), None)),
            "PartialOrd" => {
                let output = code!(::core::option::Option<::core::cmp::Ordering>);
                let body = code!(::core::cmp::PartialOrd::partial_cmp(&#ours, &#theirs));
                (code!(::core::cmp::PartialOrd), code!(fn partial_cmp(&self, __other: &Self) -> #output { #body }))
            }
            "Ord" => {
                let body = code!(::core::cmp::Ord::cmp(&#ours, &#theirs));
                (code!(::core::cmp::Ord), code!(fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering { #body }))
            }
            "Hash" => {
                let body = code!(::core::hash::Hash::hash(&#ours, __state););
                (
                    code!(::core::hash::Hash),
                    code!(fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) { #body }),
                )
            }
            "Serialize" if !self.record.serde.has("into") => {
                let serde = self.serde_path();
                let method = code! {
                    fn serialize<__S: #serde::Serializer>(&self, __serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {
                        #serde::Serialize::serialize(&#ours, __serializer)
                    }
                };
                (code!(#serde::Serialize), method)
            }
            _ => return None,
        };
        Some(self.delegating_impl(&path, Some(method)))
    }

    /// An impl that holds wherever the draft's does.
    fn delegating_impl(&self, path: &Code, method: Option<Code>) -> Code {
        let draft = self.draft_type();
        self.derived_impl(path, self.record.is_generic().then(|| code!(#draft: #path)).as_slice(), method)
    }

    fn derived_impl(&self, path: &Code, bounds: &[Code], method: Option<Code>) -> Code {
        let (Self { ty, allows, .. }, params, clause) = (self, &self.generics.params, self.generics.clause(bounds));
        let method = method.map(|method| code!(#[inline] #method));
        code!(#allows #[automatically_derived] impl #params #path for #ty #clause { #method })
    }

    /// By hand, since the draft's would print the draft's name.
    fn debug_impl(&self) -> Code {
        let (record, path, fields) = (self.record, code!(::core::fmt::Debug), self.fields_of(code!(self)));
        let values = record.fields.iter().map(|field| {
            let label = field.def.name.map(|_| &field.label).map(|label| code!(#label,));
            let place = super::moves::moved(&fields, field);
            // The braces copy out of a packed struct, and the second `&` takes an unsized field.
            match (record.packed, record.tail.is_some() && field.index + 1 == record.fields.len()) {
                (true, _) => code!(.field(#label &{ #place })).at(field.def.span()),
                (_, true) => code!(.field(#label &&#place)).at(field.def.span()),
                _ => code!(.field(#label &#place)).at(field.def.span()),
            }
        });
        let values: Code = values.collect();
        let (label, start) =
            (record.label(), if record.item.shape == Shape::Tuple { code!(debug_tuple) } else { code!(debug_struct) });
        let method = code! {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { __f.#start(#label) #values .finish() }
        };
        // The bounds of std's derive: every type parameter, and their associated types in the fields.
        let mut bounded: Vec<Code> = record.item.generics.type_params().map(Code::of).collect();
        for field in &record.fields {
            self.associated_types(field.ty, &mut bounded);
        }
        let copy = record.packed.then(|| code!(+ ::core::marker::Copy));
        self.derived_impl(&path, &bounded.iter().map(|ty| code!(#ty: #path #copy)).collect::<Vec<_>>(), Some(method))
    }

    fn associated_types(&self, ty: &Type<'_>, found: &mut Vec<Code>) {
        let generics = &self.record.item.generics;
        match &ty.kind {
            TypeKind::Path(path) if path.segments > 1 && path.is_param => found.push(Code::of(ty)),
            TypeKind::Qualified if generics.appear_in(ty.tokens) => found.push(Code::of(ty)),
            _ => ty.parts().iter().for_each(|part| self.associated_types(part, found)),
        }
    }
}
