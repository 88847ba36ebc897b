use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(email)]
    a: Vec<String>,
    #[immutable(len_bytes = ..9)]
    b: Vec<u8>,
}

fn main() {}
