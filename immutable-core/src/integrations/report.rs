//! What a record does for `immutable-report`, which lists all the problems of a document.
//!
//! A constructor stops at the first failure. The code here goes on: [`Faults`] collects every item
//! and key of a field that fails, and [`Screen`] every key of a patch.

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
    __private::{Patchable, Trail},
    Frozen, Invalid,
    container_kind::ContainerKind,
    invalid::serialize::DocumentStep,
    rules::{inner::Container, keys::Map, via::Here},
};

/// A report holds 100 problems. One more lets it say that some were left out.
const MAX_FAULTS: usize = 101;

impl Fault for Invalid {
    fn finding(&self) -> Finding {
        let mut finding = Finding::new(self.rule(), self.reason());
        finding.code = self.code();
        finding.detail = Some(self.detail().to_string());
        for (name, value) in self.params() {
            finding.params.push((name, value.into()));
        }
        // Only the first step is added here. `Faults` adds the index, where it can be trusted.
        match self.clone().without_index().first_document_step() {
            Some(DocumentStep::Key(key)) => finding.steps.extend([Step::key(key)]),
            Some(DocumentStep::Index(index)) => finding.steps.extend([Step::Index(index)]),
            Some(DocumentStep::Entry) | None => {}
        }
        finding
    }
}

/// Turns a record's error into a finding, and the index of the item at fault.
type Describe<E> = fn(&E) -> (Finding, Option<usize>);

/// The `Describe` for `Invalid`.
pub fn of_invalid(error: &Invalid) -> (Finding, Option<usize>) {
    (error.finding(), error.index())
}

/// The `Describe` for a record's own error type.
pub fn of_own<E: Display>(error: &E) -> (Finding, Option<usize>) {
    (Own(error).finding(), None)
}

/// Where a part of a value is in the document, relative to the value that contains it.
#[derive(Clone)]
enum Place {
    /// In the same place, like the value in an `Option`.
    Same,
    /// Under a key or an index.
    At(Leg),
    /// It cannot be told, as for an item of a set. A path stops here.
    Unknown,
}

impl Place {
    /// The place of an entry in a map with `count` entries, if its key can be written as text.
    fn of_key(key: Option<String>, count: usize) -> Self {
        match key {
            Some(key) => Self::At((Step::Key(key), Some(count))),
            None => Self::Unknown,
        }
    }
}

/// Collects every failure of one field's rules.
///
/// Generated code calls [`items`](Self::items) and [`keys`](Self::keys) where it would normally
/// call the rules `inner` and `keys`.
pub struct Faults<E> {
    /// The path from the field to the part that is being tested.
    path: RefCell<Vec<Place>>,
    found: RefCell<Vec<(Vec<Leg>, Finding)>>,
    describe: Describe<E>,
}

impl<E> Faults<E> {
    /// Runs `rules`, and returns each failure with its path below the field.
    ///
    /// `is_as_read` is false if a function or a normalizer may have dropped or moved items, so
    /// that their positions no longer match the document.
    pub fn list(
        is_as_read: bool,
        describe: Describe<E>,
        rules: impl FnOnce(&Self) -> Result<(), E>,
    ) -> Vec<(Vec<Leg>, Finding)> {
        let faults = Self {
            path: RefCell::default(),
            found: RefCell::default(),
            describe,
        };
        let place = if is_as_read {
            Place::Same
        } else {
            Place::Unknown
        };
        // The error is in `found`.
        let _ = faults.test_part(place, || rules(&faults));
        faults.found.into_inner()
    }

    /// Runs the rules of the part at `place`, and records their failure.
    fn test_part(&self, place: Place, rules: impl FnOnce() -> Result<(), E>) -> Result<(), E> {
        let count_before = self.found.borrow().len();
        self.path.borrow_mut().push(place);
        let outcome = rules();
        // The failure of a part further in has been recorded already, with a longer path.
        let is_recorded = self.found.borrow().len() > count_before;
        if !is_recorded && let Err(error) = &outcome {
            self.record(error);
        }
        self.path.borrow_mut().pop();
        outcome
    }

    fn record(&self, error: &E) {
        let (finding, index) = (self.describe)(error);
        let item = index.map(|index| Place::At((Step::Index(index), None)));
        let mut legs = Vec::new();
        for place in self.path.borrow().iter().cloned().chain(item) {
            match place {
                Place::Same => {}
                Place::At(leg) => legs.push(leg),
                Place::Unknown => break,
            }
        }
        self.found.borrow_mut().push((legs, finding));
    }

    /// Keeps the first failure in `first`. Returns `Err` to stop the loop once the report is full.
    fn go_on(&self, first: &mut Result<(), E>, outcome: Result<(), E>) -> Result<(), ()> {
        if first.is_ok() {
            *first = outcome;
        }
        if self.found.borrow().len() < MAX_FAULTS {
            Ok(())
        } else {
            Err(())
        }
    }

