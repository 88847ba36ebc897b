//! A survey goes through the fields of a record that has failed, and records the problems of each.
//!
//! The generated code first says where the fields are, with [`keys`](Survey::keys) or
//! [`items`](Survey::items). Without either, the record's one field is the whole value. It then
//! makes one call for each field, in order, which gives that field's type.

use std::{cell::RefCell, mem, rc::Rc};

use serde::de::{Deserialize, Deserializer, Visitor};

use super::{
    Fault,
    parts::{Leg, PartFinder},
};
use crate::{
    document::{Format, Node, NodeId},
    problems::{Finding, Kind, Step},
    search::{Error, MapView, Reader, RecordProgress},
};

/// Implemented by generated code, to list a record's fields.
pub trait Surveyed<'de> {
    fn survey(survey: &mut Survey<'_, 'de>);
}

pub struct Survey<'c, 'de> {
    pub(super) reader: Reader<'c, 'de>,
    /// Set for the contents of a variant. Otherwise serde has already tried to read this value, and
    /// its error says so if the value is not a map or a sequence.
    pub(super) is_variant: bool,
    progress: RecordProgress,
    layout: Layout,
    /// The keys of the fields, in order. A flattened field has none.
    names: &'static [&'static str],
    /// The keys of the map that no field has used yet.
    pub(super) unused_keys: Vec<NodeId>,
    /// A key that is not text may be a field's name, written in a way that the tree has lost.
    has_non_text_key: bool,
    /// The fields so far.
    fields: Vec<Field>,
    /// The names and aliases of the fields so far, for the message about an unknown key.
    known_keys: Vec<&'static str>,
    /// The required keys so far that the map does not have.
    pub(super) missing_keys: Vec<&'static str>,
    next_aliases: &'static [&'static str],
    is_next_optional: bool,
    are_all_optional: bool,
    has_denied_unknown: bool,
}

/// Where the document has the record's fields.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// The one field is the whole value.
    Whole,
    /// In a map, by key.
    Keys,
    /// In a sequence, by position.
    Items,
    /// Nowhere, because the value has the wrong shape.
    Mismatched,
}

struct Field {
    /// The field's key or position. It is [`NO_STEP`] for a flattened or ignored field.
    step: Step,
    /// `None` if the document does not have the field.
    value: Option<NodeId>,
}

/// Equal to no step of a real finding.
const NO_STEP: Step = Step::Index(usize::MAX);

/// What the document has for a field.
pub(super) enum Lookup {
    Found(NodeId),
    /// The map lacks this key, and the field has no default.
    Missing(&'static str),
    /// There is no value, and that is not a problem of this field.
    Absent,
}

impl<'c, 'de> Survey<'c, 'de> {
    pub(super) fn new(reader: Reader<'c, 'de>, progress: RecordProgress) -> Self {
        Self {
            reader,
            is_variant: false,
            progress,
            layout: Layout::Whole,
            names: &[],
            unused_keys: Vec::new(),
            has_non_text_key: false,
            fields: Vec::new(),
            known_keys: Vec::new(),
            missing_keys: Vec::new(),
            next_aliases: &[],
            is_next_optional: false,
            are_all_optional: false,
            has_denied_unknown: false,
        }
    }

    /// Says that the fields have these keys.
    pub fn keys(&mut self, names: &'static [&'static str]) {
        let reader = self.reader;
        self.names = names;
        if reader.is_map() {
            self.layout = Layout::Keys;
            self.unused_keys = reader.keys().collect();
            self.has_non_text_key = self.has_unused_non_text_key();
        } else if let Node::Seq { .. } = reader.node() {
            // A strict format also reads a struct from a sequence, by position.
            let is_by_position = !self.is_variant && !reader.is_loose();
            self.layout = if is_by_position {
                Layout::Items
            } else {
                Layout::Mismatched
            };
        } else {
            self.found_scalar("must be a map");
        }
    }

    /// Says that the fields are the items of a sequence.
    pub fn items(&mut self) {
        match self.reader.node() {
            Node::Seq { .. } => self.layout = Layout::Items,
            _ if self.reader.is_map() => self.layout = Layout::Mismatched,
            _ => self.found_scalar("must be a sequence"),
        }
    }

