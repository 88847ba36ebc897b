//! `unchecked(..)`, which has two uses.
//!
//! - For a trait that we could implement with the checks, it permits an impl of the user's own.
//! - For any other derive below `#[frozen]`, it runs that derive on the struct as written.

use syn::Path;

use super::derives::{Derives, Trait};
use crate::{
    integrations::Effect,
    lang::{attrs::last_name, names},
    parse::{Key, Written},
};

/// The paths in `unchecked(..)`. Only the last name of each counts.
pub fn unchecked_paths<'a>(written: &'a Written<'_>) -> Vec<&'a Path> {
    match written.record.get(Key::Unchecked) {
        Some(list) => list.paths(),
        None => Vec::new(),
    }
}

/// The traits for which the list permits an impl of the user's own. `None` if it has an error.
pub(super) fn own_impls(written: &Written<'_>, derives: &Derives<'_>) -> Option<Vec<Trait>> {
    if matches!(written.record.get(Key::Unchecked), Some(list) if list.is_broken) {
        return None;
    }
    let mut traits = Vec::new();
    for &path in &unchecked_paths(written) {
        let name = last_name(path);
        if !has_name(&derives.unchecked, &name) {
            traits.push(Trait::with_own_impl(&name)?);
        }
    }
    Some(traits)
}

/// Whether one of `paths` ends in `name`.
pub fn has_name(paths: &[&Path], name: &str) -> bool {
    for path in paths {
        if last_name(path) == name {
            return true;
        }
    }
    false
}

impl Trait {
    /// The trait of this name, if `unchecked` permits an impl of the user's own for it.
    pub fn with_own_impl(name: &str) -> Option<Self> {
        match Self::named(name)? {
            Self::Foreign(foreign) if foreign.effect == Effect::Reads => None,
            known @ (Self::Default | Self::Deserialize | Self::Foreign(_)) => Some(known),
            _ => None,
        }
    }
}

/// Whether it is a derive of bytemuck or zerocopy. Their `unsafe` impls would describe the fields
/// as written, and the record is a wrapper. `Zeroable` would give a shared record a null `Arc`.
pub fn treats_values_as_bytes(derive: &Path) -> bool {
    for segment in &derive.segments {
        let name = names::label(&segment.ident);
        if name.starts_with("bytemuck") || name.starts_with("zerocopy") {
            return true;
        }
    }
    RAW_BYTES_DERIVES.contains(&last_name(derive).as_str())
}

const RAW_BYTES_DERIVES: &[&str] = &[
    "AnyBitPattern",
    "AsBytes",
    "ByteEq",
    "ByteHash",
    "CheckedBitPattern",
    "Contiguous",
    "FromBytes",
    "FromZeroes",
    "FromZeros",
    "Immutable",
    "IntoBytes",
    "KnownLayout",
    "NoUninit",
    "Pod",
    "SplitAt",
    "TransparentWrapper",
    "TryFromBytes",
    "Unaligned",
    "Zeroable",
];
