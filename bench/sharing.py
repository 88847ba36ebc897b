"""What it costs to update shared records, in release."""

import subprocess

import records
from measure import executable, table

TREE: str = """
use std::{
    alloc::{GlobalAlloc, Layout, System},
    hint::black_box,
    sync::Arc,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

const CHILDREN: usize = 10;
const EDITS: usize = 1000;

trait Tree: Clone {
    fn new(children: Vec<Self>) -> Self;
    fn with_leaf(self, path: &[usize], value: u64) -> Self;
}

#[immutable_core::frozen(shared)]
#[derive(Clone)]
#[immutable(draft)]
struct Ours {
    value: u64,
    #[immutable(nested(shared))]
    children: Vec<Ours>,
}

impl Tree for Ours {
    fn new(children: Vec<Self>) -> Self {
        Self::try_new(0, children).unwrap()
    }

    fn with_leaf(self, path: &[usize], value: u64) -> Self {
        let edit = |mut node: &mut OursDraft| {
            for &index in path {
                node = &mut node.children[index];
            }
            node.value = value;
        };
        self.try_edit(edit).unwrap()
    }
}

#[derive(Clone)]
struct Hand {
    value: u64,
    children: Vec<Arc<Hand>>,
}

impl Tree for Arc<Hand> {
    fn new(children: Vec<Self>) -> Self {
        Arc::new(Hand { value: 0, children })
    }

    fn with_leaf(mut self, path: &[usize], value: u64) -> Self {
        let mut node = Arc::make_mut(&mut self);
        for &index in path {
            node = Arc::make_mut(&mut node.children[index]);
        }
        node.value = value;
        self
    }
}

fn build<T: Tree>(depth: usize) -> T {
    let count = if depth == 0 { 0 } else { CHILDREN };
    T::new((0..count).map(|_| build(depth - 1)).collect())
}

/// Each pass makes 1,000 versions, each from the one before. All are kept.
fn run<T: Tree>(depth: usize, passes: usize) {
    let mut tree: T = build(depth);
    let mut versions = Vec::with_capacity(EDITS * passes);
    let mut path = vec![0; depth];
    let mut random = 1_usize;
    let (allocations, bytes) = (ALLOCATIONS.load(Relaxed), BYTES.load(Relaxed));
    PEAK.store(bytes, Relaxed);
    for _ in 0..EDITS * passes {
        for index in &mut path {
            random = random.wrapping_mul(6364136223846793005).wrapping_add(1);
            *index = (random >> 33) % CHILDREN;
        }
        versions.push(tree.clone());
        tree = black_box(tree.with_leaf(black_box(&path), random as u64));
    }
    println!("{} {}", ALLOCATIONS.load(Relaxed) - allocations, PEAK.load(Relaxed) - bytes);
    std::mem::forget((tree, versions));
}

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);
static BYTES: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

#[allow(dead_code)]
struct Counting;

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        PEAK.fetch_max(BYTES.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let run = if args[0] == "ours" { run::<Ours> } else { run::<Arc<Hand>> };
    run(args[1].parse().unwrap(), args[2].parse().unwrap());
}
"""
COUNT_ALLOCATIONS: str = "#[global_allocator]\nstatic ALLOCATOR: Counting = Counting;\n"
EDITS: int = 1000
SIDES: tuple[str, str] = ("ours", "hand")


def compared(ours: float, hand: float) -> str:
    return f"{ours:,.0f} / {hand:,.0f} = {ours / hand:.2f}"


def edit() -> None:
    # Counting the allocations would add instructions, so that is a program of its own.
    plain = executable("edit", [records.OURS], TREE)
    counting = executable("edit-counting", [records.OURS], TREE + COUNT_ALLOCATIONS)
    rows: list[list[str]] = []
    for depth in (3, 4, 5, 6):
        row = [f"{10**depth:,}", compared(*(plain.cost(side, str(depth)) / EDITS for side in SIDES))]
        outputs = [subprocess.check_output(counting(side, str(depth), "1").words).split() for side in SIDES]
        row.append(compared(*(int(output[0]) / EDITS for output in outputs)))
        row.append(compared(*(int(output[1]) / 1000 for output in outputs)))
        rows.append(row)
    header = ["leaves", "instructions", "allocations", "peak kB of 1,000 versions"]
    table("editing one leaf, ours / Arc::make_mut", header, rows)


APPEND: str = """
use std::{collections::HashMap, hash::{BuildHasherDefault, DefaultHasher}, hint::black_box};

#[derive(immutable_core::Immutable)]
#[immutable(default)]
struct Log {
    #[immutable(each = item, len = ..=1_000_000, inner(range = 1..))]
    items: Vec<u32>,
    #[immutable(each = entry, len = ..=1_000_000, keys(range = 1..), inner(range = 1..), trust)]
    entries: HashMap<u32, u32, BuildHasherDefault<DefaultHasher>>,
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let is_list = args[0] == "list";
    for _ in 0..args[2].parse().unwrap() {
        let mut log = Log::try_new().unwrap();
        for number in (1..=args[1].parse().unwrap()).map(black_box) {
            let added = if is_list { log.try_with_item(number) } else { log.try_with_entry((number, number)) };
            log = added.unwrap();
        }
        black_box(log);
    }
}
"""


def append() -> None:
    program = executable("append", [records.OURS], APPEND)
    rows = [
        [f"{count:,}", *(f"{program.cost(kind, str(count)) / count:.0f}" for kind in ("list", "map"))]
        for count in (1_000, 10_000, 100_000)
    ]
    table("instructions for each item that `each` adds", ["items", "Vec", "HashMap"], rows)
