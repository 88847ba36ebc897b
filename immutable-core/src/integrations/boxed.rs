//! Boxes a record's error, so that it can be the source of another crate's error.

use alloc::{boxed::Box, string::ToString};
use core::{error::Error, fmt::Display, marker::PhantomData, ops::Deref};

pub type Boxed = Box<dyn Error + Send + Sync>;

/// Its method applies if `E` implements `Error`. It keeps the error, so callers can downcast it.
pub struct Boxer<E>(PhantomData<E>);

/// The fallback of [`Boxer`]. It keeps only the error's text.
pub struct TextBoxer;

/// `boxer(&error).boxed(error)` boxes any error that can be printed.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub fn boxer<E>(_: &E) -> Boxer<E> {
    Boxer(PhantomData)
}

impl<E: Error + Send + Sync + 'static> Boxer<E> {
    pub fn boxed(&self, error: E) -> Boxed {
        Box::new(error)
    }
}

impl<E> Deref for Boxer<E> {
    type Target = TextBoxer;

    fn deref(&self) -> &TextBoxer {
        &TextBoxer
    }
}

impl TextBoxer {
    pub fn boxed(&self, error: impl Display) -> Boxed {
        error.to_string().into()
    }
}
