use immutable_core::Immutable;

#[derive(Immutable)]
struct Plain;

#[derive(Immutable)]
#[immutable(builder, derive(Default))]
struct Missing {
    #[immutable(clone)]
    a: Plain,
    #[immutable(default)]
    b: (Plain,),
    #[immutable(default = "text")]
    c: String,
    #[immutable(default = later + 1)]
    d: u8,
    later: u8,
}

#[derive(Immutable)]
struct NoCollection {
    #[immutable(each = item)]
    items: Plain,
    #[immutable(deref)]
    pointer: std::time::Duration,
}

fn main() {}
