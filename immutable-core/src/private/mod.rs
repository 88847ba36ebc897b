//! What generated code calls. None of it is public API.

mod builder;
pub mod callers;
mod comparison;
mod deep;
mod default_panic;
mod defaults;
pub mod gate;
mod guard;
mod nested;
#[cfg(feature = "serde")]
mod patch;
mod storage;
mod trail;

#[cfg(feature = "alloc")]
pub use alloc::borrow::ToOwned;
use core::marker::PhantomData;

pub use immutable_derive::{FrozenRecord, SerdeAttributes, erase};

#[cfg(feature = "serde")]
pub use self::patch::{Apply, Given, MapOnly, Patchable, missing};
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use self::storage::{Lendable, Shared};
pub use self::{
    builder::{At0, At1, At2, At3, Fill, Peek, Pending, Set, Show, Unpack, Unset, push},
    comparison::{
        FieldsAreEq, cmp, demand_eq, demand_total_eq, hash, partial_cmp, total_cmp, total_hash,
    },
    deep::{
        Shallow, check_1, check_2, check_3, check_4, check_5, check_6, check_7, check_8, copied,
        packed,
    },
    default_panic::{Announce, Failed},
    defaults::Defaults,
    guard::{guard_default, guard_deserialize, probe, probe_of},
    nested::{Freeze, Thaw},
    storage::Inline,
    trail::Trail,
};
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
    __immutable_if_probes as if_probes, __immutable_if_report as if_report,
    invalid::path::{Key, Label},
    rules::{
        check::{RuleInto, Verdict, VerdictInto, because, call, check_because, labelled},
        constant::{Outcome, assert_finite, assert_len, assert_len_bytes, assert_that},
        counts::Counts,
        email::email,
        finite::finite,
        inner::{Position, inner, inner_items},
        len::{len, len_bytes, measure},
        one_of::choices,
        parse::{ParseInto, parse},
        range::{range, range_of_scalars},
        step::{apply, step},
        unique::unique,
    },
};

/// Another spelling of a type, where clippy objects to the plain one.
pub type Same<T> = T;

/// The getter of a lazy field.
#[cfg(feature = "std")]
#[inline]
pub fn force<T>(memo: &crate::Memo<T>, compute: impl FnOnce() -> T) -> &T {
    memo.0.get_or_init(compute)
}

/// Gives the `return`s in `body` a function to return from.
#[inline]
pub fn attempt<T, E>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    body()
}

/// A wither's first half: writes the field only if the value passes.
#[inline]
pub fn store<T, E>(field: &mut T, value: T, check: fn(&T) -> Result<(), E>) -> Result<(), E> {
    check(&value)?;
    *field = value;
    Ok(())
}

/// Its second half.
#[inline]
pub fn unless<R, E>(outcome: Result<(), E>, record: R) -> Result<R, E> {
    outcome?;
    Ok(record)
}

/// What serde's twin of a record holds for a field that it does not read.
#[inline]
pub fn forget_value<T>(_: T) -> PhantomData<T> {
    PhantomData
}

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

/// The macro's features may be on for a build script alone.
#[cfg(not(feature = "__integrations"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_if_probes {
    ($($probes:tt)*) => {};
}
