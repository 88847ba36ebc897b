//! A record's struct, with the functions and impls that its attributes name.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{
    options,
    types::{self, impl_header, json_literal},
};
use crate::shape::{
    DefaultImpl, Field, GenericsForm, Record, Role, SerdeDefault, Storage, StructDefault,
};

pub fn of(record: &Record) -> TokenStream {
    let mut items = vec![the_struct(record), own_methods(record)];
    for field in &record.fields {
        items.push(fallback_function(record, field));
    }
    if let DefaultImpl::ByHand(value) = &record.default_impl {
        let header = impl_header(record, quote!(Default for));
        let json = json_literal(value);
        items.push(quote! {
            #header {
                fn default() -> Self {
                    from_json(#json)
                }
            }
        });
    }
    if record.has_drop {
        let header = impl_header(record, quote!(Drop for));
        let number = record.number;
        items.push(quote! {
            #header {
                fn drop(&mut self) {
                    note(Event::Dropped(#number));
                }
            }
        });
    }
    quote!(#(#items)*)
}

fn the_struct(record: &Record) -> TokenStream {
    let mut fields = Vec::new();
    for field in &record.fields {
        let attributes = options::on_field(record, field);
        let is_public =
            record.storage != Storage::Derive && field.role == Role::Given && !field.skips_with;
        let vis = if is_public { quote!(pub) } else { quote!() };
        let name = types::field_name(field);
        let ty = types::field_type(field);
        fields.push(quote!(#attributes #vis #name: #ty));
    }

    let bounds = types::bounds(record);
    let generics = match record.generics.map(|generics| generics.form) {
        None => quote!(),
        Some(GenericsForm::Inline) => quote!(<T: #bounds>),
        Some(GenericsForm::WhereClause) => quote!(<T> where T: #bounds),
        Some(GenericsForm::WithDefaults) => quote!(<T: #bounds = u8, const N: usize = 2>),
    };
    let attributes = options::on_struct(record);
    let name = types::record_name(record);
    quote! {
        #attributes
        pub struct #name #generics {
            #(#fields,)*
        }
    }
}

fn own_methods(record: &Record) -> TokenStream {
    let mut methods = Vec::new();
    if let Some(reads) = record.check {
        let constness = if record.is_const {
            quote!(const)
        } else {
            quote!()
        };
        let digit = options::mix_of_getters(record, reads, &quote!(self));
        methods.push(quote! {
            #constness fn is_sound(&self) -> bool {
                #digit != BAD_RECORD
            }
        });
    }
    if let StructDefault::Record(value) = &record.default {
        let number = record.number;
        let construct = types::construct_function(record);
        let make = if record.has_draft {
            quote!(by_draft)
        } else {
            quote!(by_builder)
        };
        let json = json_literal(value);
        methods.push(quote! {
            fn base() -> Self {
                note(Event::DefaultMade(#number));
                #make(calls::#construct, #json)
            }
        });
    }
    if let SerdeDefault::Function(value) = &record.serde.default {
        let json = json_literal(value);
        methods.push(quote! {
            #[allow(dead_code, reason = "the record may have nothing that reads a document")]
            fn fallback() -> Self {
                from_json(#json)
            }
        });
    }
    if methods.is_empty() {
        return quote!();
    }
    let header = impl_header(record, quote!());
    quote!(#header { #(#methods)* })
}

/// The function of a field's `#[serde(default = "..")]`.
fn fallback_function(record: &Record, field: &Field) -> TokenStream {
    let SerdeDefault::Function(value) = &field.serde.default else {
        return quote!();
    };
    let name = format_ident!("fallback_{}", field.name);
    let bounds = types::bounds(record);
    let generics = if field.ty.uses_parameter() {
        quote!(<T: #bounds>)
    } else {
        quote!()
    };
    let ty = types::field_type(field);
    let value = types::expression(&field.ty, value);
    quote! {
        #[allow(dead_code, reason = "the record may have nothing that reads a document")]
        fn #name #generics() -> #ty {
            #value
        }
    }
}
