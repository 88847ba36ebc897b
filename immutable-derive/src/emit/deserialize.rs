//! `derive(Deserialize)`: serde's own derive on a shadow struct, and then the checks.

use proc_macro2::Ident;

use super::{Emitter, checks, construct::Site, moves::moved, outside::Outside};
use crate::code::{Code, code, gather};

/// How the input becomes a record, before `D::Error` is made of a failed check.
pub struct Reader {
    pub items: Code,
    pub bounds: Vec<Code>,
    /// Statements that deserialize.
    pub read: Code,
    /// A body as [`Emitter::construct`] gives it.
    pub finish: Code,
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
        bounds.append(&mut gather(record.item.generics.predicates.iter().map(|predicate| outside.tokens(predicate))));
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
            let body = self.construct(&Site::within(), &|field| Some(moved(&code!(__fields), field)));
            code!(let __fields = #fields; #body)
        } else {
            // Nothing has to move, so this serves a struct with `Drop` too.
            let fields = self.fields_of(code!(__converted));
            let outcomes = record.values().filter_map(|field| checks::checked(field, &this, &moved(&fields, field)));
            let outcomes = outcomes.chain(self.record_checked(&this, &code!(__converted)));
            let record = super::signature::success(code!(__converted), record.can_fail);
            outcomes.map(checks::or_return).chain([record]).collect()
        };
        bounds.retain(|_| record.is_generic());
        Some(Reader { items: code!(), bounds, read: code!(let __converted = #converted;), finish })
    }
}
