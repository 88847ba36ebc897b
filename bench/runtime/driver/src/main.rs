//! `driver CASE ours|hand ROUNDS` repeats one operation, and prints how many allocations it made.

mod cases;

use std::{
    alloc::{GlobalAlloc, Layout, System},
    env,
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

static ALLOCATIONS: AtomicU64 = AtomicU64::new(0);

struct Counting;

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn main() {
    let args: Vec<String> = env::args().skip(1).collect();
    let [name, side, rounds] = &args[..] else {
        return cases::ALL.iter().for_each(|case| println!("{}", case.name));
    };
    let case = cases::ALL
        .iter()
        .find(|case| case.name == name)
        .expect("a case's name");
    let run: fn(u64) = if side == "ours" { case.ours } else { case.hand };
    run(rounds.parse().expect("a number of rounds"));
    println!("{}", ALLOCATIONS.load(Relaxed));
}
