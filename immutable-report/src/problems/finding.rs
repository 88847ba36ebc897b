//! What is wrong with a value, before its place in the document is known.

use super::{Path, Step, text::OneLine};

/// How many keys of a map are compared with a missing key, to look for a typo.
const MAX_KEYS_COMPARED: usize = 1000;
/// A longer key is never taken for a typo, because comparing it would be slow.
const MAX_TYPO_BYTES: usize = 100;

/// A [`Problem`](super::Problem) without a path or a location. That type describes the fields.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: &'static str,
    pub code: &'static str,
    pub message: String,
    pub detail: Option<String>,
    pub params: Vec<(&'static str, String)>,
    pub help: Option<String>,
    /// The path to the fault from the value that was being read.
    pub steps: Vec<Step>,
    pub(crate) kind: Kind,
    /// The type was given a string, and takes none.
    pub(crate) rejects_text: bool,
}

/// Where a finding came from. The search uses this to place it.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// Written by us or by a record's check, so the message can be used as it is.
    Final,
    /// From `Error::custom` in a type's own `Deserialize`. The message may quote the value.
    Custom,
    /// Holds the rejected scalar as text. That is used to find it in the tree, and never shown.
    WrongType(Option<String>),
    MissingKey(&'static str),
    DuplicateKey(&'static str),
    UnknownKey,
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
            kind: Kind::Final,
            rejects_text: false,
        }
    }

    pub(crate) fn with_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// `unused_keys` are the keys of the map that belong to no field. One may be a typo of `name`.
    pub(crate) fn missing_key<'k>(name: &str, unused_keys: impl Iterator<Item = &'k str>) -> Self {
        let typo = unused_keys
            .take(MAX_KEYS_COMPARED)
            .find(|key| closest_name(key, &[name]).is_some());
        Self {
            help: typo.map(|typo| format!("did you mean `{name}` instead of `{}`?", OneLine(typo))),
            ..Self::new("missing", "is missing")
        }
    }

    pub(crate) fn duplicate_key() -> Self {
        Self {
            help: Some("give it only once".to_owned()),
            ..Self::new("other", "is given twice")
        }
    }

    pub(crate) fn unknown_key(key: &str, known: &[&str]) -> Self {
        let message = if known.is_empty() {
            "is not a known key: there are none".to_owned()
        } else {
            format!("is not a known key: those are {}", quoted_list(known))
        };
        Self {
            help: closest_name(key, known).map(|name| format!("did you mean `{name}`?")),
            ..Self::new("unknown", message)
        }
    }

    pub(crate) fn unknown_variant(names: &[&str]) -> Self {
        Self::new("type", format!("must be one of {}", quoted_list(names)))
    }

    pub(crate) fn with_prefix(mut self, prefix: &str) -> Self {
        self.message.insert_str(0, prefix);
        if let Some(detail) = &mut self.detail {
            detail.insert_str(0, prefix);
        }
        self
    }

    /// For a finding that is reported at an enclosing value: the message then names the rest of
    /// the path, as in "`port` must be at least 1".
    pub(crate) fn with_steps_in_message(mut self) -> Self {
        let path = Path::new(&self.steps).dotted;
        self.steps.clear();
        if path.is_empty() {
            return self;
        }
        // A type's own message need not read as the rest of a sentence.
        let separator = if self.kind == Kind::Custom { ": " } else { " " };
        self.with_prefix(&format!("`{path}`{separator}"))
    }
}

fn quoted_list(names: &[&str]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    quoted.join(", ")
}

/// The name that `key` is probably a typo of. Case and word separators are ignored.
fn closest_name<'n>(key: &str, names: &[&'n str]) -> Option<&'n str> {
    if key.len() > MAX_TYPO_BYTES {
        return None;
    }
    let simplify = |name: &str| name.to_lowercase().replace(['_', '-', ' '], "");
    let key = simplify(key);
    let max_edits = match key.len() {
        0..=2 => 0,
        3..=6 => 1,
        _ => 2,
    };
    let (edits, name) = names
        .iter()
        .map(|name| (strsim::osa_distance(&key, &simplify(name)), *name))
        .min_by_key(|(edits, _)| *edits)?;
    (edits <= max_edits).then_some(name)
}
