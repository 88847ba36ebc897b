//! The same declarations and queries, for plain structs and for each storage, give the same SQL
//! and the same rows.

use diesel::{
    debug_query,
    prelude::*,
    sql_types::{Integer, Text},
    sqlite::Sqlite,
};

use crate::{database, shelves, stock_items};

/// Declares the structs with `$wrap`, and a function that logs what diesel does with them.
/// `$queryable` and `$by_name` are the attributes that ask for those two traits.
macro_rules! scenario {
    ($wrap:ident, #[$queryable:meta], #[$by_name:meta]) => {
        $wrap! {
            #[derive(Debug, Selectable, Identifiable, Insertable)]
            #[$queryable]
            #[diesel(table_name = shelves, check_for_backend(Sqlite))]
            struct Shelf {
                id: i32,
                #[diesel(column_name = name)]
                title: String,
            }
        }
        // diesel infers this one's table from its name.
        $wrap! {
            #[derive(Debug, Selectable, Identifiable, Associations, Insertable, AsChangeset)]
            #[$queryable]
            #[diesel(belongs_to(Shelf))]
            struct StockItem {
                id: i32,
                shelf_id: i32,
                amount: i32,
                note: Option<String>,
            }
        }
        $wrap! {
            #[derive(Debug, Insertable, AsChangeset, Identifiable)]
            #[$queryable]
            #[diesel(table_name = stock_items, primary_key(id, shelf_id))]
            #[diesel(treat_none_as_null = true, treat_none_as_default_value = false)]
            struct Converted {
                #[diesel(skip_insertion)]
                id: i32,
                shelf_id: i32,
                #[diesel(serialize_as = i32, deserialize_as = i32)]
                amount: u8,
                note: Option<String>,
            }
        }
        $wrap! {
            #[derive(Debug, Selectable)]
            #[$queryable]
            #[diesel(table_name = stock_items)]
            struct Joined {
                #[diesel(select_expression = stock_items::note.is_null())]
                lacks_note: bool,
                #[diesel(embed)]
                shelf: Shelf,
            }
        }
        $wrap! {
            #[derive(Debug, Insertable, AsChangeset)]
            #[$queryable]
            #[diesel(table_name = shelves)]
            struct Pair(#[diesel(column_name = id)] i32, #[diesel(column_name = name)] String);
        }
        $wrap! {
            #[derive(Insertable, AsChangeset)]
            #[diesel(table_name = shelves)]
            struct NewShelf<'a> {
                name: &'a str,
            }
        }
        $wrap! {
            #[derive(Debug)]
            #[$queryable]
            struct Generic<T> {
                id: T,
            }
        }
        $wrap! {
            #[derive(Debug)]
            #[$by_name]
            #[diesel(table_name = stock_items)]
            struct Named<T> {
                amount: i32,
                #[diesel(sql_type = Text, column_name = "shelf name")]
                shelf: T,
                #[diesel(embed)]
                total: Total,
            }
        }
        $wrap! {
            #[derive(Debug)]
            #[$by_name]
            struct Total {
                #[diesel(sql_type = Integer, deserialize_as = i32)]
                total: i64,
            }
        }

        pub fn log() -> Vec<String> {
            let (mut db, _folder) = database(
                "INSERT INTO shelves VALUES (1, 'top'), (2, 'low');
                 INSERT INTO stock_items VALUES (1, 1, 5, NULL), (2, 1, 300, 'x');",
            );
            let db = &mut db;
            let shelf = shelves::table.select(Shelf::as_select()).first(db).unwrap();
            let items: Vec<StockItem> = StockItem::belonging_to(&shelf).load(db).unwrap();
            let item = &items[0];
            let converted: Converted = stock_items::table.first(db).unwrap();
            let pair: Pair = shelves::table.first(db).unwrap();
            let insert_item = || diesel::insert_into(stock_items::table);
            let insert_shelf = || diesel::insert_into(shelves::table);
            let join = stock_items::table.inner_join(shelves::table);
            let left_join = shelves::table.left_join(stock_items::table);
            let by_name = r#"SELECT 7 AS total, 'top' AS "shelf name", amount FROM stock_items"#;

            vec![
                sql(insert_item().values(item)),
                sql(insert_item().values(item.clone())),
                sql(insert_item().values(&items)),
                sql(insert_item().values(converted.clone())),
                sql(insert_shelf().values(&shelf).on_conflict_do_nothing()),
                sql(insert_shelf().values(&pair)),
                sql(insert_shelf().values(&new_shelf("new"))),
                sql(diesel::update(item).set(item)),
                sql(diesel::update(&items[1]).set(items[1].clone())),
                sql(diesel::update(stock_items::table).set(converted.clone())),
                sql(diesel::update(&shelf).set(&pair)),
                sql(diesel::update(&shelf).set(new_shelf("new"))),
                sql(diesel::delete(&shelf)),
                format!("{:?}", Identifiable::id(&converted)),
                format!(
                    "{:?}",
                    items.clone().grouped_by(std::slice::from_ref(&shelf))
                ),
                format!("{:?}", stock_items::table.load::<Converted>(db)),
                format!("{:?}", join.select(Joined::as_select()).load(db)),
                format!("{:?}", left_join.load::<(Shelf, Option<StockItem>)>(db)),
                format!(
                    "{:?}",
                    shelves::table
                        .select((shelves::id,))
                        .load::<Generic<i32>>(db)
                ),
                format!("{:?}", diesel::sql_query(by_name).load::<Named<String>>(db)),
                format!("{:?}", diesel::sql_query("SELECT 1").load::<Total>(db)),
            ]
        }
    };
}

fn sql<Query>(query: Query) -> String
where
    for<'a> diesel::query_builder::DebugQuery<'a, Query, Sqlite>: std::fmt::Display,
{
    debug_query(&query).to_string()
}

#[allow(dead_code, reason = "only `Debug` reads some fields")]
mod plain {
    use super::*;

    macro_rules! plain {
        ($($item:tt)*) => { #[derive(Clone)] $($item)* };
    }
    scenario!(plain, #[derive(Queryable)], #[derive(QueryableByName)]);

    fn new_shelf(name: &str) -> NewShelf<'_> {
        NewShelf { name }
    }
}

for_each_storage! {
    scenario!(record, #[immutable(derive(Queryable))], #[immutable(derive(QueryableByName))]);

    fn new_shelf(name: &str) -> NewShelf<'_> {
        NewShelf::new(name)
    }

    #[test]
    fn it_gives_the_same_sql_and_rows() {
        assert_eq!(log(), plain::log());
    }
}
