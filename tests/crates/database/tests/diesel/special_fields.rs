//! A computed field is a column, and a lazy or `PhantomData` field is not.

use std::marker::PhantomData;

use diesel::{connection::SimpleConnection, prelude::*, sql_query};
use immutable_core::{Memo, frozen};

use crate::{database, shelves, stock_items};

#[frozen(shared)]
#[derive(Clone, Queryable, QueryableByName, Selectable, Identifiable, Insertable, AsChangeset)]
#[immutable(draft)]
struct StockItem<Unit> {
    unit: PhantomData<Unit>,
    id: i32,
    #[immutable(lazy = |item| item.amount * 2)]
    double: Memo<i32>,
    #[immutable(computed = amount / 10)]
    shelf_id: i32,
    amount: i32,
}

type Item = StockItem<()>;

#[test]
fn a_computed_field_is_written_and_computed_again() {
    let (mut db, _folder) = database("");
    let db = &mut db;
    let stored_shelf = stock_items::table.select(stock_items::shelf_id);
    let item = Item::new(1, 30);
    (&item).insert_into(stock_items::table).execute(db).unwrap();
    assert_eq!(stored_shelf.first(db), Ok(3));

    let changed = item.clone().with_amount(40);
    diesel::update(&item).set(changed).execute(db).unwrap();
    assert_eq!(stored_shelf.first(db), Ok(4));

    db.batch_execute("UPDATE stock_items SET shelf_id = 99")
        .unwrap();
    let loaded = stock_items::table
        .select(Item::as_select())
        .first(db)
        .unwrap();
    assert_eq!((loaded.shelf_id, loaded.double()), (4, 80));
}

#[test]
fn by_name_a_computed_field_needs_no_column() {
    let (mut db, _folder) = database("");
    let query = sql_query("SELECT 1 AS id, 70 AS amount");
    assert_eq!(query.get_result::<Item>(&mut db).unwrap().shelf_id, 7);
}

#[test]
fn a_tuple_struct_is_loaded_without_its_marker() {
    #[frozen]
    #[derive(Queryable)]
    struct Pair<'a>(PhantomData<&'a ()>, i32, String);

    let (mut db, _folder) = database("INSERT INTO shelves VALUES (1, 'top')");
    let pair: Pair<'_> = shelves::table.first(&mut db).unwrap();
    assert_eq!((pair.1, pair.2.as_str()), (1, "top"));
}
