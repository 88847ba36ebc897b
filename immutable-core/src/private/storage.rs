//! The wrappers in which a `#[frozen]` record holds its fields.

/// The fields of a `#[frozen]` record.
///
/// It implements no trait that creates a value, such as `Default`. So another crate's derive
/// cannot create the record and bypass its checks.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Inline<T: ?Sized>(pub T);

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use shared::{Shared, Takeable};

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod shared {
    use alloc::sync::Arc;

    /// The fields of a `#[frozen(shared)]` record.
    pub struct Shared<T>(Arc<T>);

    impl<T> Shared<T> {
        #[inline]
        pub fn new(fields: T) -> Self {
            Self(Arc::new(fields))
        }

        #[inline]
        pub fn get(&self) -> &T {
            &self.0
        }

        /// The fields, unless there are other owners.
        #[inline]
        pub fn get_mut(&mut self) -> Option<&mut T> {
            Arc::get_mut(&mut self.0)
        }

        #[inline]
        pub fn ptr_eq(&self, other: &Self) -> bool {
            Arc::ptr_eq(&self.0, &other.0)
        }
    }

    impl<T: Clone> Shared<T> {
        #[inline]
        pub fn make_mut(&mut self) -> &mut T {
            Arc::make_mut(&mut self.0)
        }

        #[inline]
        pub fn into_inner(self) -> T {
            Arc::unwrap_or_clone(self.0)
        }
    }

    impl<T> Clone for Shared<T> {
        #[inline]
        fn clone(&self) -> Self {
            Self(Arc::clone(&self.0))
        }
    }

    /// Like [`Shared`], for a record whose updates take the fields out and put them back, as `map`
    /// and `edit` do.
    ///
    /// To move a value out of an `Arc` and keep the allocation, safe code has to leave something
    /// behind, hence the `Option`. That costs each read a branch, so only the records that need it
    /// use this type. It is `None` only during an update, which owns the record.
    pub struct Takeable<T>(Shared<Option<T>>);

    impl<T> Takeable<T> {
        #[inline]
        pub fn new(fields: T) -> Self {
            Self(Shared::new(Some(fields)))
        }

        #[inline]
        pub fn get(&self) -> &T {
            present(self.0.get().as_ref())
        }

        /// The fields, unless there are other owners.
        #[inline]
        pub fn get_mut(&mut self) -> Option<&mut T> {
            self.0.get_mut()?.as_mut()
        }

        #[inline]
        pub fn ptr_eq(&self, other: &Self) -> bool {
            self.0.ptr_eq(&other.0)
        }
    }

    impl<T: Clone> Takeable<T> {
        #[inline]
        pub fn make_mut(&mut self) -> &mut T {
            present(self.0.make_mut().as_mut())
        }

        #[inline]
        pub fn into_inner(self) -> T {
            present(self.0.into_inner())
        }

        /// Takes the fields out. `put_back` must follow before the record is used again.
        #[inline]
        pub fn take(&mut self) -> T {
            present(self.0.make_mut().take())
        }

        /// Like `take`, but it gives `None` and does nothing if the record has other owners.
        #[inline]
        pub fn take_if_only_owner(&mut self) -> Option<T> {
            // This test is cheaper than `get_mut`, which must also lock out weak pointers.
            if Arc::strong_count(&self.0.0) > 1 {
                return None;
            }
            Arc::get_mut(&mut self.0.0)?.take()
        }

        /// Puts the fields back. If the record has other owners, they keep the old allocation.
        #[inline]
        pub fn put_back(mut self, fields: T) -> Self {
            match Arc::get_mut(&mut self.0.0) {
                Some(slot) => *slot = Some(fields),
                None => return Self::new(fields),
            }
            self
        }
    }

    impl<T> Clone for Takeable<T> {
        #[inline]
        fn clone(&self) -> Self {
            Self(self.0.clone())
        }
    }

    #[inline]
    fn present<T>(fields: Option<T>) -> T {
        fields.expect("a record's fields are taken out only by an update that owns the record")
    }
}
