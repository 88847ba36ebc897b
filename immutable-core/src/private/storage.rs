//! The wrappers in which a `#[frozen]` record holds its fields.

/// Implements no trait that could make one, so no derive can build the record around it.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Inline<T: ?Sized>(pub T);

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use shared::{Lendable, Shared};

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

    /// [`Shared`], for a record whose updates move a field through a function.
    ///
    /// Safe code can move out of an allocation and keep it only by leaving something behind, hence
    /// the `Option`. It costs a read one branch, so only records that need it get it. It is empty
    /// only inside an update, which owns it.
    pub struct Lendable<T>(Shared<Option<T>>);

    impl<T> Lendable<T> {
        #[inline]
        pub fn new(fields: T) -> Self {
            Self(Shared::new(Some(fields)))
        }

        #[inline]
        pub fn get(&self) -> &T {
            present(self.0.get().as_ref())
        }

        #[inline]
        pub fn ptr_eq(&self, other: &Self) -> bool {
            self.0.ptr_eq(&other.0)
        }
    }

    impl<T: Clone> Lendable<T> {
        #[inline]
        pub fn make_mut(&mut self) -> &mut T {
            present(self.0.make_mut().as_mut())
        }

        #[inline]
        pub fn into_inner(self) -> T {
            present(self.0.into_inner())
        }

        #[inline]
        pub fn lend(&mut self) -> T {
            present(self.0.make_mut().take())
        }

        #[inline]
        pub fn restore(mut self, fields: T) -> Self {
            *self.0.make_mut() = Some(fields);
            self
        }
    }

    impl<T> Clone for Lendable<T> {
        #[inline]
        fn clone(&self) -> Self {
            Self(self.0.clone())
        }
    }

    #[inline]
    fn present<T>(fields: Option<T>) -> T {
        fields.expect("a record's fields are lent only to an update that owns the record")
    }
}
