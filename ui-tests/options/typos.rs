use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(biulder, get(prefx = get_))]
struct Form {
    #[immutable(cpoy)]
    wait: std::time::Duration,
    #[immutable(rnage = 1..)]
    size: u8,
}

fn main() {
    let _ = Form::builder().wait(Default::default()).size(1).try_build().map(|form| form.get_size());
}
