//! How generated code does one thing for a type that has a trait, and another for a type that
//! lacks it. This module has no code: it explains a trick that many others use.
//!
//! # The problem
//!
//! A macro sees only tokens, so it cannot know whether a field's type implements, say, `Display`.
//! A generic function cannot ask either, because stable Rust has no specialisation.
//!
//! # `Deref` specialisation
//!
//! Method lookup can ask. For `value.method()`, rustc first tries the type of `value`, and skips
//! any impl whose bounds do not hold. If it finds nothing, it follows `Deref` and tries again. So
//! we write the method twice:
//!
//! ```
//! use core::{fmt::Display, ops::Deref};
//!
//! // The preferred method, for a type that implements `Display`.
//! struct Describe<T>(T);
//!
//! impl<T: Display> Describe<T> {
//!     fn text(&self) -> String {
//!         self.0.to_string()
//!     }
//! }
//!
//! // The fallback, for any other type.
//! struct Fallback;
//!
//! impl Fallback {
//!     fn text(&self) -> String {
//!         "?".to_owned()
//!     }
//! }
//!
//! impl<T> Deref for Describe<T> {
//!     type Target = Fallback;
//!
//!     fn deref(&self) -> &Fallback {
//!         &Fallback
//!     }
//! }
//!
//! // Generated code makes the same call for every type.
//! assert_eq!(Describe(7).text(), "7");
//! assert_eq!(Describe(()).text(), "?");
//!
//! // In generic code, only the declared bounds count.
//! fn generic<T>(value: T) -> String {
//!     Describe(value).text()
//! }
//! assert_eq!(generic(7), "?");
//! ```
//!
//! A fallback can have a fallback of its own. The choice is made at compile time, and it is made
//! where the call is written. That has two consequences:
//!
//! - The call must be in generated code. Wrapping it in a function of this crate would always
//!   pick the fallback, as `generic` does above. This is why such operations take two calls, as in
//!   `range(value, 1..=MAX).judge(..)`.
//! - For a field whose type is a generic parameter, only the record's own bounds count.
//!
//! # Specialisation by reference
//!
//! Method lookup also adds and removes `&`. So one trait can be implemented for `Wrapper<T>` and
//! for `&Wrapper<T>`, with different bounds, and the number of `&`s in the call decides which is
//! tried first. This needs no fallback type, but the caller has to import the trait.
//! `default_panic.rs` and `ShowRange` work this way.
