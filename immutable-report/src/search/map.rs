//! A map or a struct.
//!
//! A map's bad entry is passed over. A struct's bad field gets a hole, and if it refuses that, the struct is
//! read again from the next key. serde stops at the first missing key, so a record is read again for each,
//! with holes for all that is judged.

use alloc::string::ToString;

use serde::de::{Deserialize, DeserializeSeed, MapAccess, Visitor, value::StrDeserializer};

use super::{
    document::{Id, Node},
    error::{Error, Place},
    hole::Hole,
    ledger::Progress,
    reader::Reader,
};

/// `fields` are the keys of a struct.
pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    fields: Option<&'static [&'static str]>,
    visitor: V,
) -> Result<V::Value, Error> {
    let Node::Map { end, .. } = reader.node() else { return Err(Error::Noted) };
    let progress = reader.ledger.take_progress(reader.id);
    let mut entries = Entries {
        reader,
        fields,
        next: progress.as_ref().map_or(reader.id + 1, |progress| progress.resume_at),
        end,
        current: Current::Nothing,
        holes_given: 0,
        has_failed: progress.is_some(),
        wants_replay: false,
        progress: progress.unwrap_or_default(),
    };
    match visitor.visit_map(&mut entries) {
        Ok(value) if !entries.has_failed => Ok(value),
        Ok(_) => Err(Error::Noted),
        Err(error) => Err(entries.stopped_by(error)),
    }
}

/// The entry whose key was given last.
#[derive(Clone, Copy)]
enum Current {
    Nothing,
    Key(Id),
    Hole,
}

struct Entries<'l, 'de> {
    reader: Reader<'l, 'de>,
    fields: Option<&'static [&'static str]>,
    next: Id,
    end: Id,
    current: Current,
    /// How many of the judged and missing keys have been given this time.
    holes_given: usize,
    has_failed: bool,
    wants_replay: bool,
    progress: Progress,
}

impl<'l, 'de> Entries<'l, 'de> {
    #[cold]
    fn stopped_by(mut self, error: Error) -> Error {
        let Reader { ledger, id, .. } = self.reader;
        let is_field = |key: &str| self.fields.is_some_and(|fields| fields.contains(&key));
        let finding = match error {
            _ if self.wants_replay => return self.replay(),
            // It comes from under a seed. Starting over is harmless only while nothing here has been noted.
            Error::Again if !self.has_failed => return Error::Again,
            Error::Again | Error::Noted => return Error::Noted,
            Error::Fresh(finding) => finding,
        };
        match (&finding.place, self.current) {
            (Place::Duplicate(name), Current::Key(key)) if is_field(name) => {
                ledger.add(key, None, "other", "is given twice".to_string());
                self.remember_fields(key);
                self.progress.resume_at = self.next;
                ledger.keep_progress(id, self.progress);
                Error::Again
            }
            _ if self.progress.refuses_holes => Error::Noted,
            (Place::Missing(name), _) if is_field(name) && self.next >= self.end => {
                if self.progress.missing.contains(name) {
                    return Error::Noted;
                }
                ledger.add(id, Some(name), "missing", "is missing".to_string());
                self.progress.missing.push(name);
                self.replay()
            }
            // The visitor of a map has seen only a part of it. A struct's error is about what it has buffered.
            _ if self.has_failed && !matches!(finding.place, Place::Missing(_) | Place::Field(_)) => Error::Noted,
            _ => ledger.note(id, Error::Fresh(finding)),
        }
    }

    fn replay(mut self) -> Error {
        if self.progress.refuses_holes && self.next >= self.end {
            return Error::Noted;
        }
        self.remember_fields(self.next);
        self.progress.resume_at = self.next;
        self.reader.ledger.keep_progress(self.reader.id, self.progress);
        Error::Again
    }

    /// Keeps the keys that were judged this time, up to `end`, for holes the next time.
    fn remember_fields(&mut self, end: Id) {
        let tree = self.reader.ledger.tree;
        let Some(fields) = self.fields.filter(|_| !self.progress.refuses_holes) else { return };
        let mut key = self.progress.resume_at.max(self.reader.id + 1);
        while key < end {
            if tree.text(key).is_some_and(|text| fields.contains(&text)) {
                self.progress.fields.push(key);
            }
            key = tree.after(tree.after(key));
        }
    }

    /// The next key that is judged or missing, to go with a hole.
    #[inline]
    fn take_hole(&mut self) -> Option<StrDeserializer<'l, Error>> {
        let Progress { fields, missing, refuses_holes, .. } = &self.progress;
        if self.holes_given >= fields.len() + missing.len() || *refuses_holes {
            return None;
        }
        let key = match fields.get(self.holes_given) {
            Some(key) => self.reader.ledger.tree.text(*key)?,
            None => missing[self.holes_given - fields.len()],
        };
        self.holes_given += 1;
        self.current = Current::Hole;
        Some(StrDeserializer::new(key))
    }

    #[inline]
    fn take_key(&mut self) -> Result<Option<Reader<'l, 'de>>, Error> {
        let ledger = self.reader.ledger;
        if self.has_failed && ledger.is_full() {
            return Err(Error::Noted);
        }
        if self.next >= self.end {
            self.current = Current::Nothing;
            return Ok(None);
        }
        let key = self.next;
        self.current = Current::Key(key);
        self.next = ledger.tree.after(ledger.tree.after(key));
        Ok(Some(self.reader.key(key)))
    }

    #[inline]
    fn value(&self) -> Option<Reader<'l, 'de>> {
        let Current::Key(key) = self.current else { return None };
        Some(self.reader.value(self.reader.ledger.tree.after(key)))
    }

    /// Stops the visitor, to go on from the next key without those before it.
    fn give_up(&mut self) -> Error {
        self.has_failed = true;
        self.progress.refuses_holes = true;
        self.wants_replay = true;
        Error::Noted
    }

    fn read_seed<S: DeserializeSeed<'de>>(&mut self, reader: Reader<'l, 'de>, seed: S) -> Result<S::Value, Error> {
        reader.read_seed(seed).map_err(|error| if matches!(error, Error::Again) { error } else { self.give_up() })
    }
}

impl<'de> MapAccess<'de> for Entries<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, Error> {
        if let Some(key) = self.take_hole() {
            return K::deserialize(key).map(Some).map_err(|_| self.give_up());
        }
        while let Some(key) = self.take_key()? {
            match key.read() {
                Ok(key) => return Ok(Some(key)),
                Err(_) => self.has_failed = true,
            }
        }
        Ok(None)
    }

    #[inline]
    fn next_value<V: Deserialize<'de>>(&mut self) -> Result<V, Error> {
        if let Some(Ok(value)) = self.value().map(Reader::read) {
            return Ok(value);
        }
        self.has_failed = true;
        V::deserialize(Hole).map_err(|_| self.give_up())
    }

    #[inline]
    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(&mut self) -> Result<Option<(K, V)>, Error> {
        while let Some(key) = self.take_key()? {
            match (key.read(), self.value().ok_or(Error::Noted)?.read()) {
                (Ok(key), Ok(value)) => return Ok(Some((key, value))),
                _ => self.has_failed = true,
            }
        }
        Ok(None)
    }

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        // With a seed there are no holes, so the judged keys go missing.
        self.progress.refuses_holes |= self.has_failed;
        self.take_key()?.map(|key| self.read_seed(key, seed)).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        match self.value() {
            Some(value) => self.read_seed(value, seed),
            None => Err(self.give_up()),
        }
    }
}
