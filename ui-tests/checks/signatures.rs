use immutable_core::Immutable;

fn length(text: &str) -> usize {
    text.len()
}

struct Fault;

#[derive(Immutable)]
#[immutable(map, draft, builder)]
struct User {
    #[immutable(check = length)]
    name: String,
    #[immutable(check = |age: u8| age > 0)]
    age: u8,
    #[immutable(normalize = |mail| mail.trim())]
    mail: String,
    #[immutable(range = 0.0..1.0)]
    score: u8,
}

#[derive(Immutable)]
#[immutable(error = Fault)]
struct Own(#[immutable(range = 1..)] u8);

fn main() {}
