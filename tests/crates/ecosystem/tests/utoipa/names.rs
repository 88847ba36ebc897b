//! The OpenAPI names of generic records whose rules depend on a parameter.
//!
//! Users publish these names, and clients are generated from them, so they must never change.

use std::{
    collections::{BTreeMap, BTreeSet},
    marker::PhantomData,
};

use immutable_core::Immutable;
use serde::Serialize;
use utoipa::ToSchema;

#[derive(Immutable, Clone, Copy, Debug, PartialEq, Serialize, ToSchema)]
enum Shape {
    Dot,
    Line(u8, f32),
    Box { filled: bool, name: Option<char> },
}

trait Limits {
    const COUNT: usize = 3;
    const SIGNED: i32 = -7;
    const RATIO: f32 = 0.1;
    const HUGE: f64 = 1e21;
    const LETTER: char = '\'';
    const WORD: &str = "say \"é\"\n";
    const FLAG: bool = true;
    const SHAPES: [Shape; 3] = [
        Shape::Dot,
        Shape::Line(1, 2.5),
        Shape::Box {
            filled: true,
            name: None,
        },
    ];
}

#[derive(ToSchema)]
struct Usual;

impl Limits for Usual {}

/// The name of a record that has these fields, and `Usual` for its parameter `L`.
macro_rules! name_of {
    ($L:ident, $($fields:tt)*) => {{
        #[derive(Immutable)]
        #[immutable(derive(ToSchema))]
        struct Item<$L: Limits> {
            $($fields)*,
            #[serde(skip)]
            limits: PhantomData<$L>,
        }
        Item::<Usual>::name()
    }};
}

#[test]
fn each_kind_of_bound_keeps_its_name() {
    let names = [
        name_of!(L, #[immutable(range = ..=L::COUNT)] value: usize),
        name_of!(L, #[immutable(range = L::SIGNED..5)] value: Option<i32>),
        name_of!(L, #[immutable(finite, range = L::RATIO..)] value: f32),
        name_of!(L, #[immutable(range = 1.0..=L::HUGE)] value: f64),
        name_of!(L, #[immutable(range = L::LETTER..='z')] value: char),
    ];
    assert_eq!(
        names,
        [
            "Item_b581253e",
            "Item_2667d9f7",
            "Item_12e5ee20",
            "Item_ae397cbc",
            "Item_de2d8663"
        ]
    );
}

#[test]
fn each_kind_of_choice_keeps_its_name() {
    let names = [
        name_of!(L, #[immutable(one_of = [L::WORD, "b"])] value: String),
        name_of!(L, #[immutable(one_of = [L::FLAG])] value: bool),
        name_of!(L, #[immutable(one_of = L::SHAPES)] value: Shape),
    ];
    assert_eq!(names, ["Item_5769631e", "Item_ee15f780", "Item_c9f8f081"]);
}

#[test]
fn rules_of_text_and_collections_keep_their_names() {
    let names = [
        name_of!(L, #[immutable(len = 1..=L::COUNT, pattern = r"^\w+$")] value: String),
        name_of!(L, #[immutable(len_bytes = L::COUNT..100, email)] value: String),
        name_of!(L, #[immutable(unique, inner(len = L::COUNT))] value: Vec<String>),
        name_of!(L, #[immutable(inner(len = L::COUNT))] value: BTreeSet<String>),
        name_of!(
            L,
            #[immutable(keys(len = L::COUNT), inner(range = 1..))]
            value: BTreeMap<String, u8>
        ),
        name_of!(
            L,
            #[immutable(len = L::COUNT)] first: String,
            #[immutable(len = 9)] fixed: String,
            #[immutable(range = L::SIGNED..)] last: i32
        ),
    ];
    assert_eq!(
        names,
        [
            "Item_bc7bac6c",
            "Item_1602bffd",
            "Item_7248ba3b",
            "Item_ff122981",
            "Item_54c5740c",
            "Item_269e426b"
        ]
    );
}
