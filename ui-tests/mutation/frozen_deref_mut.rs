use std::ops::DerefMut;

#[immutable_core::frozen]
pub struct Span {
    pub end: u32,
}

impl DerefMut for Span {
    fn deref_mut(&mut self) -> &mut Self::Target {
        unimplemented!()
    }
}

#[immutable_core::frozen(shared)]
#[derive(Clone)]
pub struct Page<T> {
    pub rows: Vec<T>,
}

impl<T: Clone> DerefMut for Page<T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        unimplemented!()
    }
}

fn main() {}
