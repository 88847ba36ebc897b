//! Reads a struct with named fields, whose columns are found by name.

use heck::{ToKebabCase, ToLowerCamelCase, ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{RowReader, read_shadow};
use crate::{
    codegen::{
        checks::calls,
        construct,
        construct::Site,
        context::Context,
        locals::{FIELDS, numbered},
        shadow::{self, Scope, ShadowField},
        shape, storage,
    },
    integrations::{
        shared::{derives, reading},
        sqlx::{FROM_ROW, INTEGRATION},
    },
    model::{Field, Record, Trait},
    parse::foreign_attrs::Entries,
};

/// Where a field's value comes from.
#[derive(PartialEq)]
enum Origin {
    /// sqlx's derive fills it, in the main shadow struct.
    Shadow,
    /// Its column, or its default if the row has no such column.
    ColumnOrDefault,
    /// It has `#[sqlx(skip)]`, and a `default` of its own.
    Default,
    /// The record makes it itself: it is computed, lazy or a `PhantomData`.
    Record,
}

fn origin(record: &Record<'_>, field: &Field<'_>) -> Origin {
    let options = field.foreign_attrs.of(&INTEGRATION);
    if !field.is_value() {
        return Origin::Record;
    }
    let is_skipped = options.has("skip");
    if is_skipped && field.default.is_some() {
        return Origin::Default;
    }
    let asks_for_own_default = options.has("default") && field.default.is_some();
    if !is_skipped && (asks_for_own_default || defaults_each_field(record)) {
        return Origin::ColumnOrDefault;
    }
    Origin::Shadow
}

/// Whether we may give the field its default.
pub fn may_get_default(record: &Record<'_>, field: &Field<'_>) -> bool {
    matches!(
        origin(record, field),
        Origin::ColumnOrDefault | Origin::Default
    )
}

/// For `#[sqlx(default)]` on the struct, sqlx makes a whole default value, which might fail the
/// checks. If the `Default` impl is ours, we know each field's default, and use those instead.
fn defaults_each_field(record: &Record<'_>) -> bool {
    record.derives.has(Trait::Default) && record.foreign_attrs.of(&INTEGRATION).has("default")
}

pub(super) fn reader(cx: &Context<'_>, scope: &Scope) -> RowReader {
    let record = cx.record;
    let read = read_shadow(&scope.shadow);
    let mut reader = RowReader {
        definitions: main_shadow(cx, scope),
        shadows: vec![scope.shadow.clone()],
        statements: quote!(let #FIELDS = #read?;),
        ..RowReader::default()
    };
    for field in &record.fields {
        let value = match origin(record, field) {
            Origin::Shadow | Origin::Record => storage::moved(&quote!(#FIELDS), field),
            Origin::Default => default_value(cx, scope, field),
            Origin::ColumnOrDefault => add_optional_column(&mut reader, cx, scope, field),
        };
        reader.values.push(value);
        let column = column_name(record, field);
        reader.columns.push(column.map(|name| quote!(#name)));
    }
    reader
}

/// The shadow struct with all the fields that sqlx can fill.
fn main_shadow(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let record = cx.record;
    let options = record.foreign_attrs.of(&INTEGRATION);
    let mut fields = Vec::new();
    for field in &record.fields {
        fields.push(Some(shadow_field(record, field, scope)));
    }
    let derive = derives::derive_path(cx, FROM_ROW, None);
    let their_attrs = if defaults_each_field(record) {
        attrs_without_default(options, scope)
    } else {
        reading::their_attrs(FROM_ROW, &record.item.attrs, scope)
    };
    let attrs = quote!(#[derive(#derive)] #their_attrs);
    let bounds = reading::shadow_bounds_for_size(cx, scope);
    let mut definition = shadow::definition(cx, scope, &attrs, &bounds, fields);

    let needs_default_impl = options.has("default") && !defaults_each_field(record);
    if needs_default_impl {
        let this = &scope.record;
        let function = quote!(<#this as ::core::default::Default>::default);
        let shadow_value = |field: &Field<'_>, value: TokenStream| {
            if origin(record, field) == Origin::Shadow {
                value
            } else {
                quote!(::core::marker::PhantomData)
            }
        };
        definition.extend(shadow::default_impl(
            cx,
            scope,
            &function,
            bounds,
            &shadow_value,
        ));
    }
    definition
}

fn shadow_field(record: &Record<'_>, field: &Field<'_>, scope: &Scope) -> ShadowField {
    match origin(record, field) {
        Origin::Shadow => reading::as_written(FROM_ROW, field, scope),
        Origin::ColumnOrDefault => reading::placeholder(field, scope, quote!(#[sqlx(skip)])),
        Origin::Default | Origin::Record => {
            // The user's attributes have no effect here, but sqlx should still validate them.
            let their_attrs = reading::their_attrs(FROM_ROW, &field.syntax.attrs, scope);
            reading::placeholder(field, scope, quote!(#their_attrs #[sqlx(skip)]))
        }
    }
}

/// Reads a column that may be absent through a shadow struct of its own, and gives the expression
/// for the field's value. In the main shadow struct, we could not tell that it was absent.
///
/// ```text
/// #[derive(::sqlx::FromRow)]
/// struct __Column1 { amount: i64, #[sqlx(skip)] __shadow: PhantomData<Stock> }
///
/// let __found_1 = __private::sqlx::found(__Column1::from_row(__row))?;
///
/// match __found_1 { Some(__column) => __column.amount, None => /* the default */ }
/// ```
fn add_optional_column(
    reader: &mut RowReader,
    cx: &Context<'_>,
    scope: &Scope,
    field: &Field<'_>,
) -> TokenStream {
    let derive = derives::derive_path(cx, FROM_ROW, None);
    let struct_attrs = attrs_without_default(cx.record.foreign_attrs.of(&INTEGRATION), scope);
    let field_attrs = attrs_without_default(field.foreign_attrs.of(&INTEGRATION), scope);
    let name = format_ident!("__Column{}", field.index);
    let params = &scope.generics.declared;
    let clause = scope
        .generics
        .clause(&reading::shadow_bounds_for_size(cx, scope));
    let member = shape::declared_name(field);
    let ty = scope.ty(field.ty.syntax);
    let main_shadow = &scope.shadow;
    reader.definitions.extend(quote! {
        #[derive(#derive)]
        #struct_attrs
        struct #name #params #clause {
            #field_attrs
            #member #ty,
            #[sqlx(skip)]
            __shadow: ::core::marker::PhantomData<#main_shadow>
        }
    });

    let support = &cx.support;
    let args = &scope.generics.args;
    let shadow = quote!(#name #args);
    let read = read_shadow(&shadow);
    let found = numbered("found", field);
    reader
        .statements
        .extend(quote!(let #found = #support::sqlx::found(#read)?;));
    reader.shadows.push(shadow);

    let value = storage::moved(&quote!(__column), field);
    let default = default_value(cx, scope, field);
    quote! {
        match #found {
            ::core::option::Option::Some(__column) => #value,
            ::core::option::Option::None => #default
        }
    }
}

fn default_value(cx: &Context<'_>, scope: &Scope, field: &Field<'_>) -> TokenStream {
    if field.default.is_some() {
        construct::default_value(cx, &Site::within(), field)
    } else {
        scope.code(calls::type_default(field))
    }
}

/// The `#[sqlx(..)]` attributes without `default`, where we give the default ourselves.
fn attrs_without_default(options: &Entries, scope: &Scope) -> TokenStream {
    let mut attrs = TokenStream::new();
    for option in &options.0 {
        let is_default = option.name == "default" && option.argument.is_empty();
        if !is_default {
            attrs.extend(quote!(#[sqlx(#option)]));
        }
    }
    scope.code(attrs)
}

/// The name that sqlx looks for. `None` if the field has no column, or several.
fn column_name(record: &Record<'_>, field: &Field<'_>) -> Option<String> {
    let options = field.foreign_attrs.of(&INTEGRATION);
    if options.has("flatten") || options.has("skip") {
        return None;
    }
    if let Some(name) = options.string("rename") {
        return Some(name);
    }
    let name = &field.label;
    let case = record.foreign_attrs.of(&INTEGRATION).string("rename_all");
    Some(match case.as_deref() {
        Some("lowercase") => name.to_lowercase(),
        Some("UPPERCASE") => name.to_uppercase(),
        Some("snake_case") => name.to_snake_case(),
        Some("SCREAMING_SNAKE_CASE") => name.to_shouty_snake_case(),
        Some("kebab-case") => name.to_kebab_case(),
        Some("camelCase") => name.to_lower_camel_case(),
        Some("PascalCase") => name.to_upper_camel_case(),
        _ => name.clone(),
    })
}
