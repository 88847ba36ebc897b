use std::sync::Mutex;

use immutable_core::{Invalid, Rejected, Var};

fn has_at(text: &str) -> Result<(), &'static str> {
    if text.contains('@') {
        Ok(())
    } else {
        Err("has no @")
    }
}

#[test]
fn the_error_names_the_record_the_field_and_the_reason_and_not_the_value() {
    record! {
        #[derive(Debug)]
        #[immutable(into)]
        struct Login {
            #[immutable(check = has_at)]
            r#type: String,
        }
    }
    let error = Login::try_new("hunter2").unwrap_err();
    assert_eq!(
        (error.record(), error.field(), error.reason()),
        ("Login", Some("type"), "has no @")
    );
    assert_eq!(error.to_string(), "invalid `Login.type`: has no @");
    assert!(!format!("{error:?}").contains("hunter2"));
}

#[test]
fn every_form_of_range() {
    const MAX: u8 = 9;
    record! {
        #[derive(Debug)]
        struct Ranges(
            #[immutable(range = 1..3)] u8,
            #[immutable(range = -5..=-1)] i8,
            #[immutable(range = ..MAX - 1)] u8,
            #[immutable(range = '"'..='{')] char,
            #[immutable(range = 1..)] Option<u8>,
        );
    }
    let good = || Ranges::try_new(2, -1, 7, '\\', None).unwrap();
    assert_eq!(
        good().try_with_0(3).unwrap_err().to_string(),
        "invalid `Ranges.0`: must be in 1..3"
    );
    assert_eq!(
        good().try_with_1(0).unwrap_err().reason(),
        "must be in -5..=-1"
    );
    assert_eq!(
        good().try_with_2(8).unwrap_err().reason(),
        "must be in ..MAX - 1"
    );
    assert_eq!(
        good().try_with_3('!').unwrap_err().reason(),
        "must be in '\"'..='{'"
    );
    assert!(good().try_with_4(Some(0)).is_err() && good().try_with_4(Some(1)).is_ok());
}

#[test]
fn nan_is_outside_every_range() {
    record! {
        struct Floats {
            #[immutable(range = ..)]
            any: f64,
            #[immutable(range = ..=1.0)]
            most: f32,
        }
    }
    assert!(Floats::try_new(f64::INFINITY, f32::NEG_INFINITY).is_ok());
    assert!(Floats::try_new(f64::NAN, 0.0).is_err() && Floats::try_new(0.0, f32::NAN).is_err());
}

#[test]
fn checks_of_every_form_run_in_order_and_the_first_failure_wins() {
    fn at_most(limit: usize) -> impl Fn(&str) -> bool {
        move |text| text.len() <= limit
    }
    record! {
        #[derive(Debug)]
        #[immutable(into, check = Self::differs, check = |_: &Self| Err("last".to_owned()))]
        struct Mail {
            #[immutable(
                check = str::is_ascii,
                check = has_at,
                check = at_most(5),
                check = |to: &str| !to.ends_with('@')
            )]
            to: String,
            #[immutable(check = move |from| has_at(from))]
            from: String,
        }
    }
    impl Mail {
        fn differs(&self) -> bool {
            self.to != self.from
        }
    }
    let failure = |to, from| Mail::try_new(to, from).unwrap_err().to_string();
    assert_eq!(failure("é", ""), "invalid `Mail.to`: failed its check");
    assert_eq!(failure("a", ""), "invalid `Mail.to`: has no @");
    assert_eq!(failure("a@b", ""), "invalid `Mail.from`: has no @");
    assert_eq!(failure("a@b", "a@b"), "invalid `Mail`: failed its check");
    assert_eq!(failure("a@b", "b@a"), "invalid `Mail`: last");
}

#[test]
fn an_update_runs_its_own_fields_checks_and_the_records() {
    static RAN: Mutex<String> = Mutex::new(String::new());
    fn ran(mark: char) -> bool {
        RAN.lock().unwrap().push(mark);
        true
    }
    record! {
        #[immutable(check = |_| ran('R'), map, draft)]
        struct Traced {
            #[immutable(check = |_| ran('a'))]
            a: u8,
            #[immutable(check = |_| ran('b'), each = item)]
            b: Vec<u8>,
            c: u8,
        }
    }
    let traced = Traced::try_new(0, vec![], 0)
        .unwrap()
        .try_with_a(1)
        .unwrap()
        .try_with_item(1)
        .unwrap()
        .try_with_c(1)
        .unwrap();
    traced.try_map_a(Ok).unwrap().try_edit(|_| {}).unwrap();
    assert_eq!(
        *RAN.lock().unwrap(),
        ["abR", "aR", "bR", "R", "aR", "abR"].concat()
    );
}

#[test]
fn normalize_runs_in_every_constructor_and_update_and_cannot_fail() {
    fn sorted(mut items: Vec<u8>) -> Vec<u8> {
        items.sort_unstable();
        items
    }
    record! {
        #[immutable(map, draft, builder)]
        struct Sorted {
            #[immutable(normalize = sorted, each = item)]
            items: Vec<u8>,
        }
    }
    assert_eq!(Sorted::new(vec![2, 1]).items(), [1, 2]);
    assert_eq!(
        Sorted::new(vec![])
            .with_items(vec![3, 2])
            .with_item(1)
            .items(),
        [1, 2, 3]
    );
    assert_eq!(
        Sorted::new(vec![1])
            .map_items(|_| vec![5, 4])
            .edit(|draft| draft.items.push(0))
            .items(),
        [0, 4, 5]
    );
    assert_eq!(
        Sorted::builder().items(vec![2]).item(1).build().items(),
        [1, 2]
    );
}

