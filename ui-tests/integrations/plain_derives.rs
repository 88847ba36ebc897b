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

fn main() {}
