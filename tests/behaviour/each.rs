//! `each` on a field with rules: it tests only the new item, and gives what a whole check would.

use std::{
    cell::Cell,
    cmp::Ordering,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque},
    ops::Deref,
};

use immutable_core::{Immutable, Invalid};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
}

fn counted<T>(_: &T) -> bool {
    CALLS.set(CALLS.get() + 1);
    true
}

type Aliased = Vec<u32>;

record! {
    #[derive(Debug)]
    #[immutable(default)]
    pub struct Counted {
        #[immutable(each = listed, check = |all| all.len() < 999, inner(check = counted))]
        list: Vec<u32>,
        #[immutable(each = alias, inner(check = counted))]
        aliased: Aliased,
        #[immutable(each = queued, inner(check = counted))]
        queue: VecDeque<u32>,
        #[immutable(each = link, inner(check = counted))]
        links: LinkedList<u32>,
        #[immutable(each = member, inner(check = counted))]
        members: HashSet<u32>,
        #[immutable(each = entry, len = ..999, keys(check = counted), inner(check = counted))]
        entries: HashMap<u32, u32>,
    }
}

#[test]
fn each_item_is_checked_once() -> Result<(), Invalid> {
    let mut record = Counted::try_new()?;
    for number in 0..100 {
        record = record
            .try_with_listed(number)?
            .try_with_alias(number)?
            .try_with_queued(number)?
            .try_with_link(number)?
            .try_with_member(number)?
            .try_with_entry((number, number))?;
    }
    assert_eq!(CALLS.get(), 700);
    assert_eq!(record.entries().len(), 100);
    Ok(())
}

/// Counts its comparisons.
#[derive(Immutable, Debug, Clone)]
pub struct Id(u32);

impl PartialEq for Id {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Id {}

impl PartialOrd for Id {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Only the last two digits count, so two equal ids may differ in whether they pass a rule.
impl Ord for Id {
    fn cmp(&self, other: &Self) -> Ordering {
        counted(self);
        (self.0 % 100).cmp(&(other.0 % 100))
    }
}

record! {
    #[derive(Debug)]
    #[immutable(default)]
    pub struct Ids {
        #[immutable(each = listed, unique)]
        list: Vec<Id>,
        #[immutable(each = member, inner(check = |id| id.0 < 100))]
        members: BTreeSet<Id>,
    }
}

#[test]
fn unique_compares_the_new_item_with_each_other_once() -> Result<(), Invalid> {
    let ids = Ids::try_new()?.try_with_list((0..50).map(Id).collect())?;
    CALLS.set(0);
    let ids = ids.try_with_listed(Id(50))?;
    assert_eq!(CALLS.get(), 50);
    let error = ids.try_with_listed(Id(7)).unwrap_err();
    assert_eq!(error.path().to_string(), "list[51]");
    Ok(())
}

#[test]
fn an_item_that_a_set_does_not_store_cannot_fail() -> Result<(), Invalid> {
    let ids = Ids::try_new()?.try_with_member(Id(7))?;
    let ids = ids.try_with_member(Id(107))?;
    assert_eq!(ids.members().first().map(Id::value), Some(7));
    assert!(ids.try_with_member(Id(108)).is_err());
    Ok(())
}

/// A collection that puts a new item first.
#[derive(Immutable, Debug, Clone, Default)]
#[immutable(marker)]
pub struct Stack(Vec<u8>);

impl Deref for Stack {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl IntoIterator for Stack {
    type Item = u8;
    type IntoIter = std::vec::IntoIter<u8>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl Extend<u8> for Stack {
    fn extend<I: IntoIterator<Item = u8>>(&mut self, items: I) {
        self.0.splice(..0, items);
    }
}

fn add_last_to_first(mut numbers: Vec<u8>) -> Vec<u8> {
    let last = numbers.last().copied().unwrap_or(0);
    if let Some(first) = numbers.first_mut() {
        *first += last;
    }
    numbers
}

record! {
    #[derive(Debug)]
    #[immutable(default)]
    pub struct Mixed {
        #[immutable(each = number, inner(range(1..=8, code = "digit")), len = ..=4, unique)]
        #[serde(rename = "digits")]
        numbers: Vec<u8>,
        #[immutable(each = row, len = ..=3, inner(unique, inner(range = 1..)), unique)]
        rows: VecDeque<Vec<u8>>,
        #[immutable(each = member, len = ..=3, inner(range = 1..))]
        members: BTreeSet<u8>,
        #[immutable(each = entry, inner(range = 1..), len = ..=3, keys(range = ..9))]
        entries: BTreeMap<u8, u8>,
        #[immutable(each = top, inner(range = 1..), unique)]
        stack: Stack,
        #[immutable(each = part, normalize = add_last_to_first, inner(range = ..=20))]
        totals: Vec<u8>,
    }
}

/// Adds the items one by one, and compares each result with that of replacing the whole field.
macro_rules! assert_same_as_replacing {
    ($items:expr, $getter:ident, $add:ident, $replace:ident, $to_owned:expr) => {
        let mut added = Mixed::try_new().unwrap();
        let mut replaced = Mixed::try_new().unwrap();
        for item in $items {
            let mut whole = $to_owned(replaced.$getter());
            whole.extend([item.clone()]);
            match (added.$add(item), replaced.$replace(whole)) {
                (Ok(left), Ok(right)) => {
                    assert_eq!(format!("{left:?}"), format!("{right:?}"));
                    (added, replaced) = (left, right);
                }
                (left, right) => {
                    assert_eq!(left.unwrap_err(), right.unwrap_err());
                    break;
                }
            }
        }
    };
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(31),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn results_and_errors_are_those_of_a_whole_check(
        numbers in vec(0..10_u8, 0..8),
        rows in vec(vec(0..5_u8, 0..3), 0..6),
        pairs in vec((0..10_u8, 0..10_u8), 0..8),
    ) {
        let items = || numbers.iter().copied();
        assert_same_as_replacing!(items(), numbers, try_with_number, try_with_numbers, Vec::from);
        assert_same_as_replacing!(items(), totals, try_with_part, try_with_totals, Vec::from);
        assert_same_as_replacing!(items(), stack, try_with_top, try_with_stack, Stack::clone);
        assert_same_as_replacing!(
            items(), members, try_with_member, try_with_members, BTreeSet::clone
        );
        assert_same_as_replacing!(rows, rows, try_with_row, try_with_rows, VecDeque::clone);
        assert_same_as_replacing!(
            pairs, entries, try_with_entry, try_with_entries, BTreeMap::clone
        );
    }
}

record! {
    #[derive(Debug)]
    pub struct Generic<'a, T: Ord, C> {
        #[immutable(each = item, unique, inner(check = counted))]
        items: Vec<T>,
        #[immutable(each = word, keys(pattern = "^[a-z]+$"), inner(len = 1..))]
        words: BTreeMap<&'a str, &'a str>,
        #[immutable(each = other)]
        others: C,
    }
}

#[test]
fn a_generic_record_checks_only_the_new_item() -> Result<(), Invalid> {
    let word = String::from("a");
    let record = Generic::try_new(vec![1, 2], BTreeMap::new(), vec![0])?;
    CALLS.set(0);
    let record = record.try_with_item(3)?.try_with_word((&word, &word))?;
    assert_eq!(CALLS.get(), 1);
    let error = record.with_other(1).try_with_word(("A", "a")).unwrap_err();
    assert_eq!(error.rule(), "pattern");
    Ok(())
}
