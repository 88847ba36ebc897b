use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(new(vis = ""), builder(name = Form, derive(Default, PartialEq)))]
pub struct Form(u8);

fn main() {}