    /// Runs `rules` on every item, and returns the first failure. `key_text` writes a map's key.
    pub fn items<T: Container<Via> + ?Sized, Via>(
        &self,
        value: &T,
        key_text: impl Fn(&T::Key) -> Option<String>,
        rules: impl Fn(&T::Item) -> Result<(), E>,
    ) -> Result<(), E> {
        // The report trusts a position only if the document has the same number of items.
        let mut count = 0;
        let _ = value.each(|_, _| {
            count += 1;
            Ok::<(), ()>(())
        });

        let mut index = 0;
        let mut first = Ok(());
        let _ = value.each(|key, item| {
            let place = match T::KIND {
                ContainerKind::Option => Place::Same,
                ContainerKind::Sequence if keeps_order::<T, Via>() => {
                    Place::At((Step::Index(index), Some(count)))
                }
                ContainerKind::Sequence | ContainerKind::Set => Place::Unknown,
                ContainerKind::Map => Place::of_key(key_text(key), count),
            };
            index += 1;
            let outcome = self.test_part(place, || rules(item));
            self.go_on(&mut first, outcome)
        });
        first
    }

    /// Like [`items`](Self::items), for the keys of a map.
    pub fn keys<T: Map<Via> + ?Sized, Via>(
        &self,
        value: &T,
        key_text: impl Fn(&T::Key) -> Option<String>,
        rules: impl Fn(&T::Key) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut count = 0;
        let _ = value.each_key(|_| {
            count += 1;
            Ok::<(), ()>(())
        });

        let mut first = Ok(());
        let _ = value.each_key(|key| {
            let place = Place::of_key(key_text(key), count);
            let outcome = self.test_part(place, || rules(key));
            self.go_on(&mut first, outcome)
        });
        first
    }
}

/// Whether the items of `T` are sure to be in the document's order. A user's type that derefs to
/// a slice may have sorted them.
fn keeps_order<T: Container<Via> + ?Sized, Via>() -> bool {
    is::<Via, (Here,)>()
        || is::<T, Vec<T::Item>>()
        || is::<T, Box<[T::Item]>>()
        || is::<T, Rc<[T::Item]>>()
        || is::<T, Arc<[T::Item]>>()
        || is::<T, Arc<Vec<T::Item>>>()
        || is::<T, Frozen<Vec<T::Item>>>()
}

/// `key(key).text()` writes a map's key as the document has it. It uses `Serialize` if the key has
/// that, else `Display`, and else gives `None`.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub fn key<K>(key: &K) -> SerializedKey<'_, K> {
    SerializedKey(DisplayedKey(key))
}

pub struct SerializedKey<'k, K>(DisplayedKey<'k, K>);
pub struct DisplayedKey<'k, K>(&'k K);
pub struct OpaqueKey;

impl<K: Serialize> SerializedKey<'_, K> {
    pub fn text(&self) -> Option<String> {
        /// serde can serialize a string, a number or a unit variant to a `Formatter`.
        struct ViaSerialize<'k, K>(&'k K);

        impl<K: Serialize> Display for ViaSerialize<'_, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.serialize(f)
            }
        }

        let DisplayedKey(key) = self.0;
        let mut text = String::new();
        write!(text, "{}", ViaSerialize(key)).ok()?;
        Some(text)
    }
}

impl<'k, K> Deref for SerializedKey<'k, K> {
    type Target = DisplayedKey<'k, K>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K: Display> DisplayedKey<'_, K> {
    pub fn text(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

impl<K> Deref for DisplayedKey<'_, K> {
    type Target = OpaqueKey;

    fn deref(&self) -> &OpaqueKey {
        &OpaqueKey
    }
}

impl OpaqueKey {
    pub fn text(&self) -> Option<String> {
        None
    }
}

/// Collects the failures of a patch's keys, before `report::apply` applies the patch.
pub struct Screen(pub(crate) Vec<Invalid>);

impl Screen {
    /// Records the result of one key's rules.
    pub fn judge(&mut self, outcome: Result<(), Invalid>) {
        if let Err(error) = outcome {
            self.0.push(error);
        }
    }

    /// Records the failures in the patch of an inner record, which is at `trail`.
    pub fn inside<T: Patchable>(
        &mut self,
        old: Option<&T>,
        patch: T::Patch,
        trail: Trail<'_>,
    ) -> T::Patch {
        let mut inner = Self(Vec::new());
        let patch = T::__screen(old, patch, &mut inner);
        for error in inner.0 {
            self.0.push(trail.locate(error));
        }
        patch
    }
}
