//! Composites and arrays, on a PostgreSQL server. To run these tests:
//!
//! ```sh
//! .ci/with-postgres cargo test --manifest-path tests/crates/database/Cargo.toml -- --ignored
//! ```

use std::env;

use immutable_core::Invalid;
use sqlx::{Connection, Decode, Encode, Error, PgConnection, Postgres, Type};

/// The types are temporary, so each connection has its own.
async fn connect() -> PgConnection {
    let url = env::var("TEST_POSTGRES_URL").expect("run this test through .ci/with-postgres");
    let mut db = PgConnection::connect(&url).await.unwrap();
    let types = "
        CREATE TYPE pg_temp.span AS (first int4, last int4, count int4);
        CREATE TYPE pg_temp.label AS (text text);
        CREATE TYPE pg_temp.booking AS (span span, labels label[], seats int4);
    ";
    sqlx::raw_sql(types).execute(&mut db).await.unwrap();
    db
}

async fn select<T>(db: &mut PgConnection, query: &'static str) -> Result<T, Error>
where
    T: for<'r> Decode<'r, Postgres> + Type<Postgres> + Send + Unpin,
{
    sqlx::query_scalar(query).fetch_one(db).await
}

/// Sends the value to the server, and gives both its text there and the value that comes back.
async fn round_trip<T>(db: &mut PgConnection, value: &T) -> (String, T)
where
    T: for<'r> Decode<'r, Postgres> + for<'q> Encode<'q, Postgres> + Type<Postgres>,
    T: Send + Sync + Unpin,
{
    let query = sqlx::query_as("SELECT $1::text, $1").bind(value);
    // A cached statement would keep the parameter type of its first use.
    query.persistent(false).fetch_one(db).await.unwrap()
}

fn failed_rule<T: std::fmt::Debug>(outcome: Result<T, Error>) -> String {
    let Err(Error::ColumnDecode { source, .. }) = outcome else {
        panic!("{outcome:?}");
    };
    source.downcast_ref::<Invalid>().unwrap().rule().to_owned()
}

for_each_storage! {
    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Type), check = |span| span.first() <= span.last())]
        struct Span {
            #[immutable(range = 1..)]
            first: i32,
            last: i32,
            #[immutable(computed = last - first + 1)]
            count: i32,
        }
    }

    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Type))]
        #[sqlx(type_name = "label")]
        struct Tag {
            #[immutable(into, normalize(trim), len = 1..)]
            text: String,
        }
    }

    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Type))]
        #[sqlx(transparent)]
        struct Seats(#[immutable(range = 1..)] i32);
    }

    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Type))]
        struct Booking {
            span: Span,
            tags: Vec<Tag>,
            seats: Option<Seats>,
        }
    }

    #[tokio::test]
    #[ignore = "needs PostgreSQL"]
    async fn a_composite_is_checked_and_recomputed() {
        let db = &mut connect().await;
        let span = Span::try_new(2, 4).unwrap();
        assert_eq!(round_trip(db, &span).await, ("(2,4,3)".to_owned(), span.clone()));
        assert_eq!(select::<Span>(db, "SELECT (2, 4, 99)::span").await.unwrap(), span);
        assert_eq!(failed_rule(select::<Span>(db, "SELECT (0, 4, 5)::span").await), "range");
        assert_eq!(failed_rule(select::<Span>(db, "SELECT (5, 4, 0)::span").await), "check");
    }

    #[tokio::test]
    #[ignore = "needs PostgreSQL"]
    async fn one_named_field_is_decoded_as_a_composite() {
        let db = &mut connect().await;
        let tag: Tag = select(db, "SELECT ROW(' hi ')::label").await.unwrap();
        assert_eq!(tag.text(), "hi");
        assert_eq!(failed_rule(select::<Tag>(db, "SELECT ROW(' ')::label").await), "len");
    }

    #[tokio::test]
    #[ignore = "needs PostgreSQL"]
    async fn each_item_of_an_array_is_checked() {
        let db = &mut connect().await;
        let seats = vec![Seats::try_new(1).unwrap(), Seats::try_new(2).unwrap()];
        assert_eq!(round_trip(db, &seats).await, ("{1,2}".to_owned(), seats));
        assert_eq!(failed_rule(select::<Vec<Seats>>(db, "SELECT ARRAY[1, 0]").await), "range");

        let spans = vec![Span::try_new(1, 1).unwrap()];
        assert_eq!(round_trip(db, &spans).await, (r#"{"(1,1,1)"}"#.to_owned(), spans));
        let query = "SELECT ARRAY[(1, 1, 1), (0, 1, 2)]::span[]";
        assert_eq!(failed_rule(select::<Vec<Span>>(db, query).await), "range");
    }

    #[tokio::test]
    #[ignore = "needs PostgreSQL"]
    async fn composites_nest() {
        let db = &mut connect().await;
        let tags = vec![Tag::try_new("aisle").unwrap()];
        let booking = Booking::new(Span::try_new(1, 2).unwrap(), tags, None);
        let text = r#"("(1,2,2)","{(aisle)}",)"#.to_owned();
        assert_eq!(round_trip(db, &booking).await, (text, booking));
        let query = "SELECT ((1, 2, 2)::span, ARRAY[ROW('')::label], 1)::booking";
        assert_eq!(failed_rule(select::<Booking>(db, query).await), "len");
    }
}
