//! `nested(shared)`: the mode of [`Thaw`](super::Thaw) in which a record becomes an `Edit`.

/// The mode in which each record becomes an `Edit`.
pub struct AsEdits;

/// `Clone`, with our own compile error.
#[diagnostic::on_unimplemented(
    message = "`nested(shared)` needs a record with `Clone`, but `{Self}` has none",
    label = "needs `Clone`",
    note = "add `#[derive(Clone)]` to that record; or write `nested` alone"
)]
pub trait Shareable {}

#[diagnostic::do_not_recommend]
impl<R: Clone> Shareable for R {}

#[cfg(feature = "alloc")]
pub use self::from_reference::thawing;

/// Thaws a field that must stay in its record, because the record has other owners.
#[cfg(feature = "alloc")]
mod from_reference {
    use alloc::vec::Vec;
    use core::{marker::PhantomData, ops::Deref};

    use super::AsEdits;
    use crate::__private::Thaw;

    /// Its method applies to a `Vec`, and saves cloning the `Vec` itself.
    pub struct ByItems<T>(PhantomData<T>);

    /// The fallback of [`ByItems`].
    pub struct ByClone<T>(PhantomData<T>);

    /// `thawing::<T>().thaw(&field)` gives the same as thawing a clone of the field.
    ///
    /// This is [`Deref` specialisation](crate::__private::specialisation).
    #[inline]
    pub fn thawing<T>() -> ByItems<T> {
        ByItems(PhantomData)
    }

    impl<T: Thaw<AsEdits> + Clone> ByItems<Vec<T>> {
        #[inline]
        pub fn thaw(&self, items: &[T]) -> Vec<T::Draft> {
            items.iter().map(|item| item.clone().__thaw()).collect()
        }
    }

    impl<T> Deref for ByItems<T> {
        type Target = ByClone<T>;

        #[inline]
        fn deref(&self) -> &ByClone<T> {
            &ByClone(PhantomData)
        }
    }

    impl<T: Thaw<AsEdits> + Clone> ByClone<T> {
        #[inline]
        pub fn thaw(&self, field: &T) -> T::Draft {
            field.clone().__thaw()
        }
    }
}

/// Lets a record with a draft be inside a `nested(shared)` field. It takes the record's lint
/// attributes, its generic parameters with a comma after each, its type, and the predicates of
/// its `where` clause.
///
/// Impls for all records at once would overlap with those for `Box<T>`. The `for` makes rustc
/// accept a bound that never holds, as on an unsized record.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_impl_edit {
    ([$($allows:tt)*] [$($params:tt)*] [$record:ty] [$($bounds:tt)*]) => {
        $($allows)*
        #[doc(hidden)]
        impl<$($params)*> $crate::__private::HasDraft<$crate::__private::AsEdits> for $record
        where
            $($bounds)*
        {
            type Draft = $crate::Edit<$record>;
            type Record = Self;
            type IfShared<__P: ?::core::marker::Sized> =
                <Self as $crate::__private::HasDraft>::IfShared<__P>;
        }

        $($allows)*
        #[doc(hidden)]
        impl<$($params)*> $crate::__private::Thaw<$crate::__private::AsEdits> for $record
        where
            $($bounds)*
        {
            #[inline]
            fn __thaw(self) -> $crate::Edit<$record> {
                ::core::convert::From::from(self)
            }
        }

        $($allows)*
        #[doc(hidden)]
        impl<$($params)* __Outer> $crate::__private::Freeze<__Outer, $crate::__private::AsEdits>
            for $record
        where
            for<'__any> $record: $crate::__private::Thaw + $crate::__private::Freeze<__Outer>,
            $($bounds)*
        {
            #[inline]
            fn __freeze(
                __edit: $crate::Edit<Self>,
                __trail: $crate::__private::Trail<'_>,
            ) -> ::core::result::Result<Self, __Outer> {
                $crate::__private::freeze_edit(__edit, __trail)
            }
        }
    };
}

/// Expands to nothing, because an `Edit` needs an allocator.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_impl_edit {
    ($($record:tt)*) => {};
}
