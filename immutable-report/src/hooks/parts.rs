//! Finds the item or entry of a field's collection that has failed a rule.

use std::collections::BTreeMap;

use crate::{
    document::{Node, NodeId, Tree},
    problems::Step,
};

/// A step into a collection, with the length that the collection had when its rules ran.
///
/// If the document's collection has another length, items were dropped or added on the way, and the
/// step may lead to the wrong one. The path then stops before it.
pub type Leg = (Step, Option<usize>);

pub struct PartFinder<'t> {
    tree: &'t Tree,
    /// The record's own node, which is also the node of its flattened fields.
    record: NodeId,
    /// For each sequence, the index and the node of the item that was found last. Failed items come
    /// in order, so going on from there takes one pass over the sequence in all.
    last_items: BTreeMap<NodeId, (usize, NodeId)>,
}

impl<'t> PartFinder<'t> {
    pub fn new(tree: &'t Tree, record: NodeId) -> Self {
        Self {
            tree,
            record,
            last_items: BTreeMap::new(),
        }
    }

    /// Follows `legs` from a field's value, as far as they surely match the document.
    pub fn find(&mut self, field: NodeId, legs: Vec<Leg>) -> NodeId {
        let mut node = field;
        for (step, checked_length) in legs {
            let next = match step {
                Step::Index(index) => self.item(node, index, checked_length),
                Step::Key(name) => self.entry(node, &name, checked_length),
            };
            match next {
                Some(next) => node = next,
                None => break,
            }
        }
        node
    }

    fn item(&mut self, seq: NodeId, index: usize, checked_length: Option<usize>) -> Option<NodeId> {
        let Node::Seq { length, .. } = self.tree.node(seq) else {
            return None;
        };
        if index >= length || checked_length.is_some_and(|checked| checked != length) {
            return None;
        }
        let (start_index, mut item) = match self.last_items.get(&seq) {
            Some(&(last_index, item)) if last_index <= index => (last_index, item),
            _ => (0, seq + 1),
        };
        for _ in start_index..index {
            item = self.tree.after(item);
        }
        self.last_items.insert(seq, (index, item));
        Some(item)
    }

    fn entry(&self, map: NodeId, name: &str, checked_length: Option<usize>) -> Option<NodeId> {
        let tree = self.tree;
        let Node::Map { length, .. } = tree.node(map) else {
            return None;
        };
        // A flattened map has only some of the record's keys, so its length is expected to differ.
        if checked_length != Some(length) && map != self.record {
            return None;
        }
        let is_named = |key: &NodeId| tree.key_text(*key).is_some_and(|key| key == name);
        tree.keys(map).find(is_named).map(|key| tree.value_of(key))
    }
}
