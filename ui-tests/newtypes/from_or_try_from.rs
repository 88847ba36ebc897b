use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(From))]
struct Checked(#[immutable(range = 1..)] u8);

#[derive(Immutable)]
#[immutable(derive(TryFrom))]
struct Free(u8);

fn main() {
    let _ = (Checked::try_from(1), Free::from(1));
}
