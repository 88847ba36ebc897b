use immutable_core::{Frozen, Var};

fn push(mut frozen: Frozen<Vec<u8>>, mut var: Var<Vec<u8>>) {
    frozen.push(1);
    var.push(1);
}

fn main() {}
