//! Each field, and whether its options suit it and each other.

use quote::quote;
use syn::{Type, Visibility};

use super::defaults;
use crate::{
    errors::Errors,
    lang::text,
    model::{Field, Record, Role, VIEW_KEYS, View, can_deref},
    parse::{Key, Opt, Options, Written},
};

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    for index in 0..record.fields.len() {
        let field = &record.fields[index];
        let options = &written.fields[index].options;
        if !record.is_frozen() {
            check_declaration(field.syntax, errors);
        }
        check_one_view(options, errors);
        for opt in options.iter() {
            if let Some(message) = conflict_with_role(opt, field) {
                errors.at(opt.span, message);
            } else if let Some(message) = mistake_in_option(opt, field, record, written) {
                errors.at(opt.span, message);
            }
        }
        let field = &mut record.fields[index];
        check_copying_getter(field, options, record.packed, errors);
        defaults::check_quotes(field, errors);
    }
}

/// Under the derive, the struct stays as it was written, so its fields must be private.
fn check_declaration(field: &syn::Field, errors: &mut Errors) {
    let vis = &field.vis;
    if !matches!(vis, Visibility::Inherited) {
        let message = format!(
            "a `{}` field can be written by any code that sees it: make it private and use its \
             getter, or replace the derive with `#[frozen]`, whose fields are read-only",
            text(vis)
        );
        errors.over(vis, message);
    }
    if let Some((equals, value)) = &field.default {
        errors.over(
            quote!(#equals #value),
            "write a field's default as `#[immutable(default = ..)]`",
        );
    }
}

/// Only one of `copy`, `clone`, `deref` and `by_ref` may be given.
pub fn check_one_view(options: &Options, errors: &mut Errors) {
    let mut first_view = None;
    for opt in options.iter() {
        if !VIEW_KEYS.contains(&opt.spec.key) {
            continue;
        }
        let name = opt.spec.name;
        if let Some(first) = first_view {
            errors.at(
                opt.span,
                format!("`{first}` and `{name}` both choose what a getter returns: keep one"),
            );
        } else {
            first_view = Some(name);
        }
    }
}

/// The error for an option that a `PhantomData`, `lazy` or `computed` field cannot have.
fn conflict_with_role(opt: &Opt, field: &Field<'_>) -> Option<String> {
    let key = opt.spec.key;
    if matches!(key, Key::Trust | Key::Skip) {
        return None;
    }
    let is_about_getter = matches!(key, Key::Get | Key::Name) || VIEW_KEYS.contains(&key);
    let (is_allowed, reason) = match field.role {
        Role::Value => return None,
        Role::Phantom => (
            key == Key::Default && opt.expr().is_none(),
            "a `PhantomData` field is filled in automatically, and gets no methods",
        ),
        Role::Lazy(_) => (
            key == Key::Lazy || is_about_getter,
            "a `lazy` field is computed and gets only a getter",
        ),
        Role::Computed(_) if key == Key::Default => {
            let message = "a `computed` field always equals its expression, so it cannot have a \
                `default`: remove one of the two";
            return Some(message.to_owned());
        }
        Role::Computed(_) => (
            matches!(key, Key::Computed | Key::IntoField) || key.is_rule() || is_about_getter,
            "a `computed` field is never given a value, and gets only a getter",
        ),
    };
    if is_allowed {
        return None;
    }
    Some(format!(
        "`{}` cannot apply: {reason}; remove it",
        opt.spec.name
    ))
}

/// The error for an option that does not suit the field's type, or another option.
fn mistake_in_option(
    opt: &Opt,
    field: &Field<'_>,
    record: &Record<'_>,
    written: &Written<'_>,
) -> Option<String> {
    let options = &written.fields[field.index].options;
    let key = opt.spec.key;
    let name = opt.spec.name;
    let ty = &field.ty;
    let message = match key {
        Key::StripOption if ty.option_of().is_none() => format!(
            "`strip_option` needs a type written as `Option<..>`, but this field is `{}`: remove \
             it",
            text(ty)
        ),
        Key::Each if !field.can_hold_items() => format!(
            "`each` needs a collection such as `Vec<T>`, but this field is `{}`: remove it",
            text(ty)
        ),
        Key::Lazy if !cfg!(any(test, feature = "std")) => {
            "`lazy` needs the `std` feature of `immutable-core`: turn it on".to_owned()
        }
        Key::Lazy if ty.memo_of().is_none() => format!(
            "`lazy` keeps its value in a `Memo`: make this field `Memo<{}>`",
            text(ty)
        ),
        Key::Lazy | Key::Deref | Key::ByRef | Key::Clone if record.packed => {
            borrows_packed_field(name)
        }
        Key::Get | Key::With if options.nested(Key::Skip, key).is_some() => {
            format!("`{name}` and `skip({name})` contradict each other: remove one")
        }
        Key::Copy | Key::Clone | Key::Deref | Key::ByRef if !field.get.is_generated => format!(
            "`{name}` chooses what the getter returns, but this field's getter is skipped: remove \
             one of the two"
        ),
        Key::Deref if field.is_stored() && !can_deref(field.ty) => format!(
            "`deref` needs a type that implements `Deref`, but `{}` does not: remove it",
            text(ty)
        ),
        Key::Required => mistake_in_required(field, record, written)?.to_owned(),
        _ => return None,
    };
    Some(message)
}

pub fn borrows_packed_field(option: &str) -> String {
    format!("`{option}` borrows the field, which a `repr(packed)` struct does not allow: remove it")
}

fn mistake_in_required(
    field: &Field<'_>,
    record: &Record<'_>,
    written: &Written<'_>,
) -> Option<&'static str> {
    if written.fields[field.index].options.has(Key::Default) {
        Some("`required` and `default` contradict each other: remove one")
    } else if written.record.has(Key::Default) || !written.is_whole {
        None
    } else if field.ty.option_of().is_none() {
        Some(
            "this field is required already, because it is not an `Option` and the struct has no \
             `default`: remove `required`",
        )
    } else if record.builder.is_none() {
        Some(
            "`required` makes the builder demand this `Option`, but the struct has no `builder`: \
             remove `required`, and if the value must be present, remove the `Option` too",
        )
    } else {
        None
    }
}

/// Removes or changes a getter that would copy a value that plainly is not `Copy`.
fn check_copying_getter(
    field: &mut Field<'_>,
    options: &Options,
    is_packed: bool,
    errors: &mut Errors,
) {
    let View::Copied(ty) = field.view else { return };
    if field.methods.get.is_none() {
        return;
    }
    if is_packed && !field.is_stored() {
        // This is a `lazy` field of a packed struct, which has been reported.
        field.methods.get = None;
    } else if let Some(copy) = options.get(Key::Copy)
        && matches!(ty.syntax, Type::Reference(reference) if reference.mutability.is_some())
    {
        errors.at(
            copy.span,
            "a `&mut` cannot be copied, and a getter never gives one out: remove `copy`",
        );
        field.view = View::Ref(ty);
    }
}
