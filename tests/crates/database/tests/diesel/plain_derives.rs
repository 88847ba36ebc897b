//! Which plain derives get the warning. A missing or an unwanted one fails the build. `tests/ui`
//! has the warning's text.

#![deny(deprecated, unfulfilled_lint_expectations)]
#![allow(dead_code, reason = "the structs only need to compile")]

use diesel::{deserialize::FromSqlRow, expression::AsExpression, prelude::*, sql_types::Integer};
use immutable_core::Immutable;

use crate::{shelves, stock_items};

/// A module with a checked record, whose one field has the type `$ty`.
macro_rules! case {
    (
        $(#[$lint:meta])?
        mod $name:ident: $(#[$attr:meta])* [$($param:tt)*] $(#[$on_field:meta])* $ty:ty
    ) => {
        $(#[$lint])?
        mod $name {
            use super::*;

            $(#[$attr])*
            struct StockItem<$($param)*> {
                #[immutable(check = |_| true)]
                $(#[$on_field])*
                amount: $ty,
            }
        }
    };
}

case! {
    #[expect(deprecated)]
    mod queryable: #[derive(Immutable, Queryable)] #[diesel(table_name = stock_items)] [] i32
}

case! {
    #[expect(deprecated)]
    mod has_query: #[derive(Immutable, HasQuery)] #[diesel(table_name = stock_items)] [] i32
}

case! {
    #[expect(deprecated)]
    mod converted: #[derive(Queryable, Immutable)] [] #[diesel(deserialize_as = i32)] u8
}

struct Tagged<T, Tag>(T, Tag);

impl From<Tagged<u8, char>> for u8 {
    fn from(tagged: Tagged<u8, char>) -> Self {
        tagged.0
    }
}

case! {
    #[expect(deprecated)]
    mod converted_from_a_type_with_a_comma:
    #[derive(Immutable, Queryable)] [] #[diesel(deserialize_as = Tagged<u8, char>)] u8
}

case! {
    #[expect(deprecated)]
    mod generic: #[derive(Immutable, Queryable)] #[diesel(table_name = stock_items)] [T] T
}

case! {
    #[expect(deprecated)]
    mod by_name: #[derive(Immutable, QueryableByName)] #[diesel(table_name = stock_items)] [] i32
}

case! {
    #[expect(deprecated)]
    mod generic_by_name: #[derive(Immutable, QueryableByName)] [T] #[diesel(sql_type = Integer)] T
}

case! {
    #[expect(deprecated)]
    mod one_of_two:
    #[derive(Immutable, QueryableByName)]
    #[immutable(derive(Queryable))]
    #[diesel(table_name = stock_items)]
    [] i32
}

case! {
    mod only_read:
    #[derive(Immutable, Selectable, Insertable, AsChangeset)]
    #[diesel(table_name = stock_items)]
    [] i32
}

case! {
    mod opted_out:
    #[derive(Immutable, Queryable)]
    #[immutable(unchecked(Queryable))]
    #[diesel(table_name = stock_items)]
    [] i32
}

#[derive(Immutable, Insertable)]
#[diesel(table_name = shelves)]
struct Borrowing<'a> {
    #[immutable(len = 1..)]
    name: &'a str,
}

#[derive(Immutable, Queryable)]
#[diesel(table_name = shelves)]
struct WithoutChecks {
    id: i32,
}

/// `FromSqlRow` gives `Queryable` through a `FromSql` impl, which the user writes.
#[derive(Immutable, Debug, AsExpression, FromSqlRow)]
#[diesel(sql_type = Integer)]
struct Amount(#[immutable(range = 1..)] i32);
