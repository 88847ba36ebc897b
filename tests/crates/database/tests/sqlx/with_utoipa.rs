//! One build has the features for both versions of sqlx and both of utoipa. Each package's records
//! must get the traits of the versions that it depends on.

use immutable_core::frozen;
use sqlx::{Connection, FromRow, SqliteConnection};
use utoipa::{PartialSchema, ToSchema};

#[frozen]
#[derive(FromRow, ToSchema)]
struct Stock {
    #[immutable(range = 1..)]
    amount: i64,
}

#[tokio::test]
async fn a_row_is_checked_by_the_rule_that_its_schema_states() {
    let schema = serde_json::to_value(Stock::schema()).unwrap();
    assert_eq!(schema["properties"]["amount"]["minimum"], 1);

    let db = &mut SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let select = |amount: i64| sqlx::query_as::<_, Stock>("select ? as amount").bind(amount);
    assert_eq!(select(1).fetch_one(&mut *db).await.unwrap().amount, 1);
    assert!(select(0).fetch_one(&mut *db).await.is_err());
}
