//! Moves the user's `#[serde(..)]` entries to a struct of ours.
//!
//! There, `Self` or the record's name means another type. serde has its code in strings, as in
//! `default = "Self::start"`, so those are parsed, renamed and printed again.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Expr, ExprLit, ExprPath, Lifetime, Lit, LitStr, Meta, Token, Type, WherePredicate,
    punctuated::Punctuated, visit_mut::VisitMut,
};

use crate::{
    codegen::tokens::{commas, concat},
    lang::Rename,
    model::{Record, SerdeAttrs, SerdeEntry},
};

/// `#[serde(entries)]`, and then the malformed attributes of `own`, for serde to report.
pub fn attribute(entries: &[TokenStream], own: &SerdeAttrs) -> TokenStream {
    let mut attributes = Vec::new();
    if !entries.is_empty() {
        let entries = commas(entries);
        attributes.push(quote!(#[serde(#entries)]));
    }
    for malformed in &own.malformed {
        attributes.push(malformed.to_token_stream());
    }
    concat(attributes)
}

/// `borrow = "'a + 'b"`, unless there are no lifetimes.
pub fn borrow(lifetimes: &[Lifetime]) -> Option<TokenStream> {
    let (first, others) = lifetimes.split_first()?;
    let mut list = first.to_string();
    for lifetime in others {
        list = format!("{list} + {lifetime}");
    }
    Some(quote!(borrow = #list))
}

/// The renaming for the draft and the patch, where only `Self` has changed its meaning.
pub fn self_as_record(record: &Record<'_>) -> Rename {
    Rename::new("Self", record.path_as(&record.name))
}

/// The entry, with `rename` applied to the code in it.
pub fn moved(entry: &SerdeEntry, rename: &mut Rename) -> TokenStream {
    let mut meta = entry.meta.clone();
    rename_in_meta(&mut meta, &entry.name, rename);
    meta.into_token_stream()
}

fn rename_in_meta(meta: &mut Meta, name: &str, rename: &mut Rename) {
    match meta {
        Meta::Path(_) => {}
        Meta::NameValue(pair) => match &mut pair.value {
            Expr::Lit(ExprLit {
                lit: Lit::Str(string),
                ..
            }) => rename_in_string(string, name, rename),
            value => rename.visit_expr_mut(value),
        },
        // `bound(serialize = "..", deserialize = "..")`
        Meta::List(list) if name == "bound" => {
            let parser = Punctuated::<Meta, Token![,]>::parse_terminated;
            if let Ok(mut sides) = list.parse_args_with(parser) {
                for side in &mut sides {
                    rename_in_meta(side, name, rename);
                }
                list.tokens = sides.into_token_stream();
            }
        }
        Meta::List(list) => list.tokens = rename.tokens(list.tokens.clone()),
    }
}

fn rename_in_string(string: &mut LitStr, name: &str, rename: &mut Rename) {
    let Some(new) = renamed_code(string, name, rename) else {
        return;
    };
    let new = new.to_string();
    let old = string
        .parse::<TokenStream>()
        .unwrap_or_default()
        .to_string();
    // A string that needs no change stays the user's own token.
    if new.replace(" ", "") != old.replace(" ", "") {
        *string = LitStr::new(&new, string.span());
    }
}

/// `None` for a string that is not code, or that serde will reject.
fn renamed_code(string: &LitStr, name: &str, rename: &mut Rename) -> Option<TokenStream> {
    match name {
        "bound" => {
            let parser = Punctuated::<WherePredicate, Token![,]>::parse_terminated;
            let mut predicates = string.parse_with(parser).ok()?;
            // In a bound, `'de` is serde's.
            let mut rename = rename.types_alone();
            for predicate in &mut predicates {
                rename.visit_where_predicate_mut(predicate);
            }
            Some(predicates.into_token_stream())
        }
        "borrow" => Some(rename.tokens(string.parse().ok()?)),
        "default"
        | "deserialize_with"
        | "getter"
        | "schema_with"
        | "serialize_with"
        | "skip_serializing_if" => {
            let mut function: ExprPath = string.parse().ok()?;
            rename.visit_expr_path_mut(&mut function);
            Some(function.into_token_stream())
        }
        "from" | "into" | "try_from" | "with" => {
            let mut ty: Type = string.parse().ok()?;
            rename.visit_type_mut(&mut ty);
            Some(ty.into_token_stream())
        }
        _ => None,
    }
}
