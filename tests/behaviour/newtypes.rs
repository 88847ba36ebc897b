//! The traits of `derive(..)` for a record with one field, and `Eq`, `Ord` and `Hash` over floats.

use std::{
    borrow::Borrow,
    collections::{BTreeMap, HashMap, HashSet},
    marker::PhantomData,
    path::{Path, PathBuf},
};

use clap::Parser;
use immutable_core::Invalid;

record! {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
    #[immutable(
        new(vis = ""),
        derive(Deserialize, Display, FromStr, TryFrom, Into, AsRef, Borrow, Deref)
    )]
    struct Login(#[immutable(normalize(trim, lowercase), len = 1..=8)] String);
}

#[test]
fn every_conversion_normalizes_and_checks() {
    for convert in [
        |text: &str| text.parse(),
        |text: &str| Login::try_from(text),
        |text: &str| Login::try_from(text.to_owned()),
    ] {
        assert_eq!(String::from(convert(" Ada ").unwrap()), "ada");
        assert_eq!(convert(" ").unwrap_err().rule(), "len");
    }
}

#[test]
fn a_newtype_borrows_and_prints_its_field() {
    let login = Login::try_from("ada").unwrap();
    assert_eq!(
        (login.as_ref(), &*login, format!("{login:*>4.2}").as_str()),
        ("ada", "ada", "**ad")
    );
    assert_eq!(HashMap::from([(login, 1)])["ada"], 1);
}

#[test]
fn a_newtype_is_a_map_key_for_serde_and_an_argument_for_clap() {
    let by_login: BTreeMap<Login, u8> = serde_json::from_str(r#"{"ADA": 1}"#).unwrap();
    assert_eq!(serde_json::to_string(&by_login).unwrap(), r#"{"ada":1}"#);
    assert!(serde_json::from_str::<BTreeMap<Login, u8>>(r#"{"": 1}"#).is_err());

    #[derive(Parser)]
    struct Args {
        #[arg(value_parser = |text: &str| text.parse::<Login>().map(String::from))]
        login: String,
    }
    assert_eq!(Args::parse_from(["app", "BO"]).login, "bo");
    assert!(Args::try_parse_from(["app", "far too long"]).is_err());
}

#[test]
fn a_failed_parse_holds_nothing_of_the_text() {
    record! {
        #[derive(Debug)]
        #[immutable(derive(FromStr, From, Into))]
        struct Id<T> {
            raw: u8,
            of: PhantomData<T>,
        }
    }
    let error: Invalid = "secret".parse::<Id<()>>().unwrap_err();
    assert_eq!(
        (error.rule(), error.to_string().as_str()),
        ("parse", "invalid `Id.raw`: cannot be parsed")
    );
    assert_eq!(
        (
            u8::from("7".parse::<Id<()>>().unwrap()),
            Id::<()>::from(8).raw()
        ),
        (7, 8)
    );
}

#[test]
fn parsing_fails_with_the_records_own_error() {
    #[derive(Debug, PartialEq)]
    struct Fault(&'static str);
    impl From<Invalid> for Fault {
        fn from(error: Invalid) -> Self {
            Self(error.rule())
        }
    }
    record! {
        #[immutable(error = Fault, derive(FromStr))]
        struct Jobs(#[immutable(range = 1..)] u8);
    }
    assert_eq!(
        ["x", "0"].map(|text| text.parse::<Jobs>().err()),
        [Some(Fault("parse")), Some(Fault("range"))]
    );
}

#[test]
fn the_target_is_what_the_getter_refers_to() {
    record!(
        #[immutable(derive(From, AsRef))]
        struct File(PathBuf);
    );
    record!(
        #[immutable(derive(From, Borrow, Deref))]
        struct List<T>(Vec<T>);
    );
    record!(
        #[immutable(derive(From, AsRef))]
        struct Maybe(Option<String>);
    );
    record!(
        #[immutable(derive(From, Deref, Display))]
        struct Borrowing<'a>(&'a str);
    );
    record! {
        #[immutable(derive(From, Deref))]
        struct Count(#[immutable(normalize = |n: u8| n.min(9))] u8);
    }
    let (file, list, maybe) = (
        File::from(PathBuf::from("a")),
        List::from(vec![1]),
        Maybe::from(None),
    );
    let targets: (&Path, &[i32], &Option<String>) = (file.as_ref(), list.borrow(), maybe.as_ref());
    assert_eq!(targets, (Path::new("a"), &*list, &None));
    assert_eq!((&*Borrowing::from("a"), *Count::from(20)), ("a", 9));
}

#[test]
fn floats_that_cannot_be_nan_are_ordered_and_hashed() {
    type Weight = f32;
    record! {
        #[derive(Debug, PartialEq, PartialOrd)]
        #[immutable(derive(Eq, Ord, Hash))]
        struct Point<T> {
            #[immutable(finite)]
            x: f64,
            #[immutable(range = 0.0..)]
            weight: Option<Weight>,
            #[immutable(inner(finite))]
            path: Vec<f64>,
            #[immutable(range = 1..)]
            rank: u8,
            tag: T,
        }
    }
    let point = |x, zero: f32| Point::try_new(x, Some(zero), vec![zero.into()], 1, "a").unwrap();
    assert_eq!(
        HashSet::from([point(0.0, 0.0), point(-0.0, -0.0), point(1.0, 0.0)]).len(),
        2
    );
    assert_eq!(point(1.0, 0.0).max(point(-1.0, 0.0)).x(), 1.0);
    assert!(
        point(0.0, -0.0).cmp(&point(-0.0, 0.0)).is_eq()
            && point(0.0, 1.0).cmp(&point(0.0, 2.0)).is_lt()
    );
}
