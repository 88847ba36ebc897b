use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(biulder, get(prefx = get_), skip(getter), derive(Debug), draft(derives(Debug)), shared)]
struct Typos {
    #[immutable(cpoy)]
    a: u8,
    #[immutable(validate = is_odd, vis = "pub")]
    b: u8,
    #[immutable(frobnicate(1, 2), into)]
    c: u64,
}

fn callers_add_no_errors() -> u8 {
    Typos::new(1, 2, 3_u8).with_a(4).a()
}

fn main() {}
