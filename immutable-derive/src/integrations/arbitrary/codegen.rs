//! `derive(Arbitrary)`: a field with a named rule is made from its outline, and the shadow gives the others.

use proc_macro2::TokenStream;
use quote::quote;

use super::ARBITRARY;
use crate::{
    codegen::{
        checks::{
            calls::{checked, normalized},
            rules::{has_literal_choice, has_literal_end},
        },
        construct,
        construct::{Site, Source},
        context::Context,
        locals::{FieldFn, numbered},
        shadow,
        shadow::{Scope, scope},
        storage::moved,
    },
    integrations::{
        Generator,
        shared::{
            derives::derive_path,
            reading,
            reading::{as_written, placeholder, their_attrs},
        },
    },
    lang::{Ty, attrs::named, params},
    model::{Field, Rule, Test},
    parse::foreign_attrs::Entries,
};

pub struct Arbitrary;

impl Generator for Arbitrary {
    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        arbitrary_impl(cx).unwrap_or_default()
    }
}

/// The user's own `#[arbitrary(..)]` comes first.
fn is_built(field: &Field<'_>) -> bool {
    field.is_value()
        && field.is_outlined()
        && named(&field.syntax.attrs, &["arbitrary"]).next().is_none()
}

fn is_defaulted(field: &Field<'_>) -> bool {
    field.default.is_some() && Entries::of(&field.syntax.attrs, &["arbitrary"]).has("default")
}

