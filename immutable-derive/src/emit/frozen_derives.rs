//! The derives below `#[frozen]`. The draft derives them, and the record passes them on.

use super::{Emitter, moves::moved};
use crate::{
    code::{Code, code, gather, list},
    model::derive_name,
    syntax::{Shape, Type, TypeKind, name},
};

impl Emitter<'_, '_> {
    pub(super) fn frozen_impls(&self) -> Code {
        let record = self.record;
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
        code!(#impls #imports)
    }

    /// Whether the draft derives this for the record, with the user's own path.
    fn is_through_draft(&self, name: &str) -> bool {
        let is_delegated = matches!(name, "Clone" | "Copy" | "PartialEq" | "Eq" | "PartialOrd" | "Ord" | "Hash")
            || name == "Serialize" && !self.record.serde.has("into");
        is_delegated && self.draft_derives().iter().all(|path| derive_name(path) != name)
    }

    pub(super) fn derives_through_draft(&self) -> Vec<Code> {
        let derives = &self.record.derives;
        let mut paths =
            gather(derives.listed.iter().filter(|path| self.is_through_draft(derive_name(path))).map(Code::of));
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
    pub(super) fn own_derives(&self) -> Code {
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
            let place = moved(&fields, field);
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
        let mut bounded = gather(record.item.generics.type_params());
        for field in &record.fields {
            self.associated_types(field.ty, &mut bounded);
        }
        let copy = record.packed.then(|| code!(+ ::core::marker::Copy));
        self.derived_impl(&path, &gather(bounded.iter().map(|ty| code!(#ty: #path #copy))), Some(method))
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
