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

#[derive(Immutable, sqlx::Type)]
struct Span {
    #[immutable(range = 1..)]
    start: i32,
    end: i32,
}

#[derive(Immutable)]
#[immutable(derive(Type))]
struct Generic<T> {
    value: T,
}

#[derive(Immutable)]
#[immutable(derive(Type))]
#[sqlx(transparent)]
struct Wide {
    x: i32,
    y: i32,
}

#[derive(Immutable)]
#[immutable(derive(Type))]
#[sqlx(tranparent)]
struct MisspeltOnNewtype(i32);

#[derive(Immutable)]
#[immutable(derive(Type))]
#[sqlx(typename = "point")]
struct MisspeltOnComposite {
    x: i32,
}

fn main() {}
