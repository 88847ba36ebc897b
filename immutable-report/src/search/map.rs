//! Reads a map or a struct. After a bad entry, it asks for a replay from the next one.

use serde::de::{self, Deserialize, DeserializeSeed, MapAccess, Visitor};

use super::{Checkpoint, Error, Reader, RecordProgress, state::ResumePoint};
use crate::{
    document::NodeId,
    problems::{Finding, Kind, Step},
};

/// `fields` is set if the type is a struct.
pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    fields: Option<&'static [&'static str]>,
    visitor: V,
) -> Result<V::Value, Error> {
    let state = reader.state();
    let start = state.checkpoint();
    let mut entries = Entries {
        reader,
        fields,
        next_key: reader.id + 1,
        current_key: None,
        before_error: None,
        is_replay: false,
        has_skipped_key: false,
        can_replay: fields.is_some(),
    };
    if let Some(ResumePoint::Map { next_key }) = state.take_resume_point(reader.id) {
        entries.next_key = next_key;
        entries.is_replay = true;
    }

    let result = visitor.visit_map(&mut entries);
    if reader.mode.is_record {
        state.record_progress.set(entries.progress());
        return result;
    }
    match result {
        Ok(_) if entries.is_incomplete() => reader.fail_silently(),
        Ok(value) => {
            entries.forget_recovered_error();
            Ok(value)
        }
        Err(error) if state.is_dry_run.get() => Err(error),
        Err(error) => Err(entries.handle_error(error, start)),
    }
}

struct Entries<'c, 'de> {
    reader: Reader<'c, 'de>,
    fields: Option<&'static [&'static str]>,
    next_key: NodeId,
    /// The key that the visitor was given last. `None` once it has been told that there are no
    /// more.
    current_key: Option<NodeId>,
    /// Set while the last thing that the visitor was given is an error.
    before_error: Option<Checkpoint>,
    is_replay: bool,
    /// A struct has rejected a key, and we have gone on to the next without telling its visitor.
    has_skipped_key: bool,
    /// A replay is sound only if no value's type depends on an earlier entry. That holds for a
    /// derived struct, and for a map whose values have one type.
    can_replay: bool,
}

impl<'c, 'de> Entries<'c, 'de> {
    /// Whether the visitor has missed some entries, so that its result means nothing.
    #[inline]
    fn is_incomplete(&self) -> bool {
        self.is_replay || self.has_skipped_key
    }

    #[inline]
    fn progress(&self) -> RecordProgress {
        let value = self.current_key.map(|key| self.reader.tree().value_of(key));
        RecordProgress {
            read_until: value.unwrap_or(self.next_key),
            failed: value.filter(|_| self.before_error.is_some()),
        }
    }

    /// Records the error that the visitor has returned, and asks for a replay if that may find
    /// more. `start` is from before the map was read.
    #[cold]
    fn handle_error(self, error: Error, start: Checkpoint) -> Error {
        if self.before_error.is_some() {
            self.replay_after_bad_entry();
            return Error::Handled;
        }

        // The visitor has made the error itself.
        let state = self.reader.state();
        let Some(finding) = error.into_finding() else {
            return state.fail_silently();
        };
        // serde may also pass on such an error from a struct that it has read from its buffer.
        let is_about_own_field = |name| self.is_field(name) && finding.steps.is_empty();
        match (&finding.kind, self.current_key) {
            (Kind::DuplicateKey(name), Some(key)) if is_about_own_field(name) => {
                state.add(key, Finding::duplicate_key());
                self.replay_from_next_key();
                Error::Handled
            }
            _ if self.is_replay => state.fail_silently(),
            // Such a key may be the missing one, written in a way that the tree has lost.
            (Kind::MissingKey(_), _) if self.has_non_text_key() => state.fail_silently(),
            (Kind::MissingKey(name), None) if is_about_own_field(name) && !self.has_key(name) => {
                let unused_keys = self.text_keys().filter(|key| !self.is_field(key));
                let finding = Finding::missing_key(name, unused_keys);
                state.add_at_absent_key(self.reader.id, Step::key(name), finding);
                Error::Handled
            }
            _ => state.record_error(self.reader.id, start, finding.into()),
        }
    }

    fn replay_after_bad_entry(&self) {
        let state = self.reader.state();
        // If the value was read by a seed, its own request for a replay is still open. To grant
        // it, this map must start over, which repeats no finding only if it has none yet.
        let nodes_read = self.next_key - self.reader.id;
        if state.wants_replay.get() && !self.is_incomplete() && state.can_afford(nodes_read) {
            state.spend(nodes_read);
        } else {
            state.cancel_replays(self.reader.id);
            self.replay_from_next_key();
        }
    }

