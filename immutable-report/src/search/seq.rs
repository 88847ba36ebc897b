//! A sequence. A bad item is passed over, so that those after it are judged too.

use core::any::type_name;

use serde::de::{Deserialize, DeserializeSeed, SeqAccess, Visitor};

use super::{
    document::{Id, Node},
    error::Error,
    hole::Hole,
    ledger::Dialect,
    reader::Reader,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Any number of items, most likely of one type.
    Open,
    Array(usize),
    /// Each item has its own type, so none can be passed over.
    Tuple,
}

pub fn visit<'de, V: Visitor<'de>>(reader: Reader<'_, 'de>, shape: Shape, visitor: V) -> Result<V::Value, Error> {
    let Node::Seq { end, length } = reader.node() else { return Err(Error::Noted) };
    let mut items =
        Items { reader, shape, next: reader.id + 1, end, length, left: length, has_failed: false, passed_over: None };
    let outcome = visitor.visit_seq(&mut items);
    if let (Some((mark, _)), Shape::Open) = (items.passed_over, shape)
        && (outcome.is_err() || items.left > 0)
        && !reader.ledger.is_full()
    {
        // It was no plain list, so the later items may have been judged as the wrong type.
        reader.ledger.roll_back(mark);
    }
    match outcome {
        _ if items.has_failed => Err(Error::Noted),
        Err(error) => Err(reader.ledger.note(reader.id, error)),
        Ok(value) if items.left == 0 => Ok(value),
        // JSON refuses items that are left over, and toml does not.
        Ok(_) if reader.ledger.dialect == Dialect::Json => Err(reader
            .ledger
            .note(reader.id, Error::wrong_type(format_args!("a sequence of {} items", length - items.left)))),
        Ok(_) => Err(Error::Noted),
    }
}

struct Items<'l, 'de> {
    reader: Reader<'l, 'de>,
    shape: Shape,
    next: Id,
    end: Id,
    length: usize,
    left: usize,
    has_failed: bool,
    /// The ledger's mark after the first item that was passed over, and the name of its type.
    passed_over: Option<(usize, &'static str)>,
}

impl<'l, 'de> Items<'l, 'de> {
    #[inline]
    fn take(&mut self) -> Option<Reader<'l, 'de>> {
        let is_beyond = matches!(self.shape, Shape::Array(length) if self.length - self.left >= length);
        if self.next >= self.end || is_beyond {
            return None;
        }
        let item = self.reader.value(self.next);
        self.next = self.reader.ledger.tree.after(self.next);
        self.left -= 1;
        Some(item)
    }
}

impl<'de> SeqAccess<'de> for Items<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Error> {
        let ledger = self.reader.ledger;
        if self.passed_over.is_some_and(|(_, name)| name != type_name::<T>()) {
            return Err(Error::Noted);
        }
        while let Some(item) = self.take() {
            if let Ok(value) = item.read() {
                return Ok(Some(value));
            }
            self.has_failed = true;
            match self.shape {
                _ if ledger.is_full() => return Err(Error::Noted),
                Shape::Tuple => return T::deserialize(Hole).map(Some),
                _ => self.passed_over = self.passed_over.or(Some((ledger.mark(), type_name::<T>()))),
            }
        }
        Ok(None)
    }

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        let Some(item) = self.take() else { return Ok(None) };
        item.read_seed(seed).map(Some).inspect_err(|error| self.has_failed |= !matches!(error, Error::Again))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}
