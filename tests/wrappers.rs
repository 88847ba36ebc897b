//! `Frozen` and `Var`.

use std::{
    collections::{BTreeSet, HashSet},
    panic::{AssertUnwindSafe, catch_unwind},
    path::Path,
};

use immutable_core::{Frozen, Var};

#[test]
fn frozen_has_the_size_of_its_value() {
    assert_eq!(size_of::<Option<Frozen<String>>>(), size_of::<String>());
}

#[test]
fn frozen_keys_are_found_by_their_borrowed_form() {
    let names = HashSet::from([Frozen::new("a".to_owned())]);
    let owned = String::from("a");
    assert!(names.contains("a") && names.contains(&owned));
    assert!(BTreeSet::from([Frozen::new(vec![1])]).contains(&[1][..]));
}

#[test]
fn frozen_and_var_forward_the_std_traits_and_serde() {
    macro_rules! check {
        ($wrapper:ident) => {
            let text: $wrapper<String> = serde_json::from_str("\"a\"").unwrap();
            assert_eq!(
                format!(
                    "{text:>2} {text:?} {}",
                    serde_json::to_string(&text).unwrap()
                ),
                " a \"a\" \"a\""
            );
            assert!($wrapper::default() < text && text.clone() == text);
            assert_eq!(AsRef::<Path>::as_ref(&text), Path::new("a"));
            assert_eq!(
                $wrapper::into_inner($wrapper::from(1).max($wrapper::new(2))),
                2
            );
        };
    }
    check!(Frozen);
    check!(Var);
}

#[test]
fn a_var_moves_its_value_through_an_update() {
    let mut var = Var::new(vec![1, 2]);
    let buffer = var.as_ptr();
    var.update(|mut items| {
        items.reverse();
        items
    });
    assert_eq!((var.as_ptr(), &var[..]), (buffer, &[2, 1][..]));
}

#[test]
#[should_panic(expected = "an earlier update panicked")]
fn a_var_says_why_it_is_empty() {
    let mut var = Var::new(1_u8);
    assert!(catch_unwind(AssertUnwindSafe(|| var.update(|_| panic!("in the update")))).is_err());
    let _ = var.count_ones();
}
