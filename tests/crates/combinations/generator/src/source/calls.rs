//! The code that calls a record's methods for a `Constructor`, an `Update` or a `Reading`.
//!
//! It also tests the methods' names: a method has `try_` exactly if the manual says that it can
//! fail.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::types::{self, concrete, field_name, impl_header};
use crate::shape::{DefaultImpl, Field, Record, Role, Type};

pub fn of(record: &Record) -> TokenStream {
    let ty = concrete(record, "");
    let construct = types::construct_function(record);
    let constructors = constructors(record);
    let updates = updates(record);
    let draft_output = if record.has_draft {
        quote!(serialize(&self.clone().into_draft()))
    } else {
        quote!(unreachable!())
    };
    let conversions = conversions(record);
    let draft_conversions = draft_conversions(record);
    quote! {
        pub fn #construct(constructor: &Constructor) -> Outcome {
            type Record = #ty;
            #[allow(unreachable_patterns, reason = "the record may have every constructor")]
            match constructor {
                #(#constructors,)*
                other => unreachable!("{other:?}"),
            }
        }

        impl Subject for #ty {
            fn duplicate(&self) -> Box<dyn Subject> {
                Box::new(self.clone())
            }

            fn read(&self, reading: Reading) -> Value {
                match reading {
                    Reading::Getters => self.to_value(),
                    Reading::Serialize => serialize(self),
                    Reading::SerializeDraft => #draft_output,
                }
            }

            fn update(self: Box<Self>, update: &Update) -> Outcome {
                match update {
                    #(#updates,)*
                    other => unreachable!("{other:?}"),
                }
            }
        }

        #conversions
        #draft_conversions
    }
}

