//! A newtype as a column. diesel's two derives for that only forward to impls that the user writes.

use diesel::{
    deserialize::{self, FromSql, FromSqlRow},
    expression::AsExpression,
    prelude::*,
    serialize::{self, Output, ToSql},
    sql_types::Integer,
    sqlite::{Sqlite, SqliteValue},
};
use immutable_core::frozen;

use crate::{database, stock_items};

#[frozen]
#[derive(Debug, PartialEq, AsExpression, FromSqlRow)]
#[immutable(unchecked(AsExpression, FromSqlRow))]
#[diesel(sql_type = Integer)]
struct Amount(#[immutable(range = 1..)] i32);

impl FromSql<Integer, Sqlite> for Amount {
    fn from_sql(value: SqliteValue<'_, '_, '_>) -> deserialize::Result<Self> {
        let amount = <i32 as FromSql<Integer, Sqlite>>::from_sql(value)?;
        Ok(Self::try_new(amount)?)
    }
}

impl ToSql<Integer, Sqlite> for Amount {
    fn to_sql<'a>(&'a self, out: &mut Output<'a, '_, Sqlite>) -> serialize::Result {
        ToSql::<Integer, Sqlite>::to_sql(&self.0, out)
    }
}

#[frozen]
#[derive(Debug, PartialEq, Queryable, Selectable, Insertable)]
struct StockItem {
    shelf_id: i32,
    amount: Amount,
}

#[test]
fn it_is_written_and_loaded_inside_a_row() {
    let (mut db, _folder) = database("INSERT INTO stock_items VALUES (1, 1, 0, NULL)");
    let db = &mut db;
    let item = StockItem::new(1, Amount::try_new(5).unwrap());
    (&item).insert_into(stock_items::table).execute(db).unwrap();

    let query = |id: i32| stock_items::table.find(id).select(StockItem::as_select());
    assert_eq!(query(2).first(db), Ok(item));
    assert!(query(1).first(db).is_err());
}
