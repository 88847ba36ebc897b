use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(builder(pattern = "owned"), finish_fn = done)]
struct Form {
    #[immutable(setter(into, strip_option))]
    a: Option<String>,
    #[immutable(setter(each(name = "tag")))]
    tags: Vec<u8>,
    #[immutable(builder(default = "42"))]
    b: u8,
    #[immutable(skip = 1)]
    c: u8,
}

fn main() {}
