use derive_more::Display;
use immutable_core::frozen;

#[frozen]
#[derive(Display)]
#[immutable(unchecked(Display, Display, Dispaly, LowerHex))]
struct Name(String);

#[frozen]
#[derive(derive_more::Debug)]
#[immutable(unchecked(Debug))]
#[debugg("login")]
struct Login {
    #[debugg(skip)]
    password: String,
}

fn main() {}
