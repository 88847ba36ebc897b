//! `derive(Default)`.

use super::{Emitter, checks, construct::Site};
use crate::{
    code::{Code, code, gather},
    model::DefaultValue,
};

impl Emitter<'_, '_> {
    pub(super) fn default_impl(&self) -> Option<Code> {
        self.record.derives.default?;
        let Self { record, ty, support, allows, .. } = self;
        let site = Site::within();
        let mut body = self.construct(&site, &|field| {
            Some(match field.default {
                Some(_) => self.default_of(field, &site.this),
                None => checks::type_default(field),
            })
        });
        if record.can_fail {
            let (outcome, label) = (self.contained(&body, &self.error_type()), record.label());
            body = code! {
                match #outcome {
                    ::core::result::Result::Ok(__record) => __record,
                    ::core::result::Result::Err(__error) => {
                        use #support::Report as _;
                        (&&#support::Failed(&__error)).panic(#label)
                    }
                }
            };
        }
        let by_trait = record.values().filter(|field| matches!(field.default, None | Some(DefaultValue::Trait)));
        let bounds = by_trait.filter_map(|field| self.bound(field.ty, code!(::core::default::Default)));
        let (params, clause) = (&self.generics.params, self.generics.clause(&gather(bounds.chain(self.sized_bound()))));
        Some(code! {
            #allows
            #[automatically_derived]
            impl #params ::core::default::Default for #ty #clause {
                #[inline]
                fn default() -> Self { #body }
            }
        })
    }
}
