//! A trusted type that no field spells would be trusted in silence, and in vain.

use syn::Type;

use crate::{
    errors::Errors,
    lang::{Node, Ty, text},
    parse::{Key, Opt, Options, Written},
};

pub fn check(written: &Written<'_>, errors: &mut Errors) {
    let occurs = |trusted: &Type, ty: &Type| {
        let spelling = text(&Ty::new(trusted, &written.item.generics));
        Node::Type(ty).any(&|node| match node {
            Node::Type(ty) => text(ty) == spelling,
            Node::TypeParamBound(bound) => text(bound) == spelling,
            Node::Macro(call) => text(&call.tokens).contains(&spelling),
            _ => false,
        })
    };
    let fix = "write the type as the field spells it";
    for ty in trusted(&written.record) {
        if !written
            .fields
            .iter()
            .any(|field| occurs(ty, &field.syntax.ty))
        {
            errors.over(
                ty,
                format!("no field's type has `{}` in it: {fix}", text(ty)),
            );
        }
    }
    for field in &written.fields {
        for ty in trusted(&field.options)
            .into_iter()
            .filter(|ty| !occurs(ty, &field.syntax.ty))
        {
            errors.over(
                ty,
                format!("this field's type has no `{}` in it: {fix}", text(ty)),
            );
        }
    }
}

fn trusted(options: &Options) -> Vec<&Type> {
    options.get(Key::Trust).map(Opt::types).unwrap_or_default()
}
