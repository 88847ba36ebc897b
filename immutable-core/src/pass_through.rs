//! The trait impls that `Frozen` and `Var` forward to the value inside.

/// Implements each trait for `$wrapper<T>` if `T` has it. The wrapper needs `new` and `Deref`.
macro_rules! pass_through {
    ($wrapper:ident) => {
        const _: () = {
            use core::{borrow::Borrow, cmp::Ordering, fmt, hash};

            impl<T: crate::Immutable> crate::Immutable for $wrapper<T> {}

            impl<T> From<T> for $wrapper<T> {
                fn from(value: T) -> Self {
                    Self::new(value)
                }
            }

            impl<T: Default> Default for $wrapper<T> {
                fn default() -> Self {
                    Self::new(T::default())
                }
            }

            impl<T: Clone> Clone for $wrapper<T> {
                fn clone(&self) -> Self {
                    Self::new(T::clone(self))
                }
            }

            impl<T: Copy> Copy for $wrapper<T> {}

            impl<T: PartialEq> PartialEq for $wrapper<T> {
                fn eq(&self, other: &Self) -> bool {
                    T::eq(self, other)
                }
            }

            impl<T: Eq> Eq for $wrapper<T> {}

            impl<T: PartialOrd> PartialOrd for $wrapper<T> {
                fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                    T::partial_cmp(self, other)
                }
            }

            impl<T: Ord> Ord for $wrapper<T> {
                fn cmp(&self, other: &Self) -> Ordering {
                    T::cmp(self, other)
                }
            }

            impl<T: hash::Hash> hash::Hash for $wrapper<T> {
                fn hash<H: hash::Hasher>(&self, state: &mut H) {
                    T::hash(self, state);
                }
            }

            impl<T: fmt::Debug> fmt::Debug for $wrapper<T> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    T::fmt(self, f)
                }
            }

            impl<T: fmt::Display> fmt::Display for $wrapper<T> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    T::fmt(self, f)
                }
            }

            impl<T> Borrow<T> for $wrapper<T> {
                fn borrow(&self) -> &T {
                    self
                }
            }

            impl<T: AsRef<U>, U: ?Sized> AsRef<U> for $wrapper<T> {
                fn as_ref(&self) -> &U {
                    T::as_ref(self)
                }
            }

            #[cfg(feature = "serde")]
            impl<T: serde::Serialize> serde::Serialize for $wrapper<T> {
                fn serialize<S: serde::Serializer>(
                    &self,
                    serializer: S,
                ) -> Result<S::Ok, S::Error> {
                    T::serialize(self, serializer)
                }
            }

            #[cfg(feature = "serde")]
            impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for $wrapper<T> {
                fn deserialize<D: serde::Deserializer<'de>>(
                    deserializer: D,
                ) -> Result<Self, D::Error> {
                    T::deserialize(deserializer).map(Self::new)
                }
            }
        };
    };
}

pub(crate) use pass_through;
