#[derive(immutable_core::Immutable, Debug)]
#[immutable(derive(Deserialize))]
struct Port(#[immutable(range = 1..)] u16);

fn main() {
    assert_eq!(
        serde_json::from_str::<Port>("0").unwrap_err().to_string(),
        "invalid `Port.0`: must be in 1.."
    );
}
