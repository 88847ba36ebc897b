//! The built-in rules, their reasons, and the built-in normalizers.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, VecDeque},
    num::{NonZeroI8, NonZeroU16},
    ops::Deref,
    sync::Arc,
};

use immutable_core::{Immutable, Invalid, Length};
use serde_json::json;

fn failure<T>(outcome: Result<T, Invalid>) -> (&'static str, String) {
    let error = outcome.err().expect("it should fail");
    (error.rule(), error.to_string())
}

/// Tests one rule in every constructor and update, with a valid value and an invalid one.
macro_rules! test_rule {
    ($test:ident: $ty:ty, [$($rule:tt)*], $good:expr, $bad:expr, $name:literal, $text:literal) => {
        #[test]
        fn $test() {
            record! {
                #[immutable(builder, draft, map, derive(Deserialize, TryFrom, Default))]
                struct One { #[immutable(default = $good, $($rule)*)] value: $ty }
            }
            let start = One::default;
            let constructors: [fn($ty) -> Result<One, Invalid>; 6] = [
                One::try_from,
                |value| One::default().try_with_value(value),
                |value| One::default().try_map_value(|_| Ok(value)),
                |value| One::default().try_edit(|draft| draft.value = value),
                |value| OneDraft { value }.try_freeze(),
                |value| One::builder().maybe_value(Some(value)).try_build(),
            ];
            for construct in constructors {
                assert!(construct($good).is_ok());
                assert_eq!(failure(construct($bad)), ($name, $text.to_owned()));
            }
            let read = |value: $ty| {
                serde_json::from_value::<One>(json!({ "value": value })).map(|_| ())
            };
            assert!(
                read($good).is_ok() && One::try_new().is_ok() && start().into_draft().value == $good
            );
            // JSON has no infinity.
            assert!($name == "finite" || read($bad).unwrap_err().to_string() == $text);
        }
    };
}

test_rule!(
    len_holds: String,
    [len = 1..=2],
    "żó".to_owned(),
    "abc".to_owned(),
    "len",
    "invalid `One.value`: must have 1 to 2 characters"
);
test_rule!(
    len_bytes_holds: String,
    [len_bytes = ..4],
    "abc".to_owned(),
    "żó".to_owned(),
    "len_bytes",
    "invalid `One.value`: must have at most 3 bytes"
);
test_rule!(
    pattern_holds: String,
    [pattern = "^a+"],
    "ab".to_owned(),
    "ba".to_owned(),
    "pattern",
    "invalid `One.value`: must match ^a+"
);
test_rule!(
    email_holds: String,
    [email],
    "a@b".to_owned(),
    "a@".to_owned(),
    "email",
    "invalid `One.value`: must be an e-mail address"
);
test_rule!(
    finite_holds: f32, [finite], 1.5, f32::INFINITY, "finite", "invalid `One.value`: must be finite"
);
test_rule!(
    range_holds: NonZeroU16,
    [range = 2..],
    NonZeroU16::MAX,
    NonZeroU16::MIN,
    "range",
    "invalid `One.value`: must be in 2.."
);
test_rule!(
    inner_holds: Vec<u8>,
    [inner(range = 1..)],
    vec![1],
    vec![1, 0],
    "range",
    "invalid `One.value[1]`: must be in 1.."
);

#[test]
fn the_reason_of_len_has_the_values_of_its_bounds() {
    const MOST: usize = 3;
    record! {
        struct Counts {
            #[immutable(len = 2)]
            exact: Vec<u8>,
            #[immutable(len = 1..)]
            least: String,
            #[immutable(len = ..MOST)]
            most: BTreeSet<u8>,
            #[immutable(len = MOST - 2..=MOST)]
            both: Box<str>,
        }
    }
    let good = || Counts::try_new(vec![0, 0], "a".to_owned(), BTreeSet::new(), "a".into()).unwrap();
    let reason = |outcome: Result<Counts, Invalid>| outcome.err().unwrap().reason().to_owned();
    assert_eq!(
        reason(good().try_with_exact(vec![])),
        "must have exactly 2 items"
    );
    assert_eq!(
        reason(good().try_with_least(String::new())),
        "must have at least 1 character"
    );
    assert_eq!(
        reason(good().try_with_most([1, 2, 3].into())),
        "must have at most 2 items"
    );
    assert_eq!(
        reason(good().try_with_both("".into())),
        "must have 1 to 3 characters"
    );
}

#[test]
fn rules_follow_the_real_type_and_not_how_it_is_written() {
    type Maybe<T> = Option<T>;
    #[derive(Immutable, Clone)]
    struct Name(String);
    impl Deref for Name {
        type Target = String;
        fn deref(&self) -> &String {
            &self.0
        }
    }
    const LOW: u8 = 1;
    record! {
        #[immutable(default)]
        struct Mixed {
            #[immutable(len = 2, email)]
            unusable: Maybe<Maybe<Arc<str>>>,
            #[immutable(len = ..=3, pattern = "@", email)]
            name: Option<Name>,
            #[immutable(len = ..=1, len_bytes = ..=1)]
            cow: Cow<'static, str>,
            #[immutable(len = ..=1, inner(finite))]
            shared: Arc<[f64]>,
            #[immutable(range = 1..)]
            literal: Maybe<NonZeroI8>,
            #[immutable(range = LOW..)]
            named: Maybe<u8>,
            #[immutable(len = 2, inner(range = ..1))]
            array: [u8; 2],
        }
    }
    let good = || Mixed::try_new().unwrap();
    assert!(
        good().try_with_unusable(Some(None)).is_ok()
            && good().try_with_name(Some(Name("a@b".into()))).is_ok()
    );
    let failures = [
        good().try_with_unusable(Some(Some("ab".into()))),
        good().try_with_name(Some(Name("a@bc".into()))),
        good().try_with_cow("ż".into()),
        good().try_with_shared([f64::NAN].into()),
        good().try_with_literal(NonZeroI8::new(-1)),
        good().try_with_named(Some(0)),
        good().try_with_array([0, 1]),
    ];
    assert_eq!(
        failures.map(|outcome| failure(outcome).0),
        [
            "email",
            "len",
            "len_bytes",
            "finite",
            "range",
            "range",
            "range"
        ]
    );
}

#[test]
fn a_length_of_the_users_own_comes_before_deref() {
    #[derive(Immutable, Clone)]
    struct Words(&'static str);
    impl Deref for Words {
        type Target = str;
        fn deref(&self) -> &str {
            self.0
        }
    }
    impl Length for Words {
        fn length(&self) -> usize {
            self.split(' ').count()
        }
    }
    record!(
        struct Title(#[immutable(len = 2)] Option<Box<Words>>);
    );
    record!(
        struct Any<T: Length + Clone>(#[immutable(len = 2)] T);
    );
    assert!(
        Title::try_new(Some(Box::new(Words("one two")))).is_ok()
            && Title::try_new(Some(Box::new(Words("ab")))).is_err()
    );
    assert!(Any::try_new("żó".to_owned()).is_ok() && Any::try_new(vec![1]).is_err());
}

#[test]
fn the_index_is_that_of_the_outermost_sequence() {
    record! {
        #[immutable(default)]
        struct Nested {
            #[immutable(inner(len = 1.., inner(range = 1..)))]
            rows: VecDeque<Vec<u8>>,
            #[immutable(inner(inner(check = |n| *n > 0)))]
            maybe: Option<Vec<u8>>,
            #[immutable(inner(inner(range = 1..)))]
            by_key: BTreeMap<u8, Vec<u8>>,
            #[immutable(inner(range = 1..))]
            set: BTreeSet<u8>,
            #[immutable(inner(len = 1..), each = gap)]
            gaps: Vec<Option<String>>,
        }
    }
    let good = || Nested::try_new().unwrap();
    let failures = [
        good().try_with_rows([vec![1], vec![1], vec![0, 1]].into()),
        good().try_with_maybe(Some(vec![1, 0])),
        good().try_with_by_key([(1, vec![1, 0])].into()),
        good().try_with_set([0].into()),
        good()
            .try_with_gap(None)
            .unwrap()
            .try_with_gap(Some(String::new())),
    ];
    assert_eq!(
        failures.map(|outcome| outcome.err().unwrap().index()),
        [Some(2), Some(1), None, None, Some(1)]
    );
}

#[test]
fn each_rule_takes_a_reason_and_a_record_check_a_field() {
    record! {
        #[immutable(
            default,
            check(|all| all.low() <= all.high(), field = high, reason = "is below low")
        )]
        struct All {
            #[immutable(range(..9, reason = "a"))]
            low: u8,
            #[immutable(check(|n| if *n < 9 { Ok(()) } else { Err(()) }, reason = "b"))]
            high: u8,
            #[immutable(
                len(..9, reason = "c"),
                len_bytes(..9, reason = "d"),
                pattern("a", reason = "e"),
                email(reason = "f")
            )]
            text: Option<String>,
            #[immutable(finite(reason = "g"))]
            ratio: f64,
        }
    }
    let good = || All::try_new().unwrap();
    let text = |text: &str| good().try_with_text(Some(text.to_owned()));
    let failures = [
        good().try_with_low(9),
        good().try_with_high(9),
        text("123456789"),
        text("żżżżż"),
        text("b"),
        text("a"),
        good().try_with_ratio(f64::NAN),
    ];
    assert_eq!(
        failures
            .map(|outcome| outcome.err().unwrap().reason().to_owned())
            .concat(),
        "abcdefg"
    );
    assert_eq!(
        failure(good().try_with_low(1)),
        ("check", "invalid `All.high`: is below low".to_owned())
    );
}

