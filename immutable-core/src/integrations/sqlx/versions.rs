//! The impls that name a version of sqlx. They are written once, and expanded for each version.

/// `$buffer` is the type of that version's argument buffer, in terms of `'q` and `DB`.
macro_rules! support_version {
    ($sqlx:ident, $buffer:ty) => {
        use alloc::string::String;
        use core::marker::PhantomData;

        use $sqlx::{Database, Decode, Error, FromRow};

        use crate::integrations::{
            boxed::Boxed,
            sqlx::{Encoding, Version, probes},
        };

        #[diagnostic::do_not_recommend]
        impl Version for Error {
            fn column_decode(index: String, source: Boxed) -> Self {
                Self::ColumnDecode { index, source }
            }

            fn decode(source: Boxed) -> Self {
                Self::Decode(source)
            }

            fn is_column_not_found(&self) -> bool {
                matches!(self, Self::ColumnNotFound(_))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'q, DB: Database> Encoding<'q, DB> for Error {
            type Buffer = $buffer;
        }

        /// Stands for this version in the probes.
        pub struct Sqlx;

        /// One of this version's drivers, or a placeholder.
        pub struct Driver<DB>(PhantomData<DB>);

        impl<R: FromRow<'static, DB::Row>, DB: Database> probes::ReadsRow<R> for Driver<DB> {}
        impl<R: Decode<'static, DB>, DB: Database> probes::DecodesColumn<R> for Driver<DB> {}

        // A placeholder is unused if sqlx has the item, and a glob import is unused if it has none.
        #[allow(dead_code, unused_imports)]
        mod optional_items {
            pub struct MySql;
            pub struct Postgres;
            pub struct Sqlite;
            struct Json<T: ?Sized>(T);

            const _: () = {
                use $sqlx::{types::*, *};

                impl super::probes::Drivers for super::Sqlx {
                    type MySql = super::Driver<MySql>;
                    type Postgres = super::Driver<Postgres>;
                    type Sqlite = super::Driver<Sqlite>;
                }

                impl<T: crate::Immutable + ?Sized> crate::Immutable for Json<T> {}
            };
        }
    };
}

#[cfg(feature = "sqlx08")]
pub mod v08 {
    support_version!(sqlx08, DB::ArgumentBuffer<'q>);
}

#[cfg(feature = "sqlx09")]
pub mod v09 {
    support_version!(sqlx09, DB::ArgumentBuffer);
}

// With only one version enabled, the probes try that one twice.
#[cfg(not(feature = "sqlx09"))]
pub use v08 as v09;
#[cfg(not(feature = "sqlx08"))]
pub use v09 as v08;
