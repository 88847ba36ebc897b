//! `FromRow`, on SQLite.

use std::{fmt::Debug, marker::PhantomData};

use immutable_core::{Immutable, Invalid, Memo, frozen};
use sqlx::{
    Connection, Error, FromRow, SqliteConnection,
    sqlite::{SqliteConnectOptions, SqliteRow},
    types::Json,
};

async fn row<T: for<'r> FromRow<'r, SqliteRow> + Send + Unpin>(
    query: &'static str,
) -> Result<T, Error> {
    sqlx::query_as(query)
        .fetch_one(&mut SqliteConnection::connect("sqlite::memory:").await?)
        .await
}

fn blamed<T: Debug>(outcome: Result<T, Error>) -> (String, String) {
    match outcome.unwrap_err() {
        Error::ColumnDecode { index, source } => (index, source.to_string()),
        Error::Decode(source) => (String::new(), source.to_string()),
        other => panic!("{other}"),
    }
}

macro_rules! shapes {
    ($wrap:ident, #[$derive:meta]) => {
        $wrap! { #[derive(Debug)] #[$derive] pub struct Inner { depth: i64 } }
        $wrap! {
            #[derive(Debug)]
            #[$derive]
            #[sqlx(rename_all = "camelCase")]
            pub struct Wide<T> {
                first_name: T,
                #[sqlx(rename = "kind")]
                r#type: Option<String>,
                #[sqlx(default)]
                absent: i64,
                #[sqlx(skip)]
                skipped: Vec<u8>,
                #[sqlx(try_from = "i64")]
                small: u8,
                #[sqlx(json)]
                list: Vec<u8>,
                #[sqlx(flatten)]
                inner: Inner,
            }
        }
        $wrap! { #[derive(Debug)] #[$derive] pub struct Pair(i64, String); }
    };
}

mod plain {
    #![allow(dead_code)]
    use super::*;
    macro_rules! plain {
        ($($item:tt)*) => { $($item)* };
    }
    shapes!(plain, #[derive(FromRow)]);
}

for_each_storage! {
    shapes!(record, #[immutable(derive(FromRow))]);

    #[tokio::test]
    async fn without_rules_it_matches_the_plain_derive() {
        for query in [
            "select 'a' as firstName, null as kind, 1 as small, '[1]' as list, 2 as depth",
            "select 'a' as firstName, 'b' as kind, 5 as absent, 300 as small, \
             '[1]' as list, 2 as depth",
            "select 1 as first_name, 'b'",
        ] {
            assert_eq!(
                format!("{:?}", row::<Wide<String>>(query).await),
                format!("{:?}", row::<plain::Wide<String>>(query).await)
            );
            assert_eq!(
                format!("{:?}", row::<Pair>(query).await),
                format!("{:?}", row::<plain::Pair>(query).await)
            );
        }
    }

    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Type))]
        struct Email(#[immutable(normalize(trim, lowercase), email)] String);
    }

    record! {
        #[derive(Debug)]
        #[immutable(derive(FromRow), check = |user| user.age_years() != 99)]
        #[sqlx(rename_all = "SCREAMING_SNAKE_CASE")]
        struct User {
            mail: Email,
            #[immutable(range = 18..)]
            age_years: i64,
            #[sqlx(default, try_from = "i64")]
            #[immutable(default = 5, range = 1..)]
            level: u8,
            #[sqlx(skip)]
            #[immutable(default = age_years + 1)]
            next: i64,
            #[immutable(computed = age_years * 12)]
            months: i64,
            #[immutable(lazy = |user| user.months() * 30)]
            days: Memo<i64>,
        }
    }

    #[tokio::test]
    async fn a_bad_row_in_a_file_names_its_column() {
        let folder = tempfile::tempdir().unwrap();
        let options = SqliteConnectOptions::new()
            .filename(folder.path().join("users.db"))
            .create_if_missing(true);
        let mut db = SqliteConnection::connect_with(&options).await.unwrap();
        sqlx::query("create table users (MAIL text, AGE_YEARS integer, MONTHS integer)")
            .execute(&mut db)
            .await
            .unwrap();
        let mail = Email::try_new("ada@x.test".into()).unwrap();
        let insert = "insert into users values \
                      (?, 20, 1), (' Bo@X.test', 7, 1), ('nobody', 30, 1), ('c@x', 99, 1)";
        sqlx::query(insert)
            .bind(&mail)
            .execute(&mut db)
            .await
            .unwrap();
        db.close().await.unwrap();

        let mut db = SqliteConnection::connect_with(&options).await.unwrap();
        let rows = sqlx::query("select * from users")
            .fetch_all(&mut db)
            .await
            .unwrap();
        let user = User::from_row(&rows[0]).unwrap();
        assert_eq!(
            (
                user.mail(),
                user.level(),
                user.next(),
                user.months(),
                user.days()
            ),
            (&mail, 5, 21, 240, 7200)
        );
        let Err(Error::ColumnDecode { index, source }) = User::from_row(&rows[1]) else {
            panic!()
        };
        assert_eq!(
            (&*index, source.downcast_ref::<Invalid>().unwrap().rule()),
            ("\"AGE_YEARS\"", "range")
        );
        assert_eq!(blamed(User::from_row(&rows[2])).0, "\"MAIL\"");
        assert_eq!(
            blamed(User::from_row(&rows[3])),
            (String::new(), "invalid `User`: failed its check".into())
        );
        assert_eq!(
            blamed(row::<User>("select 'a@x' as MAIL, 20 as AGE_YEARS, 0 as LEVEL").await).0,
            "\"LEVEL\""
        );
    }
}

#[tokio::test]
async fn a_default_on_the_record_fills_each_column_and_never_panics() {
    #[frozen]
    #[derive(Debug, Default, sqlx::FromRow)]
    #[sqlx(default)]
    struct Derived {
        #[immutable(check = |id| *id > 0)]
        id: i64,
        #[immutable(default = 3)]
        level: i64,
    }
    assert_eq!(row::<Derived>("select 1 as id").await.unwrap().level, 3);
    assert_eq!(
        blamed(row::<Derived>("select 1 as level").await).0,
        "\"id\""
    );

    #[derive(Immutable)]
    #[immutable(derive(FromRow))]
    #[sqlx(default)]
    struct ByHand {
        id: i64,
    }
    impl Default for ByHand {
        fn default() -> Self {
            Self::new(8)
        }
    }
    assert_eq!(row::<ByHand>("select 1").await.unwrap().id(), 8);
}

#[tokio::test]
async fn an_error_of_your_own_and_a_tuple_name_their_column() {
    #[derive(Debug, thiserror::Error)]
    #[error("no good")]
    struct CustomError(#[from] Invalid);
    #[frozen]
    #[derive(Debug, FromRow)]
    #[immutable(error = CustomError)]
    struct Pair<T>(i64, #[immutable(range = 1..)] i64, PhantomData<T>);
    assert_eq!(
        blamed(row::<Pair<()>>("select 0, 0").await),
        ("1".into(), "no good".into())
    );
}

#[tokio::test]
async fn a_json_column_needs_no_trust_and_its_records_are_checked() {
    #[frozen]
    #[derive(Debug, serde::Deserialize)]
    struct Size(#[immutable(range = 1..)] u8);

    #[frozen]
    #[derive(Debug, FromRow)]
    struct Shirt {
        #[immutable(len = 1..)]
        sizes: Json<Vec<Size>>,
    }

    let shirt: Shirt = row("select '[3, 4]' as sizes").await.unwrap();
    assert_eq!(shirt.sizes[1].value(), 4);
    for query in ["select '[0]' as sizes", "select '[]' as sizes"] {
        assert_eq!(blamed(row::<Shirt>(query).await).0, "\"sizes\"");
    }
}

#[test]
fn json_is_only_as_immutable_as_its_content() {
    expect!(true: Json<Vec<u8>>);
    expect!(false: Json<std::cell::Cell<u8>>);
}
