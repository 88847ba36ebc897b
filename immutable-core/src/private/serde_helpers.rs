//! Small types that a generated `Deserialize` needs for some records.
//!
//! They are macros that take the path of the user's serde, because `derive(Deserialize)` works even
//! without this crate's `serde` feature.

/// Declares `__Given<T>`: the value of a key, or `None` if the key is absent.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_declare_given {
    ($($serde:tt)*) => {
        struct __Given<T>(::core::option::Option<T>);

        impl<T> __Given<T> {
            fn absent() -> Self {
                Self(::core::option::Option::None)
            }

            fn of(__value: T) -> Self {
                Self(::core::option::Option::Some(__value))
            }
        }

        impl<'de, T: $($serde)*::Deserialize<'de>> $($serde)*::Deserialize<'de> for __Given<T> {
            fn deserialize<D: $($serde)*::Deserializer<'de>>(
                __input: D,
            ) -> ::core::result::Result<Self, D::Error> {
                T::deserialize(__input).map(Self::of)
            }
        }
    };
}

/// Passes over a value of the type `$ty`, which need not have `Deserialize`.
///
/// A binary format may be unable to skip a value without knowing its type. So this reads a `$ty` if
/// it can. Method lookup prefers the inherent method, and takes the trait's if that one's bound
/// does not hold.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_skip_value {
    ($input:expr, $ty:ty, $($serde:tt)*) => {{
        struct __Skip<T>(::core::marker::PhantomData<T>);

        impl<'a, T: $($serde)*::Deserialize<'a>> __Skip<T> {
            fn __skip<D: $($serde)*::Deserializer<'a>>(
                self,
                __input: D,
            ) -> ::core::result::Result<(), D::Error> {
                T::deserialize(__input).map(::core::mem::drop)
            }
        }

        trait __SkipAny: ::core::marker::Sized {
            fn __skip<'a, D: $($serde)*::Deserializer<'a>>(
                self,
                __input: D,
            ) -> ::core::result::Result<(), D::Error> {
                __input.deserialize_ignored_any($($serde)*::de::IgnoredAny).map(::core::mem::drop)
            }
        }

        impl<T> __SkipAny for __Skip<T> {}

        __Skip::<$ty>(::core::marker::PhantomData).__skip($input)
    }};
}

/// Wraps the deserializer of a flattened field. A struct that is read from the wrapper takes its
/// keys out of the document, whatever their values are, and then fails.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_take_keys {
    ($input:expr, $($serde:tt)*) => {{
        struct __TakeKeys<D>(D);

        impl<'de, D: $($serde)*::Deserializer<'de>> $($serde)*::Deserializer<'de>
            for __TakeKeys<D>
        {
            type Error = D::Error;

            fn deserialize_any<V: $($serde)*::de::Visitor<'de>>(
                self,
                __visitor: V,
            ) -> ::core::result::Result<V::Value, D::Error> {
                self.0.deserialize_any(__visitor)
            }

            fn deserialize_struct<V: $($serde)*::de::Visitor<'de>>(
                self,
                __name: &'static ::core::primitive::str,
                __keys: &'static [&'static ::core::primitive::str],
                _: V,
            ) -> ::core::result::Result<V::Value, D::Error> {
                self.0.deserialize_struct(__name, __keys, $($serde)*::de::IgnoredAny)?;
                ::core::result::Result::Err($($serde)*::de::Error::custom("dropped"))
            }

            fn deserialize_enum<V: $($serde)*::de::Visitor<'de>>(
                self,
                __name: &'static ::core::primitive::str,
                __variants: &'static [&'static ::core::primitive::str],
                __visitor: V,
            ) -> ::core::result::Result<V::Value, D::Error> {
                self.0.deserialize_enum(__name, __variants, __visitor)
            }

            fn deserialize_option<V: $($serde)*::de::Visitor<'de>>(
                self,
                __visitor: V,
            ) -> ::core::result::Result<V::Value, D::Error> {
                __visitor.visit_some(self)
            }

            fn deserialize_newtype_struct<V: $($serde)*::de::Visitor<'de>>(
                self,
                _: &'static ::core::primitive::str,
                __visitor: V,
            ) -> ::core::result::Result<V::Value, D::Error> {
                __visitor.visit_newtype_struct(self)
            }

            $($serde)*::forward_to_deserialize_any! {
                bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit
                unit_struct seq tuple tuple_struct map identifier ignored_any
            }
        }

        __TakeKeys($input)
    }};
}
