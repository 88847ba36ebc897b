//! `default = ..`, on a field and on the struct.

use syn::Expr;

use crate::{
    errors::Errors,
    lang::{exprs, text},
    model::{DefaultValue, Field, Record, Trait},
};

/// Rejects a string as the default of a field that cannot be one. It is a common mistake, since
/// serde and derive_builder put their expressions in quotes.
pub fn check_quotes(field: &mut Field<'_>, errors: &mut Errors) {
    let Some(DefaultValue::Expr { expr, .. }) = field.default else {
        return;
    };
    let Some(string) = exprs::as_string(expr) else {
        return;
    };
    let (ty, option_layers) = field.ty.without_options();
    let is_converted = field.converts_default();
    let is_scalar = ty.is_by_value() && ty.path().is_some();
    let is_collection = ty.item_of().is_some();
    let is_string = option_layers == 0 && ty.is_std(&["String"]);

    let message = if is_scalar || (is_collection && !is_converted) {
        format!(
            "`default` takes an expression, with no quotes: write `default = {}`",
            string.value()
        )
    } else if is_string && !is_converted {
        format!(
            "this default is a `&str`, but the field is a `String`: write `default = \
             {}.to_owned()`, or add `into`",
            string.token()
        )
    } else {
        return;
    };
    errors.at(string.span(), message);
    field.default = Some(DefaultValue::Broken);
}

/// Rejects a default for the whole record that calls a generated function which needs that default.
pub fn check_record_default(record: &mut Record<'_>, errors: &mut Errors) {
    let Some(expr) = record.default else { return };
    let Expr::Call(call) = exprs::without_parens(expr) else {
        return;
    };
    let function = text(&call.func);
    let Some((owner, name)) = function.split_once("::") else {
        return;
    };
    let is_own = owner == "Self" || owner == record.label;
    let calls_default = name == "default" && (is_own || owner == "Default");
    let calls_constructor = is_own && matches!(&record.new, Some(new) if new.name == name);

    let fix = if calls_default && record.derives.has(Trait::Default) {
        "write `default` alone, or write the `Default` impl by hand"
    } else if calls_constructor {
        "name a function that sets every field itself"
    } else {
        return;
    };
    errors.over(
        expr,
        format!(
            "`{function}` takes its fields from this `default`, so the two would call each other \
             forever: {fix}"
        ),
    );
    record.default = None;
    for field in &mut record.fields {
        if matches!(field.default, Some(DefaultValue::OfRecord)) {
            field.default = Some(DefaultValue::Broken);
        }
    }
}
