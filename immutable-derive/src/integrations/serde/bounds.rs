//! The bounds that serde's derive would give, for the impls that it does not write.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Lifetime, Token, Type, WherePredicate, punctuated::Punctuated};

use crate::{
    lang::{Node, Ty, attrs::last_name, params::Lifetimes},
    model::{Direction, Field, Record},
};

/// The user's `bound`s, on the fields and on the record.
pub fn given(record: &Record<'_>, direction: Direction) -> Vec<WherePredicate> {
    let all = record
        .fields
        .iter()
        .map(|field| &field.serde)
        .chain([&record.serde]);
    all.filter_map(|serde| serde.bound(direction))
        .flatten()
        .collect()
}

/// The parameters and associated types that serde bounds by itself, since a field hands them to it.
pub fn inferred(record: &Record<'_>, direction: Direction) -> Vec<TokenStream> {
    if record.serde.bound(direction).is_some() {
        return Vec::new();
    }
    let function = match direction {
        Direction::Serialize => "serialize_with",
        Direction::Deserialize => "deserialize_with",
    };
    let is_handed_over = |field: &&Field<'_>| {
        let serde = &field.serde;
        !serde.skips(direction)
            && !serde.has("with")
            && !serde.has(function)
            && serde.bound(direction).is_none()
    };
    let types: Vec<Ty<'_>> = record
        .fields
        .iter()
        .filter(is_handed_over)
        .map(|field| field.ty)
        .collect();
    let mut held = Vec::new();
    types
        .iter()
        .for_each(|ty| add_held(Node::Type(ty.syntax), &mut held));
    let params = record
        .item
        .generics
        .type_params()
        .map(|param| &param.ident)
        .filter(|param| held.contains(param));
    let projections = types
        .iter()
        .filter(|ty| ty.is_projection() && ty.path().is_some());
    params
        .map(|param| quote!(#param))
        .chain(projections.map(|ty| quote!(#ty)))
        .collect()
}

/// The names that stand alone as a type, outside `PhantomData`.
fn add_held<'a>(node: Node<'a>, held: &mut Vec<&'a Ident>) {
    match node {
        Node::Path(path) if last_name(path) == "PhantomData" => return,
        Node::Path(path) => held.extend(path.get_ident()),
        _ => {}
    }
    node.children(&mut |child| add_held(child, held));
}

/// The lifetimes that a field borrows from the input.
pub fn borrowed(field: &Field<'_>) -> Vec<Lifetime> {
    let inner = field.ty.option_of().unwrap_or(field.ty);
    let is_bytes =
        |ty: &Ty<'_>| matches!(ty.syntax, Type::Slice(_)) && ty.parts()[0].is_std(&["u8"]);
    let always_borrows =
        inner.is_by_value() && (inner.is_str_ref() || inner.parts().first().is_some_and(is_bytes));
    match field.serde.get("borrow") {
        _ if field.serde.skips(Direction::Deserialize) => Vec::new(),
        Some(entry) if !entry.is_bare() => {
            let listed = entry.string().and_then(|list| {
                list.parse_with(Punctuated::<_, Token![+]>::parse_terminated)
                    .ok()
            });
            listed.into_iter().flatten().collect()
        }
        None if !always_borrows => Vec::new(),
        _ => Lifetimes::of(field.ty.syntax).named,
    }
}
