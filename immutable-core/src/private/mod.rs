//! What generated code calls. None of it is public API.

mod builder;
mod by_reference;
pub mod callers;
mod comparison;
mod deep;
mod default_panic;
mod defaults;
pub mod diesel_probes;
#[cfg(feature = "serde")]
mod flatten;
pub mod gate;
mod guard;
#[cfg(all(feature = "alloc", feature = "serde"))]
mod map_patch;
mod nested;
#[cfg(feature = "serde")]
mod patch;
mod serde_helpers;
mod sharing;
pub mod specialisation;
mod storage;
mod trail;

#[cfg(feature = "alloc")]
pub use alloc::borrow::ToOwned;
use core::marker::PhantomData;

pub use immutable_derive::{FrozenRecord, SerdeAttributes, erase};

#[cfg(feature = "report")]
pub use self::map_patch::preview::preview;
#[cfg(feature = "alloc")]
pub use self::sharing::thawing;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use self::storage::{Shared, Takeable};
pub use self::{
    builder::{At0, At1, At2, At3, Fill, Peek, Pending, Set, Show, Unpack, Unset, push},
    by_reference::argument_for,
    comparison::{
        FieldsAreEq, HashOf, LacksHash, cmp, demand_eq, demand_total_eq, hash, partial_cmp,
        total_cmp, total_hash,
    },
    deep::{
        Shallow, check_1, check_2, check_3, check_4, check_5, check_6, check_7, check_8, copied,
        packed,
    },
    default_panic::{Announce, Failed},
    defaults::{Defaults, default_of},
    guard::{guard_default, guard_deref_mut, guard_deserialize, probe, probe_of},
    nested::{AsDrafts, Freeze, HasDraft, Thaw, default_for},
    sharing::{AsEdits, Shareable},
    storage::Inline,
    trail::Trail,
};
#[cfg(feature = "serde")]
pub use self::{
    flatten::{Flattened, NoOtherKeys},
    patch::{Apply, Given, MapOnly, Patchable, missing},
};
#[cfg(feature = "alloc")]
pub use crate::edit::freeze_edit;
#[cfg(feature = "__integrations")]
pub use crate::integrations::*;
#[cfg(feature = "regex1")]
pub use crate::rules::pattern::{Pattern, pattern};
#[cfg(feature = "alloc")]
pub use crate::rules::{
    keys::{keys, of_key},
    normalize::{lowercase, trim, uppercase},
};
pub use crate::{
    __immutable_declare_given as declare_given, __immutable_if_probes as if_probes,
    __immutable_if_report as if_report, __immutable_impl_edit as impl_edit,
    __immutable_skip_value as skip_value, __immutable_take_keys as take_keys,
    counts::Counts,
    invalid::path::{Key, Label},
    rules::{
        check::{Outcome, Verdict, VerdictInto, call, check_because},
        email::email,
        finite::{assert_finite, finite},
        inner::{Position, inner, inner_items},
        len::{assert_len, len, measure},
        len_bytes::{assert_len_bytes, len_bytes},
        new_item::adding,
        normalize::{apply, step},
        one_of::choices,
        parse::{ParseInto, parse},
        range::{range, range_of_scalars},
        support::{
            const_assert::assert_that,
            outcome::{RuleInto, because, labelled},
        },
        unique::unique,
    },
};

/// `T` under another name, for the places where clippy would warn about `T` as written.
pub type Same<T> = T;

/// The getter of a `lazy` field: it computes the value on the first call.
#[cfg(feature = "std")]
#[inline]
pub fn force<T>(memo: &crate::Memo<T>, compute: impl FnOnce() -> T) -> &T {
    memo.0.get_or_init(compute)
}

/// Runs `body`, so that a `return` in it leaves only the closure. It stands in for a `try` block.
#[inline]
pub fn attempt<T, E>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    body()
}

/// The first half of a `try_with_` method: writes the field if the value passes `check`.
#[inline]
pub fn store<T, E>(field: &mut T, value: T, check: fn(&T) -> Result<(), E>) -> Result<(), E> {
    check(&value)?;
    *field = value;
    Ok(())
}

/// The second half of a `try_with_` method: returns the record unless [`store`] failed.
#[inline]
pub fn unless<R, E>(outcome: Result<(), E>, record: R) -> Result<R, E> {
    outcome?;
    Ok(record)
}

/// Drops a value and keeps its type. The shadow struct that serde deserializes holds such a
/// `PhantomData` for a field that it does not read.
#[inline]
pub fn forget_value<T>(_: T) -> PhantomData<T> {
    PhantomData
}

/// `if_report!({ a } else { b })` expands to `a` with the feature `report`, and to `b` without.
///
/// The derive cannot decide this itself. Cargo builds it once for both a build script and the
/// program, so it may have a feature that the program's `immutable-core` lacks.
#[cfg(feature = "report")]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_report {
    ({ $($on:tt)* } else $off:tt) => { $($on)* };
}

#[cfg(not(feature = "report"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_report {
    ($on:tt else { $($off:tt)* }) => { $($off)* };
}

/// Expands to nothing, because no integration is enabled. The version that keeps its input is in
/// `integrations/plain_derives.rs`. It is a macro for the same reason as `if_report!`.
#[cfg(not(feature = "__integrations"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_probes {
    ($($probes:tt)*) => {};
}