#[test]
fn a_field_without_checks_keeps_its_plain_wither() {
    record! {
        #[immutable(map, strip_option)]
        struct Half {
            #[immutable(check = Option::is_some)]
            checked: Option<u8>,
            free: u8,
        }
    }
    let half = Half::try_new(Some(1), 2)
        .unwrap()
        .with_free(3)
        .map_free(|n| n + 1);
    assert_eq!(half.free(), 4);
    assert!(half.try_without_checked().is_err());
}

#[test]
fn an_error_type_is_reached_by_from() {
    #[derive(Debug, PartialEq)]
    enum Fault<A, B> {
        Invalid(Invalid),
        Own(A, B),
    }
    impl<A, B> From<Invalid> for Fault<A, B> {
        fn from(invalid: Invalid) -> Self {
            Self::Invalid(invalid)
        }
    }
    record! {
        #[derive(Debug)]
        #[immutable(error = Fault<u8, char>, recover, map, builder, draft)]
        struct Even {
            #[immutable(
                range = ..9,
                check = |n| *n != 0,
                check = |&n| if n == 3 { Err(Fault::Own(n, 'x')) } else { Ok(()) }
            )]
            n: u8,
        }
    }
    assert_eq!(Even::try_new(3).unwrap_err(), Fault::Own(3, 'x'));
    assert!(matches!(
        Even::builder().n(9).try_build(),
        Err(Fault::Invalid(invalid)) if invalid.reason() == "must be in ..9"
    ));
    assert!(matches!(
        Even::try_new(2).unwrap().try_with_n(0).unwrap_err().error,
        Fault::Invalid(_)
    ));
    assert_eq!(
        Even::try_new(2)
            .unwrap()
            .try_map_n(|_| Err(Fault::Own(0, 'f')))
            .unwrap_err(),
        Fault::Own(0, 'f')
    );
}

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(recover, check = |log| log.lines.len() <= log.cap)]
    struct Log {
        #[immutable(range = ..9)]
        cap: usize,
        lines: Vec<&'static str>,
    }
}

#[test]
fn recover_hands_the_record_back_without_a_copy() {
    let log = Log::try_new(1, vec!["secret"]).unwrap();
    let buffer = log.lines().as_ptr();
    let Rejected { value: log, error } = log.try_with_cap(9).unwrap_err();
    assert_eq!(error.field(), Some("cap"));
    let rejected = log.try_with_lines(vec!["a", "b"]).unwrap_err();
    assert!(!format!("{rejected} {rejected:?}").contains("secret"));
    assert_eq!(
        (rejected.value.lines().as_ptr(), rejected.value.cap()),
        (buffer, 1)
    );
    assert_eq!(Invalid::from(rejected).field(), None);
}

#[test]
fn a_var_keeps_the_steps_before_the_failed_one() {
    let mut log = Var::new(Log::try_new(1, vec![]).unwrap());
    let error = log
        .try_update(|log| log.try_with_lines(vec!["a"])?.try_with_cap(0))
        .unwrap_err();
    assert_eq!(
        (error.record(), &*log),
        ("Log", &Log::try_new(1, vec!["a"]).unwrap())
    );
}

#[test]
fn fallible_gives_try_methods_without_any_check() {
    record!(
        #[immutable(fallible, new(name = parse))]
        struct Later {
            n: u8,
        }
    );
    record!(
        #[immutable(fallible, new(name = try_of))]
        struct Named;
    );
    assert_eq!(Later::try_parse(1).unwrap().try_with_n(2).unwrap().n(), 2);
    assert!(Named::try_of().is_ok());
}

#[test]
fn unchecked_allows_a_hand_written_impl() {
    record! {
        #[immutable(unchecked(Default, Deserialize))]
        struct HandWritten<T> {
            #[immutable(range = 1..)]
            n: u8,
            items: Vec<T>,
        }
    }
    impl<T> Default for HandWritten<T> {
        fn default() -> Self {
            Self::try_new(1, vec![]).unwrap()
        }
    }
    impl<'de, T> serde::Deserialize<'de> for HandWritten<T> {
        fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
            Self::try_new(u8::deserialize(input)?, vec![]).map_err(serde::de::Error::custom)
        }
    }
    assert_eq!(
        (
            HandWritten::<()>::default().n(),
            serde_json::from_str::<HandWritten<()>>("2").unwrap().n()
        ),
        (1, 2)
    );
}

#[test]
fn a_named_check_may_have_any_parameter_that_a_reference_fits() {
    fn is_short(text: impl AsRef<str>) -> bool {
        text.as_ref().len() < 4
    }
    fn is_set<T: Default + PartialEq>(value: &T) -> bool {
        *value != T::default()
    }
    static IS_ODD: std::sync::LazyLock<fn(&u8) -> bool> =
        std::sync::LazyLock::new(|| |number| number % 2 == 1);
    record! {
        struct Form {
            #[immutable(check = is_short, check = has_at)]
            owned: String,
            #[immutable(check = is_short, check = has_at)]
            borrowed: &'static str,
            #[immutable(check = is_set, check = IS_ODD)]
            number: u8,
        }
    }
    let is_valid =
        |owned: &str, borrowed, number| Form::try_new(owned.to_owned(), borrowed, number).is_ok();
    assert!(is_valid("a@", "b@", 1));
    assert!(!is_valid("long@", "b@", 1));
    assert!(!is_valid("a@", "b", 1));
    assert!(!is_valid("a@", "b@", 0));
    assert!(!is_valid("a@", "b@", 2));
}
