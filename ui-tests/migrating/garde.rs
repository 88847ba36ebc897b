use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(length(min = 3, max = 20))]
    a: String,
    #[immutable(length(bytes, max = 255), ascii)]
    b: String,
    #[immutable(range(min = 18))]
    c: u8,
    #[immutable(inner(length(equal = 2)))]
    d: Vec<String>,
    #[immutable(url, dive)]
    e: String,
}

fn main() {
    let _ = Form::try_new(String::new(), String::new(), 1, vec![], String::new());
}
