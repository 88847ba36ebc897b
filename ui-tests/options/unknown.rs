use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(frobnicate(1, 2), into)]
    size: u64,
}

fn main() {
    let _ = Form::new(3_u8);
}
