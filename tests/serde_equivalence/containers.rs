//! The attributes of the struct.

pub use serde as renamed_serde;

#[test]
fn named() {
    in_every_storage!({
        pub struct Point {
            x: u8,
            r#type: Option<String>,
        }
    });
    agree!(Point,
        accepts [r#"{"x": 1}"#, r#"{"x": 1, "type": "t", "z": 0}"#, "[1, null]"],
        rejects ["{}", r#"{"x": -1}"#, r#"{"x": 1, "x": 2}"#, "[1]", "3"]);
}

#[test]
fn tuple() {
    in_every_storage!({
        pub struct Pair(u8, #[serde(default)] String);
    });
    agree!(Pair,
        accepts [r#"[1, "a"]"#, "[1]"],
        rejects ["[]", "{}"]);
}

#[test]
fn newtype() {
    in_every_storage!({
        pub struct Meters(f32);
    });
    agree!(Meters, accepts["1.5"], rejects[r#""a""#]);
}

#[test]
fn unit() {
    in_every_storage!({
        pub struct Unit;
    });
    agree!(Unit,
        accepts ["null"],
        rejects ["1", "{}"]);
}

#[test]
fn generic() {
    in_every_storage!({
        pub struct Page<T, const N: usize = 1>
        where
            T: Copy,
        {
            items: Vec<T>,
            marker: std::marker::PhantomData<[T; N]>,
        }
    });
    agree!(
        Page<u8>,
        accepts[r#"{"items": [1], "marker": null}"#],
        rejects[r#"{"items": ["a"]}"#]
    );
}

#[test]
fn rename_and_rename_all() {
    in_every_storage!({
        #[serde(rename = "Other", rename_all = "kebab-case", expecting = "a {thing}")]
        pub struct Names {
            first_name: String,
        }
    });
    agree!(Names,
        accepts [r#"{"first-name": "a"}"#],
        rejects [r#"{"first_name": "a"}"#, "1"]);
}

#[test]
fn rename_in_one_direction() {
    in_every_storage!({
        #[serde(
            rename(deserialize = "In"),
            rename_all(serialize = "UPPERCASE"),
            tag = "kind"
        )]
        pub struct Names {
            first: u8,
        }
    });
    agree!(
        Names,
        accepts[r#"{"first": 1}"#],
        rejects[r#"{"FIRST": 1}"#]
    );
}

#[test]
fn deny_unknown_fields() {
    in_every_storage!({
        #[serde(deny_unknown_fields)]
        pub struct Strict {
            a: u8,
        }
    });
    agree!(
        Strict,
        accepts[r#"{"a": 1}"#],
        rejects[r#"{"a": 1, "b": 2}"#]
    );
}

#[test]
fn tag() {
    in_every_storage!({
        #[serde(tag = "kind")]
        pub struct Tagged {
            a: u8,
        }
    });
    agree!(Tagged,
        accepts [r#"{"kind": "Tagged", "a": 1}"#, r#"{"a": 1}"#],
        rejects [r#"{"kind": "Tagged"}"#]);
}

#[test]
fn transparent() {
    in_every_storage!({
        #[serde(transparent)]
        pub struct Name {
            text: String,
            #[serde(skip)]
            cache: u8,
        }
    });
    agree!(Name, accepts[r#""a""#], rejects[r#"{"text": "a"}"#]);
}

/// Written out, since serde's own derive cannot take this attribute from another macro's caller.
#[test]
fn default_by_a_function() {
    mod plain {
        #[derive(Debug, serde::Serialize, serde::Deserialize)]
        #[serde(default = "Limits::standard")]
        pub struct Limits {
            low: u8,
            high: u8,
            #[serde(skip)]
            note: char,
        }
        impl Limits {
            fn standard() -> Self {
                Self {
                    low: 1,
                    high: 7,
                    note: 'n',
                }
            }
        }
    }
    macro_rules! record {
        ($module:ident, $macro:meta) => {
            mod $module {
                #[$macro]
                #[derive(Debug, Clone, serde::Serialize)]
                #[immutable(fallible, derive(Deserialize))]
                #[serde(default = "Limits::standard")]
                pub struct Limits {
                    low: u8,
                    high: u8,
                    #[serde(skip)]
                    note: char,
                }
                impl Limits {
                    fn standard() -> Self {
                        Self::try_new(1, 7, 'n').unwrap()
                    }
                }
            }
        };
    }
    record!(derived, derive(immutable_core::Immutable));
    record!(frozen, immutable_core::frozen);
    record!(shared, immutable_core::frozen(shared));
    agree!(Limits, accepts ["{}", r#"{"high": 9}"#, "[2]"], rejects [r#"{"low": "a"}"#]);
}

#[test]
fn from_and_into() {
    in_every_storage!({
        #[serde(from = "(u8, T)", into = "(u8, T)")]
        pub struct Tagged<T: Clone> { tag: u8, value: T }
    }
    impl<T: Clone> From<(u8, T)> for Tagged<T> {
        fn from((tag, value): (u8, T)) -> Self { make!(Tagged, tag: tag, value: value) }
    }
    impl<T: Clone> From<Tagged<T>> for (u8, T) {
        fn from(tagged: Tagged<T>) -> Self { (tagged.tag, tagged.value.clone()) }
    });
    agree!(
        Tagged<char>,
        accepts[r#"[1, "c"]"#],
        rejects[r#"{"tag": 1}"#]
    );
}

#[test]
fn try_from() {
    in_every_storage!({
        #[serde(try_from = "i16")]
        pub struct Byte { value: u8 }
    }
    impl TryFrom<i16> for Byte {
        type Error = std::num::TryFromIntError;
        fn try_from(n: i16) -> Result<Self, Self::Error> { Ok(make!(Byte, value: n.try_into()?)) }
    });
    agree!(Byte,
        accepts ["255"],
        rejects ["256", r#""a""#]);
}

#[test]
fn bound() {
    in_every_storage!({
        #[serde(bound(
            deserialize = "T: std::str::FromStr<Err: std::fmt::Display>",
            serialize = "T: serde::Serialize"
        ))]
        pub struct Parsed<T> {
            #[serde(deserialize_with = "crate::fields::parse")]
            value: T,
        }
    });
    agree!(
        Parsed<u8>,
        accepts[r#"{"value": "1"}"#],
        rejects[r#"{"value": "x"}"#]
    );
}

#[test]
fn krate() {
    in_every_storage!({
        #[serde(crate = "crate::containers::renamed_serde")]
        pub struct Moved {
            a: u8,
        }
    });
    agree!(Moved, accepts[r#"{"a": 1}"#], rejects["{}"]);
}

#[test]
fn recursive() {
    in_every_storage!({
        pub struct Tree {
            kids: Vec<Self>,
            next: Option<Box<Tree>>,
        }
    });
    agree!(
        Tree,
        accepts[r#"{"kids": [{"kids": []}], "next": {"kids": []}}"#],
        rejects[r#"{"kids": [{}]}"#]
    );
}
