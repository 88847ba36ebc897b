//! `derive(Arbitrary)`: generates values that pass a record's rules.
//!
//! Random values would hardly ever pass a rule like `pattern`. So a field with built-in rules is
//! generated from its outline. For `#[immutable(len = 1..=3, inner(range = 1..))] ids: Vec<u8>`,
//! generated code is roughly:
//!
//! ```text
//! record(|| {
//!     let ids = field::<Vec<u8>>(
//!         input,
//!         |ty, source| ty.ruled(source, &outline, make_key, make_item, may_follow),
//!         |ids| normalize and check them,
//!     )?;
//!     take the other fields from the shadow struct's `Arbitrary`, and run the record's checks
//! })
//! ```
//!
//! A `check` is a function that we cannot look into, so [`field`] and [`record`] try again if one
//! fails. `budget` keeps those retries, and recursive records, within bounds.

mod budget;
mod collections;
mod dispatch;
mod numbers;
mod pattern;
mod source;
mod text;

use core::mem;

pub use arbitrary1::{Arbitrary, Error, MaxRecursionReached, Result, Unstructured};
use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};

use self::{
    budget::{Attempts, Level},
    dispatch::Of,
    source::Source,
};

pub type SizeHint = (usize, Option<usize>);

/// How often a record is generated before we give up on passing its checks.
const RECORD_TRIES: usize = 8;
/// The same for a field.
const FIELD_TRIES: usize = 32;

/// Generates a record. `make` returns `Ok(None)` if its values fail a check.
pub fn record<R>(mut make: impl FnMut() -> Result<Option<R>>) -> Result<R> {
    let _level = Level::enter()?;
    let mut attempts = Attempts::new(RECORD_TRIES);
    while attempts.start() {
        if let Some(record) = make()? {
            return Ok(record);
        }
    }
    Err(Error::IncorrectFormat)
}

/// Generates a field that has built-in rules. `check` returns `None` for a value that fails.
///
/// It takes a seed from the input, so that the rules can be met however little input is left.
pub fn field<'a, T>(
    input: &mut Unstructured<'a>,
    make: impl Fn(Of<T>, &mut Source<'a>) -> Result<T>,
    check: impl Fn(T) -> Option<T>,
) -> Result<T> {
    let prefers_small = input.is_empty() || budget::is_deep();
    let random = Xoshiro256PlusPlus::seed_from_u64(input.arbitrary()?);
    let mut source = Source {
        input: mem::replace(input, Unstructured::new(&[])),
        random,
        prefers_small,
    };
    let mut value = None;
    let mut attempts = Attempts::new(FIELD_TRIES);
    while attempts.start() {
        if attempts.made() > FIELD_TRIES / 2 {
            source.prefers_small = true;
        }
        value = make(Of::new(), &mut source).ok().and_then(&check);
        if value.is_some() {
            break;
        }
    }
    *input = source.input;
    value.ok_or(Error::IncorrectFormat)
}
