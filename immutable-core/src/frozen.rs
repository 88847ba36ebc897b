use core::ops::Deref;

/// A finished value that can be read and not written.
///
/// It has the size of `T`. It implements the common std traits, serde's traits and
/// [`Immutable`](trait@crate::Immutable) if `T` does. It only prevents `&mut` access, so a `Cell`
/// inside can still change.
///
/// ```
/// use immutable_core::Frozen;
///
/// let mut primes = vec![2, 3];
/// primes.push(5);
/// let primes = Frozen::new(primes);
/// assert_eq!((primes.len(), primes[2]), (3, 5));
/// assert_eq!(Frozen::into_inner(primes), [2, 3, 5]);
/// ```
///
/// ```compile_fail,E0596
/// let mut primes = immutable_core::Frozen::new(vec![2, 3]);
/// primes.push(4);
/// ```
#[repr(transparent)]
pub struct Frozen<T>(T);

impl<T> Frozen<T> {
    /// Makes `value` read-only.
    #[inline]
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// Returns the value. This is not a method, so that it cannot hide a method of `T`.
    #[inline]
    pub fn into_inner(frozen: Self) -> T {
        frozen.0
    }
}

impl<T> Deref for Frozen<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

crate::pass_through::pass_through!(Frozen);

/// Lets you look up a `Frozen<String>` key in a map with a `&str`.
#[cfg(feature = "alloc")]
impl core::borrow::Borrow<str> for Frozen<alloc::string::String> {
    fn borrow(&self) -> &str {
        self
    }
}

/// Lets you look up a `Frozen<Vec<T>>` key in a map with a slice.
#[cfg(feature = "alloc")]
impl<T> core::borrow::Borrow<[T]> for Frozen<alloc::vec::Vec<T>> {
    fn borrow(&self) -> &[T] {
        self
    }
}
