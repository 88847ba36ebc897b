//! What is wrong with a value, before it has a place.

use super::words::{listed, near_miss};
use crate::answer::{Path, Step};

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: &'static str,
    pub code: &'static str,
    pub message: String,
    pub detail: Option<String>,
    pub params: Vec<(&'static str, String)>,
    pub help: Option<String>,
    /// The way to it from the value that was being read.
    pub steps: Vec<Step>,
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// Its words are ours, or a check's.
    Worded,
    /// Its words are a type's own, and may quote the value.
    Custom,
    /// With the value that was met, as `Tree::spelling` has it, if that is a scalar. It serves only to find the value.
    WrongType(Option<String>),
    Missing(&'static str),
    Duplicate(&'static str),
    Unknown,
}

impl Finding {
    pub fn new(rule: &'static str, message: impl Into<String>) -> Self {
        Self {
            rule,
            code: rule,
            message: message.into(),
            detail: None,
            params: Vec::new(),
            help: None,
            steps: Vec::new(),
            kind: Kind::Worded,
        }
    }

    pub(crate) fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// `given` has the map's keys that name no field.
    pub(crate) fn missing<'k>(name: &str, given: impl Iterator<Item = &'k str>) -> Self {
        let is_near = given
            .take(1000)
            .any(|key| near_miss(key, &[name]).is_some());
        Self {
            help: is_near.then(|| did_you_mean(name)),
            ..Self::new("missing", "is missing")
        }
    }

    pub(crate) fn duplicate() -> Self {
        Self::new("other", "is given twice")
    }

    pub(crate) fn unknown(key: &str, known: &[&str]) -> Self {
        let those = if known.is_empty() {
            "there are none".to_owned()
        } else {
            format!("those are {}", listed(known))
        };
        Self {
            help: near_miss(key, known).map(did_you_mean),
            ..Self::new("unknown", format!("is not a known key: {those}"))
        }
    }

    pub(crate) fn one_of(names: &[&str]) -> Self {
        Self::new("type", format!("must be one of {}", listed(names)))
    }

    pub(crate) fn prefixed(mut self, prefix: &str) -> Self {
        [Some(&mut self.message), self.detail.as_mut()]
            .into_iter()
            .flatten()
            .for_each(|words| words.insert_str(0, prefix));
        self
    }

    /// For a place that stops short of it: the message then names the rest of the way.
    pub(crate) fn naming_its_steps(mut self) -> Self {
        let (path, colon) = (
            Path::of(&self.steps).shown,
            if self.kind == Kind::Custom { ":" } else { "" },
        );
        self.steps.clear();
        if path.is_empty() {
            self
        } else {
            self.prefixed(&format!("`{path}`{colon} "))
        }
    }
}

fn did_you_mean(name: &str) -> String {
    format!("did you mean `{name}`?")
}
