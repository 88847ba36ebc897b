use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(range(1, 10))]
    a: u8,
    #[immutable(range = 1, 10)]
    b: u8,
    #[immutable(len = [1, 10])]
    c: String,
    #[immutable(range = 5)]
    d: u8,
}

fn main() {
    let _ = Form::try_new(1, 2, String::new(), 3);
}
