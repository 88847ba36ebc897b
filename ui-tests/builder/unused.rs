#![deny(unused_must_use)]

#[derive(immutable_core::Immutable)]
#[immutable(builder)]
pub struct Login {
    attempts: Option<u8>,
}

pub fn forgotten() {
    Login::builder().attempts(1);
}

fn main() {}
