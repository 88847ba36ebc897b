//! The types directly inside a type, to change them.

use syn::{GenericArgument, PathArguments, Type};

/// As [`Ty::parts`](super::Ty::parts), but by `&mut`.
pub fn parts_mut(ty: &mut Type) -> Vec<&mut Type> {
    let mut parts = Vec::new();
    match ty {
        Type::Paren(inner) => return parts_mut(&mut inner.elem),
        Type::Reference(reference) => parts.push(&mut *reference.elem),
        Type::Array(array) => parts.push(&mut array.elem),
        Type::Slice(slice) => parts.push(&mut slice.elem),
        Type::Tuple(tuple) => {
            for elem in &mut tuple.elems {
                parts.push(elem);
            }
        }
        Type::Path(ty) => {
            if let Some(last) = ty.path.segments.last_mut()
                && let PathArguments::AngleBracketed(list) = &mut last.arguments
            {
                for argument in &mut list.args {
                    if let GenericArgument::Type(part) = argument {
                        parts.push(part);
                    }
                }
            }
        }
        _ => {}
    }
    parts
}
