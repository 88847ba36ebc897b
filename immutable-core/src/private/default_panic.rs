//! The panic of an invalid `derive(Default)`.
//!
//! `(&&Failed(&error)).panic()` prints the error by `Display` if it can, else by `Debug`, else not at
//! all: method resolution takes the first receiver whose bounds hold.

use core::fmt::{Debug, Display};

pub struct Failed<'a, E>(pub &'a E);

pub trait Announce {
    fn panic(self, record: &str) -> !;
}

impl<E: Display> Announce for &&Failed<'_, E> {
    #[track_caller]
    fn panic(self, record: &str) -> ! {
        panic!("the default `{record}` fails its checks: {}", self.0)
    }
}

impl<E: Debug> Announce for &Failed<'_, E> {
    #[track_caller]
    fn panic(self, record: &str) -> ! {
        panic!("the default `{record}` fails its checks: {:?}", self.0)
    }
}

impl<E> Announce for Failed<'_, E> {
    #[track_caller]
    fn panic(self, record: &str) -> ! {
        panic!("the default `{record}` fails its checks")
    }
}

impl<E> Clone for Failed<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Failed<'_, E> {}
