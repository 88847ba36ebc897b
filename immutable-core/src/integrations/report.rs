//! A record's side of the search in `immutable-report`: its errors as findings, and every item that fails `inner` or `keys`.

use alloc::{
    boxed::Box,
    rc::Rc,
    string::{String, ToString},
    sync::Arc,
    vec::Vec,
};
use core::{
    cell::RefCell,
    fmt::{self, Display, Write},
    ops::Deref,
};

use immutable_report::hooks::{Fault, Finding, Leg, Step, is};
pub use immutable_report::hooks::{
    Own, Survey, Surveyed, Tagging, buffering, newtype, record, refuse,
};
use serde::Serialize;

use crate::{
    Frozen, Invalid,
    invalid::path,
    rules::{
        inner::{Kind, Layer},
        keys::Map,
        via::Here,
    },
};

/// A report has no room for more.
const MAX_FAULTS: usize = 101;

impl Fault for Invalid {
    fn finding(&self) -> Finding {
        let mut finding = Finding::new(self.rule(), self.reason());
        (finding.code, finding.detail) = (self.code(), Some(self.detail().to_string()));
        finding.params = self
            .params()
            .map(|(name, value)| (name, value.into()))
            .collect();
        let own = self.clone().unplaced();
        finding
            .steps
            .extend(own.document_steps().next().and_then(|step| match step {
                path::Step::Field(key, _) => Some(Step::key(key)),
                path::Step::Index(index) => Some(Step::Index(index)),
                path::Step::Entry => None,
            }));
        finding
    }
}

/// The way to a part. A leg is `None` where the document may have the part elsewhere.
type Way = Vec<Option<Leg>>;

/// The finding of an error, and the index of the item at fault.
type Describe<E> = fn(&E) -> (Finding, Option<usize>);

pub fn of_invalid(error: &Invalid) -> (Finding, Option<usize>) {
    (error.finding(), error.index())
}

pub fn of_own<E: Display>(error: &E) -> (Finding, Option<usize>) {
    (Own(error).finding(), None)
}

/// The failures of one field's rules.
pub struct Faults<E> {
    way: RefCell<Way>,
    found: RefCell<Vec<(Way, Finding)>>,
    describe: Describe<E>,
}

impl<E> Faults<E> {
    /// `is_as_read` is false where a function or a normalizer may have dropped or moved items.
    pub fn list(
        is_as_read: bool,
        describe: Describe<E>,
        rules: impl FnOnce(&Self) -> Result<(), E>,
    ) -> Vec<(Vec<Leg>, Finding)> {
        let faults = Self {
            way: RefCell::default(),
            found: RefCell::default(),
            describe,
        };
        let _ = faults.part((!is_as_read).then_some(None), || rules(&faults));
        faults
            .found
            .take()
            .into_iter()
            .map(|(way, finding)| (way.into_iter().map_while(|leg| leg).collect(), finding))
            .collect()
    }

    /// Notes the failure of `rules`, unless it is that of a part further in.
    fn part(
        &self,
        leg: Option<Option<Leg>>,
        rules: impl FnOnce() -> Result<(), E>,
    ) -> Result<(), E> {
        let (depth, before) = (self.way.borrow().len(), self.found.borrow().len());
        self.way.borrow_mut().extend(leg);
        let outcome = rules();
        let (mut way, mut found) = (self.way.borrow_mut(), self.found.borrow_mut());
        if let (Err(error), true) = (&outcome, found.len() == before) {
            let (finding, index) = (self.describe)(error);
            found.push((
                way.iter()
                    .cloned()
                    .chain(index.map(|index| Some((Step::Index(index), None))))
                    .collect(),
                finding,
            ));
        }
        way.truncate(depth);
        outcome
    }

    /// Goes on after a failure while there is room, and gives the first.
    fn keep(&self, first: &mut Result<(), E>, outcome: Result<(), E>) -> Result<(), ()> {
        if first.is_ok() {
            *first = outcome;
        }
        if self.found.borrow().len() < MAX_FAULTS {
            Ok(())
        } else {
            Err(())
        }
    }

    pub fn items<T: Layer<Via> + ?Sized, Via>(
        &self,
        value: &T,
        name: impl Fn(&T::Key) -> Option<String>,
        rules: impl Fn(&T::Item) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut count, mut index, mut first) = (0, 0, Ok(()));
        let _ = value.each(|_, _| {
            count += 1;
            Ok::<(), ()>(())
        });
        let _ = value.each(|key, item| {
            let step = match T::KIND {
                Kind::Option => None,
                Kind::Sequence => {
                    Some(keeps_order::<T, Via>().then_some((Step::Index(index), Some(count))))
                }
                Kind::Set => Some(None),
                Kind::Map => Some(name(key).map(|key| (Step::Key(key), Some(count)))),
            };
            index += 1;
            self.keep(&mut first, self.part(step, || rules(item)))
        });
        first
    }

    pub fn keys<T: Map<Via> + ?Sized, Via>(
        &self,
        value: &T,
        name: impl Fn(&T::Key) -> Option<String>,
        rules: impl Fn(&T::Key) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut count, mut first) = (0, Ok(()));
        let _ = value.each_key(|_| {
            count += 1;
            Ok::<(), ()>(())
        });
        let _ = value.each_key(|key| {
            self.keep(
                &mut first,
                self.part(
                    Some(name(key).map(|key| (Step::Key(key), Some(count)))),
                    || rules(key),
                ),
            )
        });
        first
    }
}

/// Whether it is a sequence of std's. A type of the user's that derefs to one may have sorted it.
fn keeps_order<T: Layer<Via> + ?Sized, Via>() -> bool {
    is::<Via, (Here,)>()
        || is::<T, Vec<T::Item>>()
        || is::<T, Box<[T::Item]>>()
        || is::<T, Rc<[T::Item]>>()
        || is::<T, Arc<[T::Item]>>()
        || is::<T, Arc<Vec<T::Item>>>()
        || is::<T, Frozen<Vec<T::Item>>>()
}

/// `key(..).text()` spells a map's key as it serializes, or else as it displays, or else not at all.
pub struct Serialized<'k, K>(Displayed<'k, K>);
pub struct Displayed<'k, K>(&'k K);
pub struct Unspelt;

pub fn key<K>(key: &K) -> Serialized<'_, K> {
    Serialized(Displayed(key))
}

impl<K: Serialize> Serialized<'_, K> {
    pub fn text(&self) -> Option<String> {
        struct Shown<'k, K>(&'k K);

        impl<K: Serialize> Display for Shown<'_, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.serialize(f)
            }
        }

        let mut text = String::new();
        write!(text, "{}", Shown(self.0.0)).ok().map(|()| text)
    }
}

impl<'k, K> Deref for Serialized<'k, K> {
    type Target = Displayed<'k, K>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K: Display> Displayed<'_, K> {
    pub fn text(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

impl<K> Deref for Displayed<'_, K> {
    type Target = Unspelt;

    fn deref(&self) -> &Unspelt {
        &Unspelt
    }
}

impl Unspelt {
    pub fn text(&self) -> Option<String> {
        None
    }
}
