//! What the rest of the macro knows about an integration.
//!
//! The trait lists of `derive(..)` and `unchecked(..)`, the handling of the other crate's
//! attributes, the error for a missing feature and the warning for a plain derive all follow from
//! these descriptors. So no code outside an integration's folder asks for that crate by name.

use proc_macro2::{Span, TokenStream};

use crate::{
    codegen::context::Context,
    errors::Errors,
    model::{Field, Patch, Record, Trait},
};

/// Another crate whose traits a record can derive. This part is compiled without its feature.
pub struct Integration {
    /// The crate's name, as the user's code writes it.
    pub krate: &'static str,
    /// The features of `immutable-core` that turn it on: one for each supported version. There
    /// are none if we implement none of its traits, and only warn about its derives.
    pub features: &'static [&'static str],
    /// Its helper attributes. Rust needs them as literals in `lib.rs` too; a test compares the two.
    pub attrs: &'static [&'static str],
    /// Whether its attributes are written like serde's, and are only an addition to those. A draft
    /// then treats them as it treats serde's.
    pub extends_serde: bool,
    pub traits: &'static [Trait],
    /// The derive that its attributes on this record point to, for the warning about a plain one.
    pub likely_derive: fn(&Record<'_>) -> Trait,
    /// `None` if no feature has turned it on.
    pub generator: Option<&'static dyn Generator>,
}

/// One trait of an integration.
pub struct ForeignTrait {
    pub name: &'static str,
    pub effect: Effect,
    /// Whether its impl reads the fields' rules as data, through the `__outline_n` functions.
    #[cfg_attr(not(any(test, feature = "outline")), allow(dead_code))]
    pub needs_outlines: bool,
    /// Whether we implement it for a patch. If not, `patch(derive(..))` runs the plain derive.
    pub is_ours_on_a_patch: bool,
    /// Whether a frozen record may name it both in `#[derive(..)]` and in `derive(..)`.
    pub may_be_listed_twice: bool,
    /// False where this record needs no warning about a plain derive of the trait, whatever its
    /// checks: the derive cannot apply to it, or another trait's warning covers this one.
    pub warns_if_plain: fn(&Record<'_>) -> bool,
    /// Generates that warning at one of the crate's attributes, in place of the usual ways.
    pub own_warning: Option<fn(&Context<'_>, Span) -> TokenStream>,
    /// Whether a frozen record's inner struct gets the derive, for the integration to forward.
    pub goes_on_inner_struct: bool,
}

/// What a trait does with a record, and so what its plain derive would get wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It makes records. A plain derive would skip the checks.
    Builds,
    /// It describes the type in a schema. A plain derive would leave out the rules.
    Describes,
    /// It only reads a record, so a plain derive is right. Under `#[frozen]`, that derive would
    /// not find the fields, so the integration gives the impl.
    Reads,
}

/// The part of an integration that is compiled only with its feature.
pub trait Generator {
    /// Reports what cannot work. [`Record::reject_derive`] takes a trait out of the model, so that
    /// rustc reports nothing more about it.
    fn validate(&self, _record: &mut Record<'_>, _errors: &mut Errors) {}

    /// The impls of those of its traits that the record asks for.
    fn impls(&self, cx: &Context<'_>) -> TokenStream;

    /// The impls of those of its traits that the record's patch asks for.
    fn patch_impls(&self, _cx: &Context<'_>, _patch: &Patch<'_>) -> Option<TokenStream> {
        None
    }

    /// The entries of its attributes whose strings hold code, and so may name the record.
    fn entries_with_code(&self) -> &'static [&'static str] {
        &[]
    }

    /// More attributes for a field of a frozen record's inner struct.
    fn inner_field_attrs(&self, _record: &Record<'_>, _field: &Field<'_>) -> Option<TokenStream> {
        None
    }
}

impl ForeignTrait {
    pub const fn new(name: &'static str, effect: Effect) -> Self {
        Self {
            name,
            effect,
            needs_outlines: matches!(effect, Effect::Describes),
            is_ours_on_a_patch: false,
            may_be_listed_twice: false,
            warns_if_plain: |_| true,
            own_warning: None,
            goes_on_inner_struct: matches!(effect, Effect::Reads),
        }
    }
}

/// No two integrations have a trait of the same name.
impl PartialEq for ForeignTrait {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Integration {
    pub fn is_enabled(&self) -> bool {
        self.generator.is_some()
    }

    /// Whether `test` holds for one of its traits.
    pub fn any_trait(&self, test: &dyn Fn(Trait) -> bool) -> bool {
        self.traits.iter().any(|trait_id| test(*trait_id))
    }

    /// Its features for a message: `` `a` `` or `` `a` or `b` ``.
    pub fn feature_names(&self) -> String {
        let mut names = Vec::new();
        for feature in self.features {
            names.push(format!("`{feature}`"));
        }
        names.join(" or ")
    }
}
