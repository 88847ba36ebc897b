use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    collections, ffi,
    rc::Rc,
    string::{self, String},
    vec::Vec,
};

use crate::Immutable;

always_immutable! {
    String, string::FromUtf8Error, string::FromUtf16Error,
    ffi::CString, ffi::FromVecWithNulError, ffi::NulError, ffi::IntoStringError,
    collections::TryReserveError,
}

generic_immutable! {
    [T: Immutable + ?Sized] Box<T>,
    // A reference count is bookkeeping, not a part of the value.
    [T: Immutable + ?Sized] Rc<T>,
    [T: Immutable + ToOwned<Owned: Immutable> + ?Sized] Cow<'_, T>,
    [T: Immutable] Vec<T>,
    [T: Immutable] collections::BinaryHeap<T>,
    [K: Immutable, V: Immutable] collections::BTreeMap<K, V>,
    [T: Immutable] collections::BTreeSet<T>,
    [T: Immutable] collections::LinkedList<T>,
    [T: Immutable] collections::VecDeque<T>,
}

#[cfg(target_has_atomic = "ptr")]
generic_immutable!([T: Immutable + ?Sized] alloc::sync::Arc<T>);
