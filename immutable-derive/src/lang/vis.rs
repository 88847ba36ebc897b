//! Visibilities, and their order.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Visibility;

use super::names::{generated, respanned};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Private,
    Super,
    Path,
    Crate,
    Public,
}

#[derive(Clone)]
pub struct Vis {
    reach: Reach,
    /// What is inside `pub(..)`.
    restriction: Option<TokenStream>,
}

impl Vis {
    pub const PRIVATE: Self = Self {
        reach: Reach::Private,
        restriction: None,
    };

    pub fn new(vis: &Visibility) -> Self {
        let restricted = match vis {
            Visibility::Inherited => return Self::PRIVATE,
            Visibility::Public(_) => {
                return Self {
                    reach: Reach::Public,
                    restriction: None,
                };
            }
            Visibility::Restricted(restricted) => restricted,
        };
        let syn::VisRestricted { in_token, path, .. } = restricted;
        let reach = match path.get_ident().map(ToString::to_string).as_deref() {
            Some("self") => Reach::Private,
            Some("super") => Reach::Super,
            Some("crate") => Reach::Crate,
            _ => Reach::Path,
        };
        Self {
            reach,
            restriction: Some(respanned(&quote!(#in_token #path), generated)),
        }
    }

    pub fn exceeds(&self, other: &Self) -> bool {
        self.reach > other.reach
    }

    pub fn narrower(&self, other: &Self) -> Self {
        if self.exceeds(other) {
            other.clone()
        } else {
            self.clone()
        }
    }
}

/// With generated spans, so that lints such as `unreachable_pub` fire once, on the user's own.
impl ToTokens for Vis {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match (&self.restriction, self.reach) {
            (Some(restriction), _) => tokens.extend(quote!(pub(#restriction))),
            (None, Reach::Public) => <syn::Token![pub]>::default().to_tokens(tokens),
            (None, _) => {}
        }
    }
}
