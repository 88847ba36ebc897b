use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(sanitize(trim, lowercase), validate(len_char_min = 3, len_char_max = 20, regex = "^[a-z]+$"))]
struct Name(String);

#[derive(Immutable)]
#[immutable(const_fn)]
struct Count(#[immutable(validate(greater_or_equal = 1, less = 10))] u8);

fn main() {
    let _ = (Name::try_new(String::new()), Count::new_or_panic(1));
}
