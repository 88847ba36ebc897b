use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(const, into)]
struct Size {
    #[immutable(range = 1..)]
    width: u8,
    #[immutable(default)]
    height: u8,
}

fn main() {}
