use immutable_core::Immutable;

fn is_odd(n: &u8) -> bool {
    n % 2 == 1
}

#[derive(Immutable)]
#[immutable(new(name = "of"))]
struct Form {
    #[immutable(check = "is_odd")]
    a: u8,
    #[immutable(default = "42")]
    b: u32,
    #[immutable(default = "true")]
    c: bool,
}

fn main() {
    let _ = Form::try_of(1);
}
