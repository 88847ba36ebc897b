//! Our error, and not serde's, for a part of a field's type that has no `Deserialize`.
//!
//! serde's error would advise its plain derive, which skips an inner record's checks. So each such
//! part goes behind a gate (see `codegen/gates.rs`). serde's derive copies a type many times and a
//! gate should be evaluated once, so the gate gets an alias.
//!
//! ```text
//! type __Type0_0 = Gated<{ readable::<Line>() }, Line>;
//! struct Order { lines: Vec<__Type0_0> }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Path, Type, TypePath};

use crate::{
    codegen::{
        context::Context,
        gates::{self, Gate},
        shadow::Scope,
        tokens::concat,
    },
    lang::{Ty, names::generated, parts_mut, text},
    model::{Direction, Field, SerdeAttrs},
};

/// Declares the aliases for one field. `scope` is that of the shadow struct, if they go there.
pub fn aliases(cx: &Context<'_>, field: &Field<'_>, scope: Option<&Scope>) -> TokenStream {
    let mut aliases = Vec::new();
    for (part, alias) in &gated_parts(cx, field) {
        let written = in_scope(part.syntax, scope);
        let gated = gates::gated_type(cx, *part, &written, Gate::Readable);
        aliases.push(quote!(type #alias = #gated;));
    }
    concat(aliases)
}

/// The field's type, with its aliases in it.
pub fn readable_type(cx: &Context<'_>, field: &Field<'_>, scope: Option<&Scope>) -> TokenStream {
    let parts = gated_parts(cx, field);
    if parts.is_empty() {
        return in_scope(field.ty.syntax, scope);
    }
    let mut ty = field.ty.syntax.clone();
    put_aliases(&mut ty, &parts);
    in_scope(&ty, scope)
}

fn in_scope(ty: &Type, scope: Option<&Scope>) -> TokenStream {
    match scope {
        Some(scope) => scope.ty(ty).to_token_stream(),
        None => ty.to_token_stream(),
    }
}

fn put_aliases(ty: &mut Type, aliases: &[(Ty<'_>, Ident)]) {
    if let Type::Paren(inner) = ty {
        return put_aliases(&mut inner.elem, aliases);
    }
    let written = text(ty);
    for (part, alias) in aliases {
        if text(part) == written {
            *ty = Type::Path(TypePath {
                attrs: Vec::new(),
                qself: None,
                path: Path::from(alias.clone()),
            });
            return;
        }
    }
    for part in parts_mut(ty) {
        put_aliases(part, aliases);
    }
}

/// The parts of the field's type that get a gate, each with the name of its alias.
fn gated_parts<'a>(cx: &Context<'_>, field: &Field<'a>) -> Vec<(Ty<'a>, Ident)> {
    let mut gated = Vec::new();
    let mut is_read = field.is_value() && is_read_by_its_type(&field.serde);
    if let Some(variant) = cx.record.variant_of(field) {
        is_read &= is_read_by_its_type(&variant.serde);
    }
    // The user's `bound` may be what provides `Deserialize`.
    let has_bound = field.serde.has("bound") || cx.record.serde.has("bound");
    if !is_read || has_bound {
        return gated;
    }
    let mut parts = Vec::new();
    add_unknown_parts(field.ty, &mut parts);
    for (index, part) in parts.iter().enumerate() {
        if gates::can_gate(*part) {
            let name = format!("__Type{}_{index}", field.index);
            gated.push((*part, Ident::new(&name, generated(part.span()))));
        }
    }
    gated
}

fn is_read_by_its_type(serde: &SerdeAttrs) -> bool {
    !serde.skips(Direction::Deserialize) && serde.function(Direction::Deserialize).is_none()
}

/// Looks through std's containers, and adds the types in them that may lack `Deserialize`.
fn add_unknown_parts<'a>(ty: Ty<'a>, found: &mut Vec<Ty<'a>>) {
    let mut parts = ty.parts();
    // A set or a map may have a hasher as its last argument.
    if ty.option_of().is_some() || ty.item_of().is_some() {
        parts.truncate(1);
    } else if ty.is_std(&["BTreeMap", "HashMap"]) {
        parts.truncate(2);
    } else if !matches!(ty.syntax, Type::Tuple(_)) {
        let is_known = ty.is_by_value() || ty.is_std(&["String", "PathBuf"]) || ty.is_phantom();
        if !is_known && !matches!(ty.syntax, Type::Macro(_)) {
            found.push(ty);
        }
        return;
    }
    for &part in &parts {
        add_unknown_parts(part, found);
    }
}
