//! A patch on a `None` fills absent keys as a whole document does.

use std::panic::catch_unwind;

use serde_json::{Value, from_value, json};

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(patch, derive(Deserialize), unchecked(Default))]
    #[serde(default)]
    pub struct ByImpl {
        #[immutable(range = 1..)]
        size: u8,
        note: Option<u8>,
        #[serde(skip)]
        hits: u8,
        #[serde(default)]
        zero: u8,
    }
}

impl Default for ByImpl {
    fn default() -> Self {
        Self::try_new(1, Some(2), 3, 4).unwrap()
    }
}

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(patch, derive(Deserialize))]
    #[serde(default = "ByFunction::usual")]
    pub struct ByFunction {
        size: u8,
        note: Option<u8>,
    }
}

impl ByFunction {
    fn usual() -> Self {
        Self::new(5, Some(6))
    }
}

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(patch, derive(Deserialize))]
    pub struct ByField<T> {
        size: u8,
        #[serde(skip)]
        hits: u8,
        #[serde(default)]
        items: Vec<T>,
        #[serde(default)]
        #[immutable(default = Some(Vec::new()))]
        more: Option<Vec<T>>,
    }
}

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(patch, derive(Deserialize))]
    pub struct Holder {
        #[immutable(patch)]
        by_impl: Option<ByImpl>,
        #[immutable(patch)]
        by_function: Option<ByFunction>,
        #[immutable(patch)]
        by_field: Option<ByField<u8>>,
    }
}

fn assert_as_in_a_document(document: Value) {
    let read: Holder = from_value(document.clone()).unwrap();
    let patched = Holder::new(None, None, None).try_apply(from_value(document).unwrap());
    assert_eq!(patched, Ok(read));
}

#[test]
fn the_structs_serde_default_fills_absent_keys() {
    assert_as_in_a_document(json!({"by_impl": {}, "by_function": {}}));
    assert_as_in_a_document(json!({"by_impl": {"size": 9}, "by_function": {"note": null}}));
}

#[test]
fn skipped_and_generic_fields_get_their_defaults() {
    assert_as_in_a_document(json!({"by_field": {"size": 9}}));
}

record! {
    #[immutable(patch)]
    pub struct Invoice {
        #[immutable(normalize = |cents| cents * 100)]
        amount: u32,
        paid: bool,
    }
}

#[test]
fn a_field_that_the_patch_does_not_mention_is_not_normalized_again() {
    let invoice = Invoice::new(2, false).apply(from_value(json!({"paid": true})).unwrap());
    assert_eq!((invoice.amount(), invoice.paid()), (200, true));
}

record! {
    #[derive(Debug)]
    #[immutable(builder, default = Self::builder().size(1).build())]
    pub struct Circular {
        size: u8,
        note: Option<u8>,
    }
}

#[test]
fn a_record_default_that_needs_itself_panics_with_the_cause() {
    let panic = catch_unwind(Circular::new).unwrap_err();
    let message = panic.downcast_ref::<&str>().unwrap();
    assert!(message.contains("needs its own result"), "{message}");
}

record! {
    #[immutable(patch(derive(serde::Serialize)))]
    pub struct Contact<T> {
        name: T,
        phone: Option<String>,
        age: u8,
    }
}

#[test]
fn a_patch_reads_its_own_output_in_a_format_that_writes_some() {
    let patch = ContactPatch {
        name: Some('a'),
        phone: Some(None),
        age: None,
    };
    let text = ron::to_string(&patch).unwrap();
    assert_eq!(text, "(name:'a',phone:None)");
    let contact = Contact::new('b', Some(String::new()), 7).apply(ron::from_str(&text).unwrap());
    assert_eq!((*contact.name(), contact.phone(), contact.age()), ('a', None, 7));
}

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(patch, derive(Deserialize))]
    #[serde(default = "Buffer::usual")]
    pub struct Buffer<T, const N: usize> {
        limit: Option<u8>,
        items: Vec<T>,
        #[immutable(skip(with))]
        #[serde(flatten)]
        extra: std::collections::BTreeMap<String, u8>,
    }
}

impl<T, const N: usize> Buffer<T, N> {
    fn usual() -> Self {
        Self::new(Some(9), Vec::new(), [].into())
    }
}

#[test]
fn a_generic_record_has_its_default_function_and_an_empty_flattened_map() {
    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(patch, derive(Deserialize))]
        struct Holder {
            #[immutable(patch)]
            buffer: Option<Buffer<u8, 2>>,
        }
    }
    let document = json!({"buffer": {"items": [1]}});
    let expected = Holder::new(Some(Buffer::new(Some(9), vec![1], [].into())));
    assert_eq!(from_value::<Holder>(document.clone()).unwrap(), expected);
    let patched = Holder::new(None).try_apply(from_value(document).unwrap());
    assert_eq!(patched.unwrap(), expected);
}
