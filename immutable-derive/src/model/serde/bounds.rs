//! The bounds that serde's derive would give a generic record, for the impls that we write.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Lifetime, Token, Type, WherePredicate, punctuated::Punctuated};

use crate::{
    lang::{Node, Ty, attrs::last_name, params::Lifetimes},
    model::{Field, Record},
    parse::Direction,
};

impl<'a> Record<'a> {
    /// The predicates of the user's `#[serde(bound = "..")]`, on the fields and on the struct.
    pub fn serde_bounds(&self, direction: Direction) -> Vec<WherePredicate> {
        let mut predicates = Vec::new();
        for field in &self.fields {
            predicates.append(&mut field.serde.bound(direction).unwrap_or_default());
        }
        predicates.append(&mut self.serde.bound(direction).unwrap_or_default());
        predicates
    }

    /// The parameters and associated types that serde bounds by `Serialize` or `Deserialize`.
    pub fn serde_bounded_types(&self, direction: Direction) -> Vec<TokenStream> {
        self.bounded_by_serde(direction, &|field| field.needs_serde_bound(direction))
    }

    /// The same, for one field.
    pub fn serde_bounded_types_of(
        &self,
        field: &Field<'_>,
        direction: Direction,
    ) -> Vec<TokenStream> {
        self.bounded_by_serde(direction, &|other| {
            other.index == field.index && field.needs_serde_bound(direction)
        })
    }

    /// The parameters and associated types that serde's `Deserialize` bounds by `Default`.
    #[cfg(any(test, feature = "report"))]
    pub fn serde_defaulted_types(&self) -> Vec<TokenStream> {
        self.bounded_by_serde(Direction::Deserialize, &|field| {
            // In the shadow struct, our own defaults are functions, which need no bound.
            let is_skipped = field.serde.skips(Direction::Deserialize);
            let keeps_bare_default = field.serde.has_bare_default() && !field.has_free_default();
            let takes_type_default = is_skipped
                && !field.serde.has("default")
                && matches!(self.container_default, super::ContainerDefault::None);
            let is_left_to_serde = field.is_value() && !self.is_filled_after_reading(field);
            is_left_to_serde && (keeps_bare_default || takes_type_default)
        })
    }

    /// The parameters and associated types in those fields that need a bound, by serde's rules.
    fn bounded_by_serde(
        &self,
        direction: Direction,
        needs_bound: &dyn Fn(&Field<'a>) -> bool,
    ) -> Vec<TokenStream> {
        let mut types = Vec::new();
        if self.serde.bound(direction).is_some() {
            return types;
        }
        let fields = self.fields_where(needs_bound);
        let mut held = Vec::new();
        for field in &fields {
            add_held_names(Node::Type(field.ty.syntax), &mut held);
        }
        for param in self.item.generics.type_params() {
            if held.contains(&&param.ident) {
                types.push(param.ident.to_token_stream());
            }
        }
        for field in fields {
            if field.ty.is_projection() && field.ty.path().is_some() {
                types.push(field.ty.to_token_stream());
            }
        }
        types
    }
}

/// Adds the names that stand alone as a type, except inside `PhantomData`.
fn add_held_names<'a>(node: Node<'a>, held: &mut Vec<&'a Ident>) {
    if let Node::Path(path) = node {
        if last_name(path) == "PhantomData" {
            return;
        }
        if let Some(name) = path.get_ident() {
            held.push(name);
        }
    }
    node.children(&mut |child| add_held_names(child, held));
}

impl Field<'_> {
    /// Whether serde reads or writes it through its type's own impl, and the user gave no bound.
    fn needs_serde_bound(&self, direction: Direction) -> bool {
        let function = match direction {
            Direction::Serialize => "serialize_with",
            Direction::Deserialize => "deserialize_with",
        };
        let has_function = self.serde.has("with") || self.serde.has(function);
        !self.serde.skips(direction) && !has_function && self.serde.bound(direction).is_none()
    }

    /// The lifetimes for which serde borrows this field from the input.
    pub fn borrowed_lifetimes(&self) -> Vec<Lifetime> {
        let borrow = self.serde.get("borrow");
        let borrows = borrow.is_some() || always_borrows(self.ty);
        if !borrows || self.is_computed() || self.serde.skips(Direction::Deserialize) {
            return Vec::new();
        }
        match borrow {
            Some(entry) if !entry.is_bare() => {
                let mut lifetimes = Vec::new();
                if let Some(list) = entry.string()
                    && let Ok(list) = list.parse_with(Punctuated::<_, Token![+]>::parse_terminated)
                {
                    for lifetime in &list {
                        lifetimes.push(Lifetime::clone(lifetime));
                    }
                }
                lifetimes
            }
            _ => Lifetimes::of(self.ty.syntax).named,
        }
    }
}

/// `&str` and `&[u8]`, also in an `Option`, need no `#[serde(borrow)]`.
fn always_borrows(ty: Ty<'_>) -> bool {
    let ty = ty.option_of().unwrap_or(ty);
    if !ty.is_by_value() {
        return false;
    }
    let is_bytes = match ty.parts().first() {
        Some(target) => {
            matches!(target.syntax, Type::Slice(_)) && target.parts()[0].is_std(&["u8"])
        }
        None => false,
    };
    ty.is_str_ref() || is_bytes
}
