use immutable_core::Immutable;

#[derive(Immutable, Default, serde::Deserialize)]
struct Port(#[immutable(range = 1..)] u16);

#[derive(Immutable, serde::Deserialize)]
struct Names<'a, T, const N: usize> {
    #[immutable(normalize = str::trim)]
    text: &'a str,
    items: Vec<T>,
}

#[derive(Immutable)]
#[immutable(fallible)]
struct ByHand<T>(T);

impl Default for ByHand<u8> {
    fn default() -> Self {
        Self(0)
    }
}

fn main() {}
