//! Hidden items that exist only so that a caller's mistake gets an error in our words.
//!
//! Each stub has a bound that never holds, on a trait of `callers.rs` in `immutable-core`. That
//! trait's `on_unimplemented` text is the error. Every record pays compile time for its stubs, so
//! there are none for each field.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Fields;

use super::{attrs::MAX_ARGUMENTS, context::Context, tokens};
use crate::lang::attrs;

/// Stubs for the methods that the record lacks, and that a caller may expect.
///
/// A user's own method of the same name does not clash with a stub, as the stub's impl never
/// applies.
///
/// ```text
/// #[doc(hidden)]
/// impl Point where for<'__never> Point: __private::callers::Builder {
///     pub fn builder() {}
/// }
/// ```
pub fn methods(cx: &Context<'_>) -> Vec<TokenStream> {
    let record = cx.record;
    let vis = &record.vis;
    let header = impl_header(cx);
    let mut impls = Vec::new();
    if record.builder.is_none() {
        impls.push(quote! {
            #header Builder {
                #vis fn builder() {}
            }
        });
    }
    if record.draft_methods().is_none() {
        let mut try_edit = None;
        if record.can_fail {
            try_edit = Some(quote!(#vis fn try_edit(&self) {}));
        }
        impls.push(quote! {
            #header Draft {
                #vis fn edit(&self) {}
                #try_edit
            }
        });
    }
    if record.can_fail {
        impls.push(quote! {
            #header Validate {
                #vis fn validate(&self) {}
            }
        });
    }
    impls
}

/// All of a stub's impl that comes before the name of its trait.
///
/// Without the `for<'__never>`, rustc would reject the false bound at the impl itself. The bound
/// names the type, because with `Self` a lifetime parameter would be used only once, which is a
/// lint.
fn impl_header(cx: &Context<'_>) -> TokenStream {
    let Context {
        record,
        support,
        allows,
        ..
    } = cx;
    // With a generated span, rustc would advise implementing the trait by hand. But with the user's
    // span, a deprecated record would warn here.
    let name = if attrs::has(&record.item.attrs, "deprecated") {
        &record.name
    } else {
        &record.item.ident
    };
    let params = &cx.generics.params;
    let args = &cx.generics.args;
    let predicates = &cx.generics.predicates;
    quote! {
        #allows
        #[doc(hidden)]
        impl #params #name #args
        where
            #(#predicates,)*
            for<'__never> #name #args: #support::callers::
    }
}

/// A stub for `Pair(1, 2)`, which a frozen tuple struct does not allow.
///
/// It is imported by a glob, so that the user's own function of that name can take its place.
///
/// ```text
/// mod __call_of_Pair {
///     pub fn Pair<T: __private::callers::Constructor, T1, R>(_: T, _: T1) -> R { loop {} }
/// }
/// pub use __call_of_Pair::*;
/// ```
pub fn tuple_constructor(cx: &Context<'_>) -> Option<TokenStream> {
    let Context {
        record, support, ..
    } = cx;
    if !record.is_frozen() || !matches!(record.shape(), Fields::Unnamed(_)) {
        return None;
    }
    // clippy would object to more arguments, and the user's `crate = ..` may not resolve inside a
    // module.
    if record.fields.len() > MAX_ARGUMENTS || record.krate.is_some() {
        return None;
    }

    let mut other_types = Vec::new();
    let mut other_params = Vec::new();
    for index in 1..record.fields.len() {
        let ty = format_ident!("T{index}");
        other_types.push(quote!(#ty));
        other_params.push(quote!(_: #ty));
    }
    let other_types = tokens::terminated(&other_types);
    let other_params = tokens::commas(&other_params);
    let vis = &record.vis;
    let name = &record.name;
    let module = format_ident!("__call_of_{}", record.label);
    Some(quote! {
        #[doc(hidden)]
        mod #module {
            pub fn #name<T: #support::callers::Constructor, #other_types R>(
                _: T,
                #other_params
            ) -> R {
                loop {}
            }
        }
        #[doc(hidden)]
        #vis use #module::*;
    })
}
