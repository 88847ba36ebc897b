//! `nested(shared)`: an edit leaves alone the inner records that it does not write to.

use std::{
    cell::Cell,
    collections::{BTreeMap, HashMap, HashSet, VecDeque},
};

use immutable_core::{Edit, Invalid, frozen};
use serde_json::json;

thread_local! {
    static CHECKS: Cell<usize> = const { Cell::new(0) };
}

fn counted<T>(_: &T) -> bool {
    CHECKS.set(CHECKS.get() + 1);
    true
}

#[frozen(shared)]
#[derive(Debug, Clone)]
#[immutable(draft(derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)))]
#[immutable(check = counted)]
pub struct Row {
    #[immutable(range = ..=9)]
    count: u8,
}

fn row(count: u8) -> Row {
    Row::try_new(count).unwrap()
}

type Rows = Vec<Row>;

record! {
    #[derive(Debug)]
    #[immutable(draft(derive(Debug, Clone, Default, PartialEq)))]
    pub struct Sheet {
        #[immutable(nested(shared), default = row(1))]
        title: Row,
        #[immutable(nested(shared), default = vec![row(1), row(2)], len = ..=3)]
        rows: Rows,
        #[immutable(nested(shared), default = Some(Box::new(row(1))))]
        footer: Option<Box<Row>>,
        #[immutable(nested(shared), default = [[row(1), row(2)]].into())]
        pairs: VecDeque<[Row; 2]>,
        #[immutable(nested(shared), default = [(1, row(1)), (2, row(2))].into())]
        sorted: BTreeMap<u8, Row>,
        #[immutable(nested(shared), default = [(1, vec![row(1), row(2)])].into())]
        hashed: HashMap<u8, Vec<Row>>,
        #[immutable(computed = rows.iter().map(Row::count).sum())]
        total: u8,
    }
}

fn all_rows(sheet: &Sheet) -> Vec<Row> {
    let mut rows = vec![sheet.title().clone()];
    rows.extend(sheet.rows().iter().cloned());
    rows.extend(sheet.footer().cloned());
    rows.extend(sheet.pairs().iter().flatten().cloned());
    rows.extend(sheet.sorted().values().cloned());
    rows.extend(sheet.hashed().values().flatten().cloned());
    rows
}

/// The positions in [`all_rows`] that the edit has replaced, and the number of checks that it ran.
fn replaced_by(edit: impl FnOnce(&mut SheetDraft)) -> (Vec<usize>, usize) {
    let sheet = Sheet::try_new().unwrap();
    let before = all_rows(&sheet);
    CHECKS.set(0);
    let after = all_rows(&sheet.try_edit(edit).unwrap());
    let replaced = (0..before.len()).filter(|&index| !Row::ptr_eq(&before[index], &after[index]));
    (replaced.collect(), CHECKS.get())
}

#[test]
fn only_a_written_record_is_copied_and_checked() {
    assert_eq!(replaced_by(|sheet| sheet.title.count = 5), (vec![0], 1));
    assert_eq!(replaced_by(|sheet| sheet.rows[1].count = 5), (vec![2], 1));
    assert_eq!(
        replaced_by(|sheet| sheet.footer.as_mut().unwrap().count = 5),
        (vec![3], 1)
    );
    assert_eq!(
        replaced_by(|sheet| sheet.pairs[0][1].count = 5),
        (vec![5], 1)
    );
    assert_eq!(
        replaced_by(|sheet| sheet.sorted.get_mut(&1).unwrap().count = 5),
        (vec![6], 1)
    );
    assert_eq!(
        replaced_by(|sheet| sheet.hashed.get_mut(&1).unwrap()[1].count = 5),
        (vec![9], 1)
    );
}

#[test]
fn reading_comparing_and_cloning_keep_every_record() {
    let outcome = replaced_by(|sheet| {
        assert_eq!(sheet.rows[1].count, 2);
        let copy = sheet.clone();
        assert_eq!(*sheet, copy);
        *sheet = copy;
    });
    assert_eq!(outcome, (vec![], 0));
}

#[test]
fn a_write_after_a_read_is_kept_and_recomputes_the_outer_record() -> Result<(), Invalid> {
    let sheet = Sheet::try_new()?.try_edit(|sheet| {
        let count = sheet.rows[0].count;
        sheet.rows[0].count = count + 3;
        let copy = sheet.rows[0].clone();
        sheet.rows.push(copy);
    })?;
    assert_eq!(sheet.total(), 4 + 2 + 4);
    Ok(())
}

#[test]
fn errors_have_the_path_of_the_inner_record() {
    let path_after = |edit: fn(&mut SheetDraft)| {
        let error = Sheet::try_new().unwrap().try_edit(edit).unwrap_err();
        error.path().to_string()
    };
    assert_eq!(
        path_after(|sheet| sheet.pairs[0][1].count = 10),
        "pairs[0][1].count"
    );
    assert_eq!(
        path_after(|sheet| sheet.rows.push(Edit::from_draft(RowDraft { count: 10 }))),
        "rows[2].count"
    );
    assert_eq!(
        path_after(|sheet| sheet.rows.resize(4, row(1).into())),
        "rows"
    );
}

