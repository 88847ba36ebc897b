//! Reads a sequence. After a bad item, it asks for a replay from the next one, if the items all
//! have one type.

use std::any::TypeId;

use serde::de::{Deserialize, DeserializeSeed, Expected, SeqAccess, Visitor};

use super::{Checkpoint, Error, Reader, RecordProgress, state::ResumePoint};
use crate::{
    document::{Format, Node, NodeId},
    problems::Finding,
    wording,
};

/// What the type has asked the deserializer for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Any number of items, which most likely have one type.
    List,
    /// This many items. serde asks for an array and for a tuple in the same way.
    ArrayOrTuple(usize),
    /// The fields of a struct. Each has its own type, so a replay cannot skip any.
    Fields,
}

pub fn visit<'de, V: Visitor<'de>>(
    reader: Reader<'_, 'de>,
    shape: Shape,
    visitor: V,
) -> Result<V::Value, Error> {
    let state = reader.state();
    let start = state.checkpoint();
    let Node::Seq { length, .. } = reader.node() else {
        return Err(Error::Handled);
    };
    let mut items = Items {
        reader,
        next_item: reader.id + 1,
        next_index: 0,
        length,
        failure: None,
        replay: None,
    };
    if let Some(ResumePoint::Seq {
        next_item,
        next_index,
        item_type,
    }) = state.take_resume_point(reader.id)
    {
        items.next_item = next_item;
        items.next_index = next_index;
        return Err(items.replay(item_type, shape, visitor));
    }

    let result = visitor.visit_seq(&mut items);
    if reader.mode.is_record {
        state.record_progress.set(RecordProgress {
            read_until: items.next_item,
            failed: items.failure.map(|failure| failure.item),
        });
    }
    match (result, items.failure) {
        (Ok(value), _) if items.next_index == length => {
            items.forget_recovered_error();
            Ok(value)
        }
        (Ok(_), _) => Err(items.handle_unread_items()),
        (Err(error), _) if reader.mode.is_record || state.is_dry_run.get() => Err(error),
        (Err(error), None) => Err(state.record_error(reader.id, start, error)),
        (Err(_), Some(failure)) => {
            items.replay_after(failure, shape);
            Err(Error::Handled)
        }
    }
}

/// An item whose error was given to the visitor.
#[derive(Clone, Copy)]
struct Failure {
    item: NodeId,
    before: Checkpoint,
    /// `None` if the item was read by a seed.
    item_type: Option<TypeId>,
}

struct Replay {
    /// The type that all the items are assumed to have.
    item_type: TypeId,
    /// How often the visitor has asked for that type.
    requests: usize,
}

struct Items<'c, 'de> {
    reader: Reader<'c, 'de>,
    next_item: NodeId,
    next_index: usize,
    length: usize,
    /// Set while the last thing that the visitor was given is an error.
    failure: Option<Failure>,
    replay: Option<Replay>,
}

impl<'c, 'de> Items<'c, 'de> {
    /// The visitor has succeeded without reading every item.
    #[cold]
    fn handle_unread_items(&mut self) -> Error {
        // serde_json and serde's buffer reject the extra items. toml does not.
        let is_rejected = self.reader.tree().format == Format::Json || self.reader.mode.is_buffered;
        if is_rejected && self.failure.is_none() {
            let expected = wording::sequence_of(self.next_index);
            return Finding::new("type", format!("must be {expected}")).into();
        }
        self.forget_recovered_error();
        self.reader.state().fail_silently()
    }

    /// Asks for a replay, if that may find more.
    #[cold]
    fn replay_after(&self, failure: Failure, shape: Shape) {
        let state = self.reader.state();
        let nodes_read = self.next_item - self.reader.id;
        match failure.item_type {
            Some(item_type) if shape != Shape::Fields && self.next_index < self.length => {
                let point = ResumePoint::Seq {
                    next_item: self.next_item,
                    next_index: self.next_index,
                    item_type,
                };
                state.request_replay(self.reader.id, point);
            }
            // The item was read by a seed, so its own request for a replay may still be open.
            // Granting that reads the earlier items again.
            None if state.can_afford(nodes_read) => state.spend(nodes_read),
            _ => state.cancel_replays(self.reader.id),
        }
    }

    /// Reads the remaining items as `item_type`, to record their problems.
    #[cold]
    fn replay<V: Visitor<'de>>(mut self, item_type: TypeId, shape: Shape, visitor: V) -> Error {
        let state = self.reader.state();
        let start = state.checkpoint();
        let expected = (&visitor as &dyn Expected).to_string();
        let is_array = wording::expects_array(&expected);
        match shape {
            Shape::List => {}
            Shape::ArrayOrTuple(length) if is_array => self.length = self.length.min(length),
            Shape::ArrayOrTuple(_) | Shape::Fields => return state.fail_silently(),
        }
        self.replay = Some(Replay {
            item_type,
            requests: 0,
        });
        let has_read_all = visitor.visit_seq(&mut self).is_ok() && self.next_index == self.length;

        // A hand-written visitor may expect a different type at each position. So the findings
        // are kept only if the visitor has behaved like that of a collection.
        let has_repeated_type = self.replay.is_some_and(|replay| replay.requests > 1);
        let is_collection = wording::expects_collection(&expected) || has_repeated_type;
        let has_finished = has_read_all || state.is_full();
        let has_one_item_type = is_array || (is_collection && has_finished);
        if !has_one_item_type {
            state.roll_back(self.reader.id, start);
        }
        state.fail_silently()
    }

    /// Called when the visitor goes on. If it was just given an error, it has recovered from it.
    #[inline]
    fn forget_recovered_error(&mut self) {
        if let Some(failure) = self.failure.take() {
            self.reader
                .state()
                .roll_back(self.reader.id, failure.before);
        }
    }

    /// Moves to the next item, and returns a reader for it.
    #[inline]
    fn advance(&mut self) -> Option<Reader<'c, 'de>> {
        self.forget_recovered_error();
        if self.next_index >= self.length {
            return None;
        }
        let item = self.reader.at_value(self.next_item);
        self.next_item = self.reader.tree().after(self.next_item);
        self.next_index += 1;
        Some(item)
    }
}

impl<'de> SeqAccess<'de> for Items<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Error> {
        let state = self.reader.state();
        if let Some(replay) = &mut self.replay {
            if replay.item_type != typeid::of::<T>() {
                return Err(Error::Handled);
            }
            replay.requests += 1;
        }
        while let Some(item) = self.advance() {
            let before = state.checkpoint();
            match item.read() {
                Ok(value) => return Ok(Some(value)),
                // The visitor has already shown that it does not recover, so skip the bad item.
                Err(_) if self.replay.is_some() && !state.is_full() => {}
                Err(error) => {
                    self.failure = Some(Failure {
                        item: item.id,
                        before,
                        item_type: Some(typeid::of::<T>()),
                    });
                    return Err(error);
                }
            }
        }
        Ok(None)
    }

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        if self.replay.is_some() {
            return Err(Error::Handled);
        }
        let Some(item) = self.advance() else {
            return Ok(None);
        };
        let before = self.reader.state().checkpoint();
        let result = item.read_seed(seed);
        if result.is_err() {
            self.failure = Some(Failure {
                item: item.id,
                before,
                item_type: None,
            });
        }
        result.map(Some)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.length - self.next_index)
    }
}
