use immutable_core::Immutable;

#[derive(Immutable, Clone, clap::Parser)]
#[immutable(derive(Parser))]
struct Cli {
    jobs: u8,
}

fn main() {}
