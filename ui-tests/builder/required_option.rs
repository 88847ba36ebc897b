use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(builder)]
struct Form {
    #[immutable(required)]
    source: Option<u8>,
}

fn main() {
    let _ = Form::builder().build();
}