/// The `Outcome` of `receiver name(arguments)`, where `receiver` ends with `.` or `::`.
fn call(receiver: TokenStream, name: &str, can_fail: bool, arguments: TokenStream) -> TokenStream {
    if can_fail {
        let name = format_ident!("try_{name}");
        quote!(checked(#receiver #name(#arguments)))
    } else {
        let name = format_ident!("{name}");
        quote!(certain(#receiver #name(#arguments)))
    }
}

/// Converts a `&Value`. It names the type, as a parameter with `into` would not.
fn argument(ty: &Type, value: TokenStream) -> TokenStream {
    let ty = types::written(ty, &quote!(u8));
    quote!(from_value::<#ty>(#value))
}

fn constructors(record: &Record) -> Vec<TokenStream> {
    let mut arguments = Vec::new();
    for field in record.required_fields() {
        let key = &field.name;
        arguments.push(argument(&field.ty, quote!(&values[#key])));
    }
    let values = if arguments.is_empty() {
        quote!(_)
    } else {
        quote!(values)
    };
    let arguments = quote!(#(#arguments),*);
    let new = call(
        quote!(Record::),
        "new",
        record.can_fail(),
        arguments.clone(),
    );
    let mut arms = vec![quote!(Constructor::New(#values) => #new)];

    if record.is_const {
        let function = const_function(record);
        arms.push(quote! {
            Constructor::NewInConst(#values) => {
                #function
                certain(new_in_const(#arguments))
            }
        });
    }
    if record.default_impl != DefaultImpl::None {
        arms.push(quote!(Constructor::Default => certain(Record::default())));
    }
    if record.has_builder {
        arms.push(builder(record));
    }
    if record.has_deserialize {
        arms.push(quote!(Constructor::Deserialize(text) => certain(deserialize::<Record>(text)?)));
    }
    if record.has_clap {
        arms.push(quote!(Constructor::Parse(flags) => certain(parse::<Record>(flags)?)));
    }

    let draft = concrete(record, "Draft");
    let freeze = |draft: TokenStream| call(quote!(#draft.), "freeze", record.can_fail(), quote!());
    if record.has_draft {
        let frozen = freeze(quote!(from_value::<#draft>(values)));
        arms.push(quote!(Constructor::Freeze(values) => #frozen));
    }
    if record.draft_has_default {
        let frozen = freeze(quote!(<#draft>::default()));
        arms.push(quote!(Constructor::FreezeDefaultDraft => #frozen));
    }
    if record.has_draft && record.has_deserialize {
        let frozen = freeze(quote!(deserialize::<#draft>(text)?));
        arms.push(quote!(Constructor::DeserializeDraft(text) => #frozen));
    }
    arms
}

fn const_function(record: &Record) -> TokenStream {
    let names: Vec<Ident> = record.required_fields().map(field_name).collect();
    let types = record.required_fields().map(types::field_type);
    let new = if record.can_fail() {
        quote!(new_or_panic)
    } else {
        quote!(new)
    };
    quote! {
        const fn new_in_const(#(#names: #types),*) -> Record {
            Record::#new(#(#names),*)
        }
    }
}

fn builder(record: &Record) -> TokenStream {
    let mut steps = Vec::new();
    for field in record.given_fields() {
        let key = &field.name;
        let setter = field_name(field);
        let ty = if field.has_stripped_setter() {
            field.ty.without_option()
        } else {
            &field.ty
        };
        if record.is_optional_in_builder(field) {
            let value = argument(ty, quote!(value));
            steps.push(quote! {
                let builder = match set.get(#key) {
                    Some(value) => builder.#setter(#value),
                    None => builder,
                };
            });
        } else {
            let value = argument(ty, quote!(&set[#key]));
            steps.push(quote!(let builder = builder.#setter(#value);));
        }
        if field.has_each {
            let add = types::item_name(field);
            let items = argument(&field.ty, quote!(items));
            steps.push(quote! {
                let builder = match added.get(#key) {
                    Some(items) => builder.#add(only_item(#items)),
                    None => builder,
                };
            });
        }
    }
    let has_each = record.fields.iter().any(|field| field.has_each);
    let added = if has_each { quote!(added) } else { quote!(..) };
    let build = call(quote!(builder.), "build", record.can_fail(), quote!());
    quote! {
        Constructor::Builder { set, #added } => {
            let builder = Record::builder();
            #(#steps)*
            #build
        }
    }
}

fn updates(record: &Record) -> Vec<TokenStream> {
    let mut arms = Vec::new();
    for field in record.given_fields() {
        arms.extend(field_updates(record, field));
    }
    if record.has_draft {
        let keys = record.given_fields().map(|field| &field.name);
        let names = record.given_fields().map(field_name);
        let closure = quote!(|draft| { #(assign(&mut draft.#names, changes.get(#keys));)* });
        let edit = call(quote!(self.), "edit", record.can_fail(), closure);
        arms.push(quote!(Update::Edit(changes) => #edit));
    }
    if record.has_patch {
        let patch = concrete(record, "Patch");
        let can_fail = record.can_fail() || record.fields.iter().any(|field| field.is_patched);
        let apply = call(
            quote!(self.),
            "apply",
            can_fail,
            quote!(deserialize::<#patch>(text)?),
        );
        arms.push(quote!(Update::Apply(text) => #apply));
    }
    arms
}

fn field_updates(record: &Record, field: &Field) -> Vec<TokenStream> {
    let key = &field.name;
    let can_fail = record.update_can_fail(field);
    let method = |name: String, arguments| call(quote!(self.), &name, can_fail, arguments);

    let mut arms = Vec::new();
    if field.strips_option {
        let without = method(format!("without_{key}"), quote!());
        arms.push(quote!(Update::With { field, value: Value::Null } if field == #key => #without));
    }
    if !field.skips_with {
        let ty = if field.strips_option {
            field.ty.without_option()
        } else {
            &field.ty
        };
        let with = method(format!("with_{key}"), argument(ty, quote!(value)));
        arms.push(quote!(Update::With { field, value } if field == #key => #with));
    }
    if field.has_map {
        let mut result = quote!(replace(value, old, new));
        if can_fail {
            result = quote!(Ok(#result));
        }
        let map = method(format!("map_{key}"), quote!(|value| #result));
        arms.push(quote!(Update::Map { field, old, new } if field == #key => #map));
    }
    if field.has_each {
        let items = argument(&field.ty, quote!(items));
        let add = method(
            format!("with_{}", types::item_name(field)),
            quote!(only_item(#items)),
        );
        arms.push(quote!(Update::Each { field, items } if field == #key => #add));
    }
    arms
}

fn conversions(record: &Record) -> TokenStream {
    let to_value = impl_header(record, quote!(ToValue for));
    let from_value = impl_header(record, quote!(FromValue for));
    let keys = record.fields.iter().map(|field| &field.name);
    let getters = record.fields.iter().map(field_name);
    let construct = types::construct_function(record);
    let later_fields = record.later_fields().map(|field| &field.name);
    quote! {
        #to_value {
            fn to_value(&self) -> Value {
                object(&[#((#keys, &self.#getters())),*])
            }
        }

        #from_value {
            fn from_value(value: &Value) -> Self {
                by_new_and_with(#construct, value, &[#(#later_fields),*])
            }
        }
    }
}

fn draft_conversions(record: &Record) -> TokenStream {
    if !record.has_draft {
        return quote!();
    }
    let mut fields = Vec::new();
    for field in &record.fields {
        let key = &field.name;
        let name = field_name(field);
        match field.role {
            Role::Given => fields.push(quote!(#name: from_value(&value[#key]))),
            Role::Lazy { .. } => fields.push(quote!(#name: Memo::default())),
            Role::Computed { .. } => {}
        }
    }
    let ty = concrete(record, "");
    let draft = concrete(record, "Draft");
    quote! {
        impl FromValue for #draft {
            fn from_value(value: &Value) -> Self {
                Self { #(#fields),* }
            }
        }

        impl FromValue for Edit<#ty> {
            fn from_value(value: &Value) -> Self {
                Self::from_draft(from_value(value))
            }
        }
    }
}
