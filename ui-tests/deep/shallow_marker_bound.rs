use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(shallow, bound(T: Immutable))]
struct Unchecked<T>(#[immutable(shallow)] T);

#[derive(Immutable)]
#[immutable(marker, builder)]
struct Marker {
    #[immutable(range = 1..)]
    pub n: u8,
}

#[derive(Immutable)]
#[immutable(bound(T))]
struct Bound<T>(T);

#[derive(Immutable)]
struct Holder(Unchecked<u8>);

fn main() {}
