//! How a record takes part in the search. None of this is public API.
//!
//! From outside, the search cannot run a field's rules once another field has failed, list all the
//! missing keys, or see into what serde has buffered. So a record's generated `Deserialize` calls a
//! *hook*: [`record`], [`newtype`] or [`buffering`]. Simplified, the generated code is:
//!
//! ```text
//! impl<'de> Deserialize<'de> for Server {
//!     fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
//!         // `Shadow` has the same fields as `Server`, with serde's own derive and no checks.
//!         let (fields, checks) = hooks::record::<Shadow, D>(input)?;
//!         checks.settle(Server::try_new(fields.host, fields.port))
//!     }
//! }
//!
//! impl<'de> Surveyed<'de> for Shadow {
//!     fn survey(survey: &mut Survey<'_, 'de>) {
//!         survey.keys(&["host", "port"]);
//!         survey.value::<String>(false);
//!         survey.ruled::<u16, _>(Server::check_port);
//!     }
//! }
//! ```
//!
//! With a real format, the hook is just `Shadow::deserialize(input)`. With the search's
//! deserializer, a failure of that call or of the checks is followed by a *survey*, which reads and
//! checks the fields one at a time.
//!
//! # How a hook finds the search
//!
//! `deserialize` is generic over `D`, and is often called by code that is not ours, such as the
//! impl for `Vec<Server>`. It has no parameter through which the search could be passed. A
//! thread-local would not do either: it cannot tell the search's deserializer from a real one that
//! some `deserialize_with` function runs in the middle of a search. So the hook goes by type.
//!
//! 1. **It compares the sizes** of `D::Error` and our error type, in a `const` block. They differ
//!    for most formats, and rustc then generates none of the search's code for that format.
//! 2. **It compares `D` with our `Reader`** by type id. `std::any::TypeId` needs a `'static` type,
//!    so this uses the typeid crate, which ignores lifetimes.
//! 3. **It asks the reader to hand itself over.** The hook now knows that `input` is a `Reader`,
//!    but the compiler does not, and a cast would need `unsafe`. So the hook calls
//!    `deserialize_newtype_struct` with a private name, and the reader answers in three parts:
//!    - the document's text, through `visit_borrowed_str`, which keeps the lifetime `'de`;
//!    - the search's state, as the `source` of the error that the call returns, where the hook can
//!      downcast it;
//!    - its own position in the tree, which it leaves in that state.
//! 4. **It builds a new `Reader`** from those parts, and reads from that.
//!
//! The hook must return a `D::Error`, and cannot convert our error to that type. So it keeps the
//! error from step 3, which means "this value has failed", and returns that one.
//!
//! If a deserializer wraps ours, as serde's buffer does, step 2 fails and there is no survey. The
//! error type is still ours, though, so a failed check can still attach its [`Finding`] to the
//! error, again through `source`.

mod handover;
mod keyed;
mod parts;
mod survey;
mod tagged;

use std::{fmt, marker::PhantomData};

use serde::de::{self, Deserialize, Deserializer};

use self::handover::{RecoveredReader, error_with_finding};
pub use self::{
    parts::Leg,
    survey::{Survey, Surveyed},
    tagged::Tagging,
};
pub use crate::problems::{Finding, Step};
use crate::{
    document::NodeId,
    problems::{MAX_PROBLEMS, Path, Problem, Problems},
    search::{Error, Reader, RecordProgress},
};

/// The error of a failed check.
pub trait Fault: fmt::Display {
    /// The finding's `steps` hold at most one step: the key of the field at fault.
    fn finding(&self) -> Finding;
}

/// Wraps an error type of the user's own, of which we know only the message.
pub struct Own<E>(pub E);

impl<E: fmt::Display> fmt::Display for Own<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<E: fmt::Display> Fault for Own<E> {
    fn finding(&self) -> Finding {
        Finding::new("check", self.to_string())
    }
}

/// Makes a list of problems without a search. Each item is a path, a JSON Pointer and a finding.
/// There must be at least one.
#[must_use]
pub fn problems(found: impl IntoIterator<Item = (String, String, Finding)>) -> Problems {
    let mut found = found.into_iter();
    let mut problems = Vec::new();
    for (dotted, pointer, finding) in found.by_ref().take(MAX_PROBLEMS) {
        problems.push(Problem::new(Path { dotted, pointer }, finding, None));
    }
    let is_truncated = found.next().is_some();
    Problems::new(problems, is_truncated)
}

/// Whether `A` and `B` are the same type, apart from their lifetimes.
#[inline]
#[must_use]
pub fn is<A: ?Sized, B: ?Sized>() -> bool {
    typeid::of::<A>() == typeid::of::<B>()
}

/// Step 1 of the module's description.
const fn may_be_search_error<E>() -> bool {
    size_of::<E>() == size_of::<Error>()
}

/// What a hook returns: the shadow struct, and where to send the result of the record's checks.
type HookResult<'de, T, E> = Result<(T, PendingChecks<'de, T, E>), E>;

