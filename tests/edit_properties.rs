//! Random edits of random trees give the same under `nested(shared)` as under plain `nested`, and
//! copy only the records on the paths that they write to.

use std::{collections::HashSet, ptr};

use immutable_core::{Edit, Invalid, Memo, frozen};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

/// A tree as plain data.
#[derive(Debug, Clone, PartialEq)]
struct Shape {
    value: u8,
    children: Vec<Shape>,
}

impl Shape {
    fn size(&self) -> usize {
        1 + self.children.iter().map(Self::size).sum::<usize>()
    }

    fn sum(&self) -> u32 {
        u32::from(self.value) + self.children.iter().map(Self::sum).sum::<u32>()
    }
}

/// What to do at a node. An index is taken modulo the number of children.
#[derive(Debug, Clone)]
enum Action {
    Write(u8),
    Read,
    Push(Shape),
    PushDraft(u8),
    Remove(usize),
    Swap(usize, usize),
    Replace(usize, Shape),
}

/// An action, and the indices that lead from the root to its node. The path ends early at a leaf.
type Step = (Vec<usize>, Action);

/// Defines `Node` and the functions on it. `$wrap` makes a child in a draft from a draft, and
/// `$thaw` makes one from a record.
macro_rules! tree {
    ($nested:meta, $wrap:expr, $thaw:expr) => {
        use super::*;

        #[frozen(shared)]
        #[derive(Debug, Clone)]
        #[immutable(draft, check = |node| node.size <= 60)]
        pub struct Node {
            #[immutable(range = ..200)]
            pub value: u8,
            #[immutable($nested, len = ..=4)]
            pub children: Vec<Node>,
            #[immutable(computed = 1 + children.iter().map(Node::size).sum::<usize>())]
            pub size: usize,
            #[immutable(lazy = Self::add_up)]
            sum: Memo<u32>,
        }

        impl Node {
            fn add_up(&self) -> u32 {
                u32::from(self.value) + self.children.iter().map(Self::sum).sum::<u32>()
            }

            pub(super) fn of(shape: &Shape) -> Self {
                Self::try_new(shape.value, shape.children.iter().map(Self::of).collect()).unwrap()
            }

            /// It also fills each lazy field, and asserts that no derived value is stale.
            pub(super) fn shape(&self) -> Shape {
                let shape = Shape {
                    value: self.value,
                    children: self.children.iter().map(Self::shape).collect(),
                };
                assert_eq!((self.size, self.sum()), (shape.size(), shape.sum()));
                shape
            }

            /// The edited tree, and the values that were read on the way.
            pub(super) fn edited(&self, steps: &[Step]) -> (Result<Self, Invalid>, Vec<u8>) {
                let mut values = Vec::new();
                let outcome = self.clone().try_edit(|root| {
                    for (path, action) in steps {
                        match action {
                            Action::Read => values.push(read(root, path)),
                            _ => write(root, path, action),
                        }
                    }
                });
                (outcome, values)
            }
        }

        fn read(mut node: &NodeDraft, path: &[usize]) -> u8 {
            for index in path {
                if let Some(index) = index.checked_rem(node.children.len()) {
                    node = &node.children[index];
                }
            }
            node.value
        }

        fn write(mut node: &mut NodeDraft, path: &[usize], action: &Action) {
            for index in path {
                if let Some(index) = index.checked_rem(node.children.len()) {
                    node = &mut node.children[index];
                }
            }
            let count = node.children.len();
            match action {
                Action::Write(value) => node.value = *value,
                Action::Push(shape) => node.children.push($thaw(Node::of(shape))),
                Action::PushDraft(value) => {
                    let mut draft = Node::try_new(0, Vec::new()).unwrap().into_draft();
                    draft.value = *value;
                    node.children.push($wrap(draft));
                }
                _ if count == 0 => {}
                Action::Remove(index) => drop(node.children.remove(index % count)),
                Action::Swap(left, right) => node.children.swap(left % count, right % count),
                Action::Replace(index, shape) => {
                    node.children[index % count] = $thaw(Node::of(shape));
                }
                Action::Read => {}
            }
        }
    };
}

mod plain {
    tree!(nested, std::convert::identity, Node::into_draft);
}

mod shared {
    tree!(nested(shared), Edit::from_draft, Edit::from);
}

