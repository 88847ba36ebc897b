use immutable_core::Immutable;

#[derive(Immutable)]
struct Line(u8);

#[derive(Immutable)]
#[immutable(draft)]
struct Order {
    #[immutable(nested)]
    lines: Vec<Line>,
    #[immutable(nested)]
    tags: Vec<String>,
}

#[derive(Immutable)]
struct NoDraft {
    #[immutable(nested)]
    line: Line,
}

fn main() {}
