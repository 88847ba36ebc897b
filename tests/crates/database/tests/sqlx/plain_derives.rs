//! Each module expects the warning for a plain derive, which fails the build if it is missing.
//! `tests/ui` has the warning's text.

#![deny(deprecated, unfulfilled_lint_expectations)]
#![allow(dead_code, reason = "the structs only need to compile")]

#[expect(deprecated)]
mod row {
    #[derive(immutable_core::Immutable, sqlx::FromRow)]
    struct User {
        #[immutable(range = 18..)]
        age: i64,
    }
}

#[expect(deprecated)]
mod composite {
    #[derive(immutable_core::Immutable, sqlx::Type)]
    struct Span {
        #[immutable(range = 1..)]
        start: i32,
        end: i32,
    }
}

mod only_encoded {
    #[derive(immutable_core::Immutable, sqlx::Encode)]
    struct Age(#[immutable(range = 18..)] i64);
}
