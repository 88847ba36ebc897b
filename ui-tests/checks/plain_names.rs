use immutable_core::Immutable;

#[derive(Immutable)]
struct Port(#[immutable(range = 1..)] u16);

fn unchecked(port: Port) {
    let _ = Port::new(0);
    let _ = port.with_value(0);
}

fn main() {}
