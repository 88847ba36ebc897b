//! Syntax that the macro could misread: where an option ends, what is a closure, which fields a
//! default reads, and `macro_rules!` fragments.

use std::collections::BTreeMap;

#[test]
fn a_comma_ends_an_option_only_where_rust_says_so() {
    record! {
        struct Level {
            #[immutable(
                check = |n| *n as u32 <= 10,
                check = |n| (*n as u32) < 11 && 0 < *n,
                range = ..=1 << 4
            )]
            n: u8,
            #[immutable(
                default = BTreeMap::<u8, u8>::from([(1, 2)]),
                check = |map: &BTreeMap<u8, u8>| -> bool { map.len() < 2 }
            )]
            map: BTreeMap<u8, u8>,
        }
    }
    assert_eq!(
        [0, 1, 10, 11].map(|n| Level::try_new(n).is_ok()),
        [false, true, true, false]
    );
}

#[test]
fn a_closure_gets_its_type_wherever_it_stands() {
    record! {
        struct Names {
            #[immutable(check = { let most = 3; move |text| text.len() <= most })]
            short: String,
            #[immutable(check = |text: &_| !text.is_empty())]
            filled: String,
            #[immutable(check = |items: &[_]| items.len() < 2)]
            few: Vec<u8>,
            #[immutable(
                check = |tags| tags.iter().find(|tag| tag.contains(' ')).map_or(Ok(()), Err)
            )]
            tags: Vec<String>,
        }
    }
    let reason = |short: &str, filled: &str, tag: &str| {
        Names::try_new(short.into(), filled.into(), vec![], vec![tag.into()])
            .err()
            .map(|error| error.to_string())
    };
    assert_eq!(reason("abc", "a", "a"), None);
    assert_eq!(
        reason("abcd", "a", "a").unwrap(),
        "invalid `Names.short`: failed its check"
    );
    assert_eq!(
        reason("a", "", "a").unwrap(),
        "invalid `Names.filled`: failed its check"
    );
    assert_eq!(
        reason("a", "a", "a b").unwrap(),
        "invalid `Names.tags`: a b"
    );
}

#[test]
fn a_default_does_not_read_a_field_whose_name_it_shadows() {
    struct Pair {
        name: u8,
    }
    record! {
        #[immutable(derive(Deserialize))]
        struct Greeting {
            name: String,
            #[serde(default)] #[immutable(into, default = "{name}")] plain: String,
            #[serde(default)] #[immutable(default = [1, 2].map(|name| name * 2)[1])] bound: u8,
            #[serde(default)]
            #[immutable(default = { let name = Pair { name: 3 }; name.name })]
            local: u8,
            #[serde(default)] #[immutable(default = format!("{name}", name = 5))] named: String,
            #[serde(default)]
            #[immutable(default = match Some(6) { Some(name) if name > 1 => name, _ => 0 } + 1)]
            arm: u8,
            #[serde(skip)]
            #[immutable(default = {
                let name = name.len();
                format!("{name:>bound$}", bound = 2)
            })]
            read: String,
        }
    }
    let all: Greeting = serde_json::from_str(r#"{"name": "Ada"}"#).unwrap();
    assert_eq!(
        (
            all.plain(),
            all.bound(),
            all.local(),
            all.named(),
            all.arm(),
            all.read()
        ),
        ("{name}", 4, 3, "5", 7, " 3")
    );
}

#[test]
fn every_kind_of_fragment_keeps_its_grouping() {
    #[derive(immutable_core::Immutable, Clone)]
    struct Width<const N: usize>;
    macro_rules! define {
        (
            $limit:expr, $sum:expr, $either:pat, $ty:ty, $block:block, $statement:stmt,
            $option:meta, $life:lifetime, $low:literal
        ) => {
            record! {
                struct Parts<$life> {
                    #[immutable(range = 0..=$limit / 2)] half: u8,
                    #[immutable(
                        check = |n| matches!(*n, found @ $either if found as usize != $sum * 2)
                    )]
                    digit: u8,
                    #[immutable(default = [0; $sum * 2])] array: [u8; $sum * 2],
                    #[immutable(default = Width)] width: Width<{ $sum * 2 }>,
                    #[immutable(default = { $statement; $block - 1_u16 as $ty << 1 })] shifted: $ty,
                    #[immutable(default = "a", $option)] text: &$life str,
                    #[immutable(default, range = $low..=1)] signed: i8,
                }
            }
        };
    }
    define!(<u8>::MAX - 1, 1 + 2, 5 | 6, u8, { 9 }, let _ = 0, len = 1, 'a, -1);
    let parts = Parts::try_new(127, 5).unwrap();
    assert_eq!((parts.array().len(), parts.shifted()), (6, 16));
    assert_eq!(
        [(128, 5), (0, 6), (0, 7)].map(|(half, digit)| Parts::try_new(half, digit).is_ok()),
        [false; 3]
    );
    assert!(Parts::try_new(0, 5).unwrap().try_with_text("ab").is_err());
    assert_eq!(
        parts.try_with_signed(2).err().unwrap().reason(),
        "must be in -1..=1"
    );
}

#[test]
fn the_records_name_means_the_record_only_at_the_start_of_a_path() {
    mod other {
        #[derive(immutable_core::Immutable, Clone, serde::Deserialize)]
        pub enum Kind {
            Tree,
        }
        pub type Tree = u8;
        pub const fn kind() -> Kind {
            Kind::Tree
        }
    }
    record! {
        #[immutable(derive(Deserialize))]
        struct Tree {
            size: other::Tree,
            #[serde(default = "other::kind")]
            kind: other::Kind,
            left: Option<Box<Tree>>,
            all: Vec<Self>,
        }
    }
    let tree: Tree =
        serde_json::from_str(r#"{"size": 1, "left": {"size": 2, "all": []}, "all": []}"#).unwrap();
    assert_eq!((tree.size(), tree.left().unwrap().size()), (&1, &2));
}
