//! `derive(Arbitrary)`.
//!
//! Random values would rarely pass a rule, so a field with rules is made to fit them (see
//! `values.rs`). arbitrary's own derive, on a shadow struct, makes the other fields.

use proc_macro2::TokenStream;
use quote::quote;

use super::{ARBITRARY, INTEGRATION, values, values::INPUT};
use crate::{
    codegen::{
        construct,
        construct::{Site, Source},
        context::Context,
        locals::FIELDS,
        shadow,
        shadow::Scope,
        storage,
    },
    integrations::{
        Generator,
        shared::{derives, reading},
    },
    lang::{attrs::named, params},
    model::Field,
};

pub struct Arbitrary;

impl Generator for Arbitrary {
    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        if cx.record.derives.has(ARBITRARY) {
            arbitrary_impl(cx)
        } else {
            TokenStream::new()
        }
    }
}

/// Where a field's value comes from.
#[derive(PartialEq)]
enum Origin {
    /// We make a value that fits the field's rules.
    Rules,
    /// It has `#[arbitrary(default)]`, and a `default` of its own.
    Default,
    /// arbitrary's derive makes it, in the shadow struct.
    Shadow,
    /// The record makes it itself: it is computed, lazy or a `PhantomData`.
    Record,
}

fn origin(field: &Field<'_>) -> Origin {
    // The user's own `#[arbitrary(..)]` takes precedence over the rules.
    let has_own_attr = named(&field.syntax.attrs, INTEGRATION.attrs)
        .next()
        .is_some();
    let asks_for_default = field.foreign_attrs.of(&INTEGRATION).has("default");
    if !field.is_value() {
        Origin::Record
    } else if field.is_outlined() && !has_own_attr {
        Origin::Rules
    } else if asks_for_default && field.default.is_some() {
        Origin::Default
    } else {
        Origin::Shadow
    }
}

/// ```text
/// #[derive(::arbitrary::Arbitrary)]
/// struct Stock { id: u32, #[arbitrary(default)] amount: PhantomData<u32> }
///
/// impl<'__input> Arbitrary<'__input> for __Record {
///     fn arbitrary(__input: &mut Unstructured<'__input>) -> Result<Self> {
///         __private::arbitrary::record(|| {   // tries again after a `None`
///             let __built_1 = /* a value that fits the rules of `amount` */;
///             let __fields = Stock::arbitrary(__input)?;
///             Ok(Self::try_new(__fields.id, __built_1).ok())
///         })
///     }
///     // and the size hints
/// }
/// ```
fn arbitrary_impl(cx: &Context<'_>) -> TokenStream {
    let record = cx.record;
    let support = &cx.support;
    let module = quote!(#support::arbitrary);
    let arbitrary = quote!(#module::Arbitrary<'__input>);
    let scope = Scope::new(record);
    let this = &scope.record;
    let shadow = &scope.shadow;
    let shadow_struct = shadow_struct(cx, &scope);
    let params = &scope.generics.param_list;
    let clause = scope.generics.clause(&bounds(cx, &scope, &arbitrary));

    let mut make_ruled_fields = TokenStream::new();
    for field in &record.fields {
        if origin(field) == Origin::Rules {
            make_ruled_fields.extend(values::make_field(cx, field, &scope));
        }
    }
    let source = |site: &Site, field: &Field<'_>| field_source(cx, site, field);
    let checked = reading::checked_or(cx, &scope, &source, &TokenStream::new());

    let mut take_rest = TokenStream::new();
    let mut drop_upper_limit = TokenStream::new();
    if record.can_fail {
        // Each new try uses more input.
        drop_upper_limit = quote!(.map(|(__least, _)| (__least, ::core::option::Option::None)));
    } else {
        // There is only one try, so the shadow struct may use all of the input.
        take_rest = quote! {
            fn arbitrary_take_rest(
                #INPUT: #module::Unstructured<'__input>
            ) -> #module::Result<Self> {
                let #FIELDS = <#shadow as #arbitrary>::arbitrary_take_rest(#INPUT)?;
                #checked
            }
        };
    }

    let items = quote! {
        #shadow_struct

        #[automatically_derived]
        impl<'__input, #params> #arbitrary for #this #clause {
            fn arbitrary(#INPUT: &mut #module::Unstructured<'__input>) -> #module::Result<Self> {
                #module::record(|| {
                    #make_ruled_fields
                    let #FIELDS = <#shadow as #arbitrary>::arbitrary(#INPUT)?;
                    let __checked: ::core::result::Result<Self, ()> = #checked;
                    ::core::result::Result::Ok(__checked.ok())
                })
            }

            #take_rest

            fn size_hint(__depth: ::core::primitive::usize) -> #module::SizeHint {
                <Self as #arbitrary>::try_size_hint(__depth).unwrap_or_default()
            }

            fn try_size_hint(
                __depth: ::core::primitive::usize
            ) -> ::core::result::Result<#module::SizeHint, #module::MaxRecursionReached> {
                <#shadow as #arbitrary>::try_size_hint(__depth) #drop_upper_limit
            }
        }
    };
    shadow::in_scope(cx, &items)
}

fn shadow_struct(cx: &Context<'_>, scope: &Scope) -> TokenStream {
    let mut fields = Vec::new();
    for field in &cx.record.fields {
        fields.push(Some(if origin(field) == Origin::Shadow {
            reading::as_written(ARBITRARY, field, scope)
        } else {
            reading::placeholder(field, scope, quote!(#[arbitrary(default)]))
        }));
    }
    let derive = derives::derive_path(cx, ARBITRARY, None);
    let their_attrs = reading::their_attrs(ARBITRARY, &cx.record.item.attrs, scope);
    let attrs = quote!(#[derive(#derive)] #their_attrs);
    let bounds = reading::shadow_bounds_for_size(cx, scope);
    shadow::definition(cx, scope, &attrs, &bounds, fields)
}

fn field_source(cx: &Context<'_>, site: &Site, field: &Field<'_>) -> Source {
    match origin(field) {
        Origin::Rules => {
            let value = values::local_for(field);
            Source::Normalized(quote!(#value))
        }
        Origin::Default => Source::Expr(construct::default_value(cx, site, field)),
        Origin::Shadow | Origin::Record => Source::Expr(storage::moved(&quote!(#FIELDS), field)),
    }
}

fn bounds(cx: &Context<'_>, scope: &Scope, arbitrary: &TokenStream) -> Vec<TokenStream> {
    let record = cx.record;
    let generics = &record.item.generics;
    let is_defaulted = |field: &Field<'_>| origin(field) == Origin::Default;
    let mut bounds = reading::construction_bounds(cx, scope, &is_defaulted);

    let mut params_of_ruled_fields = Vec::new();
    for field in &record.fields {
        if origin(field) == Origin::Rules {
            params_of_ruled_fields.extend(params::used(field.ty.syntax, generics));
        }
    }
    for param in generics.type_params() {
        let name = &param.ident;
        if params_of_ruled_fields.contains(&name) {
            bounds.push(quote!(#name: #arbitrary));
        }
    }
    for param in generics.lifetimes() {
        let lifetime = &param.lifetime;
        bounds.push(scope.code(quote!('__input: #lifetime)));
    }
    if record.is_generic() {
        let shadow = &scope.shadow;
        bounds.push(quote!(#shadow: #arbitrary));
    }
    bounds
}
