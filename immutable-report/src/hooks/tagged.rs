//! Finds an enum's variant by its tag, in the tree, so that its contents are read in their place and not from serde's buffer.

use std::rc::Rc;

use super::{Finding, Survey};
use crate::{
    document::{Id, Node},
    search::{Reader, Stop, View},
};

pub enum Tagging {
    External,
    /// With the tag's key.
    Internal(&'static [&'static str; 1]),
    /// With the tag's key and the content's.
    Adjacent(&'static [&'static str; 2]),
}

impl<'de> Survey<'_, 'de> {
    /// `variants` has each one's names. `has_other` is for `#[serde(other)]`. `contents` is given the variant's position.
    pub fn variant(
        &mut self,
        tagging: Tagging,
        variants: &[&[&str]],
        has_other: bool,
        contents: impl Fn(usize, &mut Survey<'_, 'de>),
    ) {
        let (reader, tree) = (self.reader, self.reader.tree());
        let survey = |name: Id, mut inner: Reader<'_, 'de>, is_buffered: bool| {
            inner.manner.is_buffered |= is_buffered;
            if let Some(position) = Self::position(reader.value(name), variants, has_other) {
                let mut survey = Survey::new(inner, Stop::default());
                survey.is_outermost = false;
                contents(position, &mut survey);
                survey.close();
            }
        };
        match tagging {
            _ if !reader.is_map() => {}
            Tagging::External => {
                if let Some(key) =
                    reader.variant_key(|name| variants.iter().any(|names| names.contains(&name)))
                {
                    survey(key, reader.value(tree.after(key)), false);
                }
            }
            Tagging::Internal(keys) => {
                self.keys(keys);
                if let Some(tag) = self.tag() {
                    let view = Rc::new(View {
                        keys: self.free.clone(),
                        taken: None,
                    });
                    survey(
                        tag,
                        Reader {
                            view: Some(&view),
                            ..reader
                        },
                        true,
                    );
                }
            }
            Tagging::Adjacent(keys) => {
                self.keys(keys);
                match (self.tag(), self.next()) {
                    // serde buffers the content only if it comes first.
                    (Some(tag), Ok(Some(content))) => {
                        survey(tag, reader.value(content), content < tag)
                    }
                    (Some(tag), _) => drop(Self::position(reader.value(tag), variants, has_other)),
                    (None, _) => {}
                }
            }
        }
    }

    fn tag(&mut self) -> Option<Id> {
        self.next().map_err(|name| self.lacks(name)).ok()?
    }

    /// The variant that `tag` names. If it surely names none, that is noted.
    fn position(tag: Reader<'_, 'de>, variants: &[&[&str]], has_other: bool) -> Option<usize> {
        let position = tag
            .tree()
            .text(tag.id)
            .map(|name| variants.iter().position(|names| names.contains(&name)));
        let is_wrong = match (position, tag.node()) {
            (Some(position), _) => position.is_none() && !has_other,
            // A map may be a variant in serde's usual form, and a buffered number its position.
            (None, Node::Opaque | Node::Map { .. }) => false,
            (None, _) => !tag.is_loose() && !tag.manner.is_buffered,
        };
        if is_wrong {
            tag.ledger()
                .add(tag.id, None, Finding::one_of(&variants.concat()));
        }
        position?
    }
}
