//! Our error, and not serde's, for a part of a field's type that has no `Deserialize`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Data, Type, visit_mut, visit_mut::VisitMut};

use crate::{
    codegen::{context::Context, gates, shadow::Scope},
    lang::{Ty, names::generated, text},
    model::{Direction, Field, SerdeAttrs},
};

/// The parts of `ty` that serde reads whole, less std's own.
fn foreign_parts<'a>(ty: Ty<'a>, found: &mut Vec<Ty<'a>>) {
    let parts = ty.parts();
    let is_container = ty.option_of().or(ty.item_of()).is_some()
        || ty.is_std(&["BTreeMap", "HashMap"])
        || matches!(ty.syntax, Type::Tuple(_));
    if is_container {
        // A map or a set may have a hasher last.
        let count = if ty.item_of().is_some() {
            1
        } else if ty.path().is_some() {
            2
        } else {
            parts.len()
        };
        parts
            .into_iter()
            .take(count)
            .for_each(|part| foreign_parts(part, found));
    } else if !ty.is_by_value()
        && !ty.is_std(&["String", "PathBuf"])
        && !ty.is_phantom()
        && !matches!(ty.syntax, Type::Macro(_))
    {
        found.push(ty);
    }
}

fn is_read_by_type(serde: &SerdeAttrs) -> bool {
    !serde.skips(Direction::Deserialize) && serde.function(Direction::Deserialize).is_none()
}

fn variant_is_read_by_type(cx: &Context<'_>, field: &Field<'_>) -> bool {
    let Data::Enum(data) = &cx.record.item.data else {
        return true;
    };
    let owner = data.variants.iter().find(|variant| {
        variant
            .fields
            .iter()
            .any(|own| std::ptr::eq(own, field.syntax))
    });
    owner.is_none_or(|variant| is_read_by_type(&SerdeAttrs::parse(&variant.attrs)))
}

/// Each such part, the name of its alias, and its gated type.
fn gates<'a>(
    cx: &Context<'_>,
    field: &Field<'a>,
    spell: impl Fn(&Type) -> Type,
) -> Vec<(Ty<'a>, Ident, TokenStream)> {
    let serde = &field.serde;
    let has_bound = serde.has("bound") || cx.record.serde.has("bound");
    let mut parts = Vec::new();
    if field.is_value()
        && is_read_by_type(serde)
        && !has_bound
        && variant_is_read_by_type(cx, field)
    {
        foreign_parts(field.ty, &mut parts);
    }
    let gate = |(index, part): (usize, Ty<'a>)| {
        let alias = format_ident!(
            "__Type{}_{index}",
            field.index,
            span = generated(part.span())
        );
        Some((
            part,
            alias,
            gates::gated_type(cx, part, &spell(part.syntax), "readable")?,
        ))
    };
    parts.into_iter().enumerate().filter_map(gate).collect()
}

/// The aliases of these fields. serde's derive copies a type many times, and a gate should be evaluated once.
pub fn readable_aliases<'f>(
    cx: &Context<'_>,
    fields: impl Iterator<Item = &'f Field<'f>>,
    scope: Option<&Scope>,
) -> TokenStream {
    let spell = |ty: &Type| scope.map_or_else(|| ty.clone(), |scope| scope.ty(ty));
    fields
        .flat_map(|field| gates(cx, field, spell))
        .map(|(_, alias, gated)| quote!(type #alias = #gated;))
        .collect()
}

/// The field's type, with its aliases in it.
pub fn readable_type(cx: &Context<'_>, field: &Field<'_>, scope: Option<&Scope>) -> TokenStream {
    struct Aliased(Vec<(String, Ident)>);

    impl VisitMut for Aliased {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            match self.0.iter().find(|(spelling, _)| *spelling == text(ty)) {
                Some((_, alias)) => *ty = syn::parse_quote!(#alias),
                None => visit_mut::visit_type_mut(self, ty),
            }
        }

        /// serde reads nothing of an array's length.
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
    }

    let mut ty = field.ty.syntax.clone();
    let aliases: Vec<_> = gates(cx, field, Type::clone)
        .into_iter()
        .map(|(part, alias, _)| (text(&part), alias))
        .collect();
    if !aliases.is_empty() {
        Aliased(aliases).visit_type_mut(&mut ty);
    }
    scope
        .map_or(ty.clone(), |scope| scope.ty(&ty))
        .into_token_stream()
}
