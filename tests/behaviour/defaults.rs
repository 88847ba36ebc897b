use std::{
    collections::BTreeMap,
    sync::atomic::{AtomicU32, Ordering::SeqCst},
};

#[test]
fn a_default_runs_once_for_each_construction() {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    record!(
        struct Ticket {
            #[immutable(default = NEXT.fetch_add(1, SeqCst))]
            id: u32,
            seat: u8,
        }
    );
    assert_eq!(Ticket::new(1).with_seat(2).id(), 0);
    assert_eq!((Ticket::new(1).id(), NEXT.load(SeqCst)), (1, 2));
}

#[test]
fn a_default_sees_earlier_fields_normalized() {
    record! {
        struct Host {
            #[immutable(normalize = |name| name.to_lowercase())] name: String,
            r#type: usize,
            #[immutable(default = format!("{name}{{x}}"))] inline: String,
            #[immutable(default = format!("{:>w$}", inline.len(), w = r#type))] padded: String,
            width: usize,
            #[immutable(default = format!("{:0width$}", 7))] zeros: String,
        }
    }
    let host = Host::new("AB".into(), 3, 2);
    assert_eq!(
        (host.inline(), host.padded(), host.zeros()),
        ("ab{x}", "  5", "07")
    );
}

#[test]
fn a_name_in_a_default_that_is_not_a_variable_does_not_read_the_field() {
    record! {
        struct Words {
            len: u8,
            vec: u8,
            #[immutable(default = vec![1, 2].len())]
            count: usize,
            #[immutable(default = (0..*len).count())]
            ranged: usize,
        }
    }
    let words = Words::new(3, 0);
    assert_eq!((words.count(), words.ranged()), (2, 3));
}

#[test]
fn return_and_question_mark_stay_inside_the_default() {
    record! {
        struct Early {
            text: String,
            #[immutable(default = Some(text.parse::<u8>().ok()? + 1))]
            parsed: Option<u8>,
            #[immutable(default = { if text.is_empty() { return 0; } 9 })]
            size: u8,
        }
    }
    let (empty, number) = (Early::new(String::new()), Early::new("4".into()));
    assert_eq!(
        (empty.parsed(), empty.size(), number.parsed(), number.size()),
        (None, 0, Some(5), 9)
    );
}

#[test]
fn only_the_fields_own_into_applies() {
    record! {
        #[immutable(into)]
        struct Label {
            #[immutable(into, default = "own")]
            own: String,
            #[immutable(default = "x".into())]
            other: String,
        }
    }
    assert_eq!((Label::new().own(), Label::new().other()), ("own", "x"));
}

#[test]
fn commas_and_angle_brackets_do_not_end_an_expression() {
    trait Pair<A, B> {
        const VALUE: u8 = 4;
    }
    impl Pair<u8, u8> for () {}
    type Id<A, B> = <(A, B) as First>::It;
    trait First {
        type It;
    }
    impl<A, B> First for (A, B) {
        type It = A;
    }
    record! {
        struct Odd {
            #[immutable(default = BTreeMap::<u8, u8>::new(), map)]
            turbofish: BTreeMap<u8, u8>,
            #[immutable(default = <() as Pair<u8, u8>>::VALUE, map)]
            qualified: u8,
            #[immutable(default = |a, b| a + b, map)]
            closure: fn(u8, u8) -> u8,
            #[immutable(default = || -> Result<u8, u8> { Ok(1) }, map)]
            typed: fn() -> Result<u8, u8>,
            #[immutable(default = 1 < 2, map)]
            less: bool,
            #[immutable(default = 1 << 2 | 1, map)]
            bits: u8,
            #[immutable(default = *less || *bits > 1, map)]
            either: bool,
            #[immutable(default = 7_u64 as Id<u8, u16>, map)]
            cast: u8,
        }
    }
    let odd = Odd::new().map_cast(|n| n + 1).map_less(|less| !less);
    assert_eq!(
        (
            odd.qualified(),
            odd.closure()(1, 2),
            odd.typed()(),
            odd.less(),
            odd.bits(),
            odd.cast()
        ),
        (4, 3, Ok(1), false, 5, 8)
    );
}

#[test]
fn derived_default_takes_each_fields_default_through_the_checks() {
    record! {
        #[immutable(derive(Default))]
        struct Limits<T> {
            #[immutable(default = 9, range = 1.., normalize = |n| n.min(5))]
            size: u8,
            items: Vec<T>,
            last: T,
        }
    }
    let limits = Limits::<u8>::default();
    assert_eq!(
        (limits.size(), limits.items(), limits.last()),
        (5, &[][..], &0)
    );
}

#[test]
#[should_panic(expected = "invalid `Zero.n`: must be in 1..")]
#[allow(deprecated)]
fn an_invalid_default_panics_with_the_error() {
    record!(
        #[immutable(derive(Default))]
        struct Zero {
            #[immutable(range = 1..)]
            n: u8,
        }
    );
    let _ = Zero::default();
}

#[test]
#[should_panic(expected = "fails its checks: Odd")]
fn an_error_without_display_is_printed_by_debug() {
    #[derive(Debug)]
    struct Odd;
    record!(
        #[immutable(derive(Default), error = Odd, check = |_| Err(Odd))]
        struct Never(u8);
    );
    let _ = Never::default();
}

#[test]
fn a_default_record_is_made_once_and_only_when_needed() {
    thread_local!(static MADE: std::cell::Cell<u8> = const { std::cell::Cell::new(0) });
    record! {
        #[immutable(builder, default = Self::default(), derive(Deserialize), unchecked(Default))]
        struct Pool {
            name: String,
            #[immutable(range = 1..)]
            #[serde(default)]
            size: u8,
            #[immutable(default = 9)]
            own: u8,
        }
    }
    impl Default for Pool {
        fn default() -> Self {
            MADE.set(MADE.get() + 1);
            Self::builder()
                .name("main".to_owned())
                .size(4)
                .own(0)
                .try_build()
                .unwrap()
        }
    }
    let pool = Pool::builder()
        .name("a".to_owned())
        .size(1)
        .try_build()
        .unwrap();
    assert_eq!((pool.own(), MADE.get()), (9, 0));
    let pool = Pool::builder().try_build().unwrap();
    assert_eq!(
        (pool.name(), pool.size(), pool.own(), MADE.get()),
        ("main", 4, 9, 1)
    );
    assert_eq!(
        serde_json::from_str::<Pool>(r#"{"name": "b", "own": 1}"#)
            .unwrap()
            .size(),
        4
    );
}
