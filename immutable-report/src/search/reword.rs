//! Prepares the finding from a visitor's error to be reported at a node.

use std::borrow::Cow;

use super::redact::redact;
use crate::{
    document::{Format, Node, NodeId, Tree},
    problems::{Finding, Kind, Step},
};

/// Words `finding` as a problem of `node`, without any value of the document.
///
/// If `node` is a container, the finding may really be about a value inside it, which serde has
/// read from its own buffer. The message then names that value's key where it can.
pub fn for_node(tree: &Tree, node: NodeId, mut finding: Finding) -> Finding {
    let is_container = tree.is_map(node) || matches!(tree.node(node), Node::Seq { .. });
    if finding.rejects_text && tree.format == Format::UrlEncoded {
        // No value would do. The type is a list, say, or a number that serde has buffered as text.
        finding.message += ", but every value here is read as text";
    }
    match &finding.kind {
        Kind::Custom => finding.message = redact(finding.message, &quotable_values(tree, node)),
        // The node is the key itself, so the path already ends in it.
        Kind::UnknownKey if !is_container => finding.steps.clear(),
        Kind::WrongType(Some(found)) if is_container && finding.steps.is_empty() => {
            match key_of_only_match(tree, node, found) {
                Some(key) => {
                    let step = tree.key_text(key).map(|key| Step::key(&key));
                    finding.steps.extend(step);
                }
                None => finding = finding.with_prefix("has a value that "),
            }
        }
        _ => {}
    }
    finding.with_steps_in_message()
}

/// What a message about `node` might quote: the node itself, or the strings inside it.
fn quotable_values(tree: &Tree, node: NodeId) -> Vec<Cow<'_, str>> {
    let mut values = Vec::from_iter(tree.scalar_text(node));
    for_each_scalar_inside(tree, node, |scalar, _| {
        values.extend(tree.text(scalar).map(Cow::Borrowed));
    });
    values
}

/// If exactly one scalar inside `node` equals `text`, returns the key that it is under.
fn key_of_only_match(tree: &Tree, node: NodeId, text: &str) -> Option<NodeId> {
    let mut keys = Vec::new();
    for_each_scalar_inside(tree, node, |scalar, key| {
        if tree.scalar_text(scalar).as_deref() == Some(text) {
            keys.push(key);
        }
    });
    match keys[..] {
        [only] => only,
        _ => None,
    }
}

/// Calls `visit` with each scalar value inside `node`, and the nearest key above that value.
fn for_each_scalar_inside(
    tree: &Tree,
    node: NodeId,
    mut visit: impl FnMut(NodeId, Option<NodeId>),
) {
    let mut pending = vec![(node, None)];
    while let Some((id, key)) = pending.pop() {
        match tree.node(id) {
            Node::Seq { .. } => pending.extend(tree.children(id).map(|item| (item, key))),
            Node::Map { .. } if tree.is_wrapped_scalar(id) => visit(tree.value_of(id + 1), key),
            Node::Map { .. } => {
                pending.extend(tree.keys(id).map(|key| (tree.value_of(key), Some(key))));
            }
            _ if id == node => {}
            _ => visit(id, key),
        }
    }
}
