//! `trust(Type)`. Types are compared as written, so one that no field mentions would silently have
//! no effect.

use syn::Type;

use crate::{
    errors::Errors,
    lang::{Node, Ty, text},
    parse::{Key, Options, Written, WrittenField},
};

pub fn check(written: &Written<'_>, errors: &mut Errors) {
    let fix = "write the type exactly as the field does";
    for &ty in &trusted_types(&written.record) {
        if !is_mentioned(ty, &written.fields, written) {
            errors.over(
                ty,
                format!("no field's type contains `{}`: {fix}", text(ty)),
            );
        }
    }
    for field in &written.fields {
        for &ty in &trusted_types(&field.options) {
            if !is_mentioned(ty, std::slice::from_ref(field), written) {
                errors.over(
                    ty,
                    format!("this field's type does not contain `{}`: {fix}", text(ty)),
                );
            }
        }
    }
}

fn trusted_types(options: &Options) -> Vec<&Type> {
    match options.get(Key::Trust) {
        Some(trust) => trust.types(),
        None => Vec::new(),
    }
}

/// Whether `trusted` occurs in the type of one of these fields.
fn is_mentioned(trusted: &Type, fields: &[WrittenField<'_>], written: &Written<'_>) -> bool {
    let wanted = text(&Ty::new(trusted, &written.item.generics));
    let is_wanted = |node: Node<'_>| match node {
        Node::Type(ty) => text(ty) == wanted,
        Node::TypeParamBound(bound) => text(bound) == wanted,
        Node::Macro(call) => text(&call.tokens).contains(wanted.as_str()),
        _ => false,
    };
    for field in fields {
        if Node::Type(&field.syntax.ty).any(&is_wanted) {
            return true;
        }
    }
    false
}
