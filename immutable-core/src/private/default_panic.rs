//! The panic of a derived `Default` whose value fails the record's checks.
//!
//! `(&&Failed(&error)).panic(name)` prints the error with `Display` if it has that, else with
//! `Debug`, else not at all. This is
//! [specialisation by reference](crate::__private::specialisation).

use core::fmt::{Debug, Display};

/// The error of the check that failed.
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

// The last impl takes `self` out of a reference, so it needs `Copy`, even if `E` lacks it.
impl<E> Clone for Failed<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Failed<'_, E> {}
