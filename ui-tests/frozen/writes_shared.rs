use immutable_core::frozen;

#[frozen(shared)]
#[derive(Clone)]
struct Span {
    end: u32,
    tags: Vec<u8>,
}

impl Span {
    fn assign(&mut self) {
        self.end = 0;
    }

    fn borrow(&mut self) -> &mut u32 {
        &mut self.end
    }

    fn push(&mut self) {
        self.tags.push(1);
    }

    fn literal() -> Self {
        Self { end: 0 }
    }

    fn thaw(self) -> Self {
        self.into_draft()
    }
}

fn main() {}
