//! The findings so far, and how far each container has got.

use std::{
    any::TypeId,
    cell::{Cell, RefCell},
    collections::BTreeMap,
};

use super::{Error, Finding, Kind, Position, words};
use crate::{
    answer::Step,
    document::{Id, Node, Tree},
};

pub const MAX_PROBLEMS: usize = 100;
/// How many times its own size a document may be read in vain. That keeps the search linear.
const SPARE_PASSES: usize = 8;

pub struct Entry {
    pub node: Id,
    /// For a key that the map lacks.
    pub absent: Option<Step>,
    pub finding: Finding,
}

#[derive(Clone, Copy, Default)]
pub struct Mark {
    pub problems: usize,
    /// Those too of which nothing could be said.
    pub failures: usize,
}

/// Where a container goes on when it is read again.
#[derive(Clone, Copy)]
pub struct Progress {
    pub next: Id,
    /// In a sequence, the position of that item, and the type of the one that failed.
    pub item: Option<(usize, TypeId)>,
}

/// How far a record's own reading has got.
#[derive(Clone, Copy, Default)]
pub struct Stop {
    /// The values before it have been read.
    pub before: Id,
    pub failed: Option<Id>,
}

pub struct Ledger {
    pub tree: Tree,
    pub(super) entries: RefCell<Vec<Entry>>,
    mark: Cell<Mark>,
    progress: RefCell<BTreeMap<Id, Progress>>,
    /// Whether a container has more to find if the value round it is read once more.
    pub(super) wants_replay: Cell<bool>,
    /// How many more nodes may be read in vain.
    budget: Cell<usize>,
    /// Whether the first failure ends the reading, and none is noted.
    pub is_dry: Cell<bool>,
    pub stop: Cell<Stop>,
    /// Whether the last key was read as serde's derive reads a field's name.
    pub(super) saw_identifier: Cell<bool>,
    /// Where the type is that has just asked to take part.
    pub handed: Cell<Option<Position>>,
}

impl Ledger {
    pub fn new(tree: Tree) -> Self {
        Self {
            budget: Cell::new(SPARE_PASSES * tree.after(0) + 10_000),
            tree,
            entries: RefCell::default(),
            mark: Cell::default(),
            progress: RefCell::default(),
            wants_replay: Cell::new(false),
            is_dry: Cell::new(false),
            stop: Cell::default(),
            saw_identifier: Cell::new(false),
            handed: Cell::new(None),
        }
    }

    /// One more than can be reported shows that there are more.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.mark().problems > MAX_PROBLEMS
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        self.mark.get()
    }

    #[inline]
    pub fn has_failed_since(&self, mark: Mark) -> bool {
        self.mark().failures > mark.failures
    }

    /// Forgets what has gone wrong in `node` since `mark`.
    #[inline]
    pub fn forgive(&self, node: Id, mark: Mark) {
        if self.has_failed_since(mark) {
            self.entries.borrow_mut().truncate(mark.problems);
            self.mark.set(mark);
            self.drop_progress(node);
        }
    }

    /// A failure of which nothing can be said. It keeps the checks round it from running.
    pub fn unsure(&self) -> Error {
        self.mark.update(|mark| Mark {
            failures: mark.failures + 1,
            ..mark
        });
        Error::Noted
    }

    /// Runs `read` where the tree may not stand in for the format, so that its failure proves nothing.
    pub fn unjudged<T>(
        &self,
        node: Id,
        read: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mark = self.mark();
        read().map_err(|_| {
            self.forgive(node, mark);
            self.unsure()
        })
    }

    /// Whether so many nodes may be read once more.
    pub fn can_afford(&self, nodes: usize) -> bool {
        nodes <= self.budget.get().max(32)
    }

    pub fn spend(&self, nodes: usize) {
        self.budget.update(|budget| budget.saturating_sub(nodes));
    }

    #[inline]
    pub(super) fn take_progress(&self, container: Id) -> Option<Progress> {
        let mut progress = self.progress.borrow_mut();
        if progress.is_empty() {
            None
        } else {
            progress.remove(&container)
        }
    }

    pub(super) fn resume(&self, container: Id, progress: Progress) {
        self.progress.borrow_mut().insert(container, progress);
        self.wants_replay.set(true);
    }

    pub(super) fn drop_progress(&self, node: Id) {
        self.progress
            .borrow_mut()
            .retain(|container, _| !(node..self.tree.after(node)).contains(container));
        self.wants_replay.set(false);
    }

    pub fn add(&self, node: Id, absent: Option<Step>, finding: Finding) {
        let mut entries = self.entries.borrow_mut();
        let is_repeat = entries.last().is_some_and(|last| {
            last.node == node && absent.is_none() && last.finding.message == finding.message
        });
        if entries.len() <= MAX_PROBLEMS && !is_repeat {
            entries.push(Entry {
                node,
                absent,
                finding,
            });
        }
        self.mark.update(|mark| Mark {
            problems: entries.len(),
            failures: mark.failures + 1,
        });
    }

    /// Notes the error of reading `node`, unless a failure inside it since `mark` has caused it.
    #[cold]
    pub fn settle(&self, node: Id, mark: Mark, error: Error) -> Error {
        if self.is_dry.get() {
            return error;
        }
        if let Some(finding) = error
            .finding()
            .filter(|_| !self.has_failed_since(mark) && !self.is_full())
        {
            self.add(node, None, self.worded(node, finding));
        }
        self.unsure()
    }

    /// The finding as a problem of `node`, though it may be about a value inside, which serde has buffered.
    fn worded(&self, node: Id, mut finding: Finding) -> Finding {
        let tree = &self.tree;
        let is_container = matches!(tree.node(node), Node::Seq { .. } | Node::Map { .. })
            && !tree.is_private(node);
        match &finding.kind {
            Kind::Custom => {
                let (mut values, end) = (Vec::new(), tree.after(node));
                self.each_value(node, &mut |id, _| {
                    values.extend(tree.text(id).map(Into::into))
                });
                values.extend((end == node + 1).then(|| tree.spelling(node)).flatten());
                finding.message = words::scrubbed(finding.message, values.into_iter());
            }
            Kind::Unknown if !is_container => finding.steps.clear(),
            Kind::WrongType(Some(found)) if is_container && finding.steps.is_empty() => {
                let mut keys = Vec::new();
                self.each_value(node, &mut |id, key| {
                    keys.extend((tree.spelling(id).as_deref() == Some(found)).then_some(key))
                });
                // Only one value can be the one.
                match keys[..] {
                    [Some(key)] => finding
                        .steps
                        .extend(tree.spelling(key).map(|key| Step::key(&key))),
                    _ => finding = finding.prefixed("has a value that "),
                }
            }
            _ => {}
        }
        finding.naming_its_steps()
    }

    /// Visits each value inside `node`, with the nearest key above it.
    fn each_value(&self, node: Id, visit: &mut impl FnMut(Id, Option<Id>)) {
        let mut pending = vec![(node, None)];
        while let Some((id, key)) = pending.pop() {
            match self.tree.node(id) {
                Node::Seq { .. } => pending.extend(self.tree.children(id).map(|item| (item, key))),
                Node::Map { .. } if self.tree.is_private(id) => visit(id + 2, key),
                Node::Map { .. } => pending.extend(
                    self.tree
                        .keys(id)
                        .map(|key| (self.tree.after(key), Some(key))),
                ),
                _ if id == node => {}
                _ => visit(id, key),
            }
        }
    }
}
