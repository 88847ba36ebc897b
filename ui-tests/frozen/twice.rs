use immutable_core::frozen;

#[frozen]
#[frozen]
struct Page(u8);

fn main() {
    let _ = Page::new(1);
}
