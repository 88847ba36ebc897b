//! A sequence. After a bad item, one whose items are alike is read again from the next, and gives no value.

use std::any::TypeId;

use serde::de::{Deserialize, DeserializeSeed, Expected, SeqAccess, Visitor};

use super::{
    Error, Finding, Mark, Reader,
    ledger::{Progress, Stop},
    words,
};
use crate::{
    document::{Id, Node},
    formats::Dialect,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Any number of items, most likely of one type.
    Open,
    /// An array, or one of Rust's tuples.
    Counted(usize),
    /// Each item has its own type, so none can be passed over.
    Tuple,
}

pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    shape: Shape,
    visitor: V,
) -> Result<V::Value, Error> {
    let (ledger, mark) = (reader.ledger(), reader.ledger().mark());
    let Node::Seq { length, .. } = reader.node() else {
        return Err(Error::Noted);
    };
    let mut items = Items {
        reader,
        next: reader.id + 1,
        position: 0,
        length,
        failure: None,
        replay: None,
    };
    if let Some(Progress {
        next,
        item: Some((position, ty)),
    }) = ledger.take_progress(reader.id)
    {
        return Err(Items {
            next,
            position,
            ..items
        }
        .replay(ty, shape, visitor));
    }
    let outcome = visitor.visit_seq(&mut items);
    if reader.manner.stops {
        ledger.stop.set(Stop {
            before: items.next,
            failed: items.failure.map(|failure| failure.item),
        });
    }
    match (outcome, items.failure) {
        (Ok(value), _) if items.position == length => {
            items.forgive();
            Ok(value)
        }
        // JSON refuses items that are left over, and toml does not.
        (Ok(_), None) if ledger.tree.dialect == Dialect::Json || reader.manner.is_buffered => {
            Err(Finding::new("type", format!("must be {}", words::items(items.position))).into())
        }
        (Ok(_), _) => {
            items.forgive();
            Err(ledger.unsure())
        }
        (Err(error), _) if reader.manner.stops || ledger.is_dry.get() => Err(error),
        (Err(error), None) => Err(ledger.settle(reader.id, mark, error)),
        (Err(_), Some(Failure { ty, .. })) => {
            match ty {
                Some(ty) if shape != Shape::Tuple && items.position < length => {
                    ledger.resume(
                        reader.id,
                        Progress {
                            next: items.next,
                            item: Some((items.position, ty)),
                        },
                    );
                }
                // A wish from under a seed, for which the earlier items are read again.
                None if ledger.can_afford(items.next - reader.id) => {
                    ledger.spend(items.next - reader.id)
                }
                _ => ledger.drop_progress(reader.id),
            }
            Err(Error::Noted)
        }
    }
}

/// The last error that the visitor was given.
#[derive(Clone, Copy)]
struct Failure {
    item: Id,
    before: Mark,
    /// `None` for a seed.
    ty: Option<TypeId>,
}

struct Items<'c, 'de> {
    reader: Reader<'c, 'de>,
    next: Id,
    position: usize,
    length: usize,
    failure: Option<Failure>,
    /// The type that the items are taken to have, and how often the visitor has asked for it.
    replay: Option<(TypeId, usize)>,
}

impl<'c, 'de> Items<'c, 'de> {
    #[cold]
    fn replay<V: Visitor<'de>>(mut self, ty: TypeId, shape: Shape, visitor: V) -> Error {
        let (ledger, mark) = (self.reader.ledger(), self.reader.ledger().mark());
        let expected = (&visitor as &dyn Expected).to_string();
        let is_array = expected.starts_with("an array of length ");
        match shape {
            Shape::Counted(length) if is_array => self.length = self.length.min(length),
            Shape::Open => {}
            _ => return ledger.unsure(),
        }
        self.replay = Some((ty, 0));
        let has_ended = visitor.visit_seq(&mut self).is_ok() && self.position == self.length;
        let is_plain = matches!(expected.as_str(), "a sequence" | "a set")
            || self.replay.is_some_and(|(_, asks)| asks > 1);
        if !(is_array || is_plain && (has_ended || ledger.is_full())) {
            // The later items may have been judged as the wrong type.
            ledger.forgive(self.reader.id, mark);
        }
        ledger.unsure()
    }

    /// The visitor has gone on after an error.
    #[inline]
    fn forgive(&mut self) {
        if let Some(failure) = self.failure.take() {
            self.reader.ledger().forgive(self.reader.id, failure.before);
        }
    }

    #[inline]
    fn take(&mut self) -> Option<Reader<'c, 'de>> {
        self.forgive();
        let item = (self.position < self.length).then(|| self.reader.value(self.next))?;
        (self.next, self.position) = (self.reader.tree().after(self.next), self.position + 1);
        Some(item)
    }
}

impl<'de> SeqAccess<'de> for Items<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Error> {
        let ledger = self.reader.ledger();
        match &mut self.replay {
            Some((ty, asks)) if *ty == typeid::of::<T>() => *asks += 1,
            Some(_) => return Err(Error::Noted),
            None => {}
        }
        while let Some(item) = self.take() {
            let before = ledger.mark();
            match item.read() {
                Err(_) if self.replay.is_some() && !ledger.is_full() => {}
                Err(error) => {
                    self.failure = Some(Failure {
                        item: item.id,
                        before,
                        ty: Some(typeid::of::<T>()),
                    });
                    return Err(error);
                }
                Ok(value) => return Ok(Some(value)),
            }
        }
        Ok(None)
    }

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        if self.replay.is_some() {
            return Err(Error::Noted);
        }
        let Some(item) = self.take() else {
            return Ok(None);
        };
        let before = self.reader.ledger().mark();
        item.read_seed(seed).map(Some).inspect_err(|_| {
            self.failure = Some(Failure {
                item: item.id,
                before,
                ty: None,
            })
        })
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.length - self.position)
    }
}
