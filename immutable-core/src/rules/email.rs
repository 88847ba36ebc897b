//! `email`: the HTML standard's "valid e-mail address".

use super::text::text_trait;
use crate::invalid::{Invalid, Rule};

/// The longest address that SMTP can carry.
const MAX_EMAIL_BYTES: usize = 254;
const MAX_LABEL_BYTES: usize = 63;

text_trait!(
    EmailText,
    "`email` needs text, and `{Self}` is none",
    "it takes a `String`, or anything else that derefs to `str`; for the items of a collection, write `inner(email)`"
);

#[inline]
pub fn email<T: EmailText<Via> + ?Sized, Via>(
    value: &T,
    site: &'static str,
) -> Result<(), Invalid> {
    if value.text().is_none_or(is_address) {
        Ok(())
    } else {
        Err(Invalid::new(site, Rule::Email, "must be an e-mail address"))
    }
}

pub(crate) fn is_address(text: &str) -> bool {
    let bytes = text.as_bytes();
    if bytes.len() > MAX_EMAIL_BYTES {
        return false;
    }
    match bytes.split_at(bytes.iter().take_while(|byte| is_local(**byte)).count()) {
        ([_, ..], [b'@', domain @ ..]) => domain.split(|byte| *byte == b'.').all(is_label),
        _ => false,
    }
}

#[inline]
fn is_local(byte: u8) -> bool {
    matches!(byte, b'^'..=b'~' | b'A'..=b'Z' | b'-'..=b'9' | b'!' | b'#'..=b'\'' | b'*' | b'+' | b'=' | b'?')
}

#[inline]
fn is_label(label: &[u8]) -> bool {
    !matches!(label, [] | [b'-', ..] | [.., b'-'])
        && label.len() <= MAX_LABEL_BYTES
        && label
            .iter()
            .all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-')
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn email(&mut self) {
            self.outline.format = Some(crate::outline::Format::Email);
            self.outline.limit_bytes(super::counts::Counts::through(0, MAX_EMAIL_BYTES));
        }
    }
}