#[test]
fn rules_convert_to_the_records_own_error_with_their_index() {
    #[derive(Debug, PartialEq)]
    enum Fault {
        Rule(Option<usize>),
        Odd,
    }
    impl From<Invalid> for Fault {
        fn from(error: Invalid) -> Self {
            Self::Rule(error.index())
        }
    }
    record! {
        #[immutable(error = Fault)]
        struct Evens(
            #[immutable(
                len = 1..,
                inner(
                    range = 1..,
                    check = |n| *n < 9,
                    check = |n| if n & 1 == 0 { Ok(()) } else { Err(Fault::Odd) }
                )
            )]
             Vec<u8>,
        );
    }
    let faults =
        [vec![], vec![2, 0], vec![10], vec![3]].map(|items| Evens::try_new(items).err().unwrap());
    assert_eq!(
        faults,
        [
            Fault::Rule(None),
            Fault::Rule(Some(1)),
            Fault::Rule(Some(0)),
            Fault::Odd
        ]
    );
}

#[test]
fn normalizers_run_in_the_order_written() {
    fn none_if_empty(text: Option<String>) -> Option<String> {
        text.filter(|text| !text.is_empty())
    }
    fn doubled(text: String) -> String {
        text.repeat(2)
    }
    record! {
        struct Tidy {
            #[immutable(normalize(with = |text| text + " x ", trim, uppercase))]
            loud: String,
            #[immutable(
                normalize(
                    trim,
                    with = none_if_empty,
                    with = doubled,
                    with = |text| text + "É",
                    lowercase
                )
            )]
            quiet: Option<String>,
        }
    }
    let tidy = Tidy::new(" straße".to_owned(), Some(" A\n".to_owned()));
    assert_eq!((tidy.loud(), tidy.quiet()), ("STRASSE X", Some("aaé")));
    assert_eq!(tidy.with_quiet(Some(" ".to_owned())).quiet(), None);
}

#[test]
fn a_pattern_past_the_regex_crates_own_size_limit_works() {
    record!(
        struct Word(#[immutable(pattern = r"^\w{1,255}$")] &'static str);
    );
    assert!(Word::try_new("żółw").is_ok() && Word::try_new("a b").is_err());
}
