//! The struct that serde's own derive reads, on behalf of a record.
//!
//! It has the record's own name, in a scope of its own, because serde puts that name in its messages
//! and `rename` does not reach them all.

use super::{
    Emitter, checks,
    construct::{Site, filler},
    deserialize::Reader,
    draft::{declared_name, serde_attr},
    moves::moved,
    outside::Outside,
};
use crate::{
    code::{Code, code, gather},
    model::{DefaultValue, Field, Role},
};

impl Emitter<'_, '_> {
    pub(super) fn shadow(&self, outside: &Outside) -> Reader {
        let (record, serde) = (self.record, self.serde_path());
        let (name, args) = (&record.name, outside.tokens(&self.generics.args));
        let spreads_default =
            record.serde.has_bare_default() && record.derives.default.is_some() && !record.serde.has("transparent");
        let entries = record.serde.0.iter().filter_map(|entry| match entry.name {
            "into" => None,
            "default" if entry.is_bare() || entry.code().is_some() => {
                (!spreads_default).then(|| code!(default).at(entry.tokens[0].span()))
            }
            _ => Some(outside.serde_entry(*entry)),
        });
        let fields = record.fields.iter().map(|field| self.shadow_field(field, outside, spreads_default));
        let (body, default) =
            (self.struct_body(gather(fields), outside), (!spreads_default).then(|| self.shadow_default(outside)));
        let attr = serde_attr(gather(entries));
        let derive = record.derives.path("Deserialize").map_or_else(|| code!(#serde::Deserialize), Code::of);

        let mut bounds = gather(record.is_generic().then(|| code!(#name #args: #serde::Deserialize<'__de>)));
        let computed = record.values().filter(|field| is_computed(field));
        bounds.append(&mut gather(
            computed.filter_map(|field| self.default_bound(field)).map(|bound| outside.tokens(bound)),
        ));
        let site = Site::within();
        Reader {
            items: code!(#[derive(#derive)] #attr struct #name #body #default),
            bounds,
            read: code!(let __fields = <#name #args as #serde::Deserialize<'__de>>::deserialize(__input)?;),
            finish: self.construct(&site, &|field| {
                Some(if is_computed(field) {
                    self.default_of(field, &site.this)
                } else {
                    moved(&code!(__fields), field)
                })
            }),
        }
    }

    fn shadow_field(&self, field: &Field<'_>, outside: &Outside, spreads_default: bool) -> Code {
        let (name, ty) = (declared_name(field), outside.tokens(field.ty));
        if is_computed(field) {
            return code!(#[serde(skip)] #name ::core::marker::PhantomData<#ty>);
        }
        let mut entries: Vec<Code> = Vec::new();
        for entry in field.serde.0.iter().filter(|entry| entry.name != "default" || !entry.is_bare()) {
            entries.push(outside.serde_entry(*entry));
        }
        if field.serde.has_bare_default() || spreads_default && !field.serde.has("default") {
            entries.push(self.serde_default(field, outside));
        }
        let attr = serde_attr(entries);
        code!(#attr #name #ty)
    }

    /// What a bare `#[serde(default)]` comes to: the field's own default, where it has one.
    pub(super) fn serde_default(&self, field: &Field<'_>, outside: &Outside) -> Code {
        if !field.is_value()
            || field.has_dependent_default()
            || matches!(field.default, None | Some(DefaultValue::Trait))
        {
            return code!(default);
        }
        let path = format!("{}::{}", outside.this().into_tokens(), checks::default_fn(field));
        code!(default = #path)
    }

    /// For a `#[serde(default)]` on the record: the shadow's default is the record's, taken apart.
    fn shadow_default(&self, outside: &Outside) -> Option<Code> {
        let record = self.record;
        let entry = record.serde.get("default").filter(|entry| entry.is_bare() || entry.code().is_some())?;
        let mut bounds = gather(self.ownership_bound());
        let function = entry.code().map(Code::of).unwrap_or_else(|| {
            let ty = &self.ty;
            bounds.extend(record.is_generic().then(|| code!(#ty: ::core::default::Default)));
            code!(<#ty as ::core::default::Default>::default).at(entry.tokens[0].span())
        });
        let values = self.literal(&|field| match is_computed(field) {
            true => code!(::core::marker::PhantomData),
            false => filler(field).unwrap_or_else(|| moved(&code!(__fields), field)),
        });
        let (name, this, function) = (&record.name, outside.this(), outside.tokens(function));
        let (params, args) = (outside.tokens(&self.generics.params), outside.tokens(&self.generics.args));
        let (clause, fields) = (outside.tokens(self.generics.clause(&bounds)), self.fields_out_of(code!(__record)));
        Some(code! {
            impl #params ::core::default::Default for #name #args #clause {
                fn default() -> Self {
                    let __record: #this = #function();
                    let __fields = #fields;
                    Self { #values }
                }
            }
        })
    }
}

/// Whether the field is never read from the input, and the constructor supplies it.
fn is_computed(field: &Field<'_>) -> bool {
    let has_serde_default = field.serde.has("default") && !field.serde.has_bare_default();
    match field.role {
        Role::Value => field.default.is_some() && field.serde.skips_deserializing() && !has_serde_default,
        Role::Phantom => false,
        Role::Lazy(_) => true,
    }
}
