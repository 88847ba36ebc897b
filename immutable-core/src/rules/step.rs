//! A normalizer of the user's: `normalize = f` and `normalize(with = f)`.

use core::{marker::PhantomData, ops::Deref};

use super::via::{Here, InOption};

/// Gives a closure its argument type, which a direct call would not.
#[inline]
pub fn apply<T>(value: T, f: impl FnOnce(T) -> T) -> T {
    f(value)
}

/// `step(&value).closure(..)` finds the method of this for an `Option`, and else that of [`Whole`].
pub struct Step<T>(PhantomData<T>);
pub struct Whole;

#[inline]
pub fn step<T>(_: &T) -> Step<T> {
    Step(PhantomData)
}

impl<T> Step<Option<T>> {
    #[inline]
    pub fn closure(&self, value: Option<T>, f: impl FnOnce(T) -> T) -> Option<T> {
        value.map(f)
    }

    /// A function's signature says whether it takes the `Option` or what is in it.
    #[inline]
    pub fn function<Via>(&self, value: Option<T>, f: impl OptionStep<T, Via>) -> Option<T> {
        f.run(value)
    }
}

impl<T> Deref for Step<T> {
    type Target = Whole;

    #[inline]
    fn deref(&self) -> &Whole {
        &Whole
    }
}

impl Whole {
    #[inline]
    pub fn closure<T>(&self, value: T, f: impl FnOnce(T) -> T) -> T {
        f(value)
    }

    #[inline]
    pub fn function<T>(&self, value: T, f: impl FnOnce(T) -> T) -> T {
        f(value)
    }
}

#[diagnostic::on_unimplemented(
    message = "`with` needs a function that takes a `{T}` and gives one",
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
