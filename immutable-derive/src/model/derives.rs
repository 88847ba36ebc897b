//! The traits that the macro implements for a record.

use proc_macro2::Span;
use syn::Path;

use crate::{
    integrations,
    integrations::{Effect, ForeignTrait, Integration},
    lang::{attrs::last_name, names, text},
    parse::{Key, Opt, SerdeAttrs, Written},
};

macro_rules! traits {
    ($($Name:ident)*) => {
        /// A trait that the macro knows by name.
        #[derive(Clone, Copy, PartialEq)]
        pub enum Trait {
            $($Name,)*
            /// A trait of an integration.
            Foreign(&'static ForeignTrait),
        }

        impl Trait {
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($Name) => Some(Self::$Name),)*
                    _ => integrations::traits().into_iter().find(|other| other.name() == name),
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$Name => stringify!($Name),)*
                    Self::Foreign(foreign) => foreign.name,
                }
            }
        }
    };
}

traits! {
    AsRef Borrow Clone Copy Debug Default Deref Deserialize Display Eq From FromStr Hash Immutable
    Into Ord PartialEq PartialOrd Serialize TryFrom
}

impl Trait {
    /// Whether it is an integration's trait, with this effect.
    pub fn has_effect(self, effect: Effect) -> bool {
        matches!(self, Self::Foreign(foreign) if foreign.effect == effect)
    }

    /// Whether an integration implements it for a patch.
    pub fn is_ours_on_a_patch(self) -> bool {
        matches!(self, Self::Foreign(foreign) if foreign.is_ours_on_a_patch)
    }

    pub fn supertraits(self) -> &'static [Self] {
        match self {
            Self::Copy => &[Self::Clone],
            Self::Eq | Self::PartialOrd => &[Self::PartialEq],
            Self::Ord => &[Self::Eq, Self::PartialOrd],
            _ => &[],
        }
    }

    /// Whether it is about a record's one field.
    pub fn needs_newtype(self) -> bool {
        use Trait::*;
        matches!(
            self,
            AsRef | Borrow | Deref | Display | From | FromStr | Into | TryFrom
        )
    }
}

pub struct Derives<'a> {
    /// Those in `#[immutable(derive(..))]`.
    pub asked: Vec<(Trait, Span)>,
    /// Those listed below `#[frozen]`.
    pub listed: Vec<(Trait, &'a Path)>,
    /// The paths there that it cannot derive.
    pub foreign: Vec<&'a Path>,
    /// Those that were in error, whose attributes must raise no more.
    rejected: Vec<Trait>,
}

impl<'a> Derives<'a> {
    pub(super) fn new(written: &'a Written<'a>, serde: &SerdeAttrs) -> Self {
        let asked = written
            .record
            .get(Key::Derive)
            .map(traits_in)
            .unwrap_or_default();
        let mut derives = Self {
            asked,
            listed: Vec::new(),
            foreign: Vec::new(),
            rejected: Vec::new(),
        };
        for path in &written.derives {
            match recognize(path, written, serde, true) {
                Some(trait_id) => derives.listed.push((trait_id, path)),
                // It only lets fields carry `#[serde_as]`, which has done its work by now.
                None if last_name(path) == "__private_consume_serde_as_attributes" => {}
                None => derives.foreign.push(path),
            }
        }
        derives
    }

    /// Where it is asked for, in either way.
    pub fn span(&self, wanted: Trait) -> Option<Span> {
        self.asked(wanted)
            .or_else(|| Some(self.path(wanted)?.segments.last()?.ident.span()))
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.span(wanted).is_some()
    }

    pub fn asked(&self, wanted: Trait) -> Option<Span> {
        self.asked
            .iter()
            .find(|(trait_id, _)| *trait_id == wanted)
            .map(|(_, span)| *span)
    }

    pub fn path(&self, wanted: Trait) -> Option<&'a Path> {
        self.listed
            .iter()
            .find(|(trait_id, _)| *trait_id == wanted)
            .map(|(_, path)| *path)
    }

    /// Whether it is asked for, also in error.
    pub fn wants(&self, wanted: Trait) -> bool {
        self.has(wanted) || self.rejected.contains(&wanted)
    }

    pub fn reject(&mut self, unwanted: Trait) {
        self.remove(unwanted);
        self.rejected.push(unwanted);
    }

    pub fn remove(&mut self, unwanted: Trait) {
        self.asked.retain(|(trait_id, _)| *trait_id != unwanted);
        self.listed.retain(|(trait_id, _)| *trait_id != unwanted);
    }
}

/// The traits of a `derive(..)` that takes names from our table.
pub fn traits_in(list: &Opt) -> Vec<(Trait, Span)> {
    list.nested
        .iter()
        .filter_map(|opt| Some((Trait::named(opt.spec.name)?, opt.span)))
        .collect()
}

/// Which derive of std, serde, an integration or ours a path means. The name is not enough: `zerocopy::Immutable`
/// and `rkyv::Serialize` are other crates' derives. `trusts_local` takes a path in the user's crate for a re-export.
pub fn recognize(
    path: &Path,
    written: &Written<'_>,
    serde: &SerdeAttrs,
    trusts_local: bool,
) -> Option<Trait> {
    let trait_id = Trait::named(&last_name(path)).filter(|trait_id| !trait_id.needs_newtype())?;
    let own_crate = written.record.get(Key::Crate).and_then(Opt::path).map(text);
    let serde_crate = serde
        .get("crate")
        .and_then(|entry| Some(entry.string()?.value()));
    let is_ours = |module: String| match module.as_str() {
        "crate" | "$crate" | "self" | "super" => trusts_local,
        _ if Integration::of(trait_id)
            .is_some_and(|integration| module.split('_').any(|word| word == integration.krate)) =>
        {
            true
        }
        "std" | "core" | "immutable_core" | "serde" | "serde_derive" => true,
        _ => own_crate
            .iter()
            .chain(&serde_crate)
            .any(|path| path.split("::").any(|part| part.trim() == module)),
    };
    let mut modules = path
        .segments
        .iter()
        .rev()
        .skip(1)
        .map(|module| names::label(&module.ident));
    (path.segments.len() == 1 || modules.any(is_ours)).then_some(trait_id)
}
