//! Generated code raises no lint, whatever the record's visibility.

#![deny(
    warnings,
    unused,
    unused_qualifications,
    unnameable_types,
    clippy::pedantic
)]

use diesel::prelude::*;
use immutable_core::{Immutable, frozen};

use crate::{database, shelves};

#[frozen]
#[derive(Debug, Queryable, QueryableByName, Selectable, Identifiable, Insertable, AsChangeset)]
#[diesel(table_name = shelves)]
pub(crate) struct Shelf {
    id: i32,
    #[immutable(len = 1..)]
    name: String,
}

#[derive(Immutable)]
struct PrivateId(i32);

impl From<i32> for PrivateId {
    fn from(id: i32) -> Self {
        Self(id)
    }
}

#[frozen]
#[derive(Queryable)]
struct Private {
    #[diesel(deserialize_as = i32)]
    id: PrivateId,
}

#[test]
fn a_private_record_can_have_a_field_of_a_private_type() {
    let (mut db, _folder) = database("INSERT INTO shelves VALUES (4, 'top')");
    let row: Private = shelves::table
        .select((shelves::id,))
        .first(&mut db)
        .unwrap();
    assert_eq!(row.id.value(), 4);
}
