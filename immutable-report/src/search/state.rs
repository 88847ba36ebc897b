//! What a search has found so far, and how far it has got.

use std::{
    any::TypeId,
    cell::{Cell, RefCell},
    collections::BTreeMap,
    rc::Rc,
};

use super::{Error, reword};
use crate::{
    document::{NodeId, ROOT, Tree},
    problems::{Finding, MAX_PROBLEMS, Step},
};

/// The search may read this many times the document's nodes for a second time. The limit keeps it
/// linear, whatever the document and the type.
const BUDGET_PER_NODE: usize = 8;
/// Added to the budget, so that a small document does not run out.
const BASE_BUDGET: usize = 10_000;
/// A value with no more nodes than this may be read again even when the budget is spent.
const ALWAYS_AFFORDABLE: usize = 32;

/// A finding, with its place in the tree.
pub struct PlacedFinding {
    pub node: NodeId,
    /// Set if the finding is about a key that the map `node` does not have.
    pub absent_key: Option<Step>,
    pub finding: Finding,
}

/// How much had gone wrong at some moment. The state can be rolled back to it.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    findings: usize,
    /// Counts silent failures too.
    failures: usize,
}

/// Where a container starts in a replay.
#[derive(Clone, Copy)]
pub enum ResumePoint {
    Map {
        next_key: NodeId,
    },
    Seq {
        next_item: NodeId,
        next_index: usize,
        /// The type as which the failed item was read.
        item_type: TypeId,
    },
}

/// How far serde's derive got through a record's fields before it stopped.
#[derive(Clone, Copy, Default)]
pub struct RecordProgress {
    /// Every value before this node has been read.
    pub read_until: NodeId,
    /// The value that failed. Its problems are already recorded.
    pub failed: Option<NodeId>,
}

/// Some of a map's entries: those without an enum's tag, or those left for a flattened field.
pub struct MapView {
    /// In ascending order.
    pub keys: Vec<NodeId>,
    /// Set for a flattened field. It collects the keys that the field uses up.
    pub taken: Option<RefCell<Vec<NodeId>>>,
}

/// The context in which a value is read.
#[derive(Clone, Copy, Default)]
pub struct ReadMode {
    /// The value is a key of a map. Most formats parse a key's text as the type that is asked for.
    pub is_key: bool,
    /// With the real format, serde would copy this value into its buffer (as it does for `flatten`
    /// and for tagged enums) and read it from there. The buffer converts no types.
    pub is_buffered: bool,
    /// The value is a record's map or sequence. It needs no replay, since the record goes through
    /// its remaining fields itself.
    pub is_record: bool,
    /// The format itself rejects an unknown key of this struct, even if the type would not.
    pub denies_unknown_keys: bool,
}

/// The parts of a `Reader` that have no lifetime, so that they can be stored in the state.
pub struct Cursor {
    pub id: NodeId,
    pub view: Option<Rc<MapView>>,
    pub mode: ReadMode,
}

pub struct State {
    pub tree: Tree,
    pub(super) findings: RefCell<Vec<PlacedFinding>>,
    current: Cell<Checkpoint>,
    resume_points: RefCell<BTreeMap<NodeId, ResumePoint>>,
    /// A container has more to find, if the value that encloses it is read once more.
    pub(super) wants_replay: Cell<bool>,
    /// How many more nodes may be read for a second time.
    budget: Cell<usize>,
    /// In a dry run, the first failure ends the reading and is not recorded.
    pub is_dry_run: Cell<bool>,
    /// Left by a record's map or sequence, for the hook that reads the record.
    pub record_progress: Cell<RecordProgress>,
    /// The last key was read with `deserialize_identifier`, as serde's derive reads a field's name.
    pub(super) saw_identifier: Cell<bool>,
    /// Left by a reader, for the hook that has just asked for the state.
    pub handed_over: Cell<Option<Cursor>>,
}

impl State {
    pub fn new(tree: Tree) -> Self {
        let node_count = tree.after(ROOT);
        Self {
            tree,
            findings: RefCell::default(),
            current: Cell::default(),
            resume_points: RefCell::default(),
            wants_replay: Cell::new(false),
            budget: Cell::new(BUDGET_PER_NODE * node_count + BASE_BUDGET),
            is_dry_run: Cell::new(false),
            record_progress: Cell::default(),
            saw_identifier: Cell::new(false),
            handed_over: Cell::new(None),
        }
    }

