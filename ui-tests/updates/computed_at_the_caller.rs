use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(draft)]
struct Line {
    count: u8,
    #[immutable(computed = count * 2)]
    total: u8,
}

fn main() {
    let _ = Line::new(1, 2);
    let _ = Line::new(1).with_total(2);
    let _ = Line::new(1).edit(|line| line.total = 2);
}
