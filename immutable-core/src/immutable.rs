/// Nothing that is reachable through `&Self` can be seen to change.
///
/// [`#[derive(Immutable)]`](derive@crate::Immutable) implements this trait and requires it of every
/// field's type, which is how a `Mutex` is found at any depth.
///
/// It is implemented for std's value types and collections, for references, `Box`, `Rc`, `Arc`
/// and `Cow`, and for tuples, arrays and `fn` pointers. It is not implemented for cells, locks,
/// atomics, `Weak`, raw pointers, channels or files. [Cargo features](crate#features) add the types
/// of other crates.
///
/// The trait is safe to implement, and nothing verifies a hand-written impl, so unsafe code must
/// not rely on it. Use it as a supertrait to hold trait objects in a record:
///
/// ```
/// use immutable_core::Immutable;
///
/// trait Shape: Immutable {
///     fn area(&self) -> f64;
/// }
///
/// #[derive(Immutable)]
/// struct Square(f64);
///
/// impl Shape for Square {
///     fn area(&self) -> f64 {
///         self.value() * self.value()
///     }
/// }
///
/// #[derive(Immutable)]
/// struct Scene {
///     shapes: Vec<Box<dyn Shape>>,
/// }
///
/// let scene = Scene::new(vec![Box::new(Square::new(2.0))]);
/// assert_eq!(scene.shapes()[0].area(), 4.0);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to be immutable",
    label = "`{Self}` might change behind a `&`",
    note = "a cell, lock, atomic or raw pointer can change: hold the plain value, and update the \
            record with a `with_` method",
    note = "for a type of your own, add `#[derive(Immutable)]`, with `#[immutable(marker)]` if it \
            should get no methods",
    note = "for a type of another crate, turn on its feature of `immutable-core`: `bytes1`, \
            `camino1`, `chrono04`, `imbl7`, `indexmap2`, `jiff1`, `rust_decimal1`, `secrecy010`, \
            `semver1`, `serde_json1`, `smallvec1`, `time03`, `url2`, `uuid1` or `zeroize1`",
    note = "for an associated type, add a condition to the record, as in \
            `#[immutable(bound(I::Item: Immutable))]`",
    note = "to accept a type unchecked, put `#[immutable(trust)]` on the field, or \
            `#[immutable(trust(TheType))]` on the struct"
)]
pub trait Immutable {
    /// Never called. The derive puts code here that compiles only if each field's type is
    /// `Immutable`. Inside this method, that code can rely on the impl's bounds.
    #[doc(hidden)]
    #[inline]
    fn __check_fields(&self)
    where
        Self: Sized,
    {
    }
}
