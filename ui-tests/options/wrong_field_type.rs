use immutable_core::Immutable;

#[derive(Immutable)]
struct Misfits {
    #[immutable(strip_option)]
    a: u8,
    #[immutable(each = letter)]
    b: String,
    #[immutable(deref)]
    c: u8,
    #[immutable(copy)]
    d: String,
    #[immutable(map)]
    e: std::marker::PhantomData<u8>,
}

fn main() {}
