use immutable_core::Immutable;

struct Color;

/// Spelling passes nothing.
#[allow(non_camel_case_types)]
struct u8(std::cell::Cell<bool>);

#[derive(Immutable)]
#[immutable(skip(get))]
struct Theme {
    color: Option<Color>,
    size: u8,
}

fn main() {}
