//! Turns the findings of a finished search into [`Problems`].

use std::{cmp::Reverse, collections::BTreeMap, ops::Range, rc::Rc};

use super::state::{PlacedFinding, State};
use crate::{
    document::{Node, NodeId, ROOT, Tree},
    problems::{Finding, Location, MAX_PROBLEMS, Path, Problem, Problems, Step},
};

/// Some nodes, each with its range of bytes in the document's text.
pub type Spans = Vec<(NodeId, Range<usize>)>;

pub struct Outcome {
    state: Rc<State>,
    /// In the document's order.
    findings: Vec<PlacedFinding>,
    is_truncated: bool,
}

impl Outcome {
    pub(super) fn new(state: Rc<State>) -> Self {
        let mut findings = state.findings.take();
        findings.sort_by_key(|placed| {
            // An absent key comes at the end of its map: before the node that follows the map,
            // and before the absent keys of an outer map that ends at the same node.
            let is_present = placed.absent_key.is_none();
            let position = if is_present {
                placed.node
            } else {
                state.tree.after(placed.node)
            };
            (position, is_present, Reverse(placed.node))
        });
        let is_truncated = findings.len() > MAX_PROBLEMS;
        findings.truncate(MAX_PROBLEMS);
        Self {
            state,
            findings,
            is_truncated,
        }
    }

    /// The problems, without locations. Returns `None` if the search has found nothing.
    pub fn into_problems(self) -> Option<Problems> {
        self.into_located_problems("", |_, _| Spans::new())
    }

    /// The problems, with their locations in `text`. Returns `None` if the search has found
    /// nothing.
    ///
    /// `find_spans` is given the nodes that have a problem, in ascending order.
    pub fn into_located_problems(
        self,
        text: &str,
        find_spans: impl FnOnce(&Tree, &[NodeId]) -> Spans,
    ) -> Option<Problems> {
        if self.findings.is_empty() {
            return None;
        }
        let tree = &self.state.tree;
        let mut nodes: Vec<NodeId> = self.findings.iter().map(|placed| placed.node).collect();
        nodes.sort_unstable();
        nodes.dedup();

        let mut paths = BTreeMap::new();
        find_paths(tree, ROOT, &nodes, &mut Vec::new(), &mut paths);
        let locations = locate(text, find_spans(tree, &nodes));

        let mut problems = Vec::new();
        for placed in self.findings {
            let mut steps = paths.get(&placed.node).cloned().unwrap_or_default();
            steps.extend(placed.absent_key.map(Some));
            let location = locations.get(&placed.node).copied();
            problems.push(problem_at(&steps, placed.finding, location));
        }
        Some(Problems::new(problems, self.is_truncated))
    }
}

/// The steps from the root to a node. A step is `None` at a key that cannot be written in a path.
type Steps = Vec<Option<Step>>;

fn problem_at(steps: &[Option<Step>], mut finding: Finding, location: Option<Location>) -> Problem {
    // The path ends before such a key, and the message names what comes after it.
    if let Some(last_gap) = steps.iter().rposition(Option::is_none) {
        finding.steps = steps[last_gap..].iter().flatten().cloned().collect();
        finding = finding
            .with_steps_in_message()
            .with_prefix("has a bad entry: ");
    }
    let path = Path::new(steps.iter().map_while(Option::as_ref));
    Problem::new(path, finding, location)
}

fn locate(text: &str, mut spans: Spans) -> BTreeMap<NodeId, Location> {
    spans.sort_by_key(|(_, span)| span.start);
    let mut locations = BTreeMap::new();
    let mut location = Location::start_of(text);
    for (node, span) in spans {
        location = location.advance_to(text, span);
        locations.insert(node, location);
    }
    locations
}

/// Adds the path of each of the `wanted` nodes to `paths`, in one walk of the tree.
///
/// `wanted` is in ascending order, and holds only `id` and nodes inside it. `steps` is the path to
/// `id`. A key has the same path as its value.
fn find_paths(
    tree: &Tree,
    id: NodeId,
    mut wanted: &[NodeId],
    steps: &mut Steps,
    paths: &mut BTreeMap<NodeId, Steps>,
) {
    if wanted.first() == Some(&id) {
        paths.insert(id, steps.clone());
        wanted = &wanted[1..];
    }
    let is_sequence = matches!(tree.node(id), Node::Seq { .. });
    let mut key = id;
    for (index, child) in tree.children(id).enumerate() {
        if wanted.is_empty() {
            break;
        }
        if index % 2 == 0 {
            key = child;
        }
        let end = tree.after(child);
        let count = wanted.iter().take_while(|node| **node < end).count();
        if count == 0 {
            continue;
        }
        let (inside, later) = wanted.split_at(count);
        wanted = later;

        steps.push(if is_sequence {
            Some(Step::Index(index))
        } else {
            tree.key_text(key).map(|key| Step::key(&key))
        });
        find_paths(tree, child, inside, steps, paths);
        steps.pop();
    }
}
