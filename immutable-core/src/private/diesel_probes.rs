//! Finds a plain `Queryable` or `QueryableByName` derive on a record with `#[diesel(..)]`
//! attributes.
//!
//! The attributes alone do not tell, since `Insertable` and others that only read have them too.
//! They do show that the user's crate has diesel. So the probes are declared there, by this macro,
//! and work without any feature.

/// Declares `__Probe<Record, Backend, SqlTypes>`, and a `__Backends` trait that `()` implements.
///
/// Each of the probe's two functions exists twice. The inherent one is deprecated, and applies only
/// if the record has diesel's trait. Otherwise rustc picks the one in `__NoneSeen`.
///
/// The glob import replaces the placeholder for each backend that is enabled.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_diesel_probes {
    () => {
        struct __Probe<R: ?::core::marker::Sized, DB, ST>(::core::marker::PhantomData<(DB, ST, R)>);

        impl<R, DB, ST> __Probe<R, DB, ST>
        where
            R: diesel::deserialize::Queryable<ST, DB>,
            DB: diesel::backend::Backend,
        {
            #[deprecated(note = "a plain `#[derive(Queryable)]` creates this record without \
                running its checks: replace it with `#[immutable(derive(Queryable))]`, under the \
                feature `diesel2` of `immutable-core`. If you wrote an impl that runs them, say so \
                with `#[immutable(unchecked(Queryable))]`")]
            fn plain_queryable() {}
        }

        impl<R, DB> __Probe<R, DB, ()>
        where
            R: diesel::deserialize::QueryableByName<DB>,
            DB: diesel::backend::Backend,
        {
            #[deprecated(note = "a plain `#[derive(QueryableByName)]` creates this record without \
                running its checks: replace it with `#[immutable(derive(QueryableByName))]`, under \
                the feature `diesel2` of `immutable-core`. If you wrote an impl that runs them, \
                say so with `#[immutable(unchecked(QueryableByName))]`")]
            fn plain_queryable_by_name() {}
        }

        trait __NoneSeen {
            fn plain_queryable() {}
            fn plain_queryable_by_name() {}
        }

        impl<R: ?::core::marker::Sized, DB, ST> __NoneSeen for __Probe<R, DB, ST> {}

        trait __Backends {
            type Mariadb;
            type Mysql;
            type Pg;
            type Sqlite;
        }

        const _: () = {
            use $crate::__private::diesel_probes::placeholders::*;

            const _: () = {
                use diesel::*;

                impl __Backends for () {
                    type Mariadb = mariadb::Mariadb;
                    type Mysql = mysql::Mysql;
                    type Pg = pg::Pg;
                    type Sqlite = sqlite::Sqlite;
                }
            };
        };
    };
}

pub use __immutable_diesel_probes as declare;

/// Named like diesel's optional modules. None of these types is a `Backend`.
pub mod placeholders {
    pub mod mariadb {
        pub struct Mariadb;
    }

    pub mod mysql {
        pub struct Mysql;
    }

    pub mod pg {
        pub struct Pg;
    }

    pub mod sqlite {
        pub struct Sqlite;
    }
}
