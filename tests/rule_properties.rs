//! The rules and normalizers against independent statements of what they mean.

use std::{
    hash::{BuildHasher, RandomState},
    sync::LazyLock,
};

use immutable_core::Immutable;
use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use regex::Regex;

#[derive(Immutable)]
struct Bounded {
    #[immutable(default, len = 3..=6)]
    between: Option<String>,
    #[immutable(default, len = 4)]
    exactly: Option<String>,
    #[immutable(default, len = 5..)]
    least: Option<String>,
    #[immutable(default, len = ..2)]
    most: Option<String>,
}

#[derive(Immutable)]
struct Address(#[immutable(email)] String);

#[derive(Immutable)]
struct Tidy(
    #[immutable(normalize(trim))] String,
    #[immutable(normalize(lowercase))] String,
    #[immutable(normalize(uppercase))] String,
);

#[derive(Immutable, Debug, PartialEq, PartialOrd)]
#[immutable(derive(Eq, Ord, Hash))]
struct Sample(
    #[immutable(range = -9.0..)] f64,
    #[immutable(finite)] Option<f32>,
    bool,
);

/// The HTML standard's `email = 1*( atext / "." ) "@" label *( "." label )`, with the `atext` of
/// RFC 5322 and the
/// `label` of RFC 1034.
static ADDRESS: LazyLock<Regex> = LazyLock::new(|| {
    let atext = r"[A-Za-z0-9!#$%\&'*+\-/=?^_`{|}\~]";
    let (let_dig, let_dig_hyp) = ("[A-Za-z0-9]", "[A-Za-z0-9-]");
    let label = format!("{let_dig}({let_dig_hyp}{{0,61}}{let_dig})?");
    Regex::new(&format!(r"^({atext}|\.)+@{label}(\.{label})*$")).unwrap()
});

fn any_text() -> impl Strategy<Value = String> {
    let character = prop_oneof![
        any::<char>(),
        select(vec![' ', '\n', '\u{a0}', 'a', 'Z', 'ß', 'Σ', 'İ', '😀'])
    ];
    prop::collection::vec(character, 0..9).prop_map(String::from_iter)
}

fn near_address() -> impl Strategy<Value = String> {
    let odd = prop_oneof![
        9 => Just(String::new()),
        1 => (0..130_u8).prop_map(|byte| char::from(byte).to_string())
    ];
    (
        r"[a.+]{0,3}|a{185,195}",
        odd.clone(),
        r"@([a1-]{0,3}|a{62,64})(\.[a-]{0,3}){0,2}",
        odd,
    )
        .prop_map(|(a, b, c, d)| [a, b, c, d].concat())
}

fn sample() -> impl Strategy<Value = Sample> {
    let floats = select(vec![0.0, -0.0, 1.0, -1.0, f64::MIN_POSITIVE, f64::INFINITY]);
    (
        floats,
        prop::option::of(select(vec![0.0, -0.0, 2.0])),
        any::<bool>(),
    )
        .prop_map(|(a, b, c)| Sample::try_new(a, b, c).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn len_counts_chars(text in any_text()) {
        let count = text.chars().count();
        let withers = [
            Bounded::try_with_between,
            Bounded::try_with_exactly,
            Bounded::try_with_least,
            Bounded::try_with_most
        ];
        let accepted =
            withers.map(|wither| wither(Bounded::try_new().unwrap(), Some(text.clone())).is_ok());
        prop_assert_eq!(accepted, [(3..=6).contains(&count), count == 4, count >= 5, count < 2]);
    }

    #[test]
    fn email_follows_the_html_standard(text in near_address()) {
        prop_assert_eq!(
            Address::try_new(text.clone()).is_ok(), ADDRESS.is_match(&text) && text.len() <= 254
        );
    }

    #[test]
    fn the_normalizers_match_std_and_are_idempotent(text in any_text()) {
        let once = Tidy::new(text.clone(), text.clone(), text.clone());
        prop_assert_eq!(
            (&*once.0, &once.1, &once.2), (text.trim(), &text.to_lowercase(), &text.to_uppercase())
        );
        let twice = Tidy::new(once.0.clone(), once.1.clone(), once.2.clone());
        prop_assert_eq!((twice.0, twice.1, twice.2), (once.0, once.1, once.2));
    }

    #[test]
    fn eq_ord_and_hash_agree(a in sample(), b in sample()) {
        let state = RandomState::new();
        prop_assert_eq!(Some(a.cmp(&b)), a.partial_cmp(&b));
        prop_assert_eq!(a.cmp(&b).is_eq(), a == b);
        prop_assert_eq!(state.hash_one(&a) == state.hash_one(&b), a == b);
    }
}

#[test]
fn email_treats_every_ascii_character_as_the_standard_does() {
    for character in (0..128_u8).map(char::from) {
        for text in [format!("{character}@a"), format!("a@a{character}a")] {
            assert_eq!(
                Address::try_new(text.clone()).is_ok(),
                ADDRESS.is_match(&text),
                "{text:?}"
            );
        }
    }
}
