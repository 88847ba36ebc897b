use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(check(|form| form.start < form.end, field = finish))]
struct Form {
    #[immutable(check(|n| *n > 0, field = end))]
    start: u8,
    end: u8,
}

fn main() {}
