//! The statements that survey the fields of a struct or of one variant.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Fields;

use super::{READING, SURVEY};
use crate::{
    codegen::{
        checks::{calls, rules::FAULTS},
        context::Context,
        locals::{FieldFn, VALUE},
        shadow::Scope,
        tokens::concat,
    },
    integrations::serde::{
        fields::{function_in_scope, serde_field},
        readable::readable_type,
        serde_path,
    },
    model::Field,
};

/// The widest tuple that `Survey::fields` takes.
const FIELDS_AT_ONCE: usize = 8;

pub(super) struct Surveyor<'s> {
    pub cx: &'s Context<'s>,
    pub scope: &'s Scope,
}

impl Surveyor<'_> {
    /// Names the keys, and then surveys each field in that order. Flattened ones come last.
    pub fn fields(&self, shape: &Fields, fields: &[&Field<'_>]) -> TokenStream {
        let (flattened, own): (Vec<&Field<'_>>, Vec<&Field<'_>>) =
            fields.iter().partition(|field| field.serde.has("flatten"));
        let is_named = matches!(shape, Fields::Named(_));

        let mut statements = Vec::new();
        if is_named {
            let keys = own.iter().map(|field| self.cx.record.key(field, READING));
            statements.push(quote!(#SURVEY.keys(&[#(#keys),*]);));
        } else {
            statements.push(quote!(#SURVEY.items();));
        }
        // One call for a run of plain fields costs rustc less than a call for each.
        for run in own.chunk_by(|one, next| is_plain(one) && is_plain(next)) {
            for chunk in run.chunks(FIELDS_AT_ONCE) {
                if let [field] = chunk {
                    statements.push(self.key_settings(field));
                    statements.push(self.field(field));
                } else {
                    let types = chunk.iter().map(|field| self.type_of(field));
                    statements.push(quote!(#SURVEY.fields::<(#(#types,)*)>();));
                }
            }
        }
        for field in flattened {
            statements.push(self.field(field));
        }
        if is_named {
            statements.extend(self.deny_unknown());
        }
        concat(statements)
    }

    pub fn deny_unknown(&self) -> Option<TokenStream> {
        let denies = self.cx.record.serde.has("deny_unknown_fields");
        denies.then(|| quote!(#SURVEY.deny_unknown();))
    }

    /// What the survey must know of the next key before it reads it.
    fn key_settings(&self, field: &Field<'_>) -> TokenStream {
        let mut statements = Vec::new();
        let aliases = field.serde.aliases();
        if !aliases.is_empty() {
            statements.push(quote!(#SURVEY.aliases(&[#(#aliases),*]);));
        }
        if field.serde.has("default") {
            statements.push(quote!(#SURVEY.optional();));
        }
        concat(statements)
    }

    /// Reads one field, and runs its normalizers and rules.
    ///
    /// ```text
    /// if let Some(__value) = __survey.value::<String>(true) {
    ///     let __value = __Record::__normalize_0(__value);
    ///     __survey.judge(__Record::__check_0(&__value));
    /// }
    /// ```
    pub fn field(&self, field: &Field<'_>) -> TokenStream {
        if field.is_computed() {
            return quote!(#SURVEY.ignored(););
        }
        let mut read = self.read(field);
        if field.rules.is_empty() {
            return quote!(#read;);
        }
        // A field's default may fail its rules. One from a whole default record cannot.
        let default = serde_field(self.cx, field, self.scope).filled(field);
        if let Some(default) = &default {
            read = quote!(#read.or_else(|| #SURVEY.default_if_absent(|| #default)));
        }
        let record = &self.scope.record;
        let needs_only_its_check = is_stored_as_read(field)
            && default.is_none()
            && !field.serde.has("flatten")
            && !field.has_ruled_parts()
            && self.cx.record.own_error.is_none();
        if needs_only_its_check {
            let ty = self.type_of(field);
            let check = FieldFn::CHECK.of(field);
            return quote!(#SURVEY.ruled::<#ty, _>(#record::#check););
        }
        let value = calls::normalized(field, record, quote!(#VALUE));
        let check = self.check(field);
        quote! {
            if let ::core::option::Option::Some(#VALUE) = #read {
                let #VALUE = #value;
                #check
            }
        }
    }

    /// An expression that gives an `Option` of the field's value.
    fn read(&self, field: &Field<'_>) -> TokenStream {
        let ty = self.type_of(field);
        let has_rules = !field.rules.is_empty();
        let is_flattened = field.serde.has("flatten");
        let function = match field.serde.function(READING) {
            Some(function) => function_in_scope(function, self.scope),
            None if is_flattened => {
                let serde = serde_path(self.cx);
                quote!(#serde::Deserialize::deserialize)
            }
            None => return quote!(#SURVEY.value::<#ty>(#has_rules)),
        };
        let method = if is_flattened {
            quote!(flattened)
        } else {
            quote!(adapted)
        };
        // As in serde's own call, the error may be converted and the value coerced.
        quote! {
            #SURVEY.#method(#has_rules, |__input| {
                let #VALUE: #ty = #function(__input)?;
                ::core::result::Result::Ok(#VALUE)
            })
        }
    }

    /// A statement that runs the field's rules on its value, and notes the failures.
    fn check(&self, field: &Field<'_>) -> TokenStream {
        let support = &self.cx.support;
        let record = &self.scope.record;
        let has_own_error = self.cx.record.own_error.is_some();
        if !field.has_ruled_parts() {
            let outcome = calls::checked(field, record, &VALUE);
            let wrap = has_own_error.then(|| quote!(.map_err(#support::report::Own)));
            return quote!(#SURVEY.judge(#outcome #wrap););
        }
        let is_as_read = is_stored_as_read(field);
        let function = FieldFn::FAULTS.of(field);
        let describe = if has_own_error {
            quote!(of_own)
        } else {
            quote!(of_invalid)
        };
        quote! {
            #SURVEY.judge_parts(#support::report::Faults::list(
                #is_as_read,
                #support::report::#describe,
                |#FAULTS| #record::#function(&#VALUE, #FAULTS)
            ));
        }
    }

    fn type_of(&self, field: &Field<'_>) -> TokenStream {
        readable_type(self.cx, field, Some(self.scope))
    }
}

/// Whether its items are where the document has them: no function can have moved or dropped any.
fn is_stored_as_read(field: &Field<'_>) -> bool {
    field.serde.function(READING).is_none() && !field.is_normalized()
}

/// Whether its type is all that the survey needs to know of it.
fn is_plain(field: &Field<'_>) -> bool {
    let is_harmless = |name: &str| matches!(name, "rename" | "borrow" | "skip_serializing_if");
    let entries = &field.serde.entries;
    !field.is_computed()
        && field.rules.is_empty()
        && entries.iter().all(|entry| is_harmless(&entry.name))
}
