//! `derive(Queryable)` and `derive(QueryableByName)`. Generated code names the user's own diesel,
//! so this crate does not depend on it.

/// The type `T`, written so that it uses the generic parameters of `Record`.
///
/// diesel cannot skip a field, so a shadow struct leaves out those that are not columns. If one of
/// them was the only use of a parameter, rustc would reject the shadow struct.
pub type UsingParamsOf<Record, T> = <Record as Second<T>>::Type;

pub trait Second<T> {
    type Type;
}

impl<First: ?Sized, T> Second<T> for First {
    type Type = T;
}
