//! The attributes of a record and of its fields.

use proc_macro2::TokenStream;
use quote::quote;

use super::types::{self, field_name, number};
use crate::shape::{
    Argument, CHOICES, ComputedForm, DefaultImpl, Field, FieldDefault, Nested, Normalizer, Record,
    Role, Rule, SerdeDefault, Skip, Storage, StructDefault, Type,
};

/// The entries of an attribute.
#[derive(Default)]
struct List(Vec<TokenStream>);

impl List {
    fn add(&mut self, entry: TokenStream) {
        self.0.push(entry);
    }

    fn add_if(&mut self, condition: bool, entry: TokenStream) {
        if condition {
            self.add(entry);
        }
    }

    /// `name(a, b)`, unless the list is empty.
    fn named(&self, name: TokenStream) -> Option<TokenStream> {
        let entries = &self.0;
        if entries.is_empty() {
            None
        } else {
            Some(quote!(#name(#(#entries),*)))
        }
    }

    fn attribute(&self, name: TokenStream) -> Option<TokenStream> {
        self.named(name).map(|list| quote!(#[#list]))
    }
}

pub fn on_struct(record: &Record) -> TokenStream {
    let mut derives = List(vec![quote!(Debug), quote!(Clone), quote!(Serialize)]);
    let mut options = struct_options(record);
    let mut checked = List::default();
    checked.add_if(record.default_impl == DefaultImpl::Derived, quote!(Default));
    checked.add_if(record.has_deserialize, quote!(Deserialize));
    checked.add_if(record.has_clap, quote!(Parser));
    if record.storage == Storage::Derive {
        derives.add(quote!(Immutable));
        options.0.extend(checked.named(quote!(derive)));
    } else {
        derives.0.extend(checked.0);
    }

    let frozen = match record.storage {
        Storage::Derive => quote!(),
        Storage::Frozen => quote!(#[frozen]),
        Storage::Shared => quote!(#[frozen(shared)]),
    };
    let derives = derives.attribute(quote!(derive));
    let options = options.attribute(quote!(immutable));
    let serde = struct_serde(record).attribute(quote!(serde));
    quote!(#frozen #derives #options #serde)
}

fn struct_options(record: &Record) -> List {
    let mut options = List::default();
    match record.default {
        StructDefault::None => {}
        StructDefault::Bare => options.add(quote!(default)),
        StructDefault::Record(_) => options.add(quote!(default = Self::base())),
    }
    if record.has_draft {
        let mut derives = List(vec![quote!(Serialize)]);
        derives.add_if(record.has_deserialize, quote!(Deserialize));
        derives.add_if(record.draft_has_default, quote!(Default));
        let derives = derives.named(quote!(derive));
        options.add(quote!(draft(#derives)));
    }
    let has_own_default = matches!(record.default_impl, DefaultImpl::ByHand(_));
    options.add_if(has_own_default, quote!(unchecked(Default)));
    options.add_if(record.check.is_some(), quote!(check = Self::is_sound));
    options.add_if(record.is_const, quote!(const));
    options.add_if(record.is_fallible, quote!(fallible));
    options.add_if(record.recovers, quote!(recover));
    options.add_if(record.has_own_error, quote!(error = OwnError));
    options.add_if(record.has_builder, quote!(builder));
    options.add_if(record.has_patch, quote!(patch));
    options
}

fn struct_serde(record: &Record) -> List {
    let function = format!("{}::fallback", types::record_name(record));
    let mut entries = serde_default(&record.serde.default, &function);
    entries.add_if(record.serde.renames_all, quote!(rename_all = "UPPERCASE"));
    entries.add_if(
        record.serde.denies_unknown_fields,
        quote!(deny_unknown_fields),
    );
    entries
}

fn serde_default(default: &SerdeDefault, function: &str) -> List {
    match default {
        SerdeDefault::None => List::default(),
        SerdeDefault::Bare => List(vec![quote!(default)]),
        SerdeDefault::Function(_) => List(vec![quote!(default = #function)]),
    }
}

pub fn on_field(record: &Record, field: &Field) -> TokenStream {
    let options = field_options(record, field).attribute(quote!(immutable));
    let serde = field_serde(field).attribute(quote!(serde));
    let clap = field_clap(record, field);
    quote!(#options #serde #clap)
}

fn field_options(record: &Record, field: &Field) -> List {
    let mut options = List::default();
    options.0.extend(source_of_value(record, field));
    match field.normalizer {
        None => {}
        Some(Normalizer::TrimAndLowercase) => options.add(quote!(normalize(trim, lowercase))),
        Some(Normalizer::AtMostEight) => options.add(quote!(normalize = |value| value.min(8))),
        Some(Normalizer::Sort) => options.add(quote!(normalize = sorted)),
    }
    for &each in &field.rules {
        options.add(rule(each, field));
    }
    let item = types::item_name(field);
    options.add_if(field.nested == Some(Nested::Plain), quote!(nested));
    options.add_if(field.nested == Some(Nested::Shared), quote!(nested(shared)));
    options.add_if(field.is_patched, quote!(patch));
    options.add_if(field.has_into, quote!(into));
    options.add_if(field.strips_option, quote!(strip_option));
    options.add_if(field.skips_with, quote!(skip(with)));
    options.add_if(field.has_map, quote!(map));
    options.add_if(field.has_each, quote!(each = #item));
    options
}

/// `default`, `required`, `computed` or `lazy`.
fn source_of_value(record: &Record, field: &Field) -> Option<TokenStream> {
    let weight_of = |index: usize| {
        let other = &record.fields[index];
        let name = field_name(other);
        if other.is_number() {
            quote!(*#name)
        } else {
            quote!(weigh(#name))
        }
    };
    let option = match (field.role, &field.default) {
        (Role::Computed { reads, form }, _) => {
            let [first, second] = reads.map(weight_of);
            let digit = quote!(mix(#first, #second));
            match form {
                ComputedForm::Number => quote!(computed = #digit),
                ComputedForm::Label => quote!(computed = Label::new(#digit)),
                ComputedForm::Digit => quote!(computed = digit_text(#digit)),
                ComputedForm::Total => quote!(computed = Total::new(#digit)),
            }
        }
        (Role::Lazy { reads }, _) => {
            let digit = mix_of_getters(record, reads, &quote!(record));
            quote!(lazy = |record| #digit)
        }
        (_, FieldDefault::Unstated) => return None,
        (_, FieldDefault::Required) => quote!(required),
        (_, FieldDefault::Bare) => quote!(default),
        (_, FieldDefault::Value(value)) => {
            let value = if field.has_into {
                types::typed_expression(&field.ty, value)
            } else {
                types::expression(&field.ty, value)
            };
            quote!(default = #value)
        }
        (_, FieldDefault::Reads(index)) => {
            let weight = weight_of(*index);
            quote!(default = mix(#weight, 1))
        }
    };
    Some(option)
}

/// `mix(self.a0(), weigh(&self.b0()))`
pub fn mix_of_getters(record: &Record, reads: [usize; 2], receiver: &TokenStream) -> TokenStream {
    let [first, second] = reads.map(|index| {
        let field = &record.fields[index];
        let name = field_name(field);
        if field.is_number() {
            quote!(#receiver.#name())
        } else {
            quote!(weigh(&#receiver.#name()))
        }
    });
    quote!(mix(#first, #second))
}

fn rule(rule: Rule, field: &Field) -> TokenStream {
    let code = &field.name;
    let with_value = |name: TokenStream, value: TokenStream| {
        if field.has_own_code {
            quote!(#name(#value, code = #code))
        } else {
            quote!(#name = #value)
        }
    };
    match rule {
        Rule::Range { min } => {
            let min = number(min);
            with_value(quote!(range), quote!(#min..=8))
        }
        Rule::OneOf => {
            let choices = CHOICES.map(number);
            with_value(quote!(one_of), quote!([#(#choices),*]))
        }
        Rule::Len => with_value(quote!(len), quote!(..=3)),
        Rule::Unique if field.has_own_code => quote!(unique(code = #code)),
        Rule::Unique => quote!(unique),
        Rule::InnerRange => {
            let range = with_value(quote!(range), quote!(..=8));
            quote!(inner(#range))
        }
        Rule::KeysLen => {
            let len = with_value(quote!(len), quote!(1..));
            quote!(keys(#len))
        }
        Rule::Check if field.is_number() => with_value(quote!(check), quote!(is_good_number)),
        Rule::Check => with_value(quote!(check), quote!(|value| is_good(value))),
        Rule::CheckWithOwnError => quote!(check = |value| require_good(value)),
    }
}

fn field_serde(field: &Field) -> List {
    let serde = &field.serde;
    let mut entries = serde_default(&serde.default, &format!("fallback_{}", field.name));
    match serde.skip {
        None => {}
        Some(Skip::Always) => entries.add(quote!(skip)),
        Some(Skip::Deserializing) => entries.add(quote!(skip_deserializing)),
        Some(Skip::SerializingIfNone) => {
            entries.add(quote!(skip_serializing_if = "Option::is_none"));
        }
    }
    if let Some(key) = &serde.rename {
        entries.add(quote!(rename = #key));
    }
    if let Some(key) = &serde.alias {
        entries.add(quote!(alias = #key));
    }
    let module = if matches!(field.ty, Type::Number) {
        "as_text"
    } else {
        "as_optional_text"
    };
    entries.add_if(serde.is_text, quote!(with = #module));
    entries.add_if(serde.is_flattened, quote!(flatten));
    entries
}

fn field_clap(record: &Record, field: &Field) -> TokenStream {
    if !record.has_clap || field.role != Role::Given {
        return quote!();
    }
    match field.argument {
        Argument::Skipped => quote!(#[arg(skip)]),
        Argument::Long => quote!(#[arg(long)]),
        Argument::FlagWithValue => quote!(#[arg(long, action = clap::ArgAction::Set)]),
        Argument::WithDefault(value) => {
            let value = value.to_string();
            quote!(#[arg(long, default_value = #value)])
        }
        Argument::WithDefaultIf { flag, value } => {
            let flag = &record.fields[flag].name;
            let value = value.to_string();
            quote!(#[arg(long, default_value_if(#flag, "true", #value))])
        }
        Argument::Flattened => quote!(#[command(flatten)]),
    }
}
