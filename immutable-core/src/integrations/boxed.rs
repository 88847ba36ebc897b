//! A record's error, as the source of another crate's.

use alloc::{boxed::Box, string::ToString};
use core::{error::Error, fmt::Display, marker::PhantomData, ops::Deref};

pub type Boxed = Box<dyn Error + Send + Sync>;

/// `boxer(&error).boxed(error)` keeps an `Error` whole, and finds the method of [`Printer`] for any other type.
pub struct Boxer<E>(PhantomData<E>);
pub struct Printer;

pub fn boxer<E>(_: &E) -> Boxer<E> {
    Boxer(PhantomData)
}

impl<E: Error + Send + Sync + 'static> Boxer<E> {
    pub fn boxed(&self, error: E) -> Boxed {
        Box::new(error)
    }
}

impl<E> Deref for Boxer<E> {
    type Target = Printer;

    fn deref(&self) -> &Printer {
        &Printer
    }
}

impl Printer {
    pub fn boxed(&self, error: impl Display) -> Boxed {
        error.to_string().into()
    }
}
