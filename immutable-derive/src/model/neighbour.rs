//! Other crates' derives that we run on a twin. This much of each is known without its feature, for the errors.

use syn::Attribute;

use super::{derives::Trait, record::Record};

pub struct Neighbour {
    pub krate: &'static str,
    /// Of `immutable-core`.
    pub feature: &'static str,
    pub is_on: bool,
    pub attrs: &'static [&'static str],
    pub traits: &'static [Trait],
}

macro_rules! neighbours {
    ($($krate:ident, $feature:literal, [$($attr:ident)*], [$($known:ident)*];)*) => {
        pub const NEIGHBOURS: &[Neighbour] = &[$(Neighbour {
            krate: stringify!($krate),
            feature: $feature,
            is_on: cfg!(any(test, feature = $feature)),
            attrs: &[$(stringify!($attr)),*],
            traits: &[$(Trait::$known),*],
        }),*];
    };
}

// `lib.rs` must declare each attribute too.
neighbours! {
    arbitrary, "arbitrary1", [arbitrary], [Arbitrary];
    borsh, "borsh1", [borsh], [BorshDeserialize BorshSerialize];
    clap, "clap4", [arg clap command group], [Parser Args];
    schemars, "schemars1", [schemars], [JsonSchema];
    sqlx, "sqlx09", [sqlx], [FromRow Type];
    utoipa, "utoipa6", [schema], [ToSchema];
}

impl Neighbour {
    pub fn of(known: Trait) -> Option<&'static Self> {
        NEIGHBOURS
            .iter()
            .find(|neighbour| neighbour.traits.contains(&known))
    }

    pub fn owning(attr: &Attribute) -> Option<&'static Self> {
        let name = attr.path().get_ident()?.to_string();
        NEIGHBOURS
            .iter()
            .find(|neighbour| neighbour.attrs.contains(&name.as_str()))
    }

    pub fn is_among(&self, has: impl Fn(Trait) -> bool) -> bool {
        self.traits.iter().copied().any(has)
    }
}

impl Record<'_> {
    /// Whether a plain derive of it would miss something, and nothing says that there is none or that it is meant.
    pub fn is_open_to(&self, known: Trait) -> bool {
        let is_settled = |known: Trait| self.derives.wants(known) || self.vouches_for(known);
        match known {
            _ if self.is_frozen() || is_settled(known) => false,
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
