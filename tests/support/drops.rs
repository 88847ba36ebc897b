//! Values that count how many of them are alive.

use std::sync::{
    Arc,
    atomic::{AtomicIsize, Ordering::SeqCst},
};

use immutable_core::Immutable;

#[derive(Debug, Default, Clone)]
pub struct LiveCounter {
    alive: Arc<AtomicIsize>,
}

/// Not `Clone`, so that code that would clone it does not compile.
#[derive(Debug, Immutable)]
#[immutable(marker)]
pub struct Unique {
    pub id: u32,
    #[immutable(trust)]
    pub counter: LiveCounter,
}

impl LiveCounter {
    pub fn issue(&self, id: u32) -> Unique {
        self.alive.fetch_add(1, SeqCst);
        Unique {
            id,
            counter: self.clone(),
        }
    }

    pub fn alive(&self) -> isize {
        self.alive.load(SeqCst)
    }
}

impl Drop for Unique {
    fn drop(&mut self) {
        self.counter.alive.fetch_sub(1, SeqCst);
    }
}
