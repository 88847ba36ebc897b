//! Records with named rules, constants, conversions and builder options.

use immutable_core::{Immutable, frozen};

/// Ruled.
#[derive(Immutable, Debug)]
#[immutable(
    default,
    builder(name = Form, derive(Clone, Debug, Default)),
    check(|form| form.age > 0, field = age)
)]
pub struct Signup {
    /// An example of [`Self::mail`].
    ///
    /// ```
    /// assert!(immutable_test_lints::rules::Signup::try_new(String::new()).is_err());
    /// ```
    #[immutable(required, normalize(trim, with = |mail| mail, lowercase), email, len_bytes = ..99)]
    mail: String,
    #[immutable(pattern("a", reason = "needs an a"), len = 1..)]
    handle: Option<Box<str>>,
    #[immutable(inner(inner(finite), len = 2), each = point)]
    points: Vec<[f32; 2]>,
    #[immutable(default = 18, range = 18..)]
    age: u8,
}

/// Converted.
#[frozen]
#[derive(Debug)]
#[immutable(derive(FromStr, TryFrom, Into, Display, AsRef, Borrow, Deref))]
pub struct Name(#[immutable(len = 1..)] String);

/// Ordered.
#[derive(Immutable, Debug, PartialEq, PartialOrd)]
#[immutable(const, derive(Eq, Ord, Hash))]
pub struct Price {
    #[immutable(finite, range = 0.0..=1e9)]
    amount: f64,
    #[immutable(len = 3)]
    currency: Option<&'static str>,
}
