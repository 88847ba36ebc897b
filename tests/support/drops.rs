//! Values that count how many of them are alive.

use std::sync::{
    Arc,
    atomic::{AtomicIsize, Ordering::SeqCst},
};

use immutable_core::Immutable;

#[derive(Debug, Default, Clone)]
pub struct Ledger {
    alive: Arc<AtomicIsize>,
}

/// Not `Clone`, so that code that would clone it does not compile.
#[derive(Debug, Immutable)]
#[immutable(marker)]
pub struct Unique {
    pub id: u32,
    #[immutable(trust)]
    pub ledger: Ledger,
}

impl Ledger {
    pub fn issue(&self, id: u32) -> Unique {
        self.alive.fetch_add(1, SeqCst);
        Unique {
            id,
            ledger: self.clone(),
        }
    }

    pub fn alive(&self) -> isize {
        self.alive.load(SeqCst)
    }
}

impl Drop for Unique {
    fn drop(&mut self) {
        self.ledger.alive.fetch_sub(1, SeqCst);
    }
}
