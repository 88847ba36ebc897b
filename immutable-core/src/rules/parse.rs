//! `derive(FromStr)` parses a newtype's field here, and then runs the record's checks.

use core::str::FromStr;

use crate::invalid::{Invalid, Rule};

/// `FromStr`, with our own compile error.
#[diagnostic::on_unimplemented(
    message = "`derive(FromStr)` parses the field, but `{Self}` has no `FromStr`",
    label = "needs `{Self}: FromStr`",
    note = "hold a type that can be parsed, such as a `String`, or write the impl by hand \
            and call the constructor in it"
)]
pub trait ParsedField: FromStr {}

#[diagnostic::do_not_recommend]
impl<T: FromStr> ParsedField for T {}

/// The field's own error is dropped, because it may quote the text, which may be a secret.
#[inline]
pub fn parse<T: ParsedField>(text: &str, site: &'static str) -> Result<T, Invalid> {
    text.parse()
        .map_err(|_| Invalid::new(site, Rule::Parse, "cannot be parsed"))
}

/// Converts the error of [`parse`] for a record with `error = E`.
#[diagnostic::on_unimplemented(
    message = "parsing fails with `Invalid`, which does not convert to the record's error `{E}`",
    label = "fails with `Invalid`",
    note = "add `impl From<Invalid> for {E}`"
)]
pub trait ParseInto<E> {
    fn convert(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E: From<Self>> ParseInto<E> for Invalid {
    #[inline]
    fn convert(self) -> E {
        E::from(self)
    }
}