    /// Whether the search can stop. It keeps one finding more than it reports, to know that the
    /// list is truncated.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.checkpoint().findings > MAX_PROBLEMS
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        self.current.get()
    }

    /// Whether anything has failed since `checkpoint`, even silently.
    #[inline]
    pub fn has_failed_since(&self, checkpoint: Checkpoint) -> bool {
        self.checkpoint().failures > checkpoint.failures
    }

    pub fn has_findings_since(&self, checkpoint: Checkpoint) -> bool {
        self.checkpoint().findings != checkpoint.findings
    }

    /// Forgets everything that has gone wrong in `node` since `checkpoint`.
    #[inline]
    pub fn roll_back(&self, node: NodeId, checkpoint: Checkpoint) {
        if self.has_failed_since(checkpoint) {
            self.findings.borrow_mut().truncate(checkpoint.findings);
            self.current.set(checkpoint);
            self.cancel_replays(node);
        }
    }

    /// Counts a failure without reporting anything.
    pub fn fail_silently(&self) -> Error {
        let mut current = self.current.get();
        current.failures += 1;
        self.current.set(current);
        Error::Handled
    }

    /// Runs `read`, and makes any failure of it silent.
    pub fn silently<T>(
        &self,
        node: NodeId,
        read: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let checkpoint = self.checkpoint();
        read().map_err(|_| {
            self.roll_back(node, checkpoint);
            self.fail_silently()
        })
    }

    /// Whether the budget allows this many nodes to be read again.
    pub fn can_afford(&self, nodes: usize) -> bool {
        nodes <= self.budget.get().max(ALWAYS_AFFORDABLE)
    }

    pub fn spend(&self, nodes: usize) {
        self.budget.update(|budget| budget.saturating_sub(nodes));
    }

    /// Returns `Some` if this reading of `container` is a replay.
    #[inline]
    pub(super) fn take_resume_point(&self, container: NodeId) -> Option<ResumePoint> {
        let mut points = self.resume_points.borrow_mut();
        // Nearly always empty, and this test is cheaper than a removal.
        if points.is_empty() {
            return None;
        }
        points.remove(&container)
    }

    pub(super) fn request_replay(&self, container: NodeId, point: ResumePoint) {
        self.resume_points.borrow_mut().insert(container, point);
        self.wants_replay.set(true);
    }

    /// Cancels the replays of `node` and of everything inside it.
    pub(super) fn cancel_replays(&self, node: NodeId) {
        let inside = node..self.tree.after(node);
        let mut points = self.resume_points.borrow_mut();
        points.retain(|container, _| !inside.contains(container));
        self.wants_replay.set(false);
    }

    /// Records a finding about `node`, unless it repeats the previous one.
    pub fn add(&self, node: NodeId, finding: Finding) {
        let is_same =
            |last: &PlacedFinding| last.node == node && last.finding.message == finding.message;
        if self.findings.borrow().last().is_some_and(is_same) {
            self.fail_silently();
        } else {
            self.push(node, None, finding);
        }
    }

    /// Records a finding about a key that `map` does not have.
    pub fn add_at_absent_key(&self, map: NodeId, key: Step, finding: Finding) {
        self.push(map, Some(key), finding);
    }

    fn push(&self, node: NodeId, absent_key: Option<Step>, finding: Finding) {
        let mut findings = self.findings.borrow_mut();
        if findings.len() <= MAX_PROBLEMS {
            findings.push(PlacedFinding {
                node,
                absent_key,
                finding,
            });
        }
        self.current.set(Checkpoint {
            findings: findings.len(),
            failures: self.checkpoint().failures + 1,
        });
    }

    /// Records the error with which reading `node` has failed.
    ///
    /// `start` is from before the reading. If something inside the node has failed since then, the
    /// error is only a consequence, and is dropped.
    #[cold]
    pub fn record_error(&self, node: NodeId, start: Checkpoint, error: Error) -> Error {
        if self.is_dry_run.get() {
            return error;
        }
        if let Some(finding) = error.into_finding()
            && !self.has_failed_since(start)
            && !self.is_full()
        {
            self.add(node, reword::for_node(&self.tree, node, finding));
        }
        self.fail_silently()
    }
}
