//! diesel's traits, on a SQLite file.

#[macro_use]
#[path = "../../../../support/storages.rs"]
mod storages;

mod like_a_plain_struct;
mod lints;
mod loading;
mod newtype_column;
mod plain_derives;
mod special_fields;

use diesel::{connection::SimpleConnection, prelude::*, result::Error};
use immutable_core::Invalid;
use tempfile::TempDir;

diesel::table! {
    shelves (id) {
        id -> Integer,
        name -> Text,
    }
}

diesel::table! {
    stock_items (id) {
        id -> Integer,
        shelf_id -> Integer,
        amount -> Integer,
        note -> Nullable<Text>,
    }
}

diesel::joinable!(stock_items -> shelves (shelf_id));
diesel::allow_tables_to_appear_in_same_query!(shelves, stock_items);

/// A new database in which `sql` has run. It is deleted when the folder is dropped.
fn database(sql: &str) -> (SqliteConnection, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("stock.db");
    let mut db = SqliteConnection::establish(file.to_str().unwrap()).unwrap();
    let schema = "
        CREATE TABLE shelves (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
        CREATE TABLE stock_items (
            id INTEGER PRIMARY KEY,
            shelf_id INTEGER NOT NULL,
            amount INTEGER NOT NULL,
            note TEXT DEFAULT 'default'
        );
    ";
    db.batch_execute(schema).unwrap();
    db.batch_execute(sql).unwrap();
    (db, folder)
}

/// The source of a `DeserializationError`.
fn source<T: std::fmt::Debug>(outcome: QueryResult<T>) -> Box<dyn std::error::Error + Send + Sync> {
    match outcome {
        Err(Error::DeserializationError(source)) => source,
        other => panic!("{other:?}"),
    }
}

/// The field whose check has failed.
fn failed_field<T: std::fmt::Debug>(outcome: QueryResult<T>) -> Option<String> {
    let error = source(outcome).downcast::<Invalid>().unwrap();
    error.field().map(str::to_owned)
}
