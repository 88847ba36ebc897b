use immutable_core::{Immutable, frozen};

#[frozen]
#[derive(Clone, clap::Parser)]
struct Tuple(u8);

#[derive(Immutable, Clone)]
#[immutable(derive(Parser, Args))]
struct Both {
    #[arg(long)]
    jobs: u8,
    #[arg(long)]
    #[immutable(computed = jobs * 2)]
    threads: u8,
}

#[derive(Immutable)]
#[immutable(derive(BorshDeserialize))]
#[borsh(init = finish)]
struct Packet(u8);

#[derive(Immutable)]
#[immutable(derive(FromBytes, DerefMut, Decode, Debug))]
struct Others(u8);

#[derive(Immutable)]
#[immutable(derive(Arbitrary))]
enum Size {
    Small,
}

#[derive(Immutable)]
struct NoDraft {
    #[immutable(draft(attr(arg(long))))]
    jobs: u8,
}

fn main() {}
