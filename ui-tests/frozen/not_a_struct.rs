use immutable_core::frozen;

#[frozen]
#[immutable(into)]
enum Shape {
    Dot(#[immutable(trust)] u8),
}

#[frozen]
fn area(Shape::Dot(size): Shape) -> u8 {
    size
}

fn callers_add_no_errors() -> u8 {
    area(Shape::Dot(1))
}

fn main() {}
