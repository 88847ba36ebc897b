//! A clear error for a function of the user's that takes its argument by value.
//!
//! Generated code gives a check a reference. If it called `fn is_odd(n: u8)` directly, rustc would
//! advise writing `#[derive(Immutable.clone())]`. So the argument goes through a probe:
//!
//! ```text
//! match &is_odd { function => function(argument_for(function, value).pass()) }
//! ```
//!
//! By [`Deref` specialisation](crate::__private::specialisation), `pass` is the first of these that
//! applies:
//!
//! 1. The function accepts a `&T`, and is given one.
//! 2. The function accepts a `T`. That is our error, unless `T` is itself a reference.
//! 3. Otherwise it is given a `&T`, which may still coerce, as `&String` does to `&str`.

use core::{marker::PhantomData, ops::Deref};

pub struct Reference<'v, F: ?Sized, T: ?Sized>(Value<'v, F, T>);
pub struct Value<'v, F: ?Sized, T: ?Sized>(Other<'v, T>, PhantomData<F>);
pub struct Other<'v, T: ?Sized>(&'v T);

#[inline]
pub fn argument_for<'v, F: ?Sized, T: ?Sized>(_: &F, value: &'v T) -> Reference<'v, F, T> {
    Reference(Value(Other(value), PhantomData))
}

impl<'v, F: FnOnce(&'v T) -> R, T: ?Sized, R> Reference<'v, F, T> {
    #[inline]
    pub fn pass(&self) -> &'v T {
        self.0.0.0
    }
}

impl<F: FnOnce(T) -> R, T, R> Value<'_, F, T> {
    #[inline]
    pub fn pass(&self) -> T
    where
        T: IsReference,
    {
        T::copy(self.0.0)
    }
}

impl<'v, T: ?Sized> Other<'v, T> {
    #[inline]
    pub fn pass(&self) -> &'v T {
        self.0
    }
}

impl<'v, F: ?Sized, T: ?Sized> Deref for Reference<'v, F, T> {
    type Target = Value<'v, F, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'v, F: ?Sized, T: ?Sized> Deref for Value<'v, F, T> {
    type Target = Other<'v, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

#[diagnostic::on_unimplemented(
    message = "this function must take a reference: change its parameter to `&{Self}`",
    label = "takes `{Self}` by value"
)]
pub trait IsReference {
    fn copy(reference: &Self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> IsReference for &T {
    #[inline]
    fn copy(reference: &Self) -> Self {
        reference
    }
}
