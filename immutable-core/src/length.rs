/// What the rule `len` counts.
///
/// It is implemented for text, slices, arrays, std's collections and the collections behind this
/// crate's features. A type that derefs to one of these needs no impl. If it has one anyway, `len`
/// uses that.
///
/// ```
/// use immutable_core::{Immutable, Length};
///
/// #[derive(Immutable)]
/// struct Flags(u32);
///
/// impl Length for Flags {
///     fn length(&self) -> usize {
///         self.value().count_ones() as usize
///     }
/// }
///
/// #[derive(Immutable)]
/// struct Choice(#[immutable(len = 1..=2)] Flags);
///
/// assert!(Choice::try_new(Flags::new(0b101)).is_ok());
/// let error = Choice::try_new(Flags::new(0b111)).err().unwrap();
/// assert_eq!(error.reason(), "must have 1 to 2 items");
/// ```
pub trait Length {
    /// The number of items. For text, the number of `char`s.
    fn length(&self) -> usize;

    /// The value as text, if it is text. `len` then says "characters" instead of "items", and
    /// can reject very long text without counting it.
    #[doc(hidden)]
    #[inline]
    fn __text(&self) -> Option<&str> {
        None
    }
}

impl Length for str {
    #[inline]
    fn length(&self) -> usize {
        self.chars().count()
    }

    #[inline]
    fn __text(&self) -> Option<&str> {
        Some(self)
    }
}

/// Implements `Length` through `Deref`. Each row is `[generic parameters] Type,`.
macro_rules! forward_length {
    ($($(#[$cfg:meta])* [$($params:tt)*] $ty:ty,)*) => {$(
        $(#[$cfg])*
        impl<$($params)*> Length for $ty {
            #[inline]
            fn length(&self) -> usize {
                (**self).length()
            }

            #[inline]
            fn __text(&self) -> Option<&str> {
                (**self).__text()
            }
        }
    )*};
}

forward_length! {
    [T: Length + ?Sized] &T,
    #[cfg(feature = "alloc")] [] alloc::string::String,
    #[cfg(feature = "alloc")] [T] alloc::vec::Vec<T>,
    #[cfg(feature = "alloc")] [T: Length + ?Sized] alloc::boxed::Box<T>,
    #[cfg(feature = "alloc")] [T: Length + ?Sized] alloc::rc::Rc<T>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    [T: Length + ?Sized] alloc::sync::Arc<T>,
    #[cfg(feature = "alloc")]
    [T: Length + alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, T>,
    #[cfg(feature = "bytes1")] [] bytes1::Bytes,
    #[cfg(feature = "smallvec1")] [A: smallvec1::Array] smallvec1::SmallVec<A>,
}
