//! `Queryable` and `QueryableByName` run the checks.

use diesel::{prelude::*, sql_query};
use immutable_core::{Invalid, frozen};

use crate::{database, failed_field, shelves, source, stock_items};

const ROWS: &str = "
    INSERT INTO shelves VALUES (1, 'top');
    INSERT INTO stock_items VALUES (1, 1, 5, ' Dry '), (2, 1, 0, NULL), (3, 1, 13, NULL);
";

for_each_storage! {
    record! {
        #[derive(Debug, Selectable)]
        #[immutable(derive(Queryable, QueryableByName), check = |item| item.amount() != 13)]
        struct StockItem {
            #[immutable(range = 1..)]
            amount: i32,
            #[immutable(normalize = |note: Option<String>| note.map(|note| note.trim().into()))]
            note: Option<String>,
        }
    }

    #[test]
    fn by_position() {
        let (mut db, _folder) = database(ROWS);
        let mut load = |id: i32| {
            stock_items::table.find(id).select(StockItem::as_select()).first(&mut db)
        };
        assert_eq!(load(1).unwrap().note(), Some("Dry"));
        assert_eq!(failed_field(load(2)).as_deref(), Some("amount"));
        assert_eq!(failed_field(load(3)), None);
    }

    #[test]
    fn by_name() {
        let (mut db, _folder) = database(ROWS);
        let mut load = |id: i32| {
            sql_query(format!("SELECT * FROM stock_items WHERE id = {id}"))
                .get_result::<StockItem>(&mut db)
        };
        assert_eq!(load(1).unwrap().note(), Some("Dry"));
        assert_eq!(failed_field(load(2)).as_deref(), Some("amount"));
        assert_eq!(failed_field(load(3)), None);
    }

    #[test]
    fn an_invalid_row_of_a_left_join_is_an_error_and_not_none() {
        let (mut db, _folder) = database(ROWS);
        let join = shelves::table.left_join(stock_items::table).filter(stock_items::id.eq(2));
        let outcome = join.select(Option::<StockItem>::as_select()).load(&mut db);
        assert_eq!(failed_field(outcome).as_deref(), Some("amount"));
    }
}

#[test]
fn the_source_is_the_records_own_error() {
    #[derive(Debug, thiserror::Error)]
    #[error("no good")]
    struct BadAmount(#[from] Invalid);

    #[frozen]
    #[derive(Debug, Queryable)]
    #[immutable(error = BadAmount)]
    struct Amount(#[immutable(range = 1..)] i32);

    let (mut db, _folder) = database(ROWS);
    let amounts = stock_items::table.select((stock_items::amount,));
    let error = source(amounts.load::<Amount>(&mut db));
    assert_eq!(error.downcast::<BadAmount>().unwrap().0.rule(), "range");
}

#[test]
fn a_draft_can_have_the_same_derives_as_its_record() {
    #[frozen]
    #[derive(Debug, Queryable, Insertable)]
    #[immutable(draft(derive(Queryable, Insertable)))]
    #[diesel(table_name = shelves)]
    struct Shelf {
        id: i32,
        #[diesel(column_name = name)]
        #[immutable(into, len = 1..)]
        title: String,
    }

    let (mut db, _folder) = database(ROWS);
    let shelf = Shelf::try_new(2, "low").unwrap();
    let mut draft = Shelf::try_new(3, "x").unwrap().into_draft();
    draft.title.clear();
    shelf.insert_into(shelves::table).execute(&mut db).unwrap();
    draft.insert_into(shelves::table).execute(&mut db).unwrap();

    let drafts: Vec<ShelfDraft> = shelves::table.load(&mut db).unwrap();
    let titles: Vec<String> = drafts.into_iter().map(|draft| draft.title).collect();
    assert_eq!(titles, ["top", "low", ""]);
    let outcome = shelves::table.load::<Shelf>(&mut db);
    assert_eq!(failed_field(outcome).as_deref(), Some("title"));
}
