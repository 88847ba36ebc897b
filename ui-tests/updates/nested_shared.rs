use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(draft)]
struct NoClone(u8);

#[derive(Immutable, Clone)]
#[immutable(draft)]
struct Row(u8);

#[derive(Immutable)]
#[immutable(draft)]
struct Sheet {
    #[immutable(nested(shared))]
    rows: Vec<NoClone>,
    #[immutable(nested(share))]
    misspelt: Row,
    #[immutable(nested, shared)]
    outside: Row,
}

fn main() {}
