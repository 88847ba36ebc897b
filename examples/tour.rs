//! A quick tour of records: `cargo run --example tour`.

use immutable_core::{Immutable, Invalid, Memo, Var, frozen};

#[derive(Immutable, Debug)]
#[immutable(builder, recover)]
pub struct Order {
    id: u64,
    /// Who pays.
    #[immutable(into, normalize(trim), len = 1..=80)]
    customer: String,
    #[immutable(range = 1..=1024)]
    quantity: u32,
    #[immutable(default, into, each = tag, len = ..=5, inner(len = 1..))]
    tags: Vec<String>,
}

#[frozen]
#[derive(Debug)]
#[immutable(draft)]
#[immutable(check(|span| span.start <= span.end, field = end, reason = "is before the start"))]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

#[frozen]
#[immutable(derive(FromStr, Display))]
pub struct Email(#[immutable(normalize(trim, lowercase), email)] String);

#[derive(Immutable)]
pub struct Text {
    #[immutable(into)]
    body: String,
    #[immutable(lazy = |text| text.body.split_whitespace().count())]
    words: Memo<usize>,
}

fn main() -> Result<(), Invalid> {
    println!("An update consumes the record, and returns the new one:");
    let order = Order::try_new(7, "  Ada ", 2)?
        .try_with_tag("gift")?
        .try_with_quantity(3)?;
    println!("  {order:?}");
    println!("  customer() is the &str {:?}", order.customer());

    println!("The builder runs the checks too:");
    if let Err(error) = Order::builder()
        .id(8)
        .customer("Bo")
        .quantity(0)
        .try_build()
    {
        println!("  {error}");
    }

    println!("A newtype is parsed through its rules:");
    println!("  {}", " Ada@Example.test".parse::<Email>()?);
    if let Err(error) = "ada".parse::<Email>() {
        println!("  {error}");
    }

    println!("A Var holds a record behind &mut, and keeps it when an update fails:");
    let mut current = Var::new(order);
    if let Err(error) = current.try_update(|order| order.try_with_quantity(5000)) {
        println!("  {error}; the quantity is still {}", current.quantity());
    }

    println!("A frozen record reads like a struct, and a draft changes several fields at once:");
    let span = Span::try_new(1, 5)?.try_edit(|draft| {
        draft.start = 10;
        draft.end = 15;
    })?;
    println!("  {span:?} is {} wide", span.end - span.start);
    if let Err(error) = span.try_with_end(0) {
        println!("  {error}");
    }

    println!("A lazy field is computed once, and again after an update:");
    let text = Text::new("one two");
    print!("  {} words", text.words());
    println!(", then {}", text.with_body("one two three").words());
    Ok(())
}
