//! Trait objects without `dyn`, which only the editions up to 2018 accept.
#![allow(bare_trait_objects)]

use immutable_core::{frozen, Immutable};

#[derive(Immutable)]
struct Hooks<F: Fn(u8) -> u8> {
    #[immutable(trust)]
    boxed: Box<Fn(u8) -> u8 + Send>,
    #[immutable(trust)]
    borrowing: &'static for<'a> ::std::ops::Fn(&'a u8) -> u8,
    #[immutable(trust)]
    plain: F,
}

#[frozen]
struct Hook(#[immutable(trust)] Box<FnMut()>, u8);

#[test]
fn they_are_read() {
    let hooks = Hooks::new(Box::new(|n| n + 1), &|n| n + 2, |n| n + 3);
    assert_eq!(
        [
            hooks.boxed()(0),
            hooks.borrowing()(&0),
            hooks.plain()(0),
            Hook::new(Box::new(|| ()), 4).1
        ],
        [1, 2, 3, 4]
    );
}