#[test]
fn an_edit_has_the_traits_of_its_draft() {
    let kept = Edit::from(row(2));
    let written = Edit::<Row>::from_draft(RowDraft { count: 2 });
    assert_eq!(format!("{kept:?}"), "RowDraft { count: 2 }");
    assert_eq!(kept, written);
    assert!(Edit::default() < kept);
    assert_eq!(Edit::<Row>::default().max(kept.clone()).count, 2);
    #[allow(clippy::mutable_key_type, reason = "the cell does not change the hash")]
    let set = HashSet::from([kept, written]);
    assert_eq!(set.len(), 1);
    assert_eq!(SheetDraft::default().try_freeze().unwrap().total(), 3);
}

/// Recursive, and stored inline.
#[frozen]
#[derive(Debug, Clone)]
#[immutable(draft(derive(serde::Serialize, serde::Deserialize)))]
pub struct Menu {
    #[immutable(len = 1..)]
    name: String,
    #[immutable(nested(shared))]
    #[serde(default)]
    items: Vec<Menu>,
}

fn only_help() -> Vec<Menu> {
    vec![Menu::try_new("Help".to_owned(), Vec::new()).unwrap()]
}

record! {
    #[immutable(draft(derive(serde::Deserialize)))]
    pub struct Bar {
        #[immutable(nested(shared))]
        #[serde(default = "only_help")]
        menus: Vec<Menu>,
    }
}

#[test]
fn a_serde_default_may_give_the_records() {
    let draft: BarDraft = serde_json::from_value(json!({})).unwrap();
    assert_eq!(draft.try_freeze().unwrap().menus()[0].name(), "Help");
}

#[test]
fn a_draft_with_edits_is_read_and_written_as_one_with_drafts() {
    let document = json!({"name": "File", "items": [{"name": "Open", "items": []}]});
    let draft: MenuDraft = serde_json::from_value(document.clone()).unwrap();
    assert_eq!(json!(draft.try_freeze().unwrap().into_draft()), document);

    let unchecked = json!({"name": "File", "items": [{"name": ""}]});
    let draft: MenuDraft = serde_json::from_value(unchecked).unwrap();
    assert_eq!(
        draft.try_freeze().unwrap_err().path().to_string(),
        "items[0].name"
    );
}

#[frozen(shared)]
#[derive(Debug, Clone)]
#[immutable(draft)]
pub struct Tree<'a, T, const N: usize>
where
    T: Clone,
{
    name: &'a str,
    values: [T; N],
    #[immutable(nested(shared))]
    children: Vec<Self>,
}

#[derive(Debug, PartialEq)]
pub struct Failure(&'static str);

impl From<Invalid> for Failure {
    fn from(error: Invalid) -> Self {
        Self(error.rule())
    }
}

record! {
    #[derive(Debug)]
    #[immutable(draft, error = Failure)]
    pub struct Forest<T: Clone> {
        #[immutable(nested(shared))]
        trees: Vec<Tree<'static, T, 1>>,
        #[immutable(nested(shared))]
        row: Row,
    }
}

#[test]
fn a_generic_record_with_its_own_error_shares_too() -> Result<(), Failure> {
    let leaf = Tree::try_new("leaf", [1], Vec::new())?;
    let tree = Tree::try_new("root", [2], vec![leaf.clone(), leaf.clone()])?;
    let forest = Forest::try_new(vec![tree], row(1))?;
    let forest = forest.try_edit(|forest| forest.trees[0].children[1].values = [3])?;
    let children = forest.trees()[0].children();
    assert!(Tree::ptr_eq(&children[0], &leaf));
    assert_eq!((children[1].values(), leaf.values()), (&[3], &[1]));

    let outcome = forest.try_edit(|forest| forest.row.count = 10);
    assert_eq!(outcome.unwrap_err(), Failure("range"));
    Ok(())
}

/// It holds itself with no container between, and has no bounds of its own.
#[frozen(shared)]
#[derive(Clone)]
#[immutable(draft)]
pub struct List<T> {
    head: T,
    #[immutable(nested(shared))]
    tail: Option<List<T>>,
}

#[test]
fn a_linked_list_keeps_the_rest_of_its_tail() -> Result<(), Invalid> {
    let last = List::try_new(3, None)?;
    let list = List::try_new(1, Some(List::try_new(2, Some(last.clone()))?))?;
    let edited = list.try_edit(|list| list.tail.as_mut().unwrap().head = 7)?;
    let second = edited.tail().unwrap();
    assert_eq!(*second.head(), 7);
    assert!(List::ptr_eq(second.tail().unwrap(), &last));
    Ok(())
}
