//! One field and its options.

use syn::{Lit, Type, Visibility};

use crate::{
    errors::Errors,
    lang::{exprs, text},
    model::{DefaultValue, Field, Record, Role, VIEW_KEYS, View, can_deref},
    parse::{Key, Opt, Options, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    for index in 0..record.fields.len() {
        let field = &record.fields[index];
        let options = &written.fields[index].options;
        if !record.is_frozen() {
            is_private(field, errors);
        }
        one_view(options, errors);
        for opt in options.iter() {
            if let Some(fault) =
                misfit_role(opt, field).or_else(|| misfit(opt, field, options, record, written))
            {
                errors.at(opt.span, fault);
            }
        }
        let field = &mut record.fields[index];
        drop_impossible_getter(field, options, record.packed, errors);
        default_is_not_quoted(field, errors);
    }
}

fn is_private(field: &Field<'_>, errors: &mut Errors) {
    let vis = &field.syntax.vis;
    if !matches!(vis, Visibility::Inherited) {
        let message = format!(
            "anyone who sees a `{}` field can write it: make it private and use its getter, \
             or replace the derive with `#[frozen]` for fields that can be read and not written",
            text(vis)
        );
        errors.over(vis, message);
    }
    if let Some((equals, value)) = &field.syntax.default {
        errors.over(
            quote::quote!(#equals #value),
            "write a field's default as `#[immutable(default = ..)]`",
        );
    }
}

pub fn one_view(options: &Options, errors: &mut Errors) {
    let mut views = options
        .iter()
        .filter(|opt| VIEW_KEYS.contains(&opt.spec.key));
    let Some(first) = views.next() else { return };
    for other in views {
        let message = format!(
            "`{}` and `{}` both say what a getter returns: keep one",
            first.spec.name, other.spec.name
        );
        errors.at(other.span, message);
    }
}

fn misfit_role(opt: &Opt, field: &Field<'_>) -> Option<String> {
    let key = opt.spec.key;
    let name = opt.spec.name;
    match field.role {
        _ if matches!(key, Key::Trust | Key::Skip) => None,
        Role::Phantom if key != Key::Default || opt.expr().is_some() => {
            Some(format!("`{name}` cannot apply: a `PhantomData` field is filled in and gets no methods; remove it"))
        }
        Role::Lazy(_) if !matches!(key, Key::Lazy | Key::Get | Key::Name) && !VIEW_KEYS.contains(&key) => {
            Some(format!("`{name}` cannot apply: a `lazy` field is computed and gets only a getter; remove it"))
        }
        Role::Computed(_) if key == Key::Default => Some(
            "a `computed` field always equals its expression, and needs no `default`: remove one of the two".to_owned(),
        ),
        Role::Computed(_)
            if !matches!(key, Key::Computed | Key::Get | Key::Name | Key::IntoField)
                && !key.is_rule()
                && !VIEW_KEYS.contains(&key) =>
        {
            Some(format!(
                "`{name}` cannot apply: a `computed` field is never given a value, and gets only a getter; remove it"
            ))
        }
        _ => None,
    }
}

fn misfit(
    opt: &Opt,
    field: &Field<'_>,
    options: &Options,
    record: &Record<'_>,
    written: &Written<'_>,
) -> Option<String> {
    let key = opt.spec.key;
    let name = opt.spec.name;
    let ty = || text(&field.ty);
    Some(match key {
        Key::StripOption if field.ty.option_of().is_none() => {
            format!("`strip_option` needs a type spelt `Option<..>`, and this field is `{}`: remove it", ty())
        }
        Key::Each if !field.can_hold_items() => {
            format!("`each` needs a collection such as `Vec<T>`, and this field is `{}`: remove it", ty())
        }
        Key::Lazy if !cfg!(any(test, feature = "std")) => "`lazy` needs the `std` feature of `immutable-core`: turn it on".to_owned(),
        Key::Lazy if field.ty.memo_of().is_none() => format!("`lazy` keeps its value in a `Memo`: make this field `Memo<{}>`", ty()),
        Key::Lazy | Key::Deref | Key::ByRef | Key::Clone if record.packed => {
            format!("`{name}` borrows the field, which a `repr(packed)` struct does not allow: remove it")
        }
        Key::Get | Key::With if options.nested(Key::Skip, key).is_some() => {
            format!("`{name}` and `skip({name})` contradict each other: remove one")
        }
        Key::Copy | Key::Clone | Key::Deref | Key::ByRef if !field.get.is_generated => {
            format!("`{name}` says what the getter returns, and this field's getter is skipped: remove one of the two")
        }
        Key::Deref if field.is_stored() && !can_deref(field.ty) => {
            format!("`deref` needs a type with `Deref`, and `{}` has none: remove it", ty())
        }
        Key::Required if options.has(Key::Default) => "`required` and `default` contradict each other: remove one".to_owned(),
        Key::Required if written.record.has(Key::Default) || !written.is_whole => return None,
        Key::Required if field.ty.option_of().is_none() => {
            "`required` undoes a `default` on the struct, and without one this field is required already: remove it".to_owned()
        }
        Key::Required if record.builder.is_none() => {
            "`required` makes a `builder` ask for this `Option`, and there is none: remove it, or for a value that must \
             be there, drop the `Option`"
                .to_owned()
        }
        _ => return None,
    })
}

/// A getter that would move out of a borrow, where the spelling shows it.
fn drop_impossible_getter(
    field: &mut Field<'_>,
    options: &Options,
    packed: bool,
    errors: &mut Errors,
) {
    let (&View::Copied(ty), Some(_)) = (&field.view, &field.methods.get) else {
        return;
    };
    if packed && !field.is_stored() {
        field.methods.get = None;
    } else if let (Some(copy), Type::Reference(reference)) = (options.get(Key::Copy), ty.syntax)
        && reference.mutability.is_some()
    {
        errors.at(
            copy.span,
            "a `&mut` cannot be copied, and a getter never gives one out: remove `copy`",
        );
        field.view = View::Ref(ty);
    }
}

/// serde and derive_builder quote their expressions.
fn default_is_not_quoted(field: &mut Field<'_>, errors: &mut Errors) {
    let Some(DefaultValue::Expr { expr, .. }) = field.default else {
        return;
    };
    let Some((Lit::Str(string), _)) = exprs::as_literal(expr) else {
        return;
    };
    let (ty, options) = field.ty.without_options();
    let is_scalar = ty.is_by_value() && ty.path().is_some();
    let message = if is_scalar || !field.converts_default() && ty.item_of().is_some() {
        format!(
            "`default` takes an expression, with no quotes: write `default = {}`",
            string.value()
        )
    } else if !field.converts_default() && options == 0 && ty.is_std(&["String"]) {
        let literal = string.token();
        format!(
            "this default is a `&str`, and the field a `String`: write `default = {literal}.to_owned()`, or add `into`"
        )
    } else {
        return;
    };
    errors.over(string, message);
    field.default = Some(DefaultValue::Broken);
}
