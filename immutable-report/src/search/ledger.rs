//! The problems so far, and how far each container has got.

use alloc::{
    collections::BTreeMap,
    string::{String, ToString},
    vec::Vec,
};
use core::cell::{Cell, RefCell};

use super::{
    document::{Id, Node, Tree},
    error::{Error, Finding, Place},
    problems::{Problem, Step},
};

const MAX_PROBLEMS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// In these two, a value has the type that it is written in.
    Json,
    Toml,
    /// The format may read a value as the type that is asked for, as YAML takes `123` for a string.
    Loose,
}

struct Entry {
    node: Id,
    /// For a key that is not in the document.
    absent_key: Option<String>,
    rule: &'static str,
    message: String,
}

/// What a map knows from the earlier times that it was read.
#[derive(Default)]
pub struct Progress {
    /// The first key that is not yet judged.
    pub resume_at: Id,
    /// The keys that were missing, and are now given with holes.
    pub missing: Vec<&'static str>,
    /// Whether a field has refused a hole. The judged keys are then left out, and what is missing cannot be told.
    pub refuses_holes: bool,
    /// The judged keys that name a field, and not one that is given already.
    pub fields: Vec<Id>,
}

pub struct Ledger<'t, 'de> {
    pub tree: &'t Tree<'de>,
    pub dialect: Dialect,
    entries: RefCell<Vec<Entry>>,
    count: Cell<usize>,
    progress: RefCell<BTreeMap<Id, Progress>>,
    /// The container that was last read whole and by type, so that keys and indices in a failure are its own.
    pub last_read: Cell<Option<Id>>,
}

impl<'t, 'de> Ledger<'t, 'de> {
    pub fn new(tree: &'t Tree<'de>, dialect: Dialect) -> Self {
        Self {
            tree,
            dialect,
            entries: RefCell::default(),
            count: Cell::new(0),
            progress: RefCell::default(),
            last_read: Cell::new(None),
        }
    }

    /// One more than can be reported shows that there are more.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.count.get() > MAX_PROBLEMS
    }

    #[inline]
    pub fn mark(&self) -> usize {
        self.count.get()
    }

    /// Forgets what was noted since `mark`.
    #[inline]
    pub fn roll_back(&self, mark: usize) {
        if self.count.get() > mark {
            self.entries.borrow_mut().truncate(mark);
            self.count.set(mark);
        }
    }

    #[inline]
    pub fn take_progress(&self, map: Id) -> Option<Progress> {
        let mut progress = self.progress.borrow_mut();
        if progress.is_empty() { None } else { progress.remove(&map) }
    }

    pub fn keep_progress(&self, map: Id, progress: Progress) {
        self.progress.borrow_mut().insert(map, progress);
    }

    pub fn add(&self, node: Id, absent_key: Option<&str>, rule: &'static str, message: String) {
        self.entries.borrow_mut().push(Entry { node, absent_key: absent_key.map(ToString::to_string), rule, message });
        self.count.set(self.count.get() + 1);
    }

    /// Notes a fresh error at `node` itself. Any place in it may be that of a value which serde has buffered.
    #[cold]
    pub fn note(&self, node: Id, error: Error) -> Error {
        let Error::Fresh(finding) = error else { return error };
        self.add(node, None, finding.rule, finding.message);
        Error::Noted
    }

    /// Notes the error of a value whose own reading went well, such as a failed rule.
    #[cold]
    pub fn note_outcome(&self, node: Id, error: Error) -> Error {
        let Error::Fresh(finding) = error else { return error };
        let Finding { rule, message, place } = *finding;
        let tree = self.tree;
        match (place, tree.node(node)) {
            _ if self.last_read.get() != Some(node) => self.add(node, None, rule, message),
            (Place::Item(index), Node::Seq { .. }) => {
                self.add(tree.children(node).nth(index).unwrap_or(node), None, rule, message)
            }
            (Place::Field(keys), Node::Map { .. }) => {
                match tree.keys(node).find(|key| keys.iter().any(|wanted| tree.text(*key) == Some(wanted))) {
                    Some(key) => self.add(key, None, rule, message),
                    None => self.add(node, keys.first().map(String::as_str), rule, message),
                }
            }
            _ => self.add(node, None, rule, message),
        }
        Error::Noted
    }

    /// The problems, and whether there are more.
    pub fn into_problems(self) -> (Vec<Problem>, bool) {
        let is_truncated = self.is_full();
        let mut entries = self.entries.into_inner();
        entries.truncate(MAX_PROBLEMS);
        let mut nodes: Vec<Id> = entries.iter().map(|entry| entry.node).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let mut paths = BTreeMap::new();
        find_paths(self.tree, 0, &nodes, &mut Vec::new(), &mut paths);
        let problem = |entry: Entry| {
            let mut steps: Vec<Step> = paths.get(&entry.node).cloned().unwrap_or_default();
            steps.extend(entry.absent_key.map(Step::Key));
            Problem::new(&steps, entry.rule, entry.message)
        };
        (entries.into_iter().map(problem).collect(), is_truncated)
    }
}

/// Walks once from `id` to all of `wanted`, which are in order and inside it. A key has the path of its value.
fn find_paths(tree: &Tree<'_>, id: Id, mut wanted: &[Id], steps: &mut Vec<Step>, paths: &mut BTreeMap<Id, Vec<Step>>) {
    if let [first, rest @ ..] = wanted
        && *first == id
    {
        paths.insert(id, steps.clone());
        wanted = rest;
    }
    let mut key = id;
    for (position, child) in tree.children(id).enumerate() {
        if position % 2 == 0 {
            key = child;
        }
        let (inside, later) = wanted.split_at(wanted.iter().take_while(|node| **node < tree.after(child)).count());
        if !inside.is_empty() {
            steps.push(if matches!(tree.node(id), Node::Map { .. }) {
                Step::Key(key_text(tree, key))
            } else {
                Step::Index(position)
            });
            find_paths(tree, child, inside, steps, paths);
            steps.pop();
        }
        wanted = later;
        if wanted.is_empty() {
            break;
        }
    }
}

fn key_text(tree: &Tree<'_>, key: Id) -> String {
    match tree.node(key) {
        Node::Bool(key) => key.to_string(),
        Node::Unsigned(key) => key.to_string(),
        Node::Signed(key) => key.to_string(),
        Node::Float(key) => key.to_string(),
        _ => tree.text(key).unwrap_or("?").to_string(),
    }
}
