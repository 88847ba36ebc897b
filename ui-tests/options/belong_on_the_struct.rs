use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(new(name = of), const, into_parts, skip(new), builder)]
    a: u8,
}

fn main() {
    let _ = Form::builder().a(1).build();
}
