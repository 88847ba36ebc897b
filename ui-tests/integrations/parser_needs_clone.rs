use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Parser))]
struct Cli {
    #[arg(long)]
    jobs: u8,
}

fn main() {}
