//! How a rule finds its value inside pointers and `Option`s.
//!
//! `finite` accepts an `f64`, but also an `Option<Box<f64>>`. The macro cannot tell those apart,
//! because a type may be an alias, so a trait decides. The obvious impls would overlap:
//!
//! ```text
//! impl Float for f64
//! impl<T: Deref<Target: Float>> Float for T      // error: std may add `Deref` to `f64`
//! ```
//!
//! So the trait has a parameter, `Via`, and each impl uses a different type for it:
//!
//! ```text
//! impl Float<Here> for f64
//! impl<T: Deref<Target: Float<Via>>, Via> Float<ThroughDeref<Via>> for T
//! impl<T: Float<Via>, Via> Float<InOption<Via>> for Option<T>
//! ```
//!
//! Callers never name `Via`. Only one choice fits a given type, so rustc infers it. For
//! `Option<Box<f64>>` it is `InOption<ThroughDeref<Here>>`.

use core::marker::PhantomData;

/// The type itself is what the rule tests.
pub struct Here;

/// Dereference the value, and continue with `Via`.
pub struct ThroughDeref<Via>(PhantomData<Via>);

/// Take the value out of a `Some`, and continue with `Via`. A `None` passes the rule.
pub struct InOption<Via>(PhantomData<Via>);
