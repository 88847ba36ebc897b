//! A failed rule's parameters, and whatever else of an error may need the heap.

use alloc::{
    borrow::Cow,
    boxed::Box,
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::{
    fmt::{Display, Write},
    num::NonZeroU8,
};

use super::{Invalid, Rule, path::Step};
use crate::rules::{range::in_words, words::Words};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Param {
    Min,
    ExclusiveMin,
    Max,
    ExclusiveMax,
    Pattern,
}

const NAMES: [(Param, &str); 5] = [
    (Param::Min, "min"),
    (Param::ExclusiveMin, "exclusive_min"),
    (Param::Max, "max"),
    (Param::ExclusiveMax, "exclusive_max"),
    (Param::Pattern, "pattern"),
];

/// A parameter whose text stands in the static reason, from one byte to another, as a literal bound's does.
/// Such a failure allocates nothing. The `Param` is a number here, so that a `Result` has its tag in the error's `rule`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Quote(u8, u8, NonZeroU8);

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct More {
    pub reason: Option<Cow<'static, str>>,
    detail: Option<String>,
    params: Vec<(Param, String)>,
    /// For the error of an inner record: its code, and the rest of the way to it.
    pub code: Option<&'static str>,
    pub below: Vec<Step>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Heap(pub Option<Box<More>>);

/// Small enough to be inlined, without which every `Result` that may be dropped would have to be in memory.
impl Drop for Heap {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Box<More>) {}

        if let Some(more) = self.0.take() {
            release(more);
        }
    }
}

impl Invalid {
    /// The failed rule's bounds, by name, and never the rejected value. It needs `alloc`, or there are none.
    ///
    /// | rule | parameters |
    /// |---|---|
    /// | `range`, of a type with `Display` | `min` or `exclusive_min`, and `max` or `exclusive_max` |
    /// | `len`, `len_bytes` | `min` and `max`, both inclusive. A `min` of 0 is left out |
    /// | `pattern` | `pattern` |
    pub fn params(&self) -> impl Iterator<Item = (&'static str, &str)> {
        NAMES
            .into_iter()
            .filter_map(|(param, name)| Some((name, self.value_of(param)?)))
    }

    fn value_of(&self, wanted: Param) -> Option<&str> {
        match self
            .quotes
            .iter()
            .flatten()
            .find(|quote| quote.0 == wanted as u8)
        {
            Some(&Quote(_, start, end)) => self.reason.get(start.into()..end.get().into()),
            None => self
                .more
                .0
                .as_ref()?
                .params
                .iter()
                .find(|(param, _)| *param == wanted)
                .map(|(_, text)| &**text),
        }
    }

    pub(super) fn more(&mut self) -> &mut More {
        self.more.0.get_or_insert_default()
    }

    pub(crate) fn with_param(mut self, param: Param, value: &dyn Display) -> Self {
        let mut words = Words::new();
        let start = write!(words, "{value}")
            .ok()
            .and_then(|()| self.reason.find(words.as_str()));
        let end = |start: usize| NonZeroU8::new((start + words.as_str().len()).try_into().ok()?);
        let quote = |start: usize| Some(Quote(param as u8, start.try_into().ok()?, end(start)?));
        match (
            start.and_then(quote),
            self.quotes.iter_mut().find(|quote| quote.is_none()),
        ) {
            (Some(quote), Some(free)) => *free = Some(quote),
            _ => self.more().params.push((param, value.to_string())),
        }
        self
    }

    pub(crate) fn reworded(mut self, reason: Cow<'static, str>) -> Self {
        self.more().reason = Some(reason);
        self
    }

    pub(crate) fn prefixed(mut self, prefix: &str) -> Self {
        self.more().detail = Some(format!("{prefix}{}", self.detail()));
        let reason = format!("{prefix}{}", self.reason());
        self.reworded(reason.into())
    }

    /// The detail, where it is not the reason.
    pub(super) fn own_detail(&self) -> Option<Cow<'_, str>> {
        match self.more.0.as_deref() {
            Some(More {
                detail: Some(detail),
                ..
            }) => Some(detail.into()),
            Some(More {
                reason: Some(_), ..
            }) => None,
            _ if self.rule == Rule::Range => in_words(|param| self.value_of(param)).map(Cow::Owned),
            _ => None,
        }
    }
}
