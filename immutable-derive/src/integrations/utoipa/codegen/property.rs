//! A `Property` of `immutable-core`: what the record adds to one field's schema at run time.

use proc_macro2::TokenStream;
use quote::quote;

use super::key::{Presence, key};
use crate::{
    codegen::{context::Context, locals::Local},
    integrations::{Integration, shared::schema::Missing},
    model::Field,
};

/// The `Property` that is being filled in.
pub const PROPERTY: Local = Local("__property");

/// Generates the properties for one of utoipa's derives.
pub struct Properties<'p> {
    pub cx: &'p Context<'p>,
    /// The descriptor of that derive.
    pub derive: &'p Integration,
    /// A path to the record.
    pub this: &'p TokenStream,
    /// Gives a field's rules as data, as they apply in this kind of document.
    pub outline: fn(&Field<'_>, &TokenStream) -> Option<TokenStream>,
    /// Rewrites the user's code for the scope that the properties are in.
    pub moved: &'p dyn Fn(TokenStream) -> TokenStream,
}

impl Properties<'_> {
    /// An expression for the field's property. `None` if the field has no schema of its own.
    ///
    /// ```text
    /// {
    ///     let mut __property = Property::default();
    ///     __property.key = Some("name");
    ///     __property.outline = Some(__Record::__outline_0());
    ///     /* `statements` */
    ///     __property
    /// }
    /// ```
    pub fn of(&self, field: &Field<'_>, statements: &TokenStream) -> Option<TokenStream> {
        let Context {
            record, support, ..
        } = self.cx;
        let mut setup = TokenStream::new();
        let is_newtype = record.fields.len() == 1;
        match key(record, field, self.derive) {
            Some(key) => setup.extend(quote!(#PROPERTY.key = ::core::option::Option::Some(#key);)),
            None if is_newtype => {}
            None => return None,
        }
        match Presence::of(field, self.derive) {
            Presence::Always => {}
            Presence::Never => return None,
            Presence::Unless(function) => {
                let function = (self.moved)(function);
                setup.extend(quote!(#PROPERTY.is_ignored = #function();));
            }
        }
        if let Some(outline) = (self.outline)(field, self.this) {
            setup.extend(quote!(#PROPERTY.outline = ::core::option::Option::Some(#outline);));
        }
        Some(quote!({
            let mut #PROPERTY = <#support::utoipa::Property as ::core::default::Default>::default();
            #setup
            #statements
            #PROPERTY
        }))
    }

    /// Statements about what a missing key gets. A default that fails the field's rules makes the
    /// key required. Any other is shown if `is_shown`, unless the user has told utoipa of one.
    pub fn describe_default(
        &self,
        field: &Field<'_>,
        missing: Missing,
        is_shown: bool,
    ) -> TokenStream {
        let Missing {
            bind_value,
            fails_rules,
            json,
        } = missing;
        let mut show = None;
        if is_shown && !field.foreign_attrs.of(self.derive).has("default") {
            show = Some(quote!(#PROPERTY.default = ::core::option::Option::Some(#json);));
        }
        match (fails_rules, show) {
            (None, None) => TokenStream::new(),
            (None, Some(show)) => quote!(#bind_value #show),
            (Some(fails_rules), show) => quote! {
                #bind_value
                if #fails_rules {
                    #PROPERTY.is_required = ::core::option::Option::Some(true);
                    #PROPERTY.default = ::core::option::Option::Some(::core::option::Option::None);
                } else {
                    #show
                }
            },
        }
    }
}
