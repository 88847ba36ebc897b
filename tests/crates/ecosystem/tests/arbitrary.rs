//! `derive(Arbitrary)`.

#[macro_use]
#[path = "../../../support/storages.rs"]
mod storages;

use std::{
    cell::Cell,
    collections::{BTreeMap, BTreeSet, HashSet},
    num::NonZeroI8,
    ops::Bound::Excluded,
    sync::Arc,
    time::Duration,
};

use arbitrary::{Arbitrary, Error, Unstructured};
use immutable_core::{Immutable, frozen};
use rand::{Rng, SeedableRng, rngs::Xoshiro256PlusPlus};

/// Generates a record from each of `inputs` seeded inputs of 1 kB, and leaves out the failures.
fn generate<T: for<'a> Arbitrary<'a>>(inputs: usize) -> Vec<T> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut bytes = [0; 1024];
    let mut next = || {
        random.fill_bytes(&mut bytes);
        T::arbitrary(&mut Unstructured::new(&bytes)).ok()
    };
    (0..inputs).filter_map(|_| next()).collect()
}

#[derive(Immutable, Arbitrary, Clone, Copy, Debug, PartialEq)]
enum Size {
    Small,
    Medium,
    Large,
}

#[frozen]
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Arbitrary)]
struct Sku(#[immutable(pattern = "^[A-Z]{2}-[0-9]{3}$")] String);

const MOST: u32 = 1_000_000;
type MaybeBytes = Option<Vec<u8>>;

#[frozen]
#[derive(Debug, Clone, Arbitrary)]
#[immutable(draft)]
struct Everything {
    #[immutable(range = 999_990..=MOST)]
    high: u32,
    #[immutable(range = -1..=0)]
    sign: NonZeroI8,
    #[immutable(range = (Excluded(0.0), Excluded(1e-30)))]
    tiny: f32,
    #[immutable(finite)]
    any: f64,
    #[immutable(range = 'x'..'z')]
    letter: Option<char>,
    #[immutable(range = Duration::from_secs(1)..=Duration::from_secs(2))]
    wait: Duration,
    #[immutable(normalize(trim), len = 5, len_bytes = 12..=13)]
    wide: String,
    #[immutable(email, len = ..=12)]
    mail: Arc<str>,
    #[immutable(len = 40..=41, pattern = "^[a-z]+(-[a-z0-9]{2,5})*$")]
    slug: String,
    #[immutable(one_of = ["s", "m"])]
    cut: Option<String>,
    #[immutable(len = 2..=4, inner(one_of = [Size::Small, Size::Large]))]
    sizes: Vec<Size>,
    #[immutable(unique, len = 6, inner(range = 1..=6))]
    dice: Box<[u8]>,
    #[immutable(len = 1..=3, keys(len = 2), inner(len = 1, inner(range = 7..8)))]
    table: BTreeMap<String, Vec<i64>>,
    #[immutable(len = 2..=3)]
    skus: BTreeSet<Sku>,
    #[immutable(len = 3, inner(inner(range = ..2)))]
    bits: MaybeBytes,
    free: String,
}

#[test]
fn generated_values_pass_the_rules_and_include_the_bounds() {
    let all = generate::<Everything>(10_000);
    assert!(all.len() >= 9_900, "{}", all.len());
    assert!(
        all.iter()
            .all(|record| record.clone().into_draft().try_freeze().is_ok())
    );
    assert!(
        [999_990, MOST]
            .iter()
            .all(|end| all.iter().any(|record| record.high == *end))
    );
    assert!(
        [1, 2]
            .iter()
            .all(|end| all.iter().any(|record| record.wait.as_secs() == *end))
    );
    assert!(
        [2, 4]
            .iter()
            .all(|end| all.iter().any(|record| record.sizes.len() == *end))
    );
    assert!(
        [None, Some('x'), Some('y')]
            .iter()
            .all(|letter| all.iter().any(|record| record.letter == *letter))
    );
    assert!(
        all.iter()
            .map(|record| &record.slug)
            .collect::<HashSet<_>>()
            .len()
            > 9_000
    );
}

#[test]
fn awkward_patterns_are_met() {
    #[frozen]
    #[derive(Arbitrary)]
    struct Texts(
        #[immutable(pattern = "@corp\\.test$", email, len = 15..)] String,
        #[immutable(pattern = r"\bid\d\b", len = 3..)] String,
        #[immutable(pattern = r"^\w+$", len_bytes = 8)] String,
        #[immutable(pattern = "(?i)^(ab|cde)+$|^x$", len = 7)] String,
        #[immutable(pattern = "[0-9]", len = 300..)] String,
    );
    assert!(generate::<Texts>(200).len() >= 198);
}

#[test]
fn generation_terminates_for_any_input() {
    #[frozen]
    #[derive(Arbitrary)]
    struct Tree(
        #[immutable(len = ..=200)] Vec<Tree>,
        #[immutable(range = 1..)] u8,
    );
    assert_eq!(generate::<Tree>(100).len(), 100);
    assert!(Tree::arbitrary(&mut Unstructured::new(&[])).is_ok());
    assert!(Sku::arbitrary_take_rest(Unstructured::new(&[1])).is_ok());

    #[frozen]
    #[derive(Debug, Arbitrary)]
    struct Never(
        #[immutable(len = 3, pattern = "^a$")] String,
        #[immutable(check = |_| false)] u8,
    );
    assert_eq!(
        Never::arbitrary(&mut Unstructured::new(&[7; 64])).unwrap_err(),
        Error::IncorrectFormat
    );
}

#[test]
fn a_recursive_record_stays_shallow_however_long_the_input_is() {
    #[frozen]
    #[derive(Arbitrary)]
    struct Folder(#[immutable(len = ..=50)] Vec<Folder>);

    fn depth(folder: &Folder) -> usize {
        1 + folder.value().iter().map(depth).max().unwrap_or(0)
    }
    let mut bytes = vec![0; 100_000];
    Xoshiro256PlusPlus::seed_from_u64(1).fill_bytes(&mut bytes);
    let mut input = Unstructured::new(&bytes);
    let depths = [(); 5].map(|()| depth(&Folder::arbitrary(&mut input).unwrap()));
    assert_eq!(depths.into_iter().max(), Some(16));
}

#[test]
fn a_record_that_cannot_end_is_an_error() {
    #[frozen]
    #[derive(Debug, Arbitrary)]
    struct Endless(#[immutable(len = 1)] Vec<Endless>);

    #[frozen]
    #[derive(Debug, Arbitrary)]
    struct Chain(Option<Box<Chain>>);

    // Each of these bytes makes an `Option` a `Some`.
    let bytes = vec![1; 100_000];
    let endless = Endless::arbitrary(&mut Unstructured::new(&bytes));
    assert_eq!(endless.unwrap_err(), Error::IncorrectFormat);
    let chain = Chain::arbitrary(&mut Unstructured::new(&bytes));
    assert_eq!(chain.unwrap_err(), Error::IncorrectFormat);

    // The depth has been given back.
    assert!(Chain::arbitrary(&mut Unstructured::new(&bytes[..100])).is_ok());
}

#[test]
fn retries_do_not_multiply_with_the_depth() {
    thread_local!(static CHECKS: Cell<usize> = const { Cell::new(0) });

    fn count_and_fail<T>(_: &T) -> bool {
        CHECKS.set(CHECKS.get() + 1);
        false
    }

    #[frozen]
    #[derive(Arbitrary)]
    #[immutable(check = count_and_fail)]
    struct Never(u8);

    #[frozen]
    #[derive(Arbitrary)]
    struct Many<T>(#[immutable(len = 1..)] Vec<T>);

    let count_checks = || {
        CHECKS.set(0);
        let outcome = Many::<Many<Many<Many<Never>>>>::arbitrary(&mut Unstructured::new(&[]));
        assert!(outcome.is_err());
        CHECKS.get()
    };
    let checks = count_checks();
    // Without a budget there would be 8 * 32 * 32 * 32 * 32.
    assert!(checks < 2_000, "{checks}");
    // Each call has a budget of its own.
    assert_eq!(count_checks(), checks);
}

#[test]
fn every_item_of_a_long_list_can_be_retried() {
    #[frozen]
    #[derive(Arbitrary)]
    struct Even(#[immutable(range = 1.., check = |n| n % 2 == 0)] u8);

    #[frozen]
    #[derive(Arbitrary)]
    struct Numbers(#[immutable(len = 5000)] Vec<Even>);

    let mut bytes = vec![0; 50_000];
    Xoshiro256PlusPlus::seed_from_u64(1).fill_bytes(&mut bytes);
    let mut input = Unstructured::new(&bytes);
    assert_eq!(Numbers::arbitrary(&mut input).unwrap().value().len(), 5000);
    // Eight bytes for each field with rules, so the list was generated only once.
    assert_eq!(input.len(), 50_000 - 8 * 5001);
}

#[derive(Arbitrary, Debug)]
#[allow(dead_code)]
struct SameFields<'a, T> {
    text: &'a str,
    #[arbitrary(value = 3)]
    fixed: u8,
    #[arbitrary(with = |input: &mut Unstructured<'_>| input.int_in_range(1..=4))]
    small: u8,
    #[arbitrary(default)]
    empty: u8,
    rest: Vec<T>,
}

for_each_storage! {
    #[test]
    fn without_rules_it_matches_the_plain_derive() {
        record! {
            #[derive(Debug)]
            #[immutable(derive(Arbitrary))]
            struct SameFields<'a, T> {
                text: &'a str,
                #[arbitrary(value = 3)]
                fixed: u8,
                #[arbitrary(with = |input: &mut Unstructured<'_>| input.int_in_range(1..=4))]
                small: u8,
                #[arbitrary(default)]
                empty: u8,
                rest: Vec<T>,
            }
        }
        let input = || Unstructured::new(b"some bytes, of which \x03 are text\x05");
        assert_eq!(
            format!("{:?}", SameFields::<u16>::arbitrary(&mut input())),
            format!("{:?}", super::SameFields::<u16>::arbitrary(&mut input()))
        );
        assert_eq!(
            format!("{:?}", SameFields::<u16>::arbitrary_take_rest(input())),
            format!(
                "{:?}",
                super::SameFields::<u16>::arbitrary_take_rest(input())
            )
        );
        assert_eq!(
            SameFields::<u16>::size_hint(0),
            super::SameFields::<u16>::size_hint(0)
        );
    }

    #[test]
    fn failed_checks_are_retried_and_other_fields_are_filled_in() {
        record! {
            #[immutable(derive(Arbitrary), check = |span| span.start() <= span.end())]
            struct Span<T, const N: usize> {
                start: u8,
                #[immutable(range = ..=200, check = |end| end % 2 == 0)]
                end: u8,
                #[immutable(len = N)]
                marks: Vec<T>,
                #[arbitrary(default)]
                #[immutable(default = 7)]
                kept: u8,
                #[immutable(computed = u16::from(*start) + u16::from(*end))]
                sum: u16,
            }
        }
        let all = generate::<Span<bool, 2>>(200);
        assert!(all.len() > 180);
        assert!(
            all.iter().all(|span| span.start() <= span.end()
                && span.marks().len() == 2
                && span.kept() == 7)
        );
        assert!(
            all.iter()
                .all(|span| span.sum() == u16::from(span.start()) + u16::from(span.end()))
        );
    }
}
