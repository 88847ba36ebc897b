//! Stores orders in a SQLite file.
//!
//! The table has no constraint except its key, because a row is checked when it is read.

use sqlx::{
    SqliteExecutor, SqlitePool,
    sqlite::{SqliteConnectOptions, SqlitePoolOptions},
    types::Json,
};

use crate::{
    records::{Listing, Order, Reference},
    settings::Config,
};

const TABLE: &str = "CREATE TABLE IF NOT EXISTS orders \
    (reference TEXT PRIMARY KEY, contact_mail TEXT, shipping TEXT, note TEXT, lines TEXT)";

pub async fn open(config: &Config) -> sqlx::Result<SqlitePool> {
    let file = SqliteConnectOptions::new()
        .filename(&config.database)
        .create_if_missing(true);
    let pool = SqlitePoolOptions::new()
        .max_connections(config.limits.connections.value())
        .connect_with(file)
        .await?;
    sqlx::query(TABLE).execute(&pool).await?;
    Ok(pool)
}

pub async fn find(database: impl SqliteExecutor<'_>, reference: &Reference) -> sqlx::Result<Order> {
    sqlx::query_as("SELECT * FROM orders WHERE reference = ?")
        .bind(reference)
        .fetch_one(database)
        .await
}

pub async fn list(
    database: impl SqliteExecutor<'_>,
    listing: &Listing,
) -> sqlx::Result<Vec<Order>> {
    let statement = "SELECT * FROM orders WHERE ?1 IS NULL OR shipping = ?1 \
        ORDER BY reference LIMIT ?2 OFFSET ?3";
    let skipped = i64::from(listing.page - 1) * i64::from(listing.per_page);
    sqlx::query_as(statement)
        .bind(&listing.shipping)
        .bind(listing.per_page)
        .bind(skipped)
        .fetch_all(database)
        .await
}

pub async fn insert(database: impl SqliteExecutor<'_>, order: &Order) -> sqlx::Result<()> {
    write(database, "INSERT INTO orders VALUES (?, ?, ?, ?, ?)", order).await
}

pub async fn replace(database: impl SqliteExecutor<'_>, order: &Order) -> sqlx::Result<()> {
    write(
        database,
        "REPLACE INTO orders VALUES (?, ?, ?, ?, ?)",
        order,
    )
    .await
}

async fn write(
    database: impl SqliteExecutor<'_>,
    statement: &'static str,
    order: &Order,
) -> sqlx::Result<()> {
    sqlx::query(statement)
        .bind(&order.reference)
        .bind(&order.contact_mail)
        .bind(&order.shipping)
        .bind(&order.note)
        .bind(Json(&order.lines))
        .execute(database)
        .await?;
    Ok(())
}
