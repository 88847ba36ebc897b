//! Every shape that serde derives, and a valid document that has them all.
#![allow(dead_code)]

use std::collections::{BTreeMap, BTreeSet};

use immutable_core::{Immutable, frozen};
use serde::{Deserialize, Deserializer};
use serde_with::{DisplayFromStr, OneOrMany, VecSkipError, serde_as};

use crate::document::{Doc, Doc::*, Fields};

#[frozen]
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[immutable(check(|card| card.month != 7 || card.name != "ab", field = month))]
pub struct Card {
    #[immutable(len = 1..=2)]
    name: String,
    #[serde(alias = "m")]
    #[immutable(range = 1..=12)]
    month: u8,
}

#[frozen]
#[derive(Deserialize)]
pub struct Port(#[immutable(range = 1..)] u8);

#[frozen]
#[derive(Deserialize)]
pub struct Pair(#[immutable(range = 1..)] u8, String);

#[derive(Immutable, Deserialize)]
pub struct Plain {
    port: Port,
    #[serde(default)]
    flag: bool,
    pair: (u8, Card),
    array: [Port; 2],
}

macro_rules! enums {
    ($(#[$derive:meta] $External:ident $Internal:ident $Adjacent:ident $Untagged:ident)*) => {$(
        #[derive(Immutable)]
        #[$derive]
        pub enum $External { Off, One(Card), Two(u8, Card), Named { count: u8, card: Card } }

        #[derive(Immutable)]
        #[$derive]
        #[serde(tag = "t")]
        pub enum $Internal { Off, One(Card), Named { count: u8, card: Card } }

        #[derive(Immutable)]
        #[$derive]
        #[serde(tag = "t", content = "c")]
        pub enum $Adjacent { Off, One(Card), Two(u8, Card), Named { count: u8, card: Card } }

        #[derive(Immutable)]
        #[$derive]
        #[serde(untagged)]
        pub enum $Untagged { Count(u8), Card(Card) }
    )*};
}

enums! {
    #[immutable(derive(Deserialize))] External Internal Adjacent Untagged
    #[derive(Deserialize)] TheirExternal TheirInternal TheirAdjacent TheirUntagged
}

#[frozen]
#[derive(Deserialize)]
pub struct Flat {
    #[immutable(range = 1..)]
    count: u8,
    #[serde(flatten)]
    card: Card,
    #[serde(flatten)]
    #[immutable(inner(range = 1..))]
    rest: BTreeMap<String, u8>,
}

#[derive(Immutable, Deserialize)]
pub struct TheirFlat {
    count: u8,
    #[serde(flatten)]
    card: Card,
}

fn without_nulls<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<u8>, D::Error> {
    Ok(Vec::<Option<u8>>::deserialize(input)?
        .into_iter()
        .flatten()
        .collect())
}

fn reversed<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<u8>, D::Error> {
    Ok(Vec::<u8>::deserialize(input)?.into_iter().rev().collect())
}

#[serde_as]
#[derive(Immutable)]
#[immutable(derive(Deserialize))]
pub struct Adapted {
    #[serde(deserialize_with = "without_nulls")]
    #[immutable(inner(range = 1..))]
    dropped: Vec<u8>,
    #[serde(deserialize_with = "reversed")]
    #[immutable(inner(range = 1..), unique)]
    reversed: Vec<u8>,
    #[serde_as(as = "VecSkipError<_>")]
    #[immutable(inner(range = 1..))]
    skipped: Vec<u8>,
    #[serde_as(as = "OneOrMany<_>")]
    #[immutable(inner(range = 1..))]
    wrapped: Vec<u8>,
    #[serde_as(as = "DisplayFromStr")]
    parsed: u8,
}

#[frozen]
#[derive(Deserialize)]
pub struct Root {
    #[immutable(len = 2)]
    cards: Vec<Card>,
    #[immutable(inner(inner(range = 1..)))]
    rows: Vec<Vec<u8>>,
    #[immutable(keys(len = 1), inner(len = 1..))]
    names: BTreeMap<String, String>,
    #[immutable(inner(range = 1..))]
    set: BTreeSet<u8>,
    maybe: Option<Port>,
    pair: Pair,
    plain: Plain,
    adapted: Adapted,
    flat: (Flat, TheirFlat),
    external: (Vec<External>, Vec<TheirExternal>),
    internal: (Vec<Internal>, Vec<TheirInternal>),
    adjacent: (Vec<Adjacent>, Vec<TheirAdjacent>),
    untagged: (Vec<Untagged>, Vec<TheirUntagged>),
}

pub fn valid() -> Doc {
    let card_fields = || vec![("name", Text("ab")), ("month", Int(2))];
    let card = || Struct(card_fields());
    let wrap = |inner: Doc| Newtype(Box::new(inner));
    let ints = |items: &[i64]| Seq(items.iter().copied().map(Int).collect());
    let named = || vec![("count", Int(1)), ("card", card())];
    let after = |first: (&'static str, Doc), rest: Fields| [vec![first], rest].concat();
    let both = |items: Vec<Doc>| Tuple(vec![Seq(items.clone()), Seq(items)]);
    let variant = |name, contents| Variant(name, Box::new(contents));
    Struct(vec![
        (
            "cards",
            Seq(vec![
                card(),
                Struct(vec![("m", Int(3)), ("name", Text("a"))]),
            ]),
        ),
        ("rows", Seq(vec![ints(&[1, 2]), ints(&[3])])),
        ("names", Map(vec![("a", Text("x")), ("b", Text("y"))])),
        ("set", ints(&[3, 1])),
        ("maybe", Some(Box::new(wrap(Int(1))))),
        ("pair", Tuple(vec![Int(1), Text("a")])),
        (
            "plain",
            Struct(vec![
                ("port", wrap(Int(1))),
                ("flag", Bool(true)),
                ("pair", Tuple(vec![Int(0), card()])),
                ("array", Tuple(vec![wrap(Int(1)), wrap(Int(2))])),
            ]),
        ),
        (
            "adapted",
            Struct(vec![
                (
                    "dropped",
                    Seq([1, 2, 3].map(|item| Some(Box::new(Int(item)))).into()),
                ),
                ("reversed", ints(&[1, 2, 7])),
                ("skipped", ints(&[1, 2, 3])),
                ("wrapped", Int(1)),
                ("parsed", Text("4")),
            ]),
        ),
        (
            "flat",
            Tuple(vec![
                Map(after(
                    ("count", Int(1)),
                    after(("z", Int(1)), card_fields()),
                )),
                Map(after(("count", Int(1)), card_fields())),
            ]),
        ),
        (
            "external",
            both(vec![
                Unit("Off"),
                variant("One", wrap(card())),
                variant("Two", Tuple(vec![Int(1), card()])),
                variant("Named", Struct(named())),
            ]),
        ),
        (
            "internal",
            both(vec![
                Struct(vec![("t", Text("Off"))]),
                Struct(after(("t", Text("One")), card_fields())),
                Struct([named(), vec![("t", Text("Named"))]].concat()),
            ]),
        ),
        (
            "adjacent",
            both(vec![
                Struct(vec![("t", Unit("Off"))]),
                Struct(vec![("c", card()), ("t", Unit("One"))]),
                Struct(vec![("t", Unit("Two")), ("c", Tuple(vec![Int(1), card()]))]),
                Struct(vec![("t", Unit("Named")), ("c", Struct(named()))]),
            ]),
        ),
        ("untagged", both(vec![Int(1), card()])),
    ])
}
