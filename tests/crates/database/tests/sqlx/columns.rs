//! `Type`, as far as it can be tested without a server.

use std::marker::PhantomData;

use immutable_core::{Invalid, Memo, frozen};
use sqlx::{
    Connection, Encode, Error, Postgres, SqliteConnection, Type, TypeInfo,
    postgres::{PgArgumentBuffer, PgHasArrayType},
};

/// All that sqlx can tell about a value before it is sent to Postgres.
fn encoding<T: for<'q> Encode<'q, Postgres> + Type<Postgres>>(
    value: T,
) -> (String, Vec<u8>, usize) {
    let mut buffer = PgArgumentBuffer::default();
    let is_null = value.encode_by_ref(&mut buffer).unwrap();
    assert!(!is_null.is_null());
    let name = T::type_info().name().to_owned();
    (name, buffer.to_vec(), value.size_hint())
}

mod plain {
    #[derive(sqlx::Type)]
    pub struct Span {
        pub start: i32,
        pub label: Option<String>,
        pub end: i32,
    }

    #[derive(sqlx::Type)]
    #[sqlx(type_name = "tag")]
    pub struct Tag {
        pub text: String,
    }

    #[derive(sqlx::Type)]
    #[sqlx(type_name = "email")]
    pub struct Email(pub String);
}

for_each_storage! {
    record! {
        #[immutable(derive(Type))]
        struct Span {
            #[immutable(range = 1..)]
            start: i32,
            #[immutable(lazy = |span| span.start() * 2)]
            double: Memo<i32>,
            label: Option<String>,
            #[immutable(computed = start + 1)]
            end: i32,
        }
    }

    #[test]
    fn a_composite_is_encoded_like_a_plain_struct_without_its_lazy_field() {
        let span = Span::try_new(3, None).unwrap();
        assert_eq!(span.double(), 6);
        assert_eq!(encoding(span), encoding(plain::Span { start: 3, label: None, end: 4 }));
        assert_eq!(Span::array_type_info().name(), plain::Span::array_type_info().name());
    }

    record! {
        #[immutable(derive(Type, Deref))]
        #[sqlx(type_name = "tag")]
        struct Tag { text: String }
    }

    #[test]
    fn one_named_field_is_a_composite() {
        assert_eq!(encoding(Tag::new("hi".into())), encoding(plain::Tag { text: "hi".into() }));
    }

    record! {
        #[immutable(derive(Type))]
        #[sqlx(type_name = "email")]
        struct Email(String);
    }

    record! {
        #[immutable(derive(Type))]
        #[sqlx(type_name = "email")]
        struct EmailAs<T>(T);
    }

    #[test]
    fn a_newtype_can_have_a_name_of_its_own() {
        let expected = encoding(plain::Email("a@x".into()));
        assert_eq!(encoding(Email::new("a@x".into())), expected);
        assert_eq!(encoding(EmailAs::new("a@x".to_owned())), expected);
    }

    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Type))]
        #[sqlx(transparent)]
        struct Age { #[immutable(range = 18..)] years: i64 }
    }

    #[tokio::test]
    async fn a_transparent_record_is_its_field() {
        let age = Age::try_new(20).unwrap();
        assert_eq!(encoding(&age), encoding(20_i64));

        let db = &mut SqliteConnection::connect("sqlite::memory:").await.unwrap();
        let minus = |years: i64| sqlx::query_scalar::<_, Age>("select ? - ?").bind(&age).bind(years);
        assert_eq!(minus(1).fetch_one(&mut *db).await.unwrap().years(), 19);
        let outcome = minus(3).fetch_one(&mut *db).await;
        let Err(Error::ColumnDecode { source, .. }) = outcome else { panic!("{outcome:?}") };
        assert_eq!(source.downcast_ref::<Invalid>().unwrap().rule(), "range");
    }
}

#[test]
fn a_newtype_has_its_fields_type() {
    #[frozen]
    #[derive(Type)]
    struct Id<T>(PhantomData<T>, i64);

    assert_eq!(encoding(Id::<()>::new(7)), encoding(7_i64));
    assert_eq!(Id::<()>::array_type_info().name(), "INT8[]");
}

#[tokio::test]
async fn a_newtype_can_borrow_from_the_row() {
    use sqlx::Row;

    #[frozen]
    #[derive(Type)]
    #[sqlx(transparent, no_pg_array)]
    struct Word<'a>(#[immutable(len = 1..)] &'a str);

    let db = &mut SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let query = sqlx::query("select ?, ''").bind(Word::try_new("tea").unwrap());
    let row = query.fetch_one(db).await.unwrap();
    assert_eq!(row.get::<Word<'_>, _>(0).value(), "tea");
    assert!(row.try_get::<Word<'_>, _>(1).is_err());
}
