use immutable_core::Immutable;

#[derive(Immutable, serde::Deserialize)]
#[serde(remote = "Self")]
struct Remote(#[immutable(range = 1..)] u8);

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Range {
    low: u8,
    #[serde(default)]
    #[immutable(default = low + 1)]
    high: u8,
}

fn main() {}
