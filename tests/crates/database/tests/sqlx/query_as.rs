//! The macro `query_as!` writes a struct literal, so it fills a draft, which is then frozen.

use immutable_core::Invalid;
use sqlx::{Connection, Error, SqliteConnection, sqlite::SqliteConnectOptions};

for_each_storage! {
    record! {
        #[derive(Debug)]
        #[immutable(draft)]
        struct Line {
            #[immutable(normalize(trim))]
            sku: String,
            #[immutable(range = 1..)]
            quantity: i64,
        }
    }

    async fn load(db: &mut SqliteConnection, rowid: i64) -> Result<Line, Error> {
        sqlx::query_as!(LineDraft, "SELECT sku, quantity FROM lines WHERE rowid = ?", rowid)
            .try_map(|row| row.try_freeze().map_err(|error| Error::Decode(error.into())))
            .fetch_one(db)
            .await
    }

    #[tokio::test]
    async fn a_row_is_normalized_and_checked() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("lines.db");
        let options = SqliteConnectOptions::new().filename(file).create_if_missing(true);
        let db = &mut SqliteConnection::connect_with(&options).await.unwrap();
        let setup = "CREATE TABLE lines (sku TEXT NOT NULL, quantity INTEGER NOT NULL);
                     INSERT INTO lines VALUES (' tea ', 2), ('jam', 0)";
        sqlx::raw_sql(setup).execute(&mut *db).await.unwrap();

        let line = load(db, 1).await.unwrap();
        assert_eq!((line.sku(), line.quantity()), ("tea", 2));

        let outcome = load(db, 2).await;
        let Err(Error::Decode(source)) = outcome else { panic!("{outcome:?}") };
        assert_eq!(source.downcast_ref::<Invalid>().unwrap().field(), Some("quantity"));
    }
}
