//! How a type takes part in the search. None of it is public API.
//!
//! A type reads itself through one of [`record`], [`newtype`] and [`buffering`]. Under any other deserializer than ours, that
//! is its plain reading. Under ours, a failure is followed by its [`Surveyed`] impl, which goes through the fields one by one.

mod keyed;
mod survey;
mod tagged;

use std::{fmt, marker::PhantomData, rc::Rc};

use serde::de::{self, Deserialize, Deserializer, Visitor};

pub use self::{
    survey::{Leg, Survey},
    tagged::Tagging,
};
use crate::{
    Problem, Problems,
    answer::Path,
    search::{Context, Error, Handle, MAX_PROBLEMS, Mark, Parcel, Position, Reader, Stop},
};
pub use crate::{answer::Step, search::Finding};

pub trait Surveyed<'de> {
    fn survey(survey: &mut Survey<'_, 'de>);
}

/// The error of a failed check.
pub trait Fault: fmt::Display {
    /// Its `steps` have the key of the field at fault, and no more.
    fn finding(&self) -> Finding;
}

/// An error of which only the words are known.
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

/// Problems that no search has found, each with its path and pointer. There must be one at least.
#[must_use]
pub fn problems(found: impl IntoIterator<Item = (String, String, Finding)>) -> Problems {
    let mut found = found.into_iter();
    let problem = |(shown, pointer, finding)| Problem::new(Path { shown, pointer }, finding, None);
    let listed = found.by_ref().take(MAX_PROBLEMS).map(problem).collect();
    Problems::new(listed, found.next().is_some())
}

/// Whether `A` is `B`, lifetimes aside.
#[inline]
#[must_use]
pub fn is<A: ?Sized, B: ?Sized>() -> bool {
    typeid::of::<A>() == typeid::of::<B>()
}

/// Whether the error may be ours. As it is a constant, rustc generates no code of the search for most formats.
const fn may_be_ours<E>() -> bool {
    size_of::<E>() == size_of::<Error>()
}

/// For a struct whose fields serde reads one by one.
#[inline]
pub fn record<'de, T: Deserialize<'de> + Surveyed<'de>, D: Deserializer<'de>>(
    input: D,
) -> Read<'de, T, D::Error> {
    read::<true, _, _>(input, |reader| {
        reader.ledger().stop.take();
        let mut stopping = reader;
        stopping.manner.stops = true;
        (T::deserialize(stopping), reader.ledger().stop.take())
    })
}

/// For a struct that is read as its one field.
#[inline]
pub fn newtype<'de, T: Deserialize<'de> + Surveyed<'de>, D: Deserializer<'de>>(
    input: D,
) -> Read<'de, T, D::Error> {
    read::<false, _, _>(input, |reader| {
        (
            reader.read(),
            Stop {
                before: 0,
                failed: Some(reader.id),
            },
        )
    })
}

/// For an enum, or a struct with `flatten`. What serde has buffered has no place, so nothing of its own reading is noted.
#[inline]
pub fn buffering<'de, T: Deserialize<'de> + Surveyed<'de>, D: Deserializer<'de>>(
    input: D,
) -> Read<'de, T, D::Error> {
    read::<false, _, _>(input, |reader| {
        let (ledger, mark, size) = (
            reader.ledger(),
            reader.ledger().mark(),
            reader.tree().after(reader.id) - reader.id,
        );
        if !ledger.can_afford(size) {
            return (Err(Error::Noted), Stop::default());
        }
        let was_dry = ledger.is_dry.replace(true);
        let outcome = T::deserialize(reader);
        ledger.is_dry.set(was_dry);
        let is_sure = !ledger.has_failed_since(mark);
        ledger.forgive(reader.id, mark);
        if outcome.is_err() && !was_dry {
            ledger.spend(size);
        }
        (
            outcome.map_err(|error| if is_sure { error } else { Error::Noted }),
            Stop::default(),
        )
    })
}

type Read<'de, T, E> = Result<(T, Ticket<'de, T, E>), E>;

