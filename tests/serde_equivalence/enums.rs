//! An enum with `derive(Deserialize)`, in every tagging.

use crate::harness::outcome;

macro_rules! enums {
    ($($test:ident $(#[$tagging:meta])*: $($json:literal)*;)*) => {$(
        #[test]
        fn $test() {
            enums!(@in plain #[derive(serde::Deserialize)] $(#[$tagging])*);
            enums!(
                @in ours
                #[derive(immutable_core::Immutable)]
                #[immutable(derive(Deserialize))]
                $(#[$tagging])*
            );
            let mut accepted = 0;
            for json in [$($json,)* "1", "null", "[]", "{}", r#""other""#] {
                let expected = outcome(serde_json::from_str::<plain::Shape<'_, u8>>(json));
                assert_eq!(
                    outcome(serde_json::from_str::<ours::Shape<'_, u8>>(json)), expected, "{json}"
                );
                accepted += usize::from(expected.is_ok());
                let bytes = serde_json::from_str::<plain::Shape<'_, u8>>(json)
                    .ok()
                    .and_then(|shape| postcard::to_stdvec(&shape).ok());
                let bytes = bytes.unwrap_or_default();
                assert_eq!(
                    outcome(postcard::from_bytes::<ours::Shape<'_, u8>>(&bytes)),
                    outcome(postcard::from_bytes::<plain::Shape<'_, u8>>(&bytes))
                );
            }
            assert!(accepted >= 4, "{accepted}");
        }
    )*};
    (@in $module:ident $(#[$attr:meta])*) => {
        mod $module {
            #[derive(Debug, serde::Serialize)]
            $(#[$attr])*
            #[serde(rename_all = "kebab-case", rename_all_fields = "UPPERCASE")]
            pub enum Shape<'a, T> {
                #[serde(alias = "dot")]
                NoSize,
                #[serde(skip)]
                #[allow(dead_code)]
                Skipped(u8),
                Named { text: &'a str, #[serde(default, alias = "n")] size: Option<T> },
                Group { parts: Vec<Shape<'a, T>> },
                Table(std::collections::BTreeMap<String, T>),
            }
        }
    };
}

enums! {
    external #[serde(bound(deserialize = "T: serde::Deserialize<'de> + Default"))]:
        r#""dot""#
        r#""skipped""#
        r#"{"named": {"TEXT": "a", "n": 1}}"#
        r#"{"named": {}}"#
        r#"{"group": {"PARTS": ["no-size"]}}"#
        r#"{"table": {"a": 1}}"#;
    internal #[serde(tag = "t", deny_unknown_fields)]:
        r#"{"t": "dot"}"#
        r#"{"TEXT": "a", "t": "named"}"#
        r#"{"t": "named", "x": 1}"#
        r#"["group", []]"#
        r#"{"t": "table", "a": 1}"#;
    adjacent #[serde(tag = "t", content = "c")]:
        r#"{"t": "dot"}"#
        r#"{"c": {"TEXT": "a"}, "t": "named"}"#
        r#"{"t": "named"}"#
        r#"["table", {}]"#
        r#"{"t": "table", "c": {"a": 1}}"#;
    untagged #[serde(untagged)]:
        r#"{"TEXT": "a"}"#
        r#"{"PARTS": [null]}"#
        r#"{"a": 1}"#
        r#"{"a": 256}"#;
}

#[test]
fn other_and_conversions_behave_as_in_serde() {
    #[derive(immutable_core::Immutable, Debug, PartialEq)]
    #[immutable(derive(Deserialize))]
    #[serde(tag = "t")]
    enum Open {
        Known,
        #[serde(other)]
        Unknown,
    }
    #[derive(immutable_core::Immutable, Debug, PartialEq)]
    #[immutable(derive(Deserialize))]
    #[serde(from = "bool")]
    enum Switch {
        On,
        Off,
    }
    impl From<bool> for Switch {
        fn from(is_on: bool) -> Self {
            if is_on { Self::On } else { Self::Off }
        }
    }
    assert_eq!(
        serde_json::from_str(r#"[{"t": "x"}, {"t": "Known"}, false]"#).ok(),
        Some((Open::Unknown, Open::Known, Switch::Off))
    );
}

#[test]
fn an_enum_without_variants_reads_nothing_and_raises_no_warning() {
    #[deny(unreachable_code)]
    #[derive(immutable_core::Immutable)]
    #[immutable(derive(Deserialize))]
    enum Void {}

    assert!(serde_json::from_str::<Void>("\"any\"").is_err());
}

#[test]
fn a_recursive_generic_type_can_have_a_serde_default() {
    #[derive(immutable_core::Immutable)]
    #[immutable(derive(Deserialize))]
    struct Folder<T> {
        name: T,
        #[serde(default)]
        folders: Vec<Folder<T>>,
    }

    #[derive(immutable_core::Immutable, Debug, PartialEq)]
    #[immutable(derive(Deserialize))]
    enum Sum<T> {
        One(T),
        Many {
            #[serde(default)]
            terms: Vec<Sum<T>>,
        },
    }

    let text = r#"{"name": "a", "folders": [{"name": "b"}]}"#;
    let folder: Folder<char> = serde_json::from_str(text).unwrap();
    assert_eq!(*folder.folders()[0].name(), 'b');
    let sum: Sum<u8> = serde_json::from_str(r#"{"Many": {}}"#).unwrap();
    assert_eq!(sum, Sum::Many { terms: Vec::new() });
}
