//! What the deep check demands of a record's fields, and on which conditions.

use std::collections::BTreeSet;

use syn::{GenericArgument, PathArguments, Type, TypeTuple, WherePredicate, token::Paren};

use crate::{
    lang::{Ty, attrs::last_name, names, params, text},
    parse::{Key, Opt, Written, WrittenField, item::own_path},
};

pub struct DeepCheck<'a> {
    /// The types that must be `Immutable`, one for each spelling, with `()` for their unchecked parts.
    pub demands: Vec<Type>,
    /// The parameters and associated types on which the record's own impl depends.
    pub conditions: Vec<Type>,
    /// The parameters of `Cow`s, whose owned forms it depends on too.
    pub borrowed: Vec<Ty<'a>>,
    /// The user's `bound(..)`.
    pub bounds: Vec<&'a WherePredicate>,
}

impl<'a> DeepCheck<'a> {
    pub(super) fn new(written: &'a Written<'a>) -> Self {
        let bounds = written
            .record
            .get(Key::Bound)
            .map(Opt::predicates)
            .unwrap_or_default();
        let mut check = Self {
            demands: Vec::new(),
            conditions: Vec::new(),
            borrowed: Vec::new(),
            bounds,
        };
        let mut demanded = BTreeSet::new();
        for field in &written.fields {
            let ty = Ty::new(&field.syntax.ty, &written.item.generics);
            let Some(trust) = Trust::of(field, written).filter(|trust| !trust.exempts(ty)) else {
                continue;
            };
            let demand = trust.blanked(ty);
            if demanded.insert(key(ty.part(&demand))) {
                check.demands.push(demand);
            }
            check.add_conditions(ty, &trust, written);
        }
        let mut seen = BTreeSet::new();
        check
            .conditions
            .retain(|condition| seen.insert(text(condition)));
        check
    }

    /// Adds the type parameters and associated types that a value of `ty` holds.
    ///
    /// Bounding the impl on the field types themselves would overflow on a recursive record, and
    /// would put off the error for a `Cell<T>` until the record is used.
    fn add_conditions(&mut self, ty: Ty<'a>, trust: &Trust, written: &Written<'_>) {
        if !ty.is_generic() || trust.exempts(ty) || ty.is_phantom() || is_own(ty, written) {
            return;
        }
        match ty.syntax {
            Type::Path(_) if ty.starts_with_param() || ty.is_projection() => {
                self.conditions.push(ty.syntax.clone())
            }
            Type::TraitObject(_) => {}
            Type::Path(_)
            | Type::Reference(_)
            | Type::Array(_)
            | Type::Slice(_)
            | Type::Tuple(_) => {
                let parts = ty.parts();
                if ty.is_std(&["Cow"]) {
                    self.borrowed.extend(
                        parts
                            .iter()
                            .filter(|part| part.starts_with_param() && !trust.exempts(**part)),
                    );
                }
                // Trust does not reach into other types, whose own impls will ask for their arguments.
                let none = Trust(Vec::new());
                for part in parts {
                    self.add_conditions(
                        part,
                        if lets_trust_in(ty) { trust } else { &none },
                        written,
                    );
                }
            }
            _ => {
                let generics = &written.item.generics;
                let used = params::used(ty.syntax, generics);
                let held = generics
                    .type_params()
                    .map(|param| &param.ident)
                    .filter(|param| used.contains(param));
                self.conditions
                    .extend(held.map(|param| syn::parse_quote!(#param)));
            }
        }
    }
}

/// The spelling. Most types are a name alone, which needs no printing.
fn key(ty: Ty<'_>) -> String {
    ty.path()
        .and_then(syn::Path::get_ident)
        .map_or_else(|| text(&ty), ToString::to_string)
}

/// The spellings that are trusted in one field.
struct Trust(Vec<String>);

impl Trust {
    /// `None` if the whole field goes unchecked.
    fn of(field: &WrittenField<'_>, written: &Written<'_>) -> Option<Self> {
        let own = field.options.get(Key::Trust);
        if field.is_too_deep || own.is_some_and(|trust| trust.values.is_empty()) {
            return None;
        }
        let types = own
            .into_iter()
            .chain(written.record.get(Key::Trust))
            .flat_map(Opt::types);
        Some(Self(
            types
                .map(|ty| key(Ty::new(ty, &written.item.generics)))
                .collect(),
        ))
    }

    /// `fn` pointers pass by their spelling, since no set of impls covers every way that they borrow.
    fn exempts(&self, ty: Ty<'_>) -> bool {
        matches!(ty.syntax, Type::FnPtr(_)) || !self.0.is_empty() && self.0.contains(&key(ty))
    }

    /// `ty`, with `()` for each exempt part.
    fn blanked(&self, ty: Ty<'_>) -> Type {
        let mut blanked = ty.syntax.clone();
        self.blank(&mut blanked, ty);
        blanked
    }

    /// `copy` is `ty`, perhaps in parentheses.
    fn blank(&self, copy: &mut Type, ty: Ty<'_>) {
        if self.exempts(ty) {
            let paren_token = Paren(names::generated(ty.span()));
            *copy = Type::Tuple(TypeTuple {
                attrs: Vec::new(),
                paren_token,
                elems: Default::default(),
            });
            return;
        }
        let parts = ty.parts();
        if !parts.is_empty() && lets_trust_in(ty) {
            parts_mut(copy)
                .into_iter()
                .zip(parts)
                .for_each(|(copy, part)| self.blank(copy, part));
        }
    }
}

/// As [`Ty::parts`].
fn parts_mut(ty: &mut Type) -> Vec<&mut Type> {
    match ty {
        Type::Paren(inner) => parts_mut(&mut inner.elem),
        Type::Reference(reference) => vec![&mut reference.elem],
        Type::Array(array) => vec![&mut array.elem],
        Type::Slice(slice) => vec![&mut slice.elem],
        Type::Tuple(tuple) => tuple.elems.iter_mut().collect(),
        Type::Path(ty) => match ty.path.segments.last_mut().map(|last| &mut last.arguments) {
            Some(PathArguments::AngleBracketed(list)) => list
                .args
                .iter_mut()
                .filter_map(|arg| {
                    if let GenericArgument::Type(ty) = arg {
                        Some(ty)
                    } else {
                        None
                    }
                })
                .collect(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

/// Whether the type is `Immutable` just if its arguments are, so that an exempt one can be left out.
fn lets_trust_in(ty: Ty<'_>) -> bool {
    ty.path().is_none_or(|path| {
        ty.is_std_container() || matches!(last_name(path).as_str(), "Frozen" | "Memo" | "Var")
    })
}

/// Whether it is the record's own type, as `Self` would be.
fn is_own(ty: Ty<'_>, written: &Written<'_>) -> bool {
    let plain = |spelling: String| {
        spelling
            .replacen("::<", "<", 1)
            .replace(['{', '}', ' '], "")
    };
    let item = written.item;
    ty.path()
        .is_some_and(|path| path.segments[0].ident == item.ident)
        && plain(text(&ty)) == plain(text(&own_path(item, &item.ident)))
}