/// Predicts which nodes an edit keeps.
struct Expected {
    /// The node of the snapshot that must still be here. `None` if it is new or was written to.
    kept: Option<shared::Node>,
    children: Vec<Expected>,
}

impl Expected {
    fn keeping(node: &shared::Node) -> Self {
        Self {
            kept: Some(node.clone()),
            children: node.children.iter().map(Self::keeping).collect(),
        }
    }

    fn new(children: &[Shape]) -> Self {
        let children = children.iter().map(|child| Self::new(&child.children));
        Self {
            kept: None,
            children: children.collect(),
        }
    }

    fn write(&mut self, path: &[usize], action: &Action) {
        self.kept = None;
        let count = self.children.len();
        if let [index, rest @ ..] = path
            && count > 0
        {
            return self.children[index % count].write(rest, action);
        }
        match action {
            Action::Push(shape) => self.children.push(Self::new(&shape.children)),
            Action::PushDraft(_) => self.children.push(Self::new(&[])),
            _ if count == 0 => {}
            Action::Remove(index) => drop(self.children.remove(index % count)),
            Action::Swap(left, right) => self.children.swap(left % count, right % count),
            Action::Replace(index, shape) => {
                self.children[index % count] = Self::new(&shape.children);
            }
            Action::Write(_) | Action::Read => {}
        }
    }

    /// `old` has the addresses of the snapshot's nodes.
    fn assert_matches(&self, node: &shared::Node, old: &HashSet<usize>) {
        match &self.kept {
            Some(kept) => assert!(shared::Node::ptr_eq(kept, node)),
            None => assert!(!old.contains(&address(node))),
        }
        assert_eq!(self.children.len(), node.children.len());
        for (expected, child) in self.children.iter().zip(&node.children) {
            expected.assert_matches(child, old);
        }
    }
}

fn address(node: &shared::Node) -> usize {
    ptr::from_ref(&node.value).addr()
}

fn collect_addresses(node: &shared::Node, addresses: &mut HashSet<usize>) {
    addresses.insert(address(node));
    for child in &node.children {
        collect_addresses(child, addresses);
    }
}

/// Valid trees, of at most 40 nodes.
fn shapes(depth: u32) -> BoxedStrategy<Shape> {
    let children = match depth {
        0 => Just(Vec::new()).boxed(),
        _ => vec(shapes(depth - 1), 0..=3).boxed(),
    };
    (0..200_u8, children)
        .prop_map(|(value, children)| Shape { value, children })
        .boxed()
}

/// Some of the values break the `range`, and enough pushes break the `len` or the check.
fn steps() -> impl Strategy<Value = Step> {
    let index = || 0..4_usize;
    let action = prop_oneof![
        (0..230_u8).prop_map(Action::Write),
        Just(Action::Read),
        shapes(3).prop_map(Action::Push),
        (0..230_u8).prop_map(Action::PushDraft),
        index().prop_map(Action::Remove),
        (index(), index()).prop_map(|(left, right)| Action::Swap(left, right)),
        (index(), shapes(1)).prop_map(|(index, shape)| Action::Replace(index, shape)),
    ];
    (vec(index(), 0..4), action)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(31),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_shared_edit_equals_a_plain_one_and_copies_only_its_paths(
        shape in shapes(3),
        edits in vec(vec(steps(), 0..6), 1..4),
    ) {
        let mut plain = plain::Node::of(&shape);
        let mut snapshot = shared::Node::of(&shape);
        for steps in &edits {
            let shape_before = snapshot.shape();
            let (plain_outcome, plain_reads) = plain.edited(steps);
            let (outcome, reads) = snapshot.edited(steps);
            assert_eq!(reads, plain_reads);
            assert_eq!(snapshot.shape(), shape_before);
            assert_eq!(outcome.as_ref().err(), plain_outcome.as_ref().err());
            let (Ok(after), Ok(plain_after)) = (outcome, plain_outcome) else {
                continue;
            };
            assert_eq!(after.shape(), plain_after.shape());

            let mut expected = Expected::keeping(&snapshot);
            expected.kept = None;
            for (path, action) in steps {
                if !matches!(action, Action::Read) {
                    expected.write(path, action);
                }
            }
            let mut old = HashSet::new();
            collect_addresses(&snapshot, &mut old);
            expected.assert_matches(&after, &old);

            plain = plain_after;
            snapshot = after;
        }
    }
}
