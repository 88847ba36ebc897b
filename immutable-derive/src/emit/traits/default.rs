//! `derive(Default)`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::{
        assemble::{Site, Source},
        bounds::bound,
        checks::calls::type_default,
        emitter::Emitter,
    },
    model::{DefaultValue, Field, Trait},
};

impl Emitter<'_, '_> {
    pub fn default_impl(&self) -> Option<TokenStream> {
        let Self { record, support, inline, error, .. } = self;
        record.derives.span(Trait::Default)?;
        let site = Site::within();
        let mut body = self.assemble(&site, |field| {
            Source::Expr(if field.default.is_some() { self.default_at(&site, field) } else { type_default(field) })
        });
        if record.can_fail {
            let outcome = self.contained(&body, error);
            let label = &record.label;
            body = quote! {
                match #outcome {
                    ::core::result::Result::Ok(__record) => __record,
                    ::core::result::Result::Err(__error) => {
                        use #support::Announce as _;
                        (&&#support::Failed(&__error)).panic(#label)
                    }
                }
            };
        }
        let path = quote!(::core::default::Default);
        let by_trait = record.values().filter(|field| matches!(field.default, None | Some(DefaultValue::Trait)));
        let bounds: Vec<_> = by_trait.filter_map(|field| bound(field.ty, &path)).chain(self.sized_bounds()).collect();
        let implementation = self.trait_impl(&path, &bounds, &quote!(#inline fn default() -> Self { #body }));
        let warnings = record.values().filter_map(|field| self.panic_warning(field));
        Some(quote!(#implementation #(#warnings)*))
    }

    fn panic_warning(&self, field: &Field<'_>) -> Option<TokenStream> {
        let rule = self.record.rule_against_default(field)?;
        let fix =
            if matches!(field.default, Some(DefaultValue::Expr { .. })) { "a `default`" } else { "a `default = ..`" };
        let note =
            format!("the default of `{}` fails its `{}`: give the field {fix} that passes", field.label, rule.name);
        Some(self.warning(field.span, "this_default_always_panics", &note))
    }
}