    fn found_scalar(&mut self, message: &str) {
        let reader = self.reader;
        self.layout = Layout::Mismatched;
        let is_scalar = match reader.node() {
            Node::Opaque => false,
            Node::Map { .. } => reader.is_wrapped_number(),
            _ => true,
        };
        let is_surely_wrong = is_scalar && !reader.is_loose();
        if self.is_variant && is_surely_wrong {
            reader.state().add(reader.id, Finding::new("type", message));
        }
    }

    /// Gives the aliases of the next field.
    pub fn aliases(&mut self, aliases: &'static [&'static str]) {
        self.next_aliases = aliases;
    }

    /// Says that the next field has a default.
    pub fn optional(&mut self) {
        self.is_next_optional = true;
    }

    /// Says that every field has a default.
    pub fn all_optional(&mut self) {
        self.are_all_optional = true;
    }

    /// Moves to the next field, and looks it up in the document.
    pub(super) fn next_field(&mut self) -> Lookup {
        let reader = self.reader;
        let index = self.fields.len();
        let name = self.names.get(index).copied().unwrap_or_default();
        let aliases = mem::take(&mut self.next_aliases);
        let is_optional = mem::take(&mut self.is_next_optional) || self.are_all_optional;

        let value = match self.layout {
            Layout::Whole => Some(reader.id),
            Layout::Keys => self.take_entry(name, aliases),
            Layout::Items => reader.tree().children(reader.id).nth(index),
            Layout::Mismatched => None,
        };
        let step = if self.names.is_empty() {
            Step::Index(index)
        } else {
            Step::key(name)
        };
        self.fields.push(Field { step, value });

        match value {
            Some(value) => Lookup::Found(value),
            None if self.layout == Layout::Keys && !is_optional => Lookup::Missing(name),
            None => Lookup::Absent,
        }
    }

    /// Uses up the keys of one field, and returns the value of the first. Any other is a duplicate.
    fn take_entry(&mut self, name: &'static str, aliases: &[&'static str]) -> Option<NodeId> {
        let reader = self.reader;
        let tree = reader.tree();
        self.known_keys.push(name);
        self.known_keys.extend(aliases);

        let is_name = |key: &str| key == name || aliases.contains(&key);
        let mut own_keys = self.unused_keys.extract_if(.., |key| {
            // Only a loose format takes the key `404` for the name "404".
            if reader.is_loose() {
                tree.key_text(*key).is_some_and(|key| is_name(&key))
            } else {
                tree.text(*key).is_some_and(is_name)
            }
        });
        let first = own_keys.next()?;
        // In a query string, a key is repeated to send a list. That is one mistake, however long.
        let reports_each_repeat = tree.format != Format::UrlEncoded;
        for (index, duplicate) in own_keys.enumerate() {
            if index == 0 || reports_each_repeat {
                reader.state().add(duplicate, Finding::duplicate_key());
            }
        }
        Some(tree.value_of(first))
    }

    /// Reads the next field and records its problems. Returns the value if there is a good one.
    ///
    /// `if_missing` gives the value of a required field whose key is missing, if it has one.
    fn read_field<T>(
        &mut self,
        has_rules: bool,
        read: impl Fn(Reader<'_, 'de>) -> Result<T, Error>,
        if_missing: impl FnOnce() -> Option<T>,
    ) -> Option<T> {
        let id = match self.next_field() {
            Lookup::Found(id) => id,
            Lookup::Absent => return None,
            Lookup::Missing(name) => {
                let value = if_missing();
                if value.is_none() {
                    self.missing_keys.push(name);
                }
                return value;
            }
        };
        // A value that serde has already read is read again only if its rules need it.
        let has_failed = self.progress.failed == Some(id);
        let is_needed = has_rules || id >= self.progress.read_until;
        if has_failed || !is_needed || self.reader.state().is_full() {
            return None;
        }
        let reader = match self.layout {
            Layout::Whole => self.reader,
            _ => self.reader.at_value(id),
        };
        reader.read_with(read).ok()
    }

    /// Reads the next field. If it `has_rules`, returns its value for them to check.
    pub fn value<T: Deserialize<'de>>(&mut self, has_rules: bool) -> Option<T> {
        self.read_field(
            has_rules,
            |reader| T::deserialize(reader),
            || T::deserialize(MissingValue).ok(),
        )
    }

    /// As [`value`](Self::value), for a field with `deserialize_with`.
    pub fn adapted<T>(
        &mut self,
        has_rules: bool,
        read: impl Fn(Reader<'_, 'de>) -> Result<T, Error>,
    ) -> Option<T> {
        self.read_field(has_rules, read, || None)
    }

    /// If the document does not have the field that was read last, gives its default for the rules
    /// to check.
    pub fn default_if_absent<T>(&self, default: impl FnOnce() -> T) -> Option<T> {
        let is_absent = self
            .fields
            .last()
            .is_some_and(|field| field.value.is_none());
        let is_sure = self.layout == Layout::Keys && !self.has_non_text_key;
        (is_absent && is_sure).then(default)
    }

    /// Skips the next field, whose value the record does not use.
    pub fn ignored(&mut self) {
        self.next_field();
        // No problem may be placed at it, because changing its value would fix nothing.
        if let Some(field) = self.fields.last_mut() {
            field.step = NO_STEP;
            field.value = None;
        }
    }

    /// Reads the next few fields, which have no rules. One call compiles faster than several.
    pub fn fields<Types: Fields<'de>>(&mut self) {
        Types::survey(self);
    }

    /// Reads the next field, and runs its rules.
    pub fn ruled<T: Deserialize<'de>, E: Fault>(&mut self, check: fn(&T) -> Result<(), E>) {
        if let Some(value) = self.value(true) {
            self.judge(check(&value));
        }
    }

    /// Reads a flattened field from the unused keys. These fields must come after all the others.
    pub fn flattened<T>(
        &mut self,
        has_rules: bool,
        read: impl Fn(Reader<'_, 'de>) -> Result<T, Error>,
    ) -> Option<T> {
        self.fields.push(Field {
            step: NO_STEP,
            value: Some(self.reader.id),
        });
        if self.layout != Layout::Keys || self.has_non_text_key {
            return None;
        }
        let view = Rc::new(MapView {
            keys: self.unused_keys.clone(),
            taken: Some(RefCell::default()),
        });
        let mut reader = self.reader.with_view(&view);
        reader.mode.is_buffered = true;
        let value = reader.read_with(read);

        let mut taken = view.taken.as_ref().map(RefCell::take).unwrap_or_default();
        taken.sort_unstable();
        self.unused_keys
            .retain(|key| taken.binary_search(key).is_err());
        if has_rules { value.ok() } else { None }
    }

    /// Records the result of the rules of the field that was read last.
    pub fn judge(&mut self, checked: Result<(), impl Fault>) {
        if let Err(fault) = checked {
            self.judge_parts([(Vec::new(), fault.finding())]);
        }
    }

    /// Records the failed rules of the field that was read last, each with the path to its item.
    pub fn judge_parts(&mut self, faults: impl IntoIterator<Item = (Vec<Leg>, Finding)>) {
        let state = self.reader.state();
        let Some(field) = self.fields.last() else {
            return;
        };
        let mut parts = PartFinder::new(&state.tree, self.reader.id);
        for (legs, mut finding) in faults {
            finding.steps.clear();
            match field.value {
                Some(value) => state.add(parts.find(value, legs), finding),
                None => state.add_at_absent_key(self.reader.id, field.step.clone(), finding),
            }
        }
    }

    /// Reports each unused key as unknown. It must come after all the fields.
    pub fn deny_unknown(&mut self) {
        let state = self.reader.state();
        let has_flattened_field = self.has_flattened_field();
        self.has_denied_unknown = true;
        if has_flattened_field && self.has_non_text_key {
            // The flattened fields were not read, so we do not know which keys are theirs.
            return;
        }
        if !has_flattened_field && self.reader.is_flattened() {
            // serde shows a flattened struct only its own keys.
            return;
        }
        for &key in &self.unused_keys {
            if state.is_full() {
                break;
            }
            let Some(text) = state.tree.text(key) else {
                continue;
            };
            let finding = if has_flattened_field {
                // We cannot list the keys of the flattened fields, so we list none.
                Finding {
                    message: "is not a known key".to_owned(),
                    ..Finding::unknown_key(text, self.names)
                }
            } else {
                Finding::unknown_key(text, &self.known_keys)
            };
            state.add(key, finding);
        }
    }

    /// Reports the unknown keys of a struct variant, for a format that rejects them itself.
    pub(super) fn deny_unknown_variant_keys(&mut self) {
        // To a format, a variant with a flattened field is a newtype around a map.
        let is_struct_variant = self.layout == Layout::Keys && !self.has_flattened_field();
        if is_struct_variant && !self.has_denied_unknown {
            self.deny_unknown();
        }
    }

    fn has_flattened_field(&self) -> bool {
        self.fields.len() > self.names.len()
    }

    fn has_unused_non_text_key(&self) -> bool {
        let tree = self.reader.tree();
        self.unused_keys.iter().any(|key| tree.text(*key).is_none())
    }

    /// This comes after all the fields, since any key that is still unused may be a typo.
    pub(super) fn report_missing_keys(&mut self) {
        if self.has_non_text_key {
            let are_all_matched = self.reader.is_loose() && !self.has_unused_non_text_key();
            if !are_all_matched {
                return;
            }
        }
        let state = self.reader.state();
        for name in self.missing_keys.drain(..) {
            let unused_keys = self.unused_keys.iter();
            let finding =
                Finding::missing_key(name, unused_keys.filter_map(|key| state.tree.text(*key)));
            state.add_at_absent_key(self.reader.id, Step::key(name), finding);
        }
    }

    /// Reports the error that started the survey, when the survey itself has found nothing.
    pub(super) fn report_first_error(&mut self, mut finding: Finding) {
        let state = self.reader.state();
        let record = self.reader.id;
        match finding.kind {
            Kind::MissingKey(_) | Kind::UnknownKey if self.has_non_text_key => return,
            // Only serde knows whether an adjacently tagged variant needs its content.
            Kind::MissingKey(name) if finding.steps.is_empty() && self.lacks_key(name) => {
                self.missing_keys.push(name);
                self.report_missing_keys();
                return;
            }
            _ => {}
        }

        // A record's check may name the field at fault.
        let named_field = match (&finding.kind, &finding.steps[..]) {
            (Kind::Final, [step]) => self.fields.iter().find(|field| field.step == *step),
            _ => None,
        };
        let Some(field) = named_field else {
            state.record_error(record, state.checkpoint(), finding.into());
            return;
        };
        finding.steps.clear();
        match field.value {
            Some(value) => state.add(value, finding),
            None if self.layout == Layout::Keys => {
                state.add_at_absent_key(record, field.step.clone(), finding);
            }
            None => state.add(record, finding),
        }
    }

    /// Whether `name` is a field's key, and the map does not have it.
    fn lacks_key(&self, name: &str) -> bool {
        let step = Step::key(name);
        let is_absent = |field: &Field| field.step == step && field.value.is_none();
        self.layout == Layout::Keys && self.fields.iter().any(is_absent)
    }
}

/// A tuple of the types of some fields, for [`Survey::fields`].
pub trait Fields<'de> {
    fn survey(survey: &mut Survey<'_, 'de>);
}

/// Implements `Fields` for the tuple of these types, and for each shorter one.
macro_rules! impl_fields {
    () => {};
    ($First:ident $($Rest:ident)*) => {
        impl<'de, $First, $($Rest),*> Fields<'de> for ($First, $($Rest),*)
        where
            $First: Deserialize<'de>,
            $($Rest: Deserialize<'de>,)*
        {
            fn survey(survey: &mut Survey<'_, 'de>) {
                survey.value::<$First>(false);
                $(survey.value::<$Rest>(false);)*
            }
        }

        impl_fields!($($Rest)*);
    };
}

impl_fields!(A B C D E F G H);

/// Gives a missing key's value as serde's derive does: an `Option` is `None`, and all else fails.
struct MissingValue;

impl<'de> Deserializer<'de> for MissingValue {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::Handled)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_none()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
