//! Writes the records of a case as Rust. The code uses the items of `records/src/support/`.

mod calls;
mod declaration;
mod options;
mod types;

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::shape::Record;

/// The records, as a user would write them.
pub fn declarations(case: &[Rc<Record>]) -> String {
    let items: Vec<_> = case
        .iter()
        .map(|record| pretty(declaration::of(record)))
        .collect();
    items.join("\n")
}

/// The code that turns a [`call`](crate::call) into a real call. It goes in a module `calls`,
/// inside that of the declarations.
pub fn calls(case: &[Rc<Record>]) -> String {
    let calls = case.iter().map(|record| calls::of(record));
    let constructors = case.iter().map(|record| types::construct_function(record));
    pretty(quote! {
        use super::*;

        pub const RECORDS: &[Construct] = &[#(#constructors),*];

        #(#calls)*
    })
}

/// A module for each case, and a list of them all.
pub fn index(seed: u64, cases: usize) -> String {
    let mut modules = Vec::new();
    let mut entries = Vec::new();
    for number in 0..cases {
        let module = format_ident!("case_{number}");
        let declarations = format!("/{}", declarations_file(number));
        let calls = format!("/{}", calls_file(number));
        modules.push(quote! {
            pub mod #module {
                use crate::support::*;

                include!(concat!(env!("OUT_DIR"), #declarations));

                pub mod calls {
                    include!(concat!(env!("OUT_DIR"), #calls));
                }
            }
        });
        entries.push(quote!(#module::calls::RECORDS));
    }
    pretty(quote! {
        #(#modules)*

        pub const SEED: u64 = #seed;
        pub const CASES: &[&[generator::call::Construct]] = &[#(#entries),*];
    })
}

pub fn declarations_file(case: usize) -> String {
    format!("case_{case}.rs")
}

pub fn calls_file(case: usize) -> String {
    format!("case_{case}.calls.rs")
}

fn pretty(items: TokenStream) -> String {
    match syn::parse2(items.clone()) {
        Ok(file) => prettyplease::unparse(&file),
        Err(error) => panic!("{error} in {items}"),
    }
}
