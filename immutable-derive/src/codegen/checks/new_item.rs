//! The function with which `each` adds an item and tests only that one. `rules/new_item.rs` in
//! `immutable-core` does the work.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    calls::or_return,
    rules::{POSITION, Subject, first_failure},
};
use crate::{
    codegen::{
        bounds,
        context::Context,
        gates::{self, Gate},
        locals::{FieldFn, VALUE, numbered},
        tokens::concat,
    },
    model::{Field, Rule},
};

/// Whether the field has the function. A normalizer may change the other items too.
fn applies_to(field: &Field<'_>) -> bool {
    field.methods.with_item.is_some()
        && !field.is_normalized()
        && Rule::any(&field.rules, |facts| facts.can_test_new_item)
}

/// A call of [`add_function`] on the collection in `place`, if the field has that function.
pub fn add_call(field: &Field<'_>, place: &TokenStream, item: &TokenStream) -> Option<TokenStream> {
    if !applies_to(field) {
        return None;
    }
    let function = numbered("add", field);
    Some(quote!(Self::#function(&mut #place, #item)))
}

/// For `#[immutable(each = tag, len = ..=9, unique)] tags: Vec<String>`:
///
/// ```text
/// fn __add_0(__items: &mut Vec<String>, __item: String) -> Result<(), Invalid> {
///     adding(&*__items).add(__items, __item, Self::__check_0, |__whole, __new, __step| {
///         if __step.is_stored {
///             let __value = __whole;
///             if let Err(__error) = len(__value, ..=9, ..) { return Err(__error); }
///         }
///         {
///             let (__value, __position) = (__new, __step.position);
///             if let Err(__error) = __position.mark(unique(__value, ..)) { return Err(__error); }
///         }
///         Ok(())
///     })
/// }
/// ```
pub fn add_function(cx: &Context<'_>, field: &Field<'_>) -> Option<TokenStream> {
    if !applies_to(field) {
        return None;
    }
    let Context {
        support,
        inline,
        error,
        ..
    } = cx;
    let function = numbered("add", field);
    let check_all = FieldFn::CHECK.of(field);
    let ty = gates::gated_field(cx, field, Gate::Collection);
    let clause = bounds::clause_for_making(cx, bounds::collection_bound(field).as_slice());
    let mut statements = Vec::new();
    for rule in &field.rules {
        statements.push(statement(cx, field, rule));
    }
    let statements = concat(statements);
    Some(quote! {
        #inline
        fn #function(
            __items: &mut #ty,
            __item: <#ty as ::core::iter::IntoIterator>::Item,
        ) -> ::core::result::Result<(), #error> #clause {
            #support::adding(&*__items).add(
                __items,
                __item,
                Self::#check_all,
                |__whole, __new, __step| {
                    #statements
                    ::core::result::Result::Ok(())
                },
            )
        }
    })
}

/// Runs one rule, on the new item if that is enough, and otherwise on the whole collection.
fn statement(cx: &Context<'_>, field: &Field<'_>, rule: &Rule<'_>) -> TokenStream {
    let tests_new_item = rule.facts().can_test_new_item;
    let mut subject = Subject::field(field);
    subject.has_position = tests_new_item;
    let test = or_return(first_failure(cx, std::slice::from_ref(rule), subject));
    if tests_new_item {
        quote!({
            let (#VALUE, #POSITION) = (__new, __step.position);
            #test
        })
    } else {
        quote! {
            if __step.is_stored {
                let #VALUE = __whole;
                #test
            }
        }
    }
}
