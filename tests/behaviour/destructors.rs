//! An update keeps the record that it was called on, so the record's `Drop` runs once.

use std::cell::Cell;

thread_local! {
    static CLOSED: Cell<u32> = const { Cell::new(0) };
}

record! {
    #[immutable(patch, draft)]
    pub struct Handle {
        #[immutable(skip(with))]
        number: i32,
        #[immutable(range = 1..)]
        buffer: u8,
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        CLOSED.set(CLOSED.get() + 1);
    }
}

#[test]
fn apply_and_edit_do_not_run_the_destructor() {
    let handle = Handle::try_new(3, 1).unwrap();
    let handle = handle.try_apply(HandlePatch { buffer: Some(2) }).unwrap();
    let handle = handle.try_edit(|draft| draft.buffer += 2).unwrap();
    assert_eq!((handle.number(), handle.buffer(), CLOSED.get()), (3, 4, 0));

    assert!(handle.try_apply(HandlePatch { buffer: Some(0) }).is_err());
    assert_eq!(CLOSED.get(), 1);
}

record! {
    #[immutable(patch)]
    pub struct Session {
        #[immutable(normalize(trim), len = 1..)]
        user: String,
        roles: Vec<String>,
        #[immutable(computed = format!("{user}:{}", roles.len()))]
        label: String,
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        CLOSED.set(CLOSED.get() + 1);
    }
}

#[test]
fn apply_moves_no_field_out() {
    let session = Session::try_new("ada".to_owned(), vec!["admin".to_owned()]).unwrap();
    let patch = serde_json::from_str(r#"{"user": " bob "}"#).unwrap();
    let session = session.try_apply(patch).unwrap();
    assert_eq!((session.label(), CLOSED.get()), ("bob:1", 0));
}
