use core::ops::Deref;

use crate::Rejected;

/// A slot that can be rebound to an updated record.
///
/// A `with_` method takes the record by value, so you cannot call it on a record behind a `&mut`.
/// A `Var` takes its value out, passes it to a closure, and stores the result.
///
/// It implements the common std traits and serde's traits if `T` does. It is also
/// [`Immutable`](trait@crate::Immutable) if `T` is, because replacing the value needs `&mut`.
///
/// ```
/// use immutable_core::{Immutable, Var};
///
/// #[derive(Immutable)]
/// struct Settings {
///     volume: u8,
/// }
///
/// struct App {
///     settings: Var<Settings>,
/// }
///
/// impl App {
///     fn mute(&mut self) {
///         self.settings.update(|settings| settings.with_volume(0));
///     }
/// }
///
/// let mut app = App { settings: Var::new(Settings::new(7)) };
/// app.mute();
/// assert_eq!(app.settings.volume(), 0);
/// ```
///
/// # Panics
///
/// If the closure panics, the value is lost. Any later use of the slot panics and says so.
pub struct Var<T>(Option<T>);

impl<T> Var<T> {
    /// A slot that holds `value`.
    #[inline]
    pub const fn new(value: T) -> Self {
        Self(Some(value))
    }

    /// Returns the value. This is not a method, so that it cannot hide a method of `T`.
    #[inline]
    #[track_caller]
    pub fn into_inner(mut var: Self) -> T {
        var.take_value()
    }

    /// Replaces the value with the result of `f`.
    #[inline]
    #[track_caller]
    pub fn update(&mut self, f: impl FnOnce(T) -> T) {
        self.0 = Some(f(self.take_value()));
    }

    /// Like [`update`](Self::update), for the `try_with_` methods of a record with `recover`.
    ///
    /// # Errors
    ///
    /// If `f` fails, the slot keeps the rejected `value` and the `error` is returned. In a chain of
    /// updates, the steps before the failed one stay.
    ///
    /// ```
    /// use immutable_core::{Immutable, Var};
    ///
    /// #[derive(Immutable)]
    /// #[immutable(recover)]
    /// struct Pool {
    ///     #[immutable(range = 1..)]
    ///     size: u8,
    /// }
    ///
    /// let mut pool = Var::new(Pool::try_new(1)?);
    /// assert!(pool.try_update(|pool| pool.try_with_size(2)?.try_with_size(0)).is_err());
    /// assert_eq!(pool.size(), 2);
    /// # Ok::<(), immutable_core::Invalid>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn try_update<E>(
        &mut self,
        f: impl FnOnce(T) -> Result<T, Rejected<T, E>>,
    ) -> Result<(), E> {
        let (value, outcome) = match f(self.take_value()) {
            Ok(value) => (value, Ok(())),
            Err(Rejected { value, error }) => (value, Err(error)),
        };
        self.0 = Some(value);
        outcome
    }

    #[inline]
    #[track_caller]
    fn take_value(&mut self) -> T {
        let Some(value) = self.0.take() else {
            panic_empty()
        };
        value
    }
}

impl<T> Deref for Var<T> {
    type Target = T;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &T {
        let Some(value) = &self.0 else { panic_empty() };
        value
    }
}

#[cold]
#[track_caller]
fn panic_empty() -> ! {
    panic!("this `Var` is empty: an earlier update panicked while it held the value")
}

crate::pass_through::pass_through!(Var);
