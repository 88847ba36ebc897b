use core::ops::Deref;

use crate::Rejected;

/// A slot that can be rebound to an updated record.
///
/// `with_x` takes the record by value, which a record stored behind `&mut` cannot give. A `Var`
/// lends it to a closure and stores what comes back. It passes the std traits and serde through,
/// and is [`Immutable`](trait@crate::Immutable) where `T` is, since rebinding needs `&mut`.
///
/// ```
/// use immutable_core::{Immutable, Var};
///
/// #[derive(Immutable)]
/// struct Settings { volume: u8 }
///
/// struct App { settings: Var<Settings> }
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
/// A closure that panics takes the value with it. Any later use of the slot panics and says so.
pub struct Var<T>(Option<T>);

impl<T> Var<T> {
    /// A slot that holds `value`.
    #[inline]
    pub const fn new(value: T) -> Self {
        Self(Some(value))
    }

    /// Gives the value back. It is not a method, so that it hides none of `T`'s.
    #[inline]
    #[track_caller]
    pub fn into_inner(mut var: Self) -> T {
        var.lend()
    }

    /// Replaces the value with what `f` makes of it.
    #[inline]
    #[track_caller]
    pub fn update(&mut self, f: impl FnOnce(T) -> T) {
        self.0 = Some(f(self.lend()));
    }

    /// Like [`update`](Self::update), for the withers of a record with `#[immutable(recover)]`.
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
        let (value, outcome) = match f(self.lend()) {
            Ok(value) => (value, Ok(())),
            Err(Rejected { value, error }) => (value, Err(error)),
        };
        self.0 = Some(value);
        outcome
    }

    #[inline]
    #[track_caller]
    fn lend(&mut self) -> T {
        let Some(value) = self.0.take() else {
            emptied()
        };
        value
    }
}

impl<T> Deref for Var<T> {
    type Target = T;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &T {
        let Some(value) = &self.0 else { emptied() };
        value
    }
}

#[cold]
#[track_caller]
fn emptied() -> ! {
    panic!("this `Var` is empty: an earlier update panicked while it held the value")
}

crate::pass_through::pass_through!(Var);
