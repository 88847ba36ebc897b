//! `derive(Deserialize)`: serde's own derive on a shadow struct, and then the checks.
//!
//! The shadow has the record's own name, in a scope of its own, because serde puts that name in its
//! messages and `rename` does not reach them all.

use crate::code::{Code, code};
use proc_macro2::Ident;

use super::{
    Emitter, checks,
    construct::{Site, filler},
    draft::{declared_name, serde_attr},
    moves::moved,
    outside::Outside,
};
use crate::model::{DefaultValue, Field, Role};

/// How the input becomes a record, before `D::Error` is made of a failed check.
struct Reader {
    items: Code,
    bounds: Vec<Code>,
    /// Statements that deserialize.
    read: Code,
    /// A body as [`Emitter::construct`] gives it.
    finish: Code,
}

impl Emitter<'_, '_> {
    /// The user's serde.
    pub(super) fn serde_path(&self) -> Code {
        let asked = self.record.derives.deserialize.unwrap_or(self.record.name.span());
        self.record
            .serde
            .get("crate")
            .and_then(|entry| entry.code())
            .map(Code::of)
            .unwrap_or_else(|| code!(::serde).at(asked))
    }

    pub(super) fn deserialize_impl(&self) -> Option<Code> {
        let (record, span) = (self.record, self.record.derives.deserialize?);
        let alias = Ident::new("__Record", record.name.span());
        let (name, serde, outside) = (&record.name, self.serde_path(), self.outside().under(alias.clone()));
        let Reader { items, mut bounds, read, mut finish } =
            self.conversion(&outside).unwrap_or_else(|| self.shadow(&outside));
        if record.can_fail {
            let outcome = self.contained(&finish, &outside.tokens(self.error_type()));
            let error = code!(__D::Error);
            finish = code!(#outcome.map_err(<#error as #serde::de::Error>::custom)).at(span);
        } else {
            finish = code!(::core::result::Result::Ok({ #finish }));
        }
        bounds.extend(self.sized_bound().map(|bound| outside.tokens(bound)));
        let (params, this) = (outside.tokens(&self.generics.param_list), outside.this());
        bounds.extend(record.item.generics.predicates.iter().map(|predicate| outside.tokens(predicate)));
        let (allows, clause) = (&self.allows, super::generics::clause(&bounds));
        Some(code! {
            #allows
            const _: () = {
                use #name as #alias;

                const _: () = {
                    #items

                    #[automatically_derived]
                    impl<'__de, #params> #serde::Deserialize<'__de> for #this #clause {
                        fn deserialize<__D: #serde::Deserializer<'__de>>(__input: __D) -> ::core::result::Result<Self, __D::Error> {
                            #read
                            #finish
                        }
                    }
                };
            };
        })
    }

    /// Under `from` or `try_from`, serde reads another type and converts it.
    fn conversion(&self, outside: &Outside) -> Option<Reader> {
        let (record, serde, this) = (self.record, self.serde_path(), code!(Self));
        // Both at once go to the shadow, for serde to refuse.
        let entry = record.serde.get("try_from").xor(record.serde.get("from"))?;
        let source = outside.tokens(entry.code()?);
        let input = code!(<#source as #serde::Deserialize<'__de>>::deserialize(__input)?);
        let mut bounds = vec![code!(#source: #serde::Deserialize<'__de>)];
        let converted = if entry.name == "from" {
            bounds.push(code!(Self: ::core::convert::From<#source>));
            code!(<Self as ::core::convert::From<#source>>::from(#input))
        } else {
            bounds.push(code!(Self: ::core::convert::TryFrom<#source, Error: ::core::fmt::Display>));
            code!(<Self as ::core::convert::TryFrom<#source>>::try_from(#input).map_err(<__D::Error as #serde::de::Error>::custom)?)
        };
        let finish = if record.packed || record.values().any(|field| field.normalize.is_some()) {
            bounds.extend(self.ownership_bound().map(|bound| outside.tokens(bound)));
            let fields = self.fields_out_of(code!(__converted));
            let body = self.construct(&Site::within(), |field| Some(moved(&code!(__fields), field)));
            code!(let __fields = #fields; #body)
        } else {
            // Nothing has to move, so this serves a struct with `Drop` too.
            let fields = self.fields_of(code!(__converted));
            let outcomes = record.values().filter_map(|field| checks::checked(field, &this, &moved(&fields, field)));
            let outcomes = outcomes.chain(self.record_checked(&this, &code!(__converted)));
            let record = super::signature::success(code!(__converted), record.can_fail);
            outcomes.map(|outcome| code!(#outcome?;)).chain([record]).collect()
        };
        bounds.retain(|_| record.is_generic());
        Some(Reader { items: code!(), bounds, read: code!(let __converted = #converted;), finish })
    }

    fn shadow(&self, outside: &Outside) -> Reader {
        let (record, serde) = (self.record, self.serde_path());
        let (name, args) = (&record.name, outside.tokens(&self.generics.args));
        let spreads_default =
            record.serde.has_bare_default() && record.derives.default.is_some() && !record.serde.has("transparent");
        let entries = record.serde.0.iter().filter_map(|entry| match entry.name {
            "into" => None,
            "default" if entry.tokens.len() == 1 || entry.code().is_some() => {
                (!spreads_default).then(|| code!(default).at(entry.tokens[0].span()))
            }
            _ => Some(outside.serde_entry(*entry)),
        });
        let fields = record.fields.iter().map(|field| self.shadow_field(field, outside, spreads_default));
        let (body, default) =
            (self.struct_body(fields.collect(), outside), (!spreads_default).then(|| self.shadow_default(outside)));
        let attr = serde_attr(entries.collect());
        let derive = record.derives.path("Deserialize").map_or_else(|| code!(#serde::Deserialize), Code::of);

        let mut bounds: Vec<Code> =
            record.is_generic().then(|| code!(#name #args: #serde::Deserialize<'__de>)).into_iter().collect();
        let computed = record.values().filter(|field| is_computed(field));
        bounds.extend(computed.filter_map(|field| self.default_bound(field)).map(|bound| outside.tokens(bound)));
        let site = Site::within();
        Reader {
            items: code!(#[derive(#derive)] #attr struct #name #body #default),
            bounds,
            read: code!(let __fields = <#name #args as #serde::Deserialize<'__de>>::deserialize(__input)?;),
            finish: self.construct(&site, |field| {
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
        for entry in field.serde.0.iter().filter(|entry| entry.name != "default" || entry.tokens.len() > 1) {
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
        let entry = record.serde.get("default").filter(|entry| entry.tokens.len() == 1 || entry.code().is_some())?;
        let mut bounds: Vec<Code> = self.ownership_bound().into_iter().collect();
        let function = entry.code().map(Code::of).unwrap_or_else(|| {
            let ty = &self.ty;
            bounds.extend(record.is_generic().then(|| code!(#ty: ::core::default::Default)));
            code!(<#ty as ::core::default::Default>::default).at(entry.tokens[0].span())
        });
        let values = self.literal(|field| match is_computed(field) {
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
