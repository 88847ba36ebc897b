use immutable_core::{Immutable, frozen};

#[derive(Immutable)]
#[immutable(map, builder)]
pub struct User {
    id: u64,
    name: String,
    active: bool,
    scores: Vec<u32>,
    nick: Option<String>,
}

#[derive(Immutable)]
#[immutable(check = |span| span.start <= span.end)]
pub struct Span {
    #[immutable(range = 1..=1024)]
    start: u32,
    end: u32,
    #[immutable(check = |label| label.len() < 80)]
    label: String,
}

#[frozen]
pub struct Point {
    pub x: u64,
    pub tags: Vec<u8>,
}

#[derive(Immutable)]
pub struct Large {
    a: u64,
    b: u64,
    c: u64,
    name: String,
    table: [u64; 512],
}

#[frozen(shared)]
#[derive(Clone)]
pub struct Document {
    pub version: u64,
    pub lines: Vec<String>,
}
