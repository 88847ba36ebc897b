//! What a record does during a call, apart from giving a result.

use std::cell::RefCell;

/// Each variant holds the number of the record.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    /// The struct's `default = ..` was evaluated.
    DefaultMade(usize),
    /// Its `Drop` ran.
    Dropped(usize),
}

thread_local! {
    static EVENTS: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
}

pub fn note(event: Event) {
    EVENTS.with_borrow_mut(|events| events.push(event));
}

/// Runs `action` and returns its events, which no caller further out will see.
pub fn watch<T>(action: impl FnOnce() -> T) -> (T, Vec<Event>) {
    let earlier = EVENTS.take();
    let result = action();
    (result, EVENTS.replace(earlier))
}