#[inline]
fn read<'de, const HAS_KEYS: bool, T: Deserialize<'de> + Surveyed<'de>, D: Deserializer<'de>>(
    input: D,
    attempt: impl FnOnce(Reader<'_, 'de>) -> (Result<T, Error>, Stop),
) -> Read<'de, T, D::Error> {
    if const { may_be_ours::<D::Error>() } {
        if is::<D, Reader<'_, '_>>() {
            let seat = Seat::of(input)?;
            let (reader, mark) = (seat.reader(), seat.context.ledger.mark());
            return match attempt(reader) {
                (Ok(value), _) => Ok((value, Ticket(Some(seat), PhantomData))),
                (Err(error), stop) => Err(seat.fail::<T>(mark, error.finding(), stop)),
            };
        }
        if const { HAS_KEYS } && is::<D::Error, Error>() {
            return Ok((
                T::deserialize(keyed::Keyed(input))?,
                Ticket(None, PhantomData),
            ));
        }
    }
    Ok((T::deserialize(input)?, Ticket(None, PhantomData)))
}

/// What a type that has been read shows once its checks have run.
pub struct Ticket<'de, T, E>(Option<Seat<'de, E>>, PhantomData<fn() -> T>);

impl<'de, T: Surveyed<'de>, E: de::Error> Ticket<'de, T, E> {
    #[inline]
    pub fn settle<R>(self, outcome: Result<R, impl Fault>) -> Result<R, E> {
        outcome.map_err(|fault| {
            if const { may_be_ours::<E>() }
                && let Some(seat) = self.0
            {
                let mark = seat.context.ledger.mark();
                return seat.fail::<T>(
                    mark,
                    Some(fault.finding()),
                    Stop {
                        before: usize::MAX,
                        failed: None,
                    },
                );
            }
            carrying(&fault, || fault.finding())
        })
    }
}

/// For a failed check whose fields are not the document's.
#[cold]
pub fn refuse<E: de::Error>(fault: impl Fault) -> E {
    carrying(&fault, || Finding {
        steps: Vec::new(),
        ..fault.finding()
    })
}

/// A format's error with these words, or ours with the finding.
#[cold]
fn carrying<E: de::Error>(words: &dyn fmt::Display, finding: impl FnOnce() -> Finding) -> E {
    let error = E::custom(words);
    if let Some(parcel) = parcel(&error) {
        parcel.0.replace(finding());
    }
    error
}

fn parcel<E: de::Error>(error: &E) -> Option<&Parcel> {
    error.source()?.downcast_ref()
}

/// Our reader, got back from a deserializer whose type is a parameter.
struct Seat<'de, E> {
    context: Context<'de>,
    position: Position,
    /// An error that says no more than that the value has failed.
    noted: E,
}

impl<'de, E: de::Error> Seat<'de, E> {
    #[inline]
    fn of<D: Deserializer<'de, Error = E>>(input: D) -> Result<Self, E> {
        let mut source = "";
        let noted = input
            .deserialize_newtype_struct(Reader::HOOK, Borrower(&mut source))
            .err()
            .unwrap_or_else(|| E::custom("no search"));
        let ledger = noted
            .source()
            .and_then(|source| source.downcast_ref::<Handle>())
            .map(|handle| Rc::clone(&handle.0));
        match ledger.and_then(|ledger| Some((ledger.handed.take()?, ledger))) {
            Some((position, ledger)) => Ok(Self {
                context: Context { ledger, source },
                position,
                noted,
            }),
            None => Err(noted),
        }
    }

    #[inline]
    fn reader(&self) -> Reader<'_, 'de> {
        let Position(id, view, manner) = &self.position;
        Reader {
            context: &self.context,
            id: *id,
            view: view.as_ref(),
            manner: *manner,
        }
    }

    /// `finding` is what stopped the type's own reading. It is noted if the survey finds nothing better.
    #[cold]
    fn fail<T: Surveyed<'de>>(self, mark: Mark, finding: Option<Finding>, stop: Stop) -> E {
        let ledger = &self.context.ledger;
        if ledger.is_dry.get() {
            if let Some(finding) = finding {
                return carrying(&"", || finding);
            }
            ledger.unsure();
            return self.noted;
        }
        let mut survey = Survey::new(self.reader(), stop);
        T::survey(&mut survey);
        survey.finish(finding.filter(|_| ledger.mark().problems == mark.problems));
        self.noted
    }
}

struct Borrower<'b, 'de>(&'b mut &'de str);

impl<'de> Visitor<'de> for Borrower<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the source")
    }

    fn visit_borrowed_str<E>(self, source: &'de str) -> Result<(), E> {
        *self.0 = source;
        Ok(())
    }
}
