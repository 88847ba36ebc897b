//! Makes a value that fits a field's rules.
//!
//! The work is done at run time, by `immutable-core`. The expressions here use three variables:
//! `__type` stands for the type to make and picks the methods for it, `__source` gives the random
//! choices, and `__outline` has the rules as data.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::{
    codegen::{
        checks::calls,
        context::Context,
        locals::{FieldFn, Local, VALUE, numbered},
        shadow::Scope,
    },
    lang::Ty,
    model::{Field, Rule},
    rules::{Test, Values},
};

/// arbitrary's `Unstructured`.
pub const INPUT: Local = Local("__input");

/// The variable that [`make_field`] binds.
pub fn local_for(field: &Field<'_>) -> Ident {
    numbered("built", field)
}

/// Statements that make a normalized and checked value for the field.
///
/// ```text
/// let __outline = &Self::__outline_1();
/// let __built_1 = __private::arbitrary::field::<u32>(
///     __input,
///     |__type, __source| __type.ruled(__source, __outline, ..),
///     |__value| Self::__check_1(&__value).is_ok().then_some(__value),
/// )?;
/// ```
pub fn make_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> TokenStream {
    let support = &cx.support;
    let local = local_for(field);
    let outline = FieldFn::OUTLINE.of(field);
    let ty = scope.ty(field.ty.syntax);
    let rules: Vec<&Rule<'_>> = field.rules.iter().collect();
    let make = scope.code(make_value(&rules, Some(field.ty)));
    let normalized = calls::normalized(field, &quote!(Self), quote!(#VALUE));
    let outcome = calls::checked(field, &quote!(Self), &quote!(#VALUE));
    quote! {
        let __outline = &Self::#outline();
        let #local = #support::arbitrary::field::<#ty>(
            #INPUT,
            |__type, __source| #make,
            |#VALUE| {
                let #VALUE = #normalized;
                #outcome.is_ok().then_some(#VALUE)
            }
        )?;
    }
}

/// An expression that gives a `Result` of a value that fits `rules`. `ty` is the value's type, if
/// the field's type as written shows it.
fn make_value(rules: &[&Rule<'_>], ty: Option<Ty<'_>>) -> TokenStream {
    if !rules.iter().any(|rule| rule.is_outlined()) {
        return quote!(__type.any(__source));
    }
    let mut own_rules = Vec::new();
    let mut item_rules = Vec::new();
    let mut key_rules = Vec::new();
    for &rule in rules {
        if matches!(rule.test, Test::Inner) {
            item_rules.extend(&rule.parts);
            continue;
        }
        if matches!(rule.test, Test::Keys) {
            key_rules.extend(&rule.parts);
        }
        own_rules.push(rule);
    }

    if let Some(some_type) = ty.and_then(Ty::option_of) {
        // On an `Option`, both the rules in `inner` and the others apply to the value in `Some`.
        let some = make_value(&[own_rules, item_rules].concat(), Some(some_type));
        return quote!(__source.option(__type, |__type, __source| #some));
    }

    let key = make_value(&key_rules, None);
    let item = make_value(&item_rules, ty.and_then(item_type));
    let is_unique = rules.iter().any(|rule| matches!(rule.test, Test::Unique));
    let may_add_item = if is_unique {
        quote!(|__earlier, __item| !__earlier.contains(__item))
    } else {
        quote!(|_, _| true)
    };
    let mut value = quote! {
        __type.ruled(
            __source,
            __outline,
            |__type, __source, __outline| #key,
            |__type, __source, __outline| #item,
            #may_add_item
        )
    };
    for rule in rules {
        value = with_typed_limits(rule, value);
    }
    value
}

/// The type of a collection's items, or of a map's values.
fn item_type(ty: Ty<'_>) -> Option<Ty<'_>> {
    if ty.is_std(&["BTreeMap", "HashMap"])
        && let Some(value_type) = ty.parts().get(1)
    {
        return Some(*value_type);
    }
    ty.item_of()
}

/// An outline holds only numbers and strings. If the rule's list or range has other values, such as
/// an enum's variants, this tries to pick from those first, and falls back to `value`.
fn with_typed_limits(rule: &Rule<'_>, value: TokenStream) -> TokenStream {
    match rule.facts().opaque_values {
        Some(Values::Among(list)) => {
            quote!(__type.among(&(#list)[..]).or(__source, |__source| #value))
        }
        Some(Values::Within(range)) => {
            quote!(__type.within(#range).or(__source, |__source| #value))
        }
        None => value,
    }
}