/// The hook for a struct whose fields serde reads one by one.
#[inline]
pub fn record<'de, T: Deserialize<'de> + Surveyed<'de>, D: Deserializer<'de>>(
    input: D,
) -> HookResult<'de, T, D::Error> {
    run_hook::<true, _, _>(input, |mut reader| {
        let progress = &reader.state().record_progress;
        progress.set(RecordProgress::default());
        reader.mode.is_record = true;
        let result = T::deserialize(reader);
        (result, progress.take())
    })
}

/// The hook for a struct that is read as its one field.
#[inline]
pub fn newtype<'de, T: Deserialize<'de> + Surveyed<'de>, D: Deserializer<'de>>(
    input: D,
) -> HookResult<'de, T, D::Error> {
    run_hook::<false, _, _>(input, |reader| {
        // The progress is used only after a failure, which can only be that of the one field.
        let progress = RecordProgress {
            read_until: 0,
            failed: Some(reader.id),
        };
        (reader.read(), progress)
    })
}

/// The hook for an enum, or for a struct with `flatten`.
///
/// serde reads these from a buffer of its own, where an error has no place in the document. So the
/// first attempt is a dry run, and the survey finds the problems.
#[inline]
pub fn buffering<'de, T: Deserialize<'de> + Surveyed<'de>, D: Deserializer<'de>>(
    input: D,
) -> HookResult<'de, T, D::Error> {
    run_hook::<false, _, _>(input, |reader| (dry_run(reader), RecordProgress::default()))
}

/// Reads a `T` up to its first error, and records nothing.
fn dry_run<'de, T: Deserialize<'de>>(reader: Reader<'_, 'de>) -> Result<T, Error> {
    let state = reader.state();
    let start = state.checkpoint();
    let nodes = reader.tree().after(reader.id) - reader.id;
    if !state.can_afford(nodes) {
        return Err(Error::Handled);
    }
    let was_dry_run = state.is_dry_run.replace(true);
    let result = T::deserialize(reader);
    state.is_dry_run.set(was_dry_run);

    let has_failed_silently = state.has_failed_since(start);
    state.roll_back(reader.id, start);
    if result.is_err() && !was_dry_run {
        // The survey is about to read the same nodes again.
        state.spend(nodes);
    }
    match result {
        Err(_) if has_failed_silently => Err(Error::Handled),
        result => result,
    }
}

/// Steps 1 to 4 of the module's description. `attempt` is how the hook reads from the search.
#[inline]
fn run_hook<
    'de,
    const HAS_KEYS: bool,
    T: Deserialize<'de> + Surveyed<'de>,
    D: Deserializer<'de>,
>(
    input: D,
    attempt: impl FnOnce(Reader<'_, 'de>) -> (Result<T, Error>, RecordProgress),
) -> HookResult<'de, T, D::Error> {
    if const { may_be_search_error::<D::Error>() } {
        if is::<D, Reader<'_, '_>>() {
            let recovered = RecoveredReader::from_deserializer(input)?;
            let reader = recovered.reader();
            let start = reader.state().checkpoint();
            let (result, progress) = attempt(reader);
            return match result {
                Ok(fields) => Ok((fields, PendingChecks::new(Some(recovered)))),
                Err(error) => Err(recovered.survey::<T>(start, error.into_finding(), progress)),
            };
        }
        // Another deserializer, such as serde's buffer, is between the search and this struct.
        if const { HAS_KEYS } && is::<D::Error, Error>() {
            let fields = T::deserialize(keyed::Keyed(input))?;
            return Ok((fields, PendingChecks::new(None)));
        }
    }
    Ok((T::deserialize(input)?, PendingChecks::new(None)))
}

/// Takes the result of a record's checks, once its shadow struct `T` has been read.
pub struct PendingChecks<'de, T, E> {
    /// `None` unless the record is being read by the search.
    reader: Option<RecoveredReader<'de, E>>,
    shadow: PhantomData<fn() -> T>,
}

impl<'de, T: Surveyed<'de>, E: de::Error> PendingChecks<'de, T, E> {
    #[inline]
    fn new(reader: Option<RecoveredReader<'de, E>>) -> Self {
        Self {
            reader,
            shadow: PhantomData,
        }
    }

    /// Converts a failed check to the deserializer's error. In a search, it first surveys the
    /// fields, since the checks have stopped at their first failure.
    #[inline]
    pub fn settle<R>(self, checked: Result<R, impl Fault>) -> Result<R, E> {
        checked.map_err(|fault| {
            if const { may_be_search_error::<E>() }
                && let Some(recovered) = self.reader
            {
                let start = recovered.reader().state().checkpoint();
                let all_read = RecordProgress {
                    read_until: NodeId::MAX,
                    failed: None,
                };
                return recovered.survey::<T>(start, Some(fault.finding()), all_read);
            }
            error_with_finding(&fault, || fault.finding())
        })
    }
}

/// Converts a failed check to the deserializer's error, for a record that is converted from another
/// type. Its fields are not the document's keys, so the problem is placed at the whole value.
#[cold]
pub fn refuse<E: de::Error>(fault: impl Fault) -> E {
    error_with_finding(&fault, || Finding {
        steps: Vec::new(),
        ..fault.finding()
    })
}
