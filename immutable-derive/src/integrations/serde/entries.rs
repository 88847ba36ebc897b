//! The user's `#[serde(..)]` entries, on a struct where `Self` or the record's name means something else.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Expr, ExprLit, ExprPath, Lit, LitStr, Meta, Token, Type, WherePredicate,
    punctuated::Punctuated, visit_mut::VisitMut,
};

use crate::{
    codegen::locals::FieldFn,
    lang::Rename,
    model::{Field, SerdeAttrs, SerdeEntry},
};

/// `#[serde(..)]` with `entries`, and after it those of `own` that serde is to refuse.
pub fn attribute(entries: &[TokenStream], own: &SerdeAttrs) -> TokenStream {
    let attribute = (!entries.is_empty()).then(|| quote!(#[serde(#(#entries),*)]));
    let malformed = &own.malformed;
    quote!(#attribute #(#malformed)*)
}

/// `default = ".."` with the field's own default, where serde can run it. `kind` names the helper.
pub fn own_default(
    function: FieldFn,
    field: &Field<'_>,
    this: &impl ToTokens,
) -> Option<TokenStream> {
    let function = function.of(field);
    let path = quote!(#this::#function).to_string();
    field.has_free_default().then(|| quote!(default = #path))
}

pub fn moved(entry: &SerdeEntry, rename: &mut Rename) -> TokenStream {
    let mut meta = entry.meta.clone();
    rename_meta(&mut meta, &entry.name, rename);
    meta.into_token_stream()
}

fn rename_meta(meta: &mut Meta, name: &str, rename: &mut Rename) {
    match meta {
        Meta::Path(_) => {}
        Meta::NameValue(pair) => match &mut pair.value {
            Expr::Lit(ExprLit {
                lit: Lit::Str(string),
                ..
            }) => {
                // One that stays the same stays the user's own token.
                let old = string
                    .parse::<TokenStream>()
                    .map(|code| code.to_string())
                    .unwrap_or_default();
                if let Some(new) = renamed_code(string, name, rename)
                    .filter(|new| new.replace(' ', "") != old.replace(' ', ""))
                {
                    *string = LitStr::new(&new, string.span());
                }
            }
            value => rename.visit_expr_mut(value),
        },
        Meta::List(list) if name == "bound" => {
            let Ok(mut sides) =
                list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
            else {
                return;
            };
            sides
                .iter_mut()
                .for_each(|side| rename_meta(side, name, rename));
            list.tokens = sides.into_token_stream();
        }
        Meta::List(list) => list.tokens = rename.tokens(list.tokens.clone()),
    }
}

/// `None` for a string that is no code, or that serde will refuse.
fn renamed_code(string: &LitStr, name: &str, rename: &mut Rename) -> Option<String> {
    let code = match name {
        "bound" => {
            let mut predicates = string
                .parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated)
                .ok()?;
            // In a bound, `'de` is serde's.
            let mut rename = rename.types_alone();
            predicates
                .iter_mut()
                .for_each(|predicate| rename.visit_where_predicate_mut(predicate));
            predicates.into_token_stream()
        }
        "borrow" => rename.tokens(string.parse().ok()?),
        "default"
        | "deserialize_with"
        | "getter"
        | "schema_with"
        | "serialize_with"
        | "skip_serializing_if" => {
            let mut function: ExprPath = string.parse().ok()?;
            rename.visit_expr_path_mut(&mut function);
            function.into_token_stream()
        }
        "from" | "into" | "try_from" | "with" => {
            let mut ty: Type = string.parse().ok()?;
            rename.visit_type_mut(&mut ty);
            ty.into_token_stream()
        }
        _ => return None,
    };
    Some(code.to_string())
}
