//! Other crates' derives that we run on a shadow. This much of each is known without its feature, for the errors.

use syn::Attribute;

use crate::model::{Record, Trait};

pub struct Integration {
    pub krate: &'static str,
    /// Of `immutable-core`.
    pub feature: &'static str,
    pub is_on: bool,
    pub attrs: &'static [&'static str],
    pub traits: &'static [Trait],
}

macro_rules! integrations {
    ($($krate:ident, $feature:literal, [$($attr:ident)*], [$($trait_id:ident)*];)*) => {
        pub const INTEGRATIONS: &[Integration] = &[$(Integration {
            krate: stringify!($krate),
            feature: $feature,
            is_on: cfg!(any(test, feature = $feature)),
            attrs: &[$(stringify!($attr)),*],
            traits: &[$(Trait::$trait_id),*],
        }),*];
    };
}

// `lib.rs` must declare each attribute too.
integrations! {
    arbitrary, "arbitrary1", [arbitrary], [Arbitrary];
    borsh, "borsh1", [borsh], [BorshDeserialize BorshSerialize];
    clap, "clap4", [arg clap command group], [Parser Args];
    schemars, "schemars1", [schemars], [JsonSchema];
    sqlx, "sqlx09", [sqlx], [FromRow Type];
    utoipa, "utoipa6", [schema], [ToSchema];
}

impl Integration {
    pub fn of(trait_id: Trait) -> Option<&'static Self> {
        INTEGRATIONS
            .iter()
            .find(|integration| integration.traits.contains(&trait_id))
    }

    pub fn owning(attr: &Attribute) -> Option<&'static Self> {
        let name = attr.path().get_ident()?.to_string();
        INTEGRATIONS
            .iter()
            .find(|integration| integration.attrs.contains(&name.as_str()))
    }

    pub fn is_among(&self, has: impl Fn(Trait) -> bool) -> bool {
        self.traits.iter().copied().any(has)
    }
}

impl Record<'_> {
    /// Whether a plain derive of it would miss something, and nothing says that there is none or that it is meant.
    pub fn is_open_to(&self, trait_id: Trait) -> bool {
        let is_settled =
            |trait_id: Trait| self.derives.wants(trait_id) || self.opts_out_of(trait_id);
        match trait_id {
            _ if self.is_frozen() || is_settled(trait_id) => false,
            Trait::BorshSerialize => false,
            Trait::JsonSchema | Trait::ToSchema => {
                self.fields.iter().any(|field| field.is_outlined())
            }
            Trait::Parser | Trait::Args if is_settled(Trait::Parser) || is_settled(Trait::Args) => {
                false
            }
            Trait::Type if self.fields.len() != 1 => false,
            _ => self.has_invariants(),
        }
    }
}
