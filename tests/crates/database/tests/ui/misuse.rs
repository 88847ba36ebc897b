#![deny(deprecated)]
use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Type))]
struct Point(i64, i64);

#[derive(Immutable)]
#[immutable(derive(FromRow))]
struct Nothing;

#[derive(Immutable, sqlx::FromRow)]
struct User {
    #[immutable(range = 18..)]
    age: i64,
}

#[derive(Immutable, sqlx::Type)]
#[sqlx(transparent)]
struct Age(#[immutable(range = 18..)] i64);

fn main() {}
