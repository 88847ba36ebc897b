use immutable_core::Immutable;

#[derive(Immutable)]
struct Port(u16);

#[derive(Immutable)]
#[immutable(builder)]
struct Server {
    #[immutable(each = port)]
    ports: Port,
}

fn is_even(count: u8) -> bool {
    count % 2 == 0
}

#[derive(Immutable)]
struct Count(#[immutable(check = is_even)] u8);

#[derive(Immutable)]
struct Name(#[immutable(check = |name: String| name.is_empty())] String);

#[derive(Immutable)]
#[immutable(derive(From))]
struct First<I: Iterator>(I::Item);

fn main() {}
