//! The survey of an enum.
//!
//! It looks the tag up in the tree, and then surveys that variant's fields where they are. serde
//! would read them from its buffer, where they have no path.

use std::rc::Rc;

use super::survey::{Lookup, Survey};
use crate::{
    document::{Node, NodeId},
    problems::Finding,
    search::{MapView, Reader, RecordProgress},
};

/// Which of serde's enum representations is used.
pub enum Tagging {
    External,
    /// Holds the key of the tag.
    Internal(&'static [&'static str; 1]),
    /// Holds the keys of the tag and of the content.
    Adjacent(&'static [&'static str; 2]),
}

impl<'de> Survey<'_, 'de> {
    /// Surveys an enum.
    ///
    /// `variants` has the name and the aliases of each variant. `has_other` says whether one is
    /// `#[serde(other)]`. `survey_fields` is called with the index of the document's variant.
    pub fn variant(
        &mut self,
        tagging: Tagging,
        variants: &[&[&str]],
        has_other: bool,
        survey_fields: impl Fn(usize, &mut Survey<'_, 'de>),
    ) {
        let reader = self.reader;
        if !reader.is_map() {
            return;
        }
        let index_of = |tag: NodeId| variant_index(reader.at_value(tag), variants, has_other);
        let survey_contents = |index: usize, contents: Reader<'_, 'de>| {
            let mut survey = Survey::new(contents, RecordProgress::default());
            survey.is_variant = true;
            survey_fields(index, &mut survey);
            if matches!(tagging, Tagging::External) && contents.denies_unknown_variant_keys() {
                survey.deny_unknown_variant_keys();
            }
            survey.report_missing_keys();
        };

        match tagging {
            Tagging::External => {
                let is_variant = |name: &str| variants.iter().any(|names| names.contains(&name));
                if let Some(key) = reader.variant_key(is_variant)
                    && let Some(index) = index_of(key)
                {
                    survey_contents(index, reader.at_value(reader.tree().value_of(key)));
                }
            }
            Tagging::Internal(keys) => {
                self.keys(keys);
                if let Some(index) = self.find_tag().and_then(index_of) {
                    let without_tag = Rc::new(MapView {
                        keys: self.unused_keys.clone(),
                        taken: None,
                    });
                    let mut contents = reader.with_view(&without_tag);
                    contents.mode.is_buffered = true;
                    survey_contents(index, contents);
                }
            }
            Tagging::Adjacent(keys) => {
                self.keys(keys);
                let tag = self.find_tag();
                let content = self.next_field();
                if let Some(tag) = tag
                    && let Some(index) = index_of(tag)
                    && let Lookup::Found(content) = content
                {
                    let mut contents = reader.at_value(content);
                    // serde buffers the content only if it comes before the tag.
                    contents.mode.is_buffered |= content < tag;
                    survey_contents(index, contents);
                }
            }
        }
    }

    fn find_tag(&mut self) -> Option<NodeId> {
        match self.next_field() {
            Lookup::Found(tag) => Some(tag),
            Lookup::Missing(name) => {
                self.missing_keys.push(name);
                None
            }
            Lookup::Absent => None,
        }
    }
}

/// The index of the variant that `tag` names. If it surely names none, that is recorded.
fn variant_index(tag: Reader<'_, '_>, variants: &[&[&str]], has_other: bool) -> Option<usize> {
    let is_surely_wrong = if let Some(name) = tag.tree().text(tag.id) {
        let index = variants.iter().position(|names| names.contains(&name));
        if index.is_some() {
            return index;
        }
        !has_other
    } else if tag.is_wrapped_number() {
        true
    } else if let Node::Opaque | Node::Map { .. } = tag.node() {
        // A map may be a variant in serde's default form.
        false
    } else {
        // serde's buffer takes a number for a variant's index.
        !tag.is_loose() && !tag.mode.is_buffered
    };
    if is_surely_wrong {
        let finding = Finding::unknown_variant(&variants.concat());
        tag.state().add(tag.id, finding);
    }
    None
}
