//! A record asks for the bounds and lifetimes that serde's derive does, and no more.

use std::{borrow::Cow, marker::PhantomData, str::FromStr};

use immutable_core::{Immutable, frozen};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{from_str, to_string};

/// It has no `Default`.
#[derive(Immutable, Debug, Clone, Serialize, Deserialize)]
pub struct Bare;

/// It has nothing of serde's.
#[derive(Immutable, Debug, Clone, Default)]
pub struct Alien;

impl FromStr for Alien {
    type Err = ();

    fn from_str(_: &str) -> Result<Self, ()> {
        Ok(Self)
    }
}

fn parsed<'de, D: Deserializer<'de>, T: FromStr>(input: D) -> Result<T, D::Error> {
    String::deserialize(input)?
        .parse()
        .map_err(|_| serde::de::Error::custom("bad"))
}

/// Declares the struct with serde's derive, ours and `#[frozen]`, and reads the same JSON as each.
macro_rules! read_alike {
    (
        $test:ident,
        { $($record:tt)* } $({ $($item:item)* })?,
        $ty:ty,
        [$($json:literal => $is_good:literal),+]
    ) => {
        #[test]
        fn $test() {
            read_alike!(@all [$([$($item)*])?] [$($record)*] $ty, [$($json => $is_good),+]);
        }
    };
    (@all $items:tt $record:tt $ty:ty, $inputs:tt) => {
        let plain = read_alike!(@one [#[derive(Debug, Deserialize)]] $items $record $ty, $inputs);
        let derived = read_alike!(
            @one [#[derive(Debug, Immutable)] #[immutable(derive(Deserialize))]]
            $items $record $ty, $inputs
        );
        let frozen =
            read_alike!(@one [#[frozen] #[derive(Debug, Deserialize)]] $items $record $ty, $inputs);
        assert_eq!((&derived, &frozen), (&plain, &plain));
    };
    (
        @one [$($head:tt)*] [$([$($item:item)*])?] [$($record:tt)*] $ty:ty,
        [$($json:literal => $is_good:literal),+]
    ) => {{
        #[allow(dead_code)]
        $($head)* $($record)*
        $($($item)*)?
        [$({
            let read = from_str::<$ty>($json);
            assert_eq!(read.is_ok(), $is_good, "{read:?}");
            format!("{read:?}")
        }),+]
    }};
}

read_alike!(a_static_borrow, { struct S { text: &'static str } }, S, [r#"{"text": "a"}"# => true]);
read_alike!(
    borrows_of_each_kind,
    {
        struct S<'a, 'b> {
            a: Option<&'a str>,
            #[serde(borrow)]
            b: Cow<'b, str>,
            #[serde(borrow = "'a")]
            c: Vec<&'a str>
        }
    },
    S,
    [r#"{"b": "\n", "c": ["c"]}"# => true, r#"{"a": "\n", "b": "", "c": []}"# => false]
);
read_alike!(
    a_function_with_a_bound_of_its_own,
    { struct S<T> { #[serde(deserialize_with = "parsed", bound = "T: FromStr")] value: T } },
    S<Alien>,
    [r#"{"value": "a"}"# => true, "{}" => false]
);
read_alike!(
    a_function_on_a_field_with_no_parameter,
    {
        struct S<T>(
            #[serde(deserialize_with = "parsed")] u8,
            #[serde(default = "Vec::new")] Vec<T>
        );
    },
    S<Bare>,
    [r#"["1"]"# => true, r#"["x"]"# => false]
);
read_alike!(
    an_associated_type,
    {
        struct S<I: Iterator<Item: std::fmt::Debug>> {
            next: I::Item,
            #[serde(skip)]
            of: PhantomData<I>
        }
    },
    S<std::iter::Empty<u8>>,
    [r#"{"next": 1}"# => true, "{}" => false]
);
read_alike!(
    a_parameter_that_is_skipped_or_phantom,
    { struct S<A, B = u8, const N: usize = 1> { #[serde(skip)] a: A, b: PhantomData<[B; N]> } },
    S<Alien, Alien>,
    [r#"{"b": null}"# => true]
);
read_alike!(
    a_recursive_record_with_a_default_parameter,
    { struct S<T = u8> { value: T, rest: Vec<S<T>>, bytes: Option<Box<S>> } },
    S<Bare>,
    [r#"{"value": null, "rest": [], "bytes": {"value": 1, "rest": []}}"# => true]
);

#[test]
fn a_default_on_the_struct_puts_no_bound_on_its_parameter() {
    #[derive(Immutable)]
    #[immutable(derive(Default, Deserialize))]
    #[serde(default)]
    struct Page<T> {
        items: Vec<T>,
        #[serde(skip)]
        last: Option<T>,
    }
    #[derive(Immutable)]
    #[immutable(derive(Default, Deserialize))]
    #[serde(default)]
    struct Pair<T>(u8, Option<T>);
    assert!(
        from_str::<Page<Bare>>("{}").unwrap().items().is_empty()
            && from_str::<Pair<Bare>>("[1]").unwrap().get_1().is_none()
    );
}

#[test]
fn a_default_function_gets_the_users_bounds() {
    #[frozen]
    #[derive(Deserialize)]
    #[serde(default = "start", bound = "T: Deserialize<'de> + From<u8>")]
    struct Counter<T> {
        count: T,
    }
    fn start<T: From<u8>>() -> Counter<T> {
        Counter::new(7.into())
    }
    assert_eq!(from_str::<Counter<u32>>("{}").unwrap().count, 7);
}

#[test]
fn a_conversion_may_elide_a_lifetime_or_name_the_de_lifetime() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    #[serde(from = "(&str, T)")]
    struct Word<'a, T>(&'a str, T);
    impl<'a, T> From<(&'a str, T)> for Word<'a, T> {
        fn from((text, more): (&'a str, T)) -> Self {
            Self(text, more)
        }
    }
    #[frozen]
    #[derive(Deserialize)]
    #[serde(try_from = "&'de str")]
    struct Port(u16);
    impl TryFrom<&str> for Port {
        type Error = std::num::ParseIntError;

        fn try_from(text: &str) -> Result<Self, Self::Error> {
            text.parse().map(Self::new)
        }
    }
    assert_eq!(
        (
            from_str::<Word<u8>>(r#"["a", 1]"#).unwrap().get_0(),
            from_str::<Port>(r#""80""#).unwrap().0
        ),
        ("a", 80)
    );
}

#[test]
fn a_recursive_conversion_takes_the_users_bound() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    #[serde(from = "(T, Vec<Tree<T>>)", bound = "T: Deserialize<'de>")]
    struct Tree<T>(T, Vec<Self>);
    impl<T> From<(T, Vec<Self>)> for Tree<T> {
        fn from((value, rest): (T, Vec<Self>)) -> Self {
            Self(value, rest)
        }
    }
    assert_eq!(
        from_str::<Tree<u8>>("[1, [[2, []]]]").unwrap().get_1()[0].get_0(),
        &2
    );
}

#[test]
fn into_puts_no_bound_on_a_phantom_parameter() {
    #[frozen]
    #[derive(Clone, Serialize)]
    #[serde(into = "u64")]
    struct Id<T: Clone>(u64, PhantomData<T>);
    impl<T: Clone> From<Id<T>> for u64 {
        fn from(id: Id<T>) -> Self {
            id.0
        }
    }
    assert_eq!(to_string(&Id::<Alien>::new(7)).unwrap(), "7");
}

#[test]
fn a_borrowed_cow_stays_borrowed() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize), by_ref)]
    struct Note<'a>(
        #[serde(borrow)]
        #[immutable(len = 1..)]
        Cow<'a, str>,
        #[serde(borrow)] Cow<'a, [u8]>,
    );
    let note: Note = from_str(r#"["a", "b"]"#).unwrap();
    assert!(matches!(
        (note.get_0(), note.get_1()),
        (Cow::Borrowed("a"), Cow::Borrowed(b"b"))
    ));
}

#[test]
fn a_record_may_shadow_a_glob_import() {
    mod old {
        pub struct Config;
        pub const PORT: u16 = 80;
    }
    use old::*;
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Config(u16);
    let _ = old::Config;
    assert_eq!(from_str::<Config>("80").unwrap().value(), PORT);
}

#[test]
fn another_crates_serialize_is_not_mistaken_for_serde() {
    mod archive {
        pub use std::fmt::Debug as Serialize;
    }
    #[frozen]
    #[derive(Serialize)]
    #[immutable(draft(derive(archive::Serialize)))]
    struct Point(u8);
    assert_eq!(
        (
            to_string(&Point::new(1)).unwrap(),
            format!("{:?}", Point::new(1).into_draft())
        ),
        ("1".into(), "PointDraft(1)".into())
    );
}
