//! `Eq`, `PartialOrd`, `Ord` and `Hash`, field by field.
//!
//! They have two uses. Under `#[immutable(derive(..))]`, a field may be a float if a rule excludes
//! NaN. And a frozen record needs them when its inner struct cannot derive the trait.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::{
    codegen::{bounds, context::Context, storage, tokens::concat},
    lang::names::generated,
    model::{Field, Rule, Trait},
};

/// The impls that `#[immutable(derive(..))]` asks for.
pub fn impls(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut impls = Vec::new();
    for &(trait_id, _) in &cx.record.derives.asked {
        if let Some(implementation) = comparison_impl(cx, trait_id, true) {
            impls.push(implementation);
        }
    }
    impls
}

/// `None` if the trait is not one of the four.
pub fn comparison_impl(
    cx: &Context<'_>,
    trait_id: Trait,
    takes_floats: bool,
) -> Option<TokenStream> {
    let comparison = Comparison { cx, takes_floats };
    match trait_id {
        Trait::Eq => Some(comparison.eq_impl()),
        Trait::PartialOrd => Some(comparison.partial_ord_impl()),
        Trait::Ord => Some(comparison.ord_impl()),
        Trait::Hash => Some(comparison.hash_impl()),
        _ => None,
    }
}

struct Comparison<'a> {
    cx: &'a Context<'a>,
    /// Whether floats are ordered and hashed, as they can be when there is no NaN.
    takes_floats: bool,
}

/// The functions of `immutable-core` that compare or hash one field.
#[derive(Clone, Copy)]
struct Functions {
    usual: &'static str,
    for_floats: &'static str,
}

impl Comparison<'_> {
    /// `Eq` has no stable method in which to require it of the fields, so a trait of ours has one.
    ///
    /// ```text
    /// impl Eq for Point {}
    /// impl FieldsAreEq for Point {
    ///     fn __demand_eq(&self) { demand_eq(&self.id); demand_total_eq(&self.x); }
    /// }
    /// ```
    fn eq_impl(&self) -> TokenStream {
        let support = &self.cx.support;
        let functions = Functions {
            usual: "demand_eq",
            for_floats: "demand_total_eq",
        };
        let statements = self.call_on_each_field(functions, &TokenStream::new());
        let method = quote! {
            fn __demand_eq(&self) {
                #statements
            }
        };
        let path = quote!(::core::cmp::Eq);
        let bounds = bounds::of_std_derive(self.cx, &path);
        let eq = self.cx.trait_impl(&path, &bounds, &TokenStream::new());
        let proof = self
            .cx
            .trait_impl(&quote!(#support::FieldsAreEq), &bounds, &method);
        quote!(#eq #proof)
    }

    fn partial_ord_impl(&self) -> TokenStream {
        let functions = Functions {
            usual: "partial_cmp",
            for_floats: "partial_cmp",
        };
        let equal = quote!(::core::option::Option::Some(::core::cmp::Ordering::Equal));
        let body = self.first_difference(functions, &equal);
        let method = quote! {
            fn partial_cmp(&self, __other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {
                #body
            }
        };
        self.impl_with(&quote!(::core::cmp::PartialOrd), &method)
    }

    fn ord_impl(&self) -> TokenStream {
        let functions = Functions {
            usual: "cmp",
            for_floats: "total_cmp",
        };
        let body = self.first_difference(functions, &quote!(::core::cmp::Ordering::Equal));
        let method = quote! {
            fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering {
                #body
            }
        };
        self.impl_with(&quote!(::core::cmp::Ord), &method)
    }

    /// ```text
    /// fn hash<__H: Hasher>(&self, __state: &mut __H) {
    ///     hash(&self.id, __state);
    ///     total_hash(&self.x, __state);
    /// }
    /// ```
    fn hash_impl(&self) -> TokenStream {
        let functions = Functions {
            usual: "hash",
            for_floats: "total_hash",
        };
        let statements = self.call_on_each_field(functions, &quote!(, __state));
        let method = quote! {
            fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) {
                #statements
            }
        };
        self.impl_with(&quote!(::core::hash::Hash), &method)
    }

    /// An impl with one inline method, and the bounds that std's derive would give it.
    fn impl_with(&self, path: &TokenStream, method: &TokenStream) -> TokenStream {
        let inline = &self.cx.inline;
        let bounds = bounds::of_std_derive(self.cx, path);
        self.cx.trait_impl(path, &bounds, &quote!(#inline #method))
    }

    /// `function(&self.field more_arguments);` for each field.
    fn call_on_each_field(
        &self,
        functions: Functions,
        more_arguments: &TokenStream,
    ) -> TokenStream {
        let mut statements = Vec::new();
        for field in &self.cx.record.fields {
            if self.takes_part(field) {
                let function = self.function_for(field, functions);
                let value = storage::borrowed(self.cx, quote!(self), field);
                statements.push(quote!(#function(#value #more_arguments);));
            }
        }
        concat(statements)
    }

    /// ```text
    /// match cmp(&self.id, &__other.id) {
    ///     Ordering::Equal => {}
    ///     __order => return __order,
    /// }
    /// Ordering::Equal
    /// ```
    fn first_difference(&self, functions: Functions, equal: &TokenStream) -> TokenStream {
        let mut body = Vec::new();
        for field in &self.cx.record.fields {
            if !self.takes_part(field) {
                continue;
            }
            let function = self.function_for(field, functions);
            let ours = storage::borrowed(self.cx, quote!(self), field);
            let theirs = storage::borrowed(self.cx, quote!(__other), field);
            body.push(quote! {
                match #function(#ours, #theirs) {
                    #equal => {}
                    __order => return __order,
                }
            });
        }
        body.push(equal.clone());
        concat(body)
    }

    /// With `Borrow`, the record must hash and compare as its one given field does.
    fn takes_part(&self, field: &Field<'_>) -> bool {
        field.is_value() || (field.is_computed() && !self.cx.record.derives.has(Trait::Borrow))
    }

    fn function_for(&self, field: &Field<'_>, functions: Functions) -> TokenStream {
        // A rule that excludes NaN may be on an alias of a float. A float that has no such rule has
        // been reported already.
        let is_float = self.takes_floats
            && (field.ty.holds_floats() || Rule::any(&field.rules, |facts| facts.excludes_nan));
        let name = if is_float {
            functions.for_floats
        } else {
            functions.usual
        };
        let span = generated(field.span);
        let support = self.cx.support_at(span);
        let function = Ident::new(name, span);
        quote_spanned!(span=> #support::#function)
    }
}
