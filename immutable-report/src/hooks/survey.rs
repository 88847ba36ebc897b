//! Goes through the fields of a type whose own reading has failed.
//!
//! The type first says where its fields are, with [`keys`](Survey::keys) or [`items`](Survey::items); without either, its one
//! field is the whole value. It then names each field's type, in order.

use std::{cell::RefCell, collections::BTreeMap, mem, rc::Rc};

use serde::de::{Deserialize, Deserializer, Visitor};

use super::{Fault, Finding, Step};
use crate::{
    document::{Id, Node},
    search::{Error, Kind, Reader, Stop, View},
};

/// A step into a collection, and the length that this has now. If the document's has another, the path stops before the step.
pub type Leg = (Step, Option<usize>);

pub struct Survey<'c, 'de> {
    pub(super) reader: Reader<'c, 'de>,
    /// Whether the type's own reading has said what is wrong with the shape of this value, as it has not for a variant's contents.
    pub(super) is_outermost: bool,
    stop: Stop,
    layout: Layout,
    names: &'static [&'static str],
    /// The map's keys that no field has taken yet.
    pub(super) free: Vec<Id>,
    /// Whether a key is no text. It may spell a name in a way that the tree has lost, so none is surely missing.
    has_odd_key: bool,
    /// Each field so far, and its value if it is given.
    fields: Vec<(Step, Option<Id>)>,
    aliases: &'static [&'static str],
    /// All names so far, for the message about an unknown one.
    known: Vec<&'static str>,
    is_next_optional: bool,
    are_all_optional: bool,
    missing: Vec<&'static str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Whole,
    Keys,
    Items,
    /// The value has another shape than the type's.
    Nowhere,
}

impl<'c, 'de> Survey<'c, 'de> {
    pub(super) fn new(reader: Reader<'c, 'de>, stop: Stop) -> Self {
        Self {
            reader,
            is_outermost: true,
            stop,
            layout: Layout::Whole,
            names: &[],
            free: Vec::new(),
            has_odd_key: false,
            fields: Vec::new(),
            aliases: &[],
            known: Vec::new(),
            is_next_optional: false,
            are_all_optional: false,
            missing: Vec::new(),
        }
    }

