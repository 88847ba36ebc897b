use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    width: u8,
    #[immutable(default = self.width * 2)]
    height: u8,
}

fn main() {}
