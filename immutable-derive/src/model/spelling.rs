//! What a type's spelling says about it. This shapes methods; it never passes the deep check.

use crate::syntax::{Generics, Type, TypeKind};

/// The name and arguments of a path that may mean std's type: `Vec`, `vec::Vec` or `std::vec::Vec`,
/// but not `heapless::Vec`.
pub fn std_name<'t, 'a>(ty: &'t Type<'a>) -> Option<(&'a str, &'t [Type<'a>])> {
    let TypeKind::Path(path) = &ty.kind else { return None };
    let is_std = path.segments == 1
        || matches!(path.first, "std" | "core" | "alloc")
        || path.segments == 2
            && matches!(
                path.first,
                "borrow"
                    | "boxed"
                    | "cmp"
                    | "collections"
                    | "ffi"
                    | "mem"
                    | "num"
                    | "ops"
                    | "option"
                    | "path"
                    | "pin"
                    | "primitive"
                    | "rc"
                    | "result"
                    | "string"
                    | "sync"
                    | "vec"
            );
    (is_std && !path.is_param).then_some((path.last, &path.args))
}

/// The `T` of `Name<T>`, under any path.
fn wrapped<'t, 'a>(ty: &'t Type<'a>, name: &str) -> Option<&'t Type<'a>> {
    match &ty.kind {
        TypeKind::Path(path) if path.args.len() == 1 && path.last == name => path.args.first(),
        _ => None,
    }
}

pub fn is_phantom(ty: &Type<'_>) -> bool {
    wrapped(ty, "PhantomData").is_some()
}

pub fn memo_of<'t, 'a>(ty: &'t Type<'a>) -> Option<&'t Type<'a>> {
    wrapped(ty, "Memo")
}

pub fn option_of<'t, 'a>(ty: &'t Type<'a>) -> Option<&'t Type<'a>> {
    wrapped(ty, "Option").filter(|_| std_name(ty).is_some())
}

/// Numbers, `bool`, `char`, `NonZero`, `&T` and `fn` pointers.
pub fn is_by_value(ty: &Type<'_>) -> bool {
    match (&ty.kind, std_name(ty)) {
        (TypeKind::Reference { mutable, .. }, _) => !mutable,
        (TypeKind::FnPointer, _) | (_, Some(("NonZero", [_]))) => true,
        (_, Some((name, []))) => match name.strip_prefix("NonZero") {
            Some(integer) => integer.starts_with(['I', 'U']) && is_width(&integer[1..]),
            None => {
                matches!(name, "bool" | "char" | "f32" | "f64") || name.starts_with(['i', 'u']) && is_width(&name[1..])
            }
        },
        _ => false,
    }
}

fn is_width(text: &str) -> bool {
    matches!(text, "8" | "16" | "32" | "64" | "128" | "size")
}

/// The item of a std collection that has a single one.
pub fn item_of<'t, 'a>(ty: &'t Type<'a>) -> Option<&'t Type<'a>> {
    match std_name(ty)? {
        ("Vec" | "VecDeque" | "LinkedList" | "BinaryHeap" | "BTreeSet" | "HashSet", [item, ..]) => Some(item),
        _ => None,
    }
}

/// The std types in which `trust(..)` reaches an argument.
pub fn is_std_container(ty: &Type<'_>) -> bool {
    std_name(ty).is_some_and(|(name, _)| {
        matches!(
            name,
            "Arc"
                | "BTreeMap"
                | "BTreeSet"
                | "BinaryHeap"
                | "Bound"
                | "Box"
                | "ControlFlow"
                | "Cow"
                | "HashMap"
                | "HashSet"
                | "LinkedList"
                | "ManuallyDrop"
                | "Option"
                | "Pin"
                | "Poll"
                | "Range"
                | "RangeFrom"
                | "RangeInclusive"
                | "RangeTo"
                | "RangeToInclusive"
                | "Rc"
                | "Result"
                | "Reverse"
                | "Saturating"
                | "Vec"
                | "VecDeque"
                | "Wrapping"
        )
    })
}

/// Whether a struct that ends in `ty` may be unsized. A wrong yes costs only a `where` clause that holds.
pub fn may_be_unsized(ty: &Type<'_>, generics: &Generics<'_>) -> bool {
    match &ty.kind {
        TypeKind::Dyn | TypeKind::Qualified => true,
        TypeKind::Array { length, .. } => length.is_empty(),
        TypeKind::Tuple(parts) => parts.last().is_some_and(|last| may_be_unsized(last, generics)),
        TypeKind::Path(path) if path.is_param => path.segments > 1 || generics.is_unsized(path.first),
        TypeKind::Path(path) if path.args.is_empty() => {
            matches!(path.last, "str" | "Path" | "OsStr" | "CStr" | "ByteStr" | "BStr" | "Utf8Path" | "RawValue")
        }
        TypeKind::Path(path) => {
            path.args.iter().any(|arg| may_be_unsized(arg, generics))
                && !is_phantom(ty)
                && (path.last == "ManuallyDrop" || !is_std_container(ty))
        }
        _ => false,
    }
}
