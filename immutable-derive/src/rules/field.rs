//! Rules for one field and its options.

use crate::{
    errors::Errors,
    model::{Field, Record, Role, VIEW_KEYS, View, can_deref, spelling},
    parse::{Key, Opt, Options},
    syntax::{TypeKind, print},
};

pub fn check(field: &Field<'_>, record: &Record<'_>, errors: &mut Errors) {
    if !field.def.vis.is_empty() && !record.is_frozen() {
        let message = format!(
            "anyone who sees a `{}` field can write it: make it private and use its getter, \
             or replace the derive with `#[frozen]` for fields that can be read and not written",
            print(field.def.vis)
        );
        errors.over(field.def.vis, message);
    }
    if field.options.is_empty() {
        return;
    }
    one_view(field.options, errors);
    for opt in field.options.iter() {
        if let Some(fault) = misfit_role(opt, field).or_else(|| misfit(opt, field, record)) {
            errors.at(opt.span, fault);
        }
    }
}

pub fn one_view(options: &Options<'_>, errors: &mut Errors) {
    let mut views = options.iter().filter(|opt| VIEW_KEYS.contains(&opt.spec.key));
    let Some(first) = views.next() else { return };
    for other in views {
        errors.at(
            other.span,
            format!("`{}` and `{}` both say what a getter returns: keep one", first.spec.name, other.spec.name),
        );
    }
}

fn misfit_role(opt: &Opt<'_>, field: &Field<'_>) -> Option<String> {
    let (key, name) = (opt.spec.key, opt.spec.name);
    match field.role {
        _ if matches!(key, Key::Trust | Key::Skip) => None,
        Role::Phantom if key != Key::Default || opt.tokens().is_some() => {
            Some(format!("`{name}` cannot apply: a `PhantomData` field is filled in and gets no methods; remove it"))
        }
        Role::Lazy(_) if !matches!(key, Key::Lazy | Key::Get | Key::Name) && !VIEW_KEYS.contains(&key) => {
            Some(format!("`{name}` cannot apply: a `lazy` field is computed and gets only a getter; remove it"))
        }
        _ => None,
    }
}

fn misfit(opt: &Opt<'_>, field: &Field<'_>, record: &Record<'_>) -> Option<String> {
    let (key, name, ty) = (opt.spec.key, opt.spec.name, print(field.ty.tokens));
    Some(match key {
        Key::StripOption if spelling::option_of(field.ty).is_none() => {
            format!("`strip_option` needs a type spelt `Option<..>`, and this field is `{ty}`: remove it")
        }
        Key::Each if !field.can_hold_items() => {
            format!("`each` needs a collection such as `Vec<T>`, and this field is `{ty}`: remove it")
        }
        Key::Lazy if !cfg!(any(test, feature = "std")) => {
            "`lazy` needs the `std` feature of `immutable-core`: turn it on".to_owned()
        }
        Key::Lazy if spelling::memo_of(field.ty).is_none() => {
            format!("`lazy` keeps its value in a `Memo`: make this field `Memo<{ty}>`")
        }
        Key::Lazy | Key::Deref | Key::ByRef | Key::Clone if record.packed => {
            format!("`{name}` borrows the field, which a `repr(packed)` struct does not allow: remove it")
        }
        Key::Get | Key::With if field.options.nested(Key::Skip, key).is_some() => {
            format!("`{name}` and `skip({name})` contradict each other: remove one")
        }
        Key::Copy | Key::Clone | Key::Deref | Key::ByRef if !field.get.is_open => {
            format!("`{name}` says what the getter returns, and this field's getter is skipped: remove one of the two")
        }
        Key::Deref if field.is_value() && !can_deref(field.ty) => {
            format!("`deref` needs a type with `Deref`, and `{ty}` has none: remove it")
        }
        _ => return None,
    })
}

/// Getters that would move out of a borrow, where the spelling shows it.
pub fn drop_impossible_getters(record: &mut Record<'_>, errors: &mut Errors) {
    for field in &mut record.fields {
        let (View::Copied(ty), Some(_)) = (&field.view, &field.methods.get) else { continue };
        if record.packed && !field.is_value() {
            field.methods.get = None;
        } else if let (Some(copy), TypeKind::Reference { mutable: true, .. }) = (field.options.get(Key::Copy), &ty.kind)
        {
            errors.at(copy.span, "a `&mut` cannot be copied, and a getter never gives one out: remove `copy`");
            field.view = View::Ref(ty);
        }
    }
}
