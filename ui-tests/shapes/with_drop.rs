use immutable_core::Immutable;

#[derive(Immutable)]
struct Lease {
    #[immutable(into_field)]
    holder: String,
}

impl Drop for Lease {
    fn drop(&mut self) {}
}

fn main() {}
