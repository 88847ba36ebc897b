//! From a finished ledger to the answer.

use std::{cmp::Reverse, collections::BTreeMap, error::Error, rc::Rc};

use super::ledger::{Entry, Ledger, MAX_PROBLEMS};
use crate::{
    Location, Problem, Problems,
    answer::{Path, Step},
    document::{Id, Node, Tree},
};

pub struct Outcome(pub(super) Rc<Ledger>);

impl Outcome {
    /// `error` is the format's. `locate` gives the places of some nodes, which are in order.
    pub fn conclude(
        self,
        error: impl Error + Send + Sync + 'static,
        locate: impl FnOnce(&Tree, &[Id]) -> Option<BTreeMap<Id, Location>>,
    ) -> Problems {
        let (tree, mut entries) = (&self.0.tree, self.0.entries.take());
        if entries.is_empty() {
            let source: Box<dyn Error + Send + Sync> = Box::new(error);
            return Problems::whole(
                "other",
                &format!("cannot be read{}", position(&*source).unwrap_or_default()),
                None,
                source,
            );
        }
        // A missing key comes after all that is in its map.
        entries.sort_by_key(|Entry { node, absent, .. }| {
            (
                if absent.is_some() {
                    tree.after(*node)
                } else {
                    *node
                },
                absent.is_none(),
                Reverse(*node),
            )
        });
        let is_truncated = entries.len() > MAX_PROBLEMS;
        entries.truncate(MAX_PROBLEMS);
        let mut nodes: Vec<Id> = entries.iter().map(|entry| entry.node).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let mut ways = BTreeMap::new();
        find_ways(tree, 0, &nodes, &mut Vec::new(), &mut ways);
        let locations = locate(tree, &nodes).unwrap_or_default();
        let problem = |Entry {
                           node,
                           absent,
                           finding,
                       }: Entry| {
            Problem::new(
                Path::of(ways.get(&node).into_iter().flatten().chain(&absent)),
                finding,
                locations.get(&node).copied(),
            )
        };
        Problems::new(entries.into_iter().map(problem).collect(), is_truncated)
    }
}

#[cfg(feature = "serde_json1")]
fn position(error: &(dyn Error + 'static)) -> Option<String> {
    let error = error
        .downcast_ref::<serde_json::Error>()
        .filter(|error| error.line() > 0)?;
    Some(format!(
        " at line {} column {}",
        error.line(),
        error.column()
    ))
}

#[cfg(not(feature = "serde_json1"))]
fn position(_: &(dyn Error + 'static)) -> Option<String> {
    None
}

/// Walks once from `id` to all of `wanted`, which are in order and inside it. A key has the way to its value.
fn find_ways(
    tree: &Tree,
    id: Id,
    mut wanted: &[Id],
    steps: &mut Vec<Step>,
    ways: &mut BTreeMap<Id, Vec<Step>>,
) {
    if let [first, rest @ ..] = wanted
        && *first == id
    {
        ways.insert(id, steps.clone());
        wanted = rest;
    }
    let mut key = id;
    for (position, child) in tree.children(id).enumerate() {
        if wanted.is_empty() {
            break;
        }
        if position % 2 == 0 {
            key = child;
        }
        let (inside, later) = wanted.split_at(
            wanted
                .iter()
                .take_while(|node| **node < tree.after(child))
                .count(),
        );
        wanted = later;
        match (inside, tree.node(id)) {
            ([], _) => continue,
            (_, Node::Seq { .. }) => steps.push(Step::Index(position)),
            _ => match tree.spelling(key) {
                Some(key) => steps.push(Step::key(&key)),
                // No path leads past a key that is a container.
                None => {
                    ways.extend(inside.iter().map(|node| (*node, steps.clone())));
                    continue;
                }
            },
        }
        find_ways(tree, child, inside, steps, ways);
        steps.pop();
    }
}
