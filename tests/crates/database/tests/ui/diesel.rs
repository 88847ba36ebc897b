#![deny(deprecated)]
use std::marker::PhantomData;

use diesel::prelude::*;
use immutable_core::{Immutable, frozen};

diesel::table! {
    stocks (id) {
        id -> Integer,
    }
}

#[derive(Immutable, Queryable, QueryableByName)]
#[diesel(table_name = stocks)]
struct Plain {
    #[immutable(range = 1..)]
    id: i32,
}

#[derive(Immutable)]
#[immutable(derive(Queryable))]
struct Nothing;

#[derive(Immutable)]
#[immutable(derive(Insertable))]
struct OnlyRead {
    id: i32,
}

#[frozen]
#[derive(Identifiable)]
#[immutable(derive(Deref))]
struct Stock {
    id: i32,
}

#[frozen]
#[derive(Insertable)]
#[diesel(table_name = stocks)]
struct Gap(PhantomData<u8>, #[diesel(column_name = id)] i32);

fn main() {}
