/// What the rule `len` counts.
///
/// It is implemented for text, slices and arrays, std's collections and those behind this crate's features. A type
/// that derefs to one of these needs no impl; if it has one, that counts.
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
/// assert_eq!(Choice::try_new(Flags::new(0b111)).err().unwrap().reason(), "must have 1 to 2 items");
/// ```
pub trait Length {
    /// The number of items, or in text of `char`s.
    fn length(&self) -> usize;

    /// Lets `len` word its reason, and judge long text without counting it.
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

macro_rules! pointers {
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

pointers! {
    [T: Length + ?Sized] &T,
    #[cfg(feature = "alloc")] [] alloc::string::String,
    #[cfg(feature = "alloc")] [T] alloc::vec::Vec<T>,
    #[cfg(feature = "alloc")] [T: Length + ?Sized] alloc::boxed::Box<T>,
    #[cfg(feature = "alloc")] [T: Length + ?Sized] alloc::rc::Rc<T>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] [T: Length + ?Sized] alloc::sync::Arc<T>,
    #[cfg(feature = "alloc")] [T: Length + alloc::borrow::ToOwned + ?Sized] alloc::borrow::Cow<'_, T>,
    #[cfg(feature = "bytes1")] [] bytes1::Bytes,
    #[cfg(feature = "smallvec1")] [A: smallvec1::Array] smallvec1::SmallVec<A>,
}
