//! Whether a type has a size. A struct has none if its last field has none.

use proc_macro2::Ident;
use syn::{GenericParam, Token, Type, TypeParamBound, WherePredicate, punctuated::Punctuated};

use super::Ty;

/// The names of well-known unsized types, of std and of other crates.
const UNSIZED: &[&str] = &[
    "str", "Path", "OsStr", "CStr", "ByteStr", "BStr", "Utf8Path", "RawValue",
];

impl Ty<'_> {
    /// Whether it is surely unsized, whatever its parameters are.
    pub fn is_unsized(self) -> bool {
        match self.syntax {
            Type::TraitObject(_) | Type::Slice(_) => true,
            Type::Tuple(_) => matches!(self.parts().last(), Some(last) if last.is_unsized()),
            // A `Path` without a module may be the user's own type, which is sized.
            Type::Path(ty) if self.is_std(&["Path"]) => ty.path.segments.len() > 1,
            _ => self.is_std(&["str", "OsStr", "CStr"]),
        }
    }

    /// Whether it may be unsized. A wrong `true` only adds a `where` clause that always holds.
    pub fn may_be_unsized(self) -> bool {
        let Some(path) = self.path() else {
            return match self.syntax {
                Type::TraitObject(_) | Type::Slice(_) | Type::Path(_) => true,
                Type::Tuple(_) => {
                    matches!(self.parts().last(), Some(last) if last.may_be_unsized())
                }
                _ => false,
            };
        };
        let last = &path.segments[path.segments.len() - 1];
        if self.starts_with_param() {
            return self.is_projection() || self.has_maybe_sized_bound(&last.ident);
        }
        if last.arguments.is_none() {
            return UNSIZED.contains(&last.ident.to_string().as_str());
        }
        for part in &self.parts() {
            if part.may_be_unsized() {
                // Of std's containers, only `ManuallyDrop` can hold an unsized value inline.
                let is_sized_container = self.is_std_container() && last.ident != "ManuallyDrop";
                return !self.is_phantom() && !is_sized_container;
            }
        }
        false
    }

    /// Whether the type parameter `name` is declared `?Sized`.
    fn has_maybe_sized_bound(self, name: &Ident) -> bool {
        for param in &self.generics.params {
            if let GenericParam::Type(param) = param
                && param.ident == *name
                && has_maybe(&param.bounds)
            {
                return true;
            }
        }
        let Some(clause) = &self.generics.where_clause else {
            return false;
        };
        for predicate in &clause.predicates {
            if let WherePredicate::Type(predicate) = predicate
                && let Some(bounded) = self.part(&predicate.bounded_ty).path()
                && bounded.is_ident(name)
                && has_maybe(&predicate.bounds)
            {
                return true;
            }
        }
        false
    }
}

/// Whether one of the bounds starts with `?`.
fn has_maybe(bounds: &Punctuated<TypeParamBound, Token![+]>) -> bool {
    for bound in bounds {
        if matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some()) {
            return true;
        }
    }
    false
}
