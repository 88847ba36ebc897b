use immutable_core::{Immutable, Length};

#[derive(Immutable)]
#[immutable(derive(Into))]
struct Any<T>(T);

#[derive(Immutable)]
#[immutable(derive(Into))]
struct Boxed<T>(Box<T>);

#[derive(Immutable)]
#[immutable(derive(TryFrom))]
struct NonEmpty<T: Length>(#[immutable(len = 1..)] T);

#[derive(Immutable)]
#[immutable(derive(TryFrom))]
struct Lent<'a, T: Length>(#[immutable(len = 1..)] &'a T);

fn main() {}
