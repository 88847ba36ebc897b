use immutable_core::Immutable;

#[derive(Immutable)]
#[repr(u8)]
enum State {
    Empty = if 8_u16 as u8 <= 8 { 1 } else { 2 },
    Counter(std::cell::Cell<u8>) = 16 >> 1,
}

fn main() {}