    pub fn keys(&mut self, names: &'static [&'static str]) {
        let reader = self.reader;
        self.names = names;
        if reader.is_map() {
            (self.layout, self.free) = (Layout::Keys, reader.keys().collect());
            self.has_odd_key = self
                .free
                .iter()
                .any(|key| reader.tree().text(*key).is_none());
        } else if matches!(reader.node(), Node::Seq { .. }) {
            self.layout = if self.is_outermost && !reader.is_loose() {
                Layout::Items
            } else {
                Layout::Nowhere
            };
        } else {
            self.misshapen("must be a map");
        }
    }

    pub fn items(&mut self) {
        match self.reader.node() {
            Node::Seq { .. } => self.layout = Layout::Items,
            Node::Map { .. } => self.layout = Layout::Nowhere,
            _ => self.misshapen("must be a sequence"),
        }
    }

    fn misshapen(&mut self, message: &str) {
        self.layout = Layout::Nowhere;
        if !self.is_outermost
            && !self.reader.is_loose()
            && self.reader.node() != Node::Opaque
            && !self.reader.tree().is_private(self.reader.id)
        {
            self.reader
                .ledger()
                .add(self.reader.id, None, Finding::new("type", message));
        }
    }

    /// For the next field.
    pub fn aliases(&mut self, aliases: &'static [&'static str]) {
        self.aliases = aliases;
    }

    /// The next field has a default.
    pub fn optional(&mut self) {
        self.is_next_optional = true;
    }

    pub fn all_optional(&mut self) {
        self.are_all_optional = true;
    }

    /// Takes the next field's entry. The error is for one that must be there and is not.
    pub(super) fn next(&mut self) -> Result<Option<Id>, &'static str> {
        let (reader, position) = (self.reader, self.fields.len());
        let is_optional = mem::take(&mut self.is_next_optional) || self.are_all_optional;
        let (name, aliases) = (
            self.names.get(position).copied().unwrap_or_default(),
            mem::take(&mut self.aliases),
        );
        let value = match self.layout {
            Layout::Whole => Some(reader.id),
            Layout::Items => reader.tree().children(reader.id).nth(position),
            Layout::Nowhere => None,
            Layout::Keys => {
                self.known.extend([name].iter().chain(aliases));
                // serde's buffer takes a number for a field's position.
                let spelling = |key: Id| {
                    if reader.is_loose() {
                        reader.tree().spelling(key)
                    } else {
                        reader.tree().text(key).map(Into::into)
                    }
                };
                let mut own = self.free.extract_if(.., |key| {
                    spelling(*key).is_some_and(|key| key == name || aliases.contains(&&*key))
                });
                let first = own.next();
                own.for_each(|again| reader.ledger().add(again, None, Finding::duplicate()));
                first.map(|key| reader.tree().after(key))
            }
        };
        self.fields.push((
            if self.names.is_empty() {
                Step::Index(position)
            } else {
                Step::key(name)
            },
            value,
        ));
        if value.is_none() && self.layout == Layout::Keys && !is_optional {
            Err(name)
        } else {
            Ok(value)
        }
    }

    pub(super) fn lacks(&mut self, name: &'static str) {
        self.missing.push(name);
    }

    /// The next field's value, if it is good, and `is_wanted` or not yet judged.
    fn read<T>(
        &mut self,
        is_wanted: bool,
        read: impl Fn(Reader<'_, 'de>) -> Result<T, Error>,
        absent: impl FnOnce() -> Option<T>,
    ) -> Option<T> {
        match self.next() {
            Err(name) => absent().or_else(|| {
                self.lacks(name);
                None
            }),
            Ok(Some(id))
                if self.stop.failed != Some(id)
                    && (is_wanted || id >= self.stop.before)
                    && !self.reader.ledger().is_full() =>
            {
                if self.layout == Layout::Whole {
                    self.reader
                } else {
                    self.reader.value(id)
                }
                .read_with(read)
                .ok()
            }
            Ok(_) => None,
        }
    }

    /// The next field, which has a rule if `is_wanted`.
    pub fn value<T: Deserialize<'de>>(&mut self, is_wanted: bool) -> Option<T> {
        self.read(
            is_wanted,
            |reader| T::deserialize(reader),
            || T::deserialize(Absent).ok(),
        )
    }

    /// The next field, which a function of its own reads.
    pub fn adapted<T>(
        &mut self,
        is_wanted: bool,
        read: impl Fn(Reader<'_, 'de>) -> Result<T, Error>,
    ) -> Option<T> {
        self.read(is_wanted, read, || None)
    }

    /// The next field, whose value is dropped.
    pub fn ignored(&mut self) {
        let _ = self.next();
        // Mending its value would mend nothing.
        self.fields
            .last_mut()
            .into_iter()
            .for_each(|field| *field = (Step::Index(usize::MAX), None));
    }

    /// The next fields, which have no rules.
    pub fn fields<Types: Fields<'de>>(&mut self) {
        Types::survey(self);
    }

    /// The next field, which has a rule about it as a whole.
    pub fn ruled<T: Deserialize<'de>, E: Fault>(&mut self, check: fn(&T) -> Result<(), E>) {
        if let Some(value) = self.value(true) {
            self.judge(check(&value));
        }
    }

    /// A flattened field. They come after all the others.
    pub fn flattened<T>(
        &mut self,
        is_wanted: bool,
        read: impl Fn(Reader<'_, 'de>) -> Result<T, Error>,
    ) -> Option<T> {
        self.fields
            .push((Step::Index(usize::MAX), Some(self.reader.id)));
        if self.layout != Layout::Keys || self.has_odd_key {
            return None;
        }
        let view = Rc::new(View {
            keys: self.free.clone(),
            taken: Some(RefCell::default()),
        });
        let mut reader = Reader {
            view: Some(&view),
            ..self.reader
        };
        reader.manner.is_buffered = true;
        let value = reader.read_with(read);
        let mut taken = view.taken.as_ref().map(RefCell::take).unwrap_or_default();
        taken.sort_unstable();
        self.free.retain(|key| taken.binary_search(key).is_err());
        value.ok().filter(|_| is_wanted)
    }

    /// Notes the outcome of the last field's rules.
    pub fn judge(&mut self, outcome: Result<(), impl Fault>) {
        self.judge_parts(outcome.err().map(|fault| (Vec::new(), fault.finding())));
    }

    /// The same for its parts.
    pub fn judge_parts(&mut self, faults: impl IntoIterator<Item = (Vec<Leg>, Finding)>) {
        let (ledger, tree) = (self.reader.ledger(), self.reader.tree());
        let Some((name, value)) = self.fields.last() else {
            return;
        };
        // The items of each sequence so far, as the faults come in their order.
        let mut cursors: BTreeMap<Id, (usize, Id)> = BTreeMap::new();
        for (steps, finding) in faults {
            let finding = Finding {
                steps: Vec::new(),
                ..finding
            };
            let Some(mut node) = *value else {
                ledger.add(self.reader.id, Some(name.clone()), finding);
                continue;
            };
            for (step, count) in steps {
                let next = match (step, tree.node(node)) {
                    (Step::Index(index), Node::Seq { length, .. })
                        if count.is_none_or(|count| count == length) && index < length =>
                    {
                        let (from, item) = cursors
                            .get(&node)
                            .copied()
                            .filter(|(from, _)| *from <= index)
                            .unwrap_or((0, node + 1));
                        let item = (from..index).fold(item, |item, _| tree.after(item));
                        cursors.insert(node, (index, item));
                        Some(item)
                    }
                    (Step::Key(name), Node::Map { length, .. })
                        if count == Some(length) || node == self.reader.id =>
                    {
                        tree.keys(node)
                            .find(|key| tree.spelling(*key).is_some_and(|key| key == name))
                            .map(|key| tree.after(key))
                    }
                    _ => None,
                };
                let Some(next) = next else { break };
                node = next;
            }
            ledger.add(node, None, finding);
        }
    }

    /// It comes last.
    pub fn deny_unknown(&mut self) {
        let (ledger, tree) = (self.reader.ledger(), self.reader.tree());
        let is_flattening = self.fields.len() > self.names.len();
        // A flattened struct is not shown the keys of others.
        if self.reader.taken().is_some() && !is_flattening || is_flattening && self.has_odd_key {
            return;
        }
        for (key, text) in self
            .free
            .iter()
            .filter_map(|key| Some((*key, tree.text(*key)?)))
            .take_while(|_| !ledger.is_full())
        {
            let mut finding = Finding::unknown(
                text,
                if is_flattening {
                    self.names
                } else {
                    &self.known
                },
            );
            if is_flattening {
                "is not a known key".clone_into(&mut finding.message);
            }
            ledger.add(key, None, finding);
        }
    }

    /// Notes the missing keys.
    pub(super) fn close(&mut self) {
        let (ledger, tree) = (self.reader.ledger(), self.reader.tree());
        let is_odd = |key: &Id| tree.text(*key).is_none();
        if self.has_odd_key && (self.free.iter().any(is_odd) || !self.reader.is_loose()) {
            return;
        }
        for name in self.missing.drain(..) {
            ledger.add(
                self.reader.id,
                Some(Step::key(name)),
                Finding::missing(name, self.free.iter().filter_map(|key| tree.text(*key))),
            );
        }
    }

    /// `last_resort` is noted if nothing else is, at its field where it names one.
    pub(super) fn finish(mut self, last_resort: Option<Finding>) {
        let (ledger, mark) = (self.reader.ledger(), self.reader.ledger().mark());
        self.close();
        match last_resort.filter(|_| ledger.mark().problems == mark.problems) {
            Some(Finding {
                kind: Kind::Missing(_) | Kind::Unknown,
                ..
            }) if self.has_odd_key => {}
            // Only serde knows whether an adjacently tagged variant needs its content.
            Some(Finding {
                kind: Kind::Missing(name),
                steps,
                ..
            }) if steps.is_empty()
                && self.fields.contains(&(Step::key(name), None))
                && self.layout == Layout::Keys =>
            {
                self.lacks(name);
                self.close();
            }
            Some(mut finding) => {
                match self.fields.iter().find(|(name, _)| {
                    finding.kind == Kind::Worded && finding.steps == [name.clone()]
                }) {
                    Some((name, value)) => {
                        finding.steps.clear();
                        ledger.add(
                            value.unwrap_or(self.reader.id),
                            (value.is_none() && self.layout == Layout::Keys).then(|| name.clone()),
                            finding,
                        );
                    }
                    None => drop(ledger.settle(self.reader.id, ledger.mark(), finding.into())),
                }
            }
            None => {}
        }
        ledger.unsure();
    }
}

/// A tuple of the types of some fields.
pub trait Fields<'de> {
    fn survey(survey: &mut Survey<'_, 'de>);
}

macro_rules! tuples {
    () => {};
    ($First:ident $($Rest:ident)*) => {
        impl<'de, $First: Deserialize<'de>, $($Rest: Deserialize<'de>),*> Fields<'de> for ($First, $($Rest),*) {
            fn survey(survey: &mut Survey<'_, 'de>) {
                survey.value::<$First>(false);
                $(survey.value::<$Rest>(false);)*
            }
        }

        tuples!($($Rest)*);
    };
}

tuples!(A B C D E F G H);

/// What serde reads a missing key's value from: an `Option` is `None`, and all else fails.
struct Absent;

impl<'de> Deserializer<'de> for Absent {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::Noted)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_none()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
