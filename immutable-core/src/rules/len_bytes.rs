//! `len_bytes`: the size of text in UTF-8.

use super::support::{
    length_errors::{assert_length, length_error},
    text::text_trait,
};
use crate::{
    counts::{Counts, Lengths},
    invalid::{Invalid, Rule},
};

text_trait!(
    ByteText,
    "`len_bytes` needs text, but this is `{Self}`",
    "for a `Vec<u8>` or another collection, use `len`, which counts its items"
);

#[inline]
pub fn len_bytes<T: ByteText<Via> + ?Sized, Via>(
    value: &T,
    lengths: impl Lengths,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    let counts = lengths.counts();
    if value.text().is_none_or(|text| counts.contains(text.len())) {
        Ok(())
    } else {
        Err(length_error(site, Rule::LenBytes, counts, "byte", reason))
    }
}

#[track_caller]
pub const fn assert_len_bytes(text: &str, counts: Counts, site: &str, custom_reason: Option<&str>) {
    let is_valid = counts.contains(text.len());
    assert_length(is_valid, counts, "byte", site, custom_reason);
}

if_outline! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn len_bytes(&mut self, lengths: impl Lengths) {
            self.outline.limit_bytes(lengths.counts());
        }
    }
}
