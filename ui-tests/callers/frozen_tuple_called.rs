#[immutable_core::frozen]
struct Port(#[immutable(range = 1..)] u16);

fn main() {
    let _port: Port = Port(80);
}
