use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(default = 1 +)]
    a: u8,
    #[immutable(check = |n| n.)]
    b: u8,
}

fn main() {
    let _ = Form::try_new(1).map(|form| form.a());
}
