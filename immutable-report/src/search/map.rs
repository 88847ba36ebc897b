//! A map or a struct. After a bad entry it is read again from the next, and gives no value.

use serde::de::{Deserialize, DeserializeSeed, MapAccess, Visitor};

use super::{
    Error, Finding, Kind, Mark, Reader,
    ledger::{Progress, Stop},
};
use crate::{answer::Step, document::Id};

/// `fields` are the keys of a struct.
pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    fields: Option<&'static [&'static str]>,
    visitor: V,
) -> Result<V::Value, Error> {
    let (ledger, mark) = (reader.ledger(), reader.ledger().mark());
    let progress = ledger.take_progress(reader.id);
    let mut entries = Entries {
        reader,
        fields,
        next: progress.map_or(reader.id + 1, |progress| progress.next),
        key: None,
        failure: None,
        is_replay: progress.is_some(),
        has_skipped: false,
        can_replay: fields.is_some(),
    };
    let outcome = visitor.visit_map(&mut entries);
    if reader.manner.stops {
        let value = entries.key.map(|key| reader.tree().after(key));
        ledger.stop.set(Stop {
            before: value.unwrap_or(entries.next),
            failed: value.filter(|_| entries.failure.is_some()),
        });
        return outcome;
    }
    match outcome {
        Ok(_) if entries.is_replay || entries.has_skipped => Err(ledger.unsure()),
        Ok(value) => {
            entries.forgive();
            Ok(value)
        }
        Err(error) if ledger.is_dry.get() => Err(error),
        Err(error) => Err(entries.stopped_by(error, mark)),
    }
}

struct Entries<'c, 'de> {
    reader: Reader<'c, 'de>,
    fields: Option<&'static [&'static str]>,
    next: Id,
    /// The key that was given last.
    key: Option<Id>,
    /// The ledger's mark before the visitor was last given an error.
    failure: Option<Mark>,
    is_replay: bool,
    /// Whether a struct has been spared a key that it refuses.
    has_skipped: bool,
    /// Whether the type of a value depends on no earlier entry, as in a derived struct or a map of one type.
    can_replay: bool,
}

impl<'c, 'de> Entries<'c, 'de> {
    #[cold]
    fn stopped_by(self, error: Error, mark: Mark) -> Error {
        let (Reader { id, .. }, ledger, tree) =
            (self.reader, self.reader.ledger(), self.reader.tree());
        let is_field = |key: &str| self.fields.is_some_and(|fields| fields.contains(&key));
        let texts = || self.reader.keys().filter_map(|key| tree.text(key));
        match (error.finding(), self.key) {
            _ if self.failure.is_some() => {
                // A wish from under a seed. Starting over is harmless only while nothing here has been noted.
                if ledger.wants_replay.get()
                    && !self.is_replay
                    && !self.has_skipped
                    && ledger.can_afford(self.next - id)
                {
                    ledger.spend(self.next - id);
                    return Error::Noted;
                }
                ledger.drop_progress(id);
            }
            (
                Some(Finding {
                    kind: Kind::Duplicate(name),
                    steps,
                    ..
                }),
                Some(key),
            ) if is_field(name) && steps.is_empty() => {
                ledger.add(key, None, Finding::duplicate());
            }
            // A key that is no text may spell the name in a way that the tree has lost.
            (
                Some(Finding {
                    kind: Kind::Missing(_),
                    ..
                }),
                _,
            ) if self.is_replay || texts().count() < self.reader.keys().count() => {
                return ledger.unsure();
            }
            (
                Some(Finding {
                    kind: Kind::Missing(name),
                    steps,
                    ..
                }),
                None,
            ) if is_field(name) && steps.is_empty() && texts().all(|key| key != name) => {
                ledger.add(
                    id,
                    Some(Step::key(name)),
                    Finding::missing(name, texts().filter(|key| !is_field(key))),
                );
                return Error::Noted;
            }
            (Some(finding), _) if !self.is_replay => {
                return ledger.settle(id, mark, finding.into());
            }
            _ => return ledger.unsure(),
        }
        if self.can_replay && self.reader.key_from(self.next).is_some() {
            ledger.resume(
                id,
                Progress {
                    next: self.next,
                    item: None,
                },
            );
        }
        Error::Noted
    }

    /// The visitor has gone on after an error.
    #[inline]
    fn forgive(&mut self) {
        if let Some(mark) = self.failure.take() {
            self.reader.ledger().forgive(self.reader.id, mark);
        }
    }

    #[inline]
    fn take_key(&mut self) -> Option<Reader<'c, 'de>> {
        self.forgive();
        let (tree, is_done) = (
            self.reader.tree(),
            (self.is_replay || self.has_skipped) && self.reader.ledger().is_full(),
        );
        self.key = self.reader.key_from(self.next).filter(|_| !is_done);
        let key = self.key?;
        self.next = tree.after(tree.after(key));
        Some(self.reader.key(key))
    }

    #[inline]
    fn value(&self) -> Result<Reader<'c, 'de>, Error> {
        Ok(self
            .reader
            .value(self.reader.tree().after(self.key.ok_or(Error::Noted)?)))
    }

    #[inline]
    fn watched<T>(&mut self, read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let mark = self.reader.ledger().mark();
        read().inspect_err(|_| self.failure = Some(mark))
    }
}

impl<'de> MapAccess<'de> for Entries<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, Error> {
        let ledger = self.reader.ledger();
        while let Some(key) = self.take_key() {
            if self.reader.manner.stops {
                return K::deserialize(key).map(Some);
            }
            ledger.saw_identifier.set(false);
            let outcome = self.watched(|| key.read());
            self.can_replay |= ledger.saw_identifier.get();
            if outcome.is_ok() || self.fields.is_none() || ledger.is_dry.get() {
                return outcome.map(Some);
            }
            (self.failure, self.has_skipped) = (None, true);
        }
        Ok(None)
    }

    #[inline]
    fn next_value<V: Deserialize<'de>>(&mut self) -> Result<V, Error> {
        let value = self.value()?;
        self.watched(|| value.read())
    }

    #[inline]
    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Error> {
        self.can_replay = true;
        while let Some(key) = self.take_key() {
            let value = self.value()?;
            let outcome = self.watched(|| {
                let (key, value) = (key.read(), value.read());
                Ok(Some((key?, value?)))
            });
            if outcome.is_ok() || !self.is_replay {
                return outcome;
            }
            self.failure = None;
        }
        Ok(None)
    }

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.take_key()
            .map(|key| self.watched(|| key.read_seed(seed)))
            .transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let value = self.value()?;
        self.watched(|| value.read_seed(seed))
    }
}
