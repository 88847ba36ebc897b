use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(const)]
struct Status(#[immutable(range = 100..1000)] u16);

const LOW: Status = Status::new_or_panic(99);

fn main() {
    let _ = LOW;
}
