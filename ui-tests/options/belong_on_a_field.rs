use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(each = item, name = Other, normalize(trim), len = 1.., lazy = f)]
struct Name(String);

fn main() {
    let _ = Name::try_new(String::new());
}
