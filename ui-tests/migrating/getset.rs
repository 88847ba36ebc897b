use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(get_copy)]
    wait: std::time::Duration,
    #[immutable(get = "pub", set, get_mut)]
    size: u8,
}

fn main() {
    let _: std::time::Duration = Form::new(Default::default(), 1).wait();
}
