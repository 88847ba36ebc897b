use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(check = self.start < self.age)]
struct Form {
    #[immutable(check = age >= 18)]
    age: u8,
    start: u8,
}

fn main() {
    let _ = Form::try_new(1, 2);
}
