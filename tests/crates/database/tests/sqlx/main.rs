//! sqlx's traits. The package in `sqlx08/` runs the same tests on sqlx 0.8.

#[macro_use]
#[path = "../../../../support/storages.rs"]
mod storages;
#[macro_use]
#[path = "../../../../support/probe.rs"]
mod probe;

mod columns;
mod plain_derives;
mod postgres;
mod query_as;
mod rows;
mod with_utoipa;
