use immutable_core::Immutable;

#[derive(Immutable)]
struct Plain;

#[derive(Immutable)]
struct Form {
    #[immutable(clone)]
    a: Plain,
    #[immutable(default)]
    b: (Plain,),
}

fn main() {}
