use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(draft, builder)]
struct Clashes {
    new: bool,
    edit: bool,
    build: bool,
    size: u8,
    _size: u8,
    #[immutable(each = tags)]
    tags: Vec<u8>,
}

#[derive(Immutable)]
#[immutable(into_parts, new(name = into_parts))]
struct Constructor(u8);

fn main() {}