    fn replay_from_next_key(&self) {
        let next_key = self.next_key;
        if self.can_replay && self.reader.first_key_from(next_key).is_some() {
            let point = ResumePoint::Map { next_key };
            self.reader.state().request_replay(self.reader.id, point);
        }
    }

    fn is_field(&self, key: &str) -> bool {
        self.fields.is_some_and(|fields| fields.contains(&key))
    }

    fn text_keys(&self) -> impl Iterator<Item = &'c str> {
        let tree = self.reader.tree();
        self.reader.keys().filter_map(|key| tree.text(key))
    }

    fn has_key(&self, name: &str) -> bool {
        self.text_keys().any(|key| key == name)
    }

    fn has_non_text_key(&self) -> bool {
        let tree = self.reader.tree();
        self.reader.keys().any(|key| tree.text(key).is_none())
    }

    /// Called when the visitor goes on. If it was just given an error, it has recovered from it.
    #[inline]
    fn forget_recovered_error(&mut self) {
        if let Some(checkpoint) = self.before_error.take() {
            self.reader.state().roll_back(self.reader.id, checkpoint);
        }
    }

    /// Moves to the next entry, and returns a reader for its key.
    #[inline]
    fn advance(&mut self) -> Option<Reader<'c, 'de>> {
        self.forget_recovered_error();
        let has_nothing_to_gain = self.is_incomplete() && self.reader.state().is_full();
        self.current_key = if has_nothing_to_gain {
            None
        } else {
            self.reader.first_key_from(self.next_key)
        };
        let key = self.current_key?;
        let tree = self.reader.tree();
        self.next_key = tree.after(tree.value_of(key));
        Some(self.reader.at_key(key))
    }

    #[inline]
    fn current_value(&self) -> Result<Reader<'c, 'de>, Error> {
        let key = self.current_key.ok_or(Error::Handled)?;
        Ok(self.reader.at_value(self.reader.tree().value_of(key)))
    }

    /// Runs `read`. If it fails, remembers how to undo that, in case the visitor recovers.
    #[inline]
    fn track<T>(&mut self, read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let checkpoint = self.reader.state().checkpoint();
        read().inspect_err(|_| self.before_error = Some(checkpoint))
    }
}

impl<'de> MapAccess<'de> for Entries<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, Error> {
        let state = self.reader.state();
        let only_allowed_keys = self.fields.filter(|_| self.reader.mode.denies_unknown_keys);
        let read_key = |key: Reader<'_, 'de>| {
            if let Some(fields) = only_allowed_keys
                && let Some(name) = key.tree().text(key.id)
                && !fields.contains(&name)
            {
                return Err(de::Error::unknown_field(name, fields));
            }
            K::deserialize(key)
        };
        while let Some(key) = self.advance() {
            if self.reader.mode.is_record {
                // The record reports its unknown keys itself.
                return K::deserialize(key).map(Some);
            }
            state.saw_identifier.set(false);
            let result = self.track(|| key.read_with(read_key));
            self.can_replay |= state.saw_identifier.get();
            if result.is_ok() || self.fields.is_none() || state.is_dry_run.get() {
                return result.map(Some);
            }
            // A struct's unknown key is now recorded. Skipping it saves a replay.
            self.before_error = None;
            self.has_skipped_key = true;
        }
        Ok(None)
    }

    #[inline]
    fn next_value<V: Deserialize<'de>>(&mut self) -> Result<V, Error> {
        let value = self.current_value()?;
        self.track(|| value.read())
    }

    #[inline]
    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Error> {
        self.can_replay = true;
        while let Some(key) = self.advance() {
            let value = self.current_value()?;
            let result = self.track(|| {
                // The value is read even if the key is bad, to find its problems too.
                let key = key.read();
                let value = value.read();
                Ok(Some((key?, value?)))
            });
            if result.is_ok() || !self.is_replay {
                return result;
            }
            // The visitor has already shown that it does not recover, so skip the bad entry.
            self.before_error = None;
        }
        Ok(None)
    }

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(key) = self.advance() else {
            return Ok(None);
        };
        self.track(|| key.read_seed(seed)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let value = self.current_value()?;
        self.track(|| value.read_seed(seed))
    }
}
