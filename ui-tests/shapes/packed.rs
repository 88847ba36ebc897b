use immutable_core::Immutable;

#[derive(Immutable)]
#[repr(packed)]
struct Packet {
    body: Vec<u8>,
    #[immutable(by_ref)]
    size: u32,
}

fn main() {}
