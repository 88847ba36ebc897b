//! Records with computed fields, nested edits, a default record and the rules on collections.

use std::collections::BTreeMap;

use immutable_core::{Immutable, frozen};

const SIZES: [&str; 2] = ["s", "m"];

/// Computed.
#[frozen]
#[derive(Debug, Clone)]
#[immutable(draft(derive(Debug)), builder(derive(Debug)), map, recover)]
pub struct Line {
    #[immutable(range(1..=9, code = "count"))]
    count: u8,
    #[immutable(one_of = SIZES)]
    size: String,
    #[immutable(computed = u32::from(*count) * 2, range = ..99)]
    total: u32,
}

/// Nested.
#[derive(Immutable, Debug)]
#[immutable(draft(derive(Debug)))]
pub struct Order<T> {
    #[immutable(nested)]
    lines: Vec<Option<Line>>,
    #[immutable(unique, inner(one_of = [1, 2]))]
    marks: Vec<u8>,
    #[immutable(keys(len = 1..))]
    notes: BTreeMap<String, T>,
}

/// With a default record.
#[derive(Immutable, Debug)]
#[immutable(builder(derive(Debug)), default = Self::default())]
pub struct Retry {
    tries: u8,
    name: String,
}

impl Default for Retry {
    fn default() -> Self {
        Self { tries: 3, name: String::new() }
    }
}

/// A tree whose edits keep the other nodes shared.
#[immutable_core::frozen(shared)]
#[derive(Debug, Clone)]
#[immutable(draft(derive(Debug, Clone)))]
pub struct Tree<T: Clone> {
    id: u8,
    value: T,
    #[immutable(each = child, nested(shared), len = ..9, inner(check = |_| true))]
    children: Vec<Self>,
    #[immutable(each = mark, keys(range = 1..))]
    marks: BTreeMap<u8, u8>,
}
