//! Creates the SQLite file against which `query_as!` checks its queries at compile time.

use std::{env, error::Error, path::Path};

use sqlx::{Connection, SqliteConnection, sqlite::SqliteConnectOptions};

const SCHEMA: &str = "
    DROP TABLE IF EXISTS lines;
    CREATE TABLE lines (sku TEXT NOT NULL, quantity INTEGER NOT NULL);
";

fn main() -> Result<(), Box<dyn Error>> {
    let file = Path::new(&env::var("OUT_DIR")?).join("schema.db");
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    runtime.block_on(create(&file))?;
    println!("cargo::rustc-env=DATABASE_URL=sqlite:{}", file.display());
    // Cargo still runs this script again when it changes, but not when a test does.
    println!("cargo::rerun-if-changed=Cargo.toml");
    Ok(())
}

async fn create(file: &Path) -> sqlx::Result<()> {
    let options = SqliteConnectOptions::new()
        .filename(file)
        .create_if_missing(true);
    let mut database = SqliteConnection::connect_with(&options).await?;
    sqlx::raw_sql(SCHEMA).execute(&mut database).await?;
    database.close().await
}
