use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(into_field copy)]
    a: u8,
    #[immutable(range = 1..=5 default)]
    b: u8,
}

fn main() {
    let _ = Form::try_new(1).map(Form::into_a);
}
