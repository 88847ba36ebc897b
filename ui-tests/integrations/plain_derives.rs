#![deny(deprecated)]
use immutable_core::Immutable;

#[derive(Immutable, clap::Parser, borsh::BorshDeserialize, arbitrary::Arbitrary, utoipa::ToSchema)]
struct Probed {
    #[immutable(range = 1..)]
    jobs: u8,
}

#[derive(Immutable, arbitrary::Arbitrary)]
struct Generic<T> {
    #[arbitrary(default)]
    #[immutable(range = 1..)]
    jobs: u8,
    rest: T,
}

#[derive(Immutable, clap::Parser)]
#[immutable(unchecked(Parser))]
struct Vouched {
    #[arg(value_parser = clap::value_parser!(u8).range(1..))]
    #[immutable(range = 1..)]
    jobs: u8,
}

#[derive(Immutable)]
#[sea_orm(table_name = "stocks")]
struct Model {
    #[immutable(range = 1..)]
    amount: i32,
}

#[derive(Immutable)]
#[sea_orm(table_name = "stocks")]
#[immutable(unchecked(DeriveEntityModel))]
struct CheckedElsewhere {
    #[immutable(range = 1..)]
    amount: i32,
}

#[derive(Immutable)]
#[sea_orm(active_model = "stock::ActiveModel")]
struct OnlyWritten {
    #[immutable(range = 1..)]
    amount: i32,
}

#[immutable_core::frozen]
#[derive(sea_orm::FromQueryResult)]
struct Row {
    #[sea_orm(alias = "count")]
    amount: i32,
}

fn main() {}