fn arbitrary_impl(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    record.derives.span(ARBITRARY)?;
    let scope = Scope::new(record);
    let Scope {
        record: this,
        shadow,
        ..
    } = &scope;
    let declare = |field: &Field<'_>| {
        let is_ours = !field.is_value() || is_built(field) || is_defaulted(field);
        Some(if is_ours {
            placeholder(field, &scope, quote!(#[arbitrary(default)]))
        } else {
            as_written(ARBITRARY, field, &scope)
        })
    };
    let (derive, attrs) = (
        derive_path(cx, ARBITRARY, None),
        their_attrs(ARBITRARY, &record.item.attrs, &scope),
    );
    let definition = shadow::definition(
        cx,
        &scope,
        &quote!(#[derive(#derive)] #attrs),
        &reading::shadow_bounds_for_size(cx, &scope),
        record.fields.iter().map(declare),
    );
    let (module, generics) = (quote!(#support::arbitrary), &record.item.generics);
    let path = quote!(#module::Arbitrary<'__input>);
    let built: Vec<&Field<'_>> = record
        .fields
        .iter()
        .filter(|field| is_built(field))
        .collect();
    let is_drawn = |param: &&syn::Ident| {
        built
            .iter()
            .any(|field| params::used(field.ty.syntax, generics).contains(param))
    };
    let mut bounds = reading::construction_bounds(cx, &scope, is_defaulted);
    bounds.extend(
        generics
            .type_params()
            .map(|param| &param.ident)
            .filter(is_drawn)
            .map(|param| quote!(#param: #path)),
    );
    bounds.extend(
        generics
            .lifetimes()
            .map(|param| &param.lifetime)
            .map(|lifetime| scope.code(quote!('__input: #lifetime))),
    );
    bounds.extend(record.is_generic().then(|| quote!(#shadow: #path)));
    let builds = built.iter().map(|field| build_field(cx, field, &scope));
    let source = |site: &Site, field: &Field<'_>| match numbered("built", field) {
        value if is_built(field) => Source::Normalized(quote!(#value)),
        _ if is_defaulted(field) => Source::Expr(construct::default_value(cx, site, field)),
        _ => Source::Expr(moved(&quote!(__fields), field)),
    };
    let checked = reading::checked_or(cx, &scope, source, &TokenStream::new());
    let (params, clause) = (&scope.generics.param_list, scope.generics.clause(&bounds));
    // With nothing to build or to try again, the shadow may have all of the input.
    let take_rest = (!record.can_fail).then(|| {
        quote! {
            fn arbitrary_take_rest(__input: #module::Unstructured<'__input>) -> #module::Result<Self> {
                let __fields = <#shadow as #path>::arbitrary_take_rest(__input)?;
                #checked
            }
        }
    });
    let hint = if record.can_fail {
        quote!(.map(|(__least, _)| (__least, ::core::option::Option::None)))
    } else {
        TokenStream::new()
    };
    Some(scope::in_scope(
        cx,
        &quote! {
            #definition

            #[automatically_derived]
            impl<'__input, #params> #path for #this #clause {
                fn arbitrary(__input: &mut #module::Unstructured<'__input>) -> #module::Result<Self> {
                    #module::record(|| {
                        #(#builds)*
                        let __fields = <#shadow as #path>::arbitrary(__input)?;
                        let __checked: ::core::result::Result<Self, ()> = #checked;
                        ::core::result::Result::Ok(__checked.ok())
                    })
                }

                #take_rest

                fn size_hint(__depth: ::core::primitive::usize) -> #module::SizeHint {
                    <Self as #path>::try_size_hint(__depth).unwrap_or_default()
                }

                fn try_size_hint(__depth: ::core::primitive::usize) -> ::core::result::Result<#module::SizeHint, #module::MaxRecursionReached> {
                    <#shadow as #path>::try_size_hint(__depth) #hint
                }
            }
        },
    ))
}

/// A statement that puts a value in `__built_n`, normalized and checked.
fn build_field(cx: &Context<'_>, field: &Field<'_>, scope: &Scope) -> TokenStream {
    let (support, this) = (&cx.support, quote!(Self));
    let (local, outline, ty) = (
        numbered("built", field),
        FieldFn::OUTLINE.of(field),
        scope.ty(field.ty.syntax),
    );
    let make = scope.code(maker(
        &field.rules.iter().collect::<Vec<_>>(),
        Some(field.ty),
    ));
    let (value, outcome) = (
        normalized(field, &this, quote!(__value)),
        checked(field, &this, quote!(__value)),
    );
    quote! {
        let __outline = &Self::#outline();
        let #local = #support::arbitrary::field::<#ty>(__input, |__type, __source| #make, |__value| {
            let __value = #value;
            #outcome.is_ok().then_some(__value)
        })?;
    }
}

/// A `Result` of a value of `__type` that meets `__outline`. `ty` is that type, where the spelling shows it.
fn maker(rules: &[&Rule<'_>], ty: Option<Ty<'_>>) -> TokenStream {
    let parts = |is_wanted: fn(&Test<'_>) -> bool| -> Vec<&Rule<'_>> {
        rules
            .iter()
            .filter(|rule| is_wanted(&rule.test))
            .flat_map(|rule| rule.parts())
            .collect()
    };
    let (items, keys) = (
        parts(|test| matches!(test, Test::Inner(_))),
        parts(|test| matches!(test, Test::Keys(_))),
    );
    if !rules.iter().any(|rule| rule.is_outlined()) {
        return quote!(__type.any(__source));
    }
    if let Some(some) = ty.and_then(Ty::option_of) {
        // `inner` opens an `Option`, and the other rules look through it.
        let rules: Vec<_> = rules
            .iter()
            .copied()
            .filter(|rule| !matches!(rule.test, Test::Inner(_)))
            .chain(items)
            .collect();
        let some = maker(&rules, Some(some));
        return quote!(__source.option(__type, |__type, __source| #some));
    }
    let is_map = |ty: &Ty<'_>| ty.is_std(&["BTreeMap", "HashMap"]);
    let item_type = ty
        .filter(is_map)
        .and_then(|map| map.parts().get(1).copied())
        .or_else(|| ty?.item_of());
    let (key, item) = (maker(&keys, None), maker(&items, item_type));
    let is_unique = rules.iter().any(|rule| matches!(rule.test, Test::Unique));
    let may_follow = if is_unique {
        quote!(|__earlier, __item| !__earlier.contains(__item))
    } else {
        quote!(|_, _| true)
    };
    let made = quote! {
        __type.ruled(__source, __outline, |__type, __source, __outline| #key, |__type, __source, __outline| #item, #may_follow)
    };
    rules.iter().fold(made, |made, rule| match rule.test {
        Test::OneOf(list) if !has_literal_choice(list) => {
            quote!(__type.among(&(#list)[..]).or(__source, |__source| #made))
        }
        Test::Range(range) if !has_literal_end(range) => {
            quote!(__type.within(#range).or(__source, |__source| #made))
        }
        _ => made,
    })
}
