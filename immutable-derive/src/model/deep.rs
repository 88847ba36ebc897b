//! The deep check: which field types must be `Immutable`, and on which conditions the record is.

use syn::{Type, TypeTuple, WherePredicate, token::Paren};

use crate::{
    lang::{Ty, attrs::last_name, names, params, parts_mut, text},
    parse::{Key, Written, WrittenField, item::own_path},
};

pub struct DeepCheck<'a> {
    /// The types that must be `Immutable`, each once, with `()` in place of their trusted parts.
    pub demands: Vec<Type>,
    /// The parameters and associated types that must be `Immutable` for the record to be.
    pub conditions: Vec<Type>,
    /// The parameters inside `Cow`s. Their owned forms must be `Immutable` too.
    pub borrowed: Vec<Ty<'a>>,
    /// The user's `bound(..)`.
    pub bounds: Vec<&'a WherePredicate>,
}

impl<'a> DeepCheck<'a> {
    pub(super) fn new(written: &'a Written<'a>) -> Self {
        let mut check = Self {
            demands: Vec::new(),
            conditions: Vec::new(),
            borrowed: Vec::new(),
            bounds: match written.record.get(Key::Bound) {
                Some(list) => list.predicates(),
                None => Vec::new(),
            },
        };
        let mut demanded = Vec::new();
        for field in &written.fields {
            let ty = Ty::new(&field.syntax.ty, &written.item.generics);
            let Some(trust) = Trust::of(field, written) else {
                continue;
            };
            if trust.exempts(ty) {
                continue;
            }
            let mut demand = ty.syntax.clone();
            trust.blank_exempt_parts(&mut demand, ty);
            let demand_text = as_written(ty.part(&demand));
            if !demanded.contains(&demand_text) {
                demanded.push(demand_text);
                check.demands.push(demand);
            }
            check.add_conditions(ty, &trust, written);
        }
        check
    }

    /// Adds the type parameters and associated types that a value of `ty` holds.
    ///
    /// A bound on the field's whole type would overflow on a recursive record. It would also put
    /// off the error for a `Cell<T>` until the record is used.
    fn add_conditions(&mut self, ty: Ty<'a>, trust: &Trust, written: &Written<'_>) {
        if !ty.is_generic() || trust.exempts(ty) || ty.is_phantom() || is_own_type(ty, written) {
            return;
        }
        match ty.syntax {
            Type::Path(_) if ty.starts_with_param() || ty.is_projection() => {
                self.add_condition(ty.syntax.clone());
            }
            Type::TraitObject(_) => {}
            Type::Path(_)
            | Type::Reference(_)
            | Type::Array(_)
            | Type::Slice(_)
            | Type::Tuple(_) => self.add_conditions_of_parts(ty, trust, written),
            // We cannot see inside a macro call, so it may hold any parameter that it names.
            _ => {
                let generics = &written.item.generics;
                let used = params::used(ty.syntax, generics);
                for param in generics.type_params() {
                    let name = &param.ident;
                    if used.contains(&name) {
                        self.add_condition(syn::parse_quote!(#name));
                    }
                }
            }
        }
    }

    fn add_conditions_of_parts(&mut self, ty: Ty<'a>, trust: &Trust, written: &Written<'_>) {
        let parts = ty.parts();
        if ty.is_std(&["Cow"]) {
            for &part in &parts {
                if part.starts_with_param() && !trust.exempts(part) {
                    self.borrowed.push(part);
                }
            }
        }
        // Trust does not reach into other types, whose own impls will ask for their arguments.
        let no_trust = Trust(Vec::new());
        let trust = if is_transparent(ty) { trust } else { &no_trust };
        for &part in &parts {
            self.add_conditions(part, trust, written);
        }
    }

    fn add_condition(&mut self, condition: Type) {
        let new = text(&condition);
        if !self.conditions.iter().any(|old| text(old) == new) {
            self.conditions.push(condition);
        }
    }
}

/// The type as text. Most types are a single name, which is quicker to get than printed tokens.
fn as_written(ty: Ty<'_>) -> String {
    if let Some(path) = ty.path()
        && let Some(name) = path.get_ident()
    {
        return name.to_string();
    }
    text(&ty)
}

/// The types that `trust(..)` exempts in one field, as written.
struct Trust(Vec<String>);

impl Trust {
    /// `None` if the whole field goes unchecked.
    fn of(field: &WrittenField<'_>, written: &Written<'_>) -> Option<Self> {
        let own = field.options.get(Key::Trust);
        let trusts_all = matches!(own, Some(trust) if trust.values.is_empty());
        if field.is_too_deep || trusts_all {
            return None;
        }
        let mut types = Vec::new();
        for list in [own, written.record.get(Key::Trust)] {
            let Some(list) = list else { continue };
            for &ty in &list.types() {
                types.push(as_written(Ty::new(ty, &written.item.generics)));
            }
        }
        Some(Self(types))
    }

    /// `fn` pointers are always exempt, since no set of impls covers every way that they borrow.
    fn exempts(&self, ty: Ty<'_>) -> bool {
        let is_listed = !self.0.is_empty() && self.0.contains(&as_written(ty));
        is_listed || matches!(ty.syntax, Type::FnPtr(_))
    }

    /// Puts `()` in place of each exempt part of `copy`, which is `ty`, perhaps in parentheses.
    fn blank_exempt_parts(&self, copy: &mut Type, ty: Ty<'_>) {
        if self.exempts(ty) {
            *copy = Type::Tuple(TypeTuple {
                attrs: Vec::new(),
                paren_token: Paren(names::generated(ty.span())),
                elems: Default::default(),
            });
            return;
        }
        let parts = ty.parts();
        if parts.is_empty() || !is_transparent(ty) {
            return;
        }
        let mut copies = parts_mut(copy);
        for index in 0..copies.len().min(parts.len()) {
            self.blank_exempt_parts(copies[index], parts[index]);
        }
    }
}

/// Whether the type is `Immutable` exactly if its parts are. An exempt part can then be left out.
fn is_transparent(ty: Ty<'_>) -> bool {
    let Some(path) = ty.path() else { return true };
    ty.is_std_container() || matches!(last_name(path).as_str(), "Frozen" | "Memo" | "Var")
}

/// Whether it is the record's own type, as `Self` would be.
fn is_own_type(ty: Ty<'_>, written: &Written<'_>) -> bool {
    let item = written.item;
    if !matches!(ty.path(), Some(path) if path.segments[0].ident == item.ident) {
        return false;
    }
    // `Tree::<T, { N }>` is `Tree<T, N>`.
    let simplified = |code: String| {
        let code = code.replace("::<", "<").replace(" ", "");
        code.replace("{", "").replace("}", "")
    };
    simplified(text(&ty)) == simplified(text(&own_path(item, &item.ident)))
}
