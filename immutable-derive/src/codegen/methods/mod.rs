//! The record's one inherent impl.

mod constructor;
mod getters;
mod moves;
mod withers;

use proc_macro2::TokenStream;
use quote::quote;

use super::context::Emitter;

impl Emitter<'_, '_> {
    pub fn inherent_impl(&self) -> TokenStream {
        let Self {
            record, ty, allows, ..
        } = self;
        let mut methods = Vec::new();
        methods.extend(self.constructor());
        methods.extend(self.panicking_constructor());
        methods.extend(self.builder_start());
        methods.extend(record.fields.iter().filter_map(|field| self.getter(field)));
        for field in &record.fields {
            self.updates(field, &mut methods);
            methods.extend(self.move_field(field));
            methods.extend(self.gate_constants(field));
        }
        methods.extend(self.move_parts());
        methods.extend(self.draft_methods());
        methods.extend(self.apply_method());
        methods.extend(self.ptr_eq());
        self.helpers(&mut methods);

        let methods: TokenStream = methods.into_iter().collect();
        let params = &self.generics.params;
        let clause = self.generics.clause(&[]);
        quote! {
            #allows
            impl #params #ty #clause {
                #methods
            }
        }
    }
}
