//! The traits that the macro implements for a record.

use proc_macro2::Span;
use syn::Path;

use super::unchecked::{has_name, treats_values_as_bytes, unchecked_paths};
use crate::{
    integrations::{self, Effect, ForeignTrait, Integration},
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
                    _ => integrations::traits().iter().find(|other| other.name() == name).copied(),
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

    /// Whether it applies only to a record with one field.
    pub fn needs_newtype(self) -> bool {
        matches!(
            self,
            Self::AsRef
                | Self::Borrow
                | Self::Deref
                | Self::Display
                | Self::From
                | Self::FromStr
                | Self::Into
                | Self::TryFrom
        )
    }
}

/// A hidden derive that serde_with adds only so that fields can carry `#[serde_as]`. That attribute
/// has done its work before we run.
const SERDE_AS_MARKER: &str = "__private_consume_serde_as_attributes";

pub struct Derives<'a> {
    /// The traits in `#[immutable(derive(..))]`.
    pub asked: Vec<(Trait, Span)>,
    /// The traits that we know in the `#[derive(..)]` below `#[frozen]`.
    pub listed: Vec<(Trait, &'a Path)>,
    /// The derives there that `unchecked(..)` names, which run on the struct as written.
    pub unchecked: Vec<&'a Path>,
    /// The other paths there, which are errors.
    pub foreign: Vec<&'a Path>,
    /// The traits that were taken out after an error. Their attributes must raise no further one.
    rejected: Vec<Trait>,
}

impl<'a> Derives<'a> {
    pub(super) fn new(written: &'a Written<'a>, serde: &SerdeAttrs) -> Self {
        let mut derives = Self {
            asked: traits_in(written.record.get(Key::Derive)),
            listed: Vec::new(),
            unchecked: Vec::new(),
            foreign: Vec::new(),
            rejected: Vec::new(),
        };
        let unchecked = unchecked_paths(written);
        let mut unknown = Vec::new();
        for path in &written.derives {
            if recognize(path, written, serde, LocalPaths::AreReexports).is_none() {
                unknown.push(path);
            }
        }
        for path in &written.derives {
            let name = last_name(path);
            let is_unchecked = has_name(&unchecked, &name);
            if let Some(known) = recognize(path, written, serde, LocalPaths::AreReexports) {
                // `unchecked(Serialize)` means `rkyv::Serialize`, if the list has serde's and that.
                let means_another =
                    has_name(&unknown, &name) || Trait::with_own_impl(&name).is_some();
                if !is_unchecked || means_another {
                    derives.listed.push((known, path));
                    continue;
                }
            }
            if is_unchecked && !treats_values_as_bytes(path) {
                derives.unchecked.push(path);
            } else if name != SERDE_AS_MARKER {
                derives.foreign.push(path);
            }
        }
        derives
    }

    /// Whether the list below `#[frozen]` has derives whose helper attributes we do not know.
    pub fn has_unknown(&self) -> bool {
        !self.unchecked.is_empty() || !self.foreign.is_empty()
    }

    /// Where either list names the trait.
    pub fn span(&self, wanted: Trait) -> Option<Span> {
        if let Some(span) = span_of(wanted, &self.asked) {
            return Some(span);
        }
        Some(self.path(wanted)?.segments.last()?.ident.span())
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.span(wanted).is_some()
    }

    /// The path by which the list below `#[frozen]` names the trait.
    pub fn path(&self, wanted: Trait) -> Option<&'a Path> {
        for (trait_id, path) in &self.listed {
            if *trait_id == wanted {
                return Some(path);
            }
        }
        None
    }

    /// Whether the user asked for the trait, even if it was then rejected.
    pub fn wants(&self, wanted: Trait) -> bool {
        self.has(wanted) || self.rejected.contains(&wanted)
    }

    /// Takes the trait out, but remembers it for [`Self::wants`].
    pub fn reject(&mut self, unwanted: Trait) {
        self.remove(unwanted);
        self.rejected.push(unwanted);
    }

    pub fn remove(&mut self, unwanted: Trait) {
        self.remove_asked(unwanted);
        self.listed.retain(|(trait_id, _)| *trait_id != unwanted);
    }

    pub fn remove_asked(&mut self, unwanted: Trait) {
        self.asked.retain(|(trait_id, _)| *trait_id != unwanted);
    }
}

/// The traits in a list that takes its names from the option table, if there is such a list.
pub fn traits_in(list: Option<&Opt>) -> Vec<(Trait, Span)> {
    let mut traits = Vec::new();
    if let Some(list) = list {
        for option in list.nested.iter() {
            if let Some(trait_id) = Trait::named(option.spec.name) {
                traits.push((trait_id, option.span));
            }
        }
    }
    traits
}

pub fn span_of(wanted: Trait, list: &[(Trait, Span)]) -> Option<Span> {
    for (trait_id, span) in list {
        if *trait_id == wanted {
            return Some(*span);
        }
    }
    None
}

pub fn path_of<'a>(wanted: Trait, list: &[(&'a Path, Option<Trait>)]) -> Option<&'a Path> {
    for (path, trait_id) in list {
        if *trait_id == Some(wanted) {
            return Some(path);
        }
    }
    None
}

/// What to make of a path through the user's own crate, such as `crate::prelude::Serialize`.
#[derive(Clone, Copy)]
pub enum LocalPaths {
    AreReexports,
    AreUnknown,
}

/// The trait that a derive's path means, if it is one of std's, serde's, an integration's or ours.
///
/// The last name is not enough: `zerocopy::Immutable` and `rkyv::Serialize` are other derives.
pub fn recognize(
    path: &Path,
    written: &Written<'_>,
    serde: &SerdeAttrs,
    local_paths: LocalPaths,
) -> Option<Trait> {
    let trait_id = Trait::named(&last_name(path))?;
    if trait_id.needs_newtype() {
        return None;
    }
    if path.segments.len() == 1 {
        return Some(trait_id);
    }

    // The words of the paths that the user has given for our crate and for serde.
    let mut renamed_crates = String::new();
    if let Some(option) = written.record.get(Key::Crate)
        && let Some(own) = option.path()
    {
        renamed_crates = format!("::{}", text(own));
    }
    if let Some(entry) = serde.get("crate")
        && let Some(own) = entry.string()
    {
        renamed_crates = format!("{renamed_crates}::{}", own.value().replace(" ", ""));
    }
    renamed_crates.push_str("::");

    for index in 0..path.segments.len() - 1 {
        let module = names::label(&path.segments[index].ident);
        let is_known = match module.as_str() {
            "crate" | "$crate" | "self" | "super" => {
                matches!(local_paths, LocalPaths::AreReexports)
            }
            "std" | "core" | "immutable_core" | "serde" | "serde_derive" => true,
            _ => {
                is_crate_of(trait_id, &module) || renamed_crates.contains(&format!("::{module}::"))
            }
        };
        if is_known {
            return Some(trait_id);
        }
    }
    None
}

/// Whether the module is the integration's crate, or one like `{crate}_derive`.
fn is_crate_of(trait_id: Trait, module: &str) -> bool {
    let Some(integration) = Integration::of(trait_id) else {
        return false;
    };
    format!("_{module}_").contains(&format!("_{}_", integration.krate))
}
