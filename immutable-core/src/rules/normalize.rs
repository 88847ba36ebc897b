//! `normalize`: the built-in steps `trim`, `lowercase` and `uppercase`, and the user's functions.

use core::{marker::PhantomData, ops::Deref};

#[cfg(feature = "alloc")]
pub use self::text::{lowercase, trim, uppercase};
use super::via::{Here, InOption};

/// Runs `normalize = f`. Unlike a direct call, this tells a closure the type of its argument.
#[inline]
pub fn apply<T>(value: T, f: impl FnOnce(T) -> T) -> T {
    f(value)
}

/// Starts a `with = f` step: `step(&value).closure(value, f)` or `step(&value).function(value, f)`.
///
/// If the value is an `Option`, the step works on what is inside it. This is
/// [`Deref` specialisation](crate::__private::specialisation).
#[inline]
pub fn step<T>(_: &T) -> Step<T> {
    Step(PhantomData)
}

/// Its methods apply if `T` is an `Option`.
pub struct Step<T>(PhantomData<T>);

/// The fallback of [`Step`], for any other type.
pub struct PlainStep;

impl<T> Step<Option<T>> {
    #[inline]
    pub fn closure(&self, value: Option<T>, f: impl FnOnce(T) -> T) -> Option<T> {
        value.map(f)
    }

    /// A function's signature says whether it takes the `Option` or what is inside it.
    #[inline]
    pub fn function<Via>(&self, value: Option<T>, f: impl OptionStep<T, Via>) -> Option<T> {
        f.run(value)
    }
}

impl<T> Deref for Step<T> {
    type Target = PlainStep;

    #[inline]
    fn deref(&self) -> &PlainStep {
        &PlainStep
    }
}

impl PlainStep {
    #[inline]
    pub fn closure<T>(&self, value: T, f: impl FnOnce(T) -> T) -> T {
        f(value)
    }

    #[inline]
    pub fn function<T>(&self, value: T, f: impl FnOnce(T) -> T) -> T {
        f(value)
    }
}

/// A function that can normalize an `Option<T>`.
#[diagnostic::on_unimplemented(
    message = "`with` needs a function that takes a `{T}` and returns one",
    label = "has another signature"
)]
pub trait OptionStep<T, Via> {
    fn run(self, value: Option<T>) -> Option<T>;
}

#[diagnostic::do_not_recommend]
impl<T, F: FnOnce(T) -> T> OptionStep<T, InOption<Here>> for F {
    #[inline]
    fn run(self, value: Option<T>) -> Option<T> {
        value.map(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, F: FnOnce(Option<T>) -> Option<T>> OptionStep<T, Here> for F {
    #[inline]
    fn run(self, value: Option<T>) -> Option<T> {
        self(value)
    }
}

/// The built-in steps. They change ASCII text in place, without allocating.
#[cfg(feature = "alloc")]
mod text {
    use alloc::string::String;

    #[diagnostic::on_unimplemented(
        message = "`trim`, `lowercase` and `uppercase` need a `String`, but this is `{Self}`",
        label = "not for this type",
        note = "they take a `String` or an `Option` of one; for another type, write \
                `normalize = function`"
    )]
    pub trait OwnedText {
        fn string(&mut self) -> Option<&mut String>;
    }

    #[diagnostic::do_not_recommend]
    impl OwnedText for String {
        #[inline]
        fn string(&mut self) -> Option<&mut String> {
            Some(self)
        }
    }

    #[diagnostic::do_not_recommend]
    impl<T: OwnedText> OwnedText for Option<T> {
        #[inline]
        fn string(&mut self) -> Option<&mut String> {
            self.as_mut()?.string()
        }
    }

    #[inline]
    pub fn trim<T: OwnedText>(mut value: T) -> T {
        if let Some(text) = value.string() {
            text.truncate(text.trim_end().len());
            let leading_whitespace = text.len() - text.trim_start().len();
            text.drain(..leading_whitespace);
        }
        value
    }

    #[inline]
    pub fn lowercase<T: OwnedText>(mut value: T) -> T {
        if let Some(text) = value.string() {
            if text.is_ascii() {
                text.make_ascii_lowercase();
            } else {
                *text = text.to_lowercase();
            }
        }
        value
    }

    #[inline]
    pub fn uppercase<T: OwnedText>(mut value: T) -> T {
        if let Some(text) = value.string() {
            if text.is_ascii() {
                text.make_ascii_uppercase();
            } else {
                *text = text.to_uppercase();
            }
        }
        value
    }
}
