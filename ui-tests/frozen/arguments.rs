use immutable_core::frozen;

#[frozen(sharde, builder)]
#[derive(Clone)]
struct Page(u8);

fn main() {
    let _ = Page::ptr_eq(&Page::new(1), &Page::new(1));
}
