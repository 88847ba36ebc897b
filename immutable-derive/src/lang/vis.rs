//! Visibilities, and their order.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Token, VisRestricted, Visibility};

use super::names::{generated, respanned};

/// How far an item is visible, from the narrowest to the widest.
#[derive(Clone, Copy)]
enum Reach {
    Private,
    Super,
    /// `pub(in path)`
    Path,
    Crate,
    Public,
}

/// A visibility that can be compared with another.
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
        match vis {
            Visibility::Inherited => Self::PRIVATE,
            Visibility::Public(_) => Self {
                reach: Reach::Public,
                restriction: None,
            },
            Visibility::Restricted(restricted) => Self::restricted(restricted),
        }
    }

    fn restricted(restricted: &VisRestricted) -> Self {
        let VisRestricted { in_token, path, .. } = restricted;
        let reach = if path.is_ident("self") {
            Reach::Private
        } else if path.is_ident("super") {
            Reach::Super
        } else if path.is_ident("crate") {
            Reach::Crate
        } else {
            Reach::Path
        };
        Self {
            reach,
            restriction: Some(respanned(&quote!(#in_token #path), &generated)),
        }
    }

    /// Whether this is more visible than `other`.
    pub fn exceeds(&self, other: &Self) -> bool {
        self.reach as u8 > other.reach as u8
    }

    /// The less visible of the two.
    pub fn narrower(&self, other: &Self) -> Self {
        if self.exceeds(other) {
            other.clone()
        } else {
            self.clone()
        }
    }
}

/// The tokens have generated spans, so that a lint such as `unreachable_pub` fires only once, on
/// the user's own `pub`.
impl ToTokens for Vis {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Some(restriction) = &self.restriction {
            tokens.extend(quote!(pub(#restriction)));
        } else if matches!(self.reach, Reach::Public) {
            <Token![pub]>::default().to_tokens(tokens);
        }
    }
}
