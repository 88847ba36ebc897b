//! `const` with checks.

use std::{num::NonZeroU8, panic::catch_unwind};

const MOST: usize = 3;

const fn is_even(n: &u16) -> bool {
    *n & 1 == 0
}

record! {
    #[derive(Debug)]
    #[immutable(const, check(Self::is_ordered, field = code))]
    struct Status {
        #[immutable(range = 100..1000, check(is_even, reason = "is odd"))]
        code: u16,
        #[immutable(len = 1..=MOST, len_bytes = ..6)]
        name: &'static str,
        #[immutable(finite, range = -1.0..)]
        share: Option<f32>,
        #[immutable(range = ..=9)]
        tries: NonZeroU8,
        #[immutable(default = *code + 1)]
        next: u16,
    }
}

impl Status {
    const fn is_ordered(&self) -> Result<(), &'static str> {
        if self.code() == 666 {
            Err("is taken")
        } else {
            Ok(())
        }
    }
}

#[test]
fn a_constant_is_checked_when_it_is_compiled() {
    const OK: Status = Status::new_or_panic(200, "żół".split_at(4).0, Some(0.5), NonZeroU8::MIN);
    assert_eq!((OK.code(), OK.name(), OK.next()), (200, "żó", 201));
    assert_eq!(OK.try_with_code(99).unwrap_err().rule(), "range");
}

#[test]
fn new_or_panic_panics_with_the_text_of_the_error() {
    let (one, many) = (NonZeroU8::MIN, NonZeroU8::MAX);
    for (code, name, share, tries) in [
        (1000, "a", None, one),
        (201, "a", None, one),
        (666, "a", None, one),
        (200, "", None, one),
        (200, "żabc", None, one),
        (200, "żół", None, one),
        (200, "a", Some(f32::NAN), one),
        (200, "a", Some(-2.0), one),
        (200, "a", None, many),
    ] {
        let panic = catch_unwind(|| Status::new_or_panic(code, name, share, tries)).unwrap_err();
        assert_eq!(
            *panic.downcast::<String>().unwrap(),
            Status::try_new(code, name, share, tries)
                .unwrap_err()
                .to_string()
        );
    }
}

#[test]
fn a_field_with_no_check_keeps_its_const_wither() {
    record! {
        #[immutable(const, new(name = of))]
        struct Pair {
            #[immutable(range = 'a'..='z')]
            key: char,
            count: u8,
        }
    }
    const PAIR: Pair = Pair::of_or_panic('k', 1).with_count(2);
    assert_eq!((PAIR.key(), PAIR.count()), ('k', 2));
}

record! {
    #[immutable(const)]
    pub struct Circle {
        radius: u32,
        #[immutable(computed = *radius * 2)]
        diameter: u32,
    }
}

#[test]
fn a_field_that_a_computed_one_reads_has_a_const_with_method() {
    const CIRCLE: Circle = Circle::new(1).with_radius(4);
    assert_eq!(CIRCLE.diameter(), 8);
}
