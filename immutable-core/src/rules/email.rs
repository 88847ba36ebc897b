//! `email`: the HTML standard's "valid e-mail address".

use super::support::text::text_trait;
use crate::invalid::{Invalid, Rule};

/// The longest address that SMTP can carry.
const MAX_EMAIL_BYTES: usize = 254;
/// The longest part of a domain name between two dots.
const MAX_LABEL_BYTES: usize = 63;

text_trait!(
    EmailText,
    "`email` needs text, but this is `{Self}`",
    "it takes a `String`, or anything else that derefs to `str`; for the items of a collection, \
     write `inner(email)`"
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
    let local_length = bytes.iter().take_while(|byte| is_local(**byte)).count();
    let (local_part, rest) = bytes.split_at(local_length);
    let [b'@', domain @ ..] = rest else {
        return false;
    };
    !local_part.is_empty() && domain.split(|byte| *byte == b'.').all(is_label)
}

/// Whether the byte may come before the `@`: a letter, a digit, or one of ``.!#$%&'*+/=?^_`{|}~-``.
#[inline]
fn is_local(byte: u8) -> bool {
    matches!(
        byte,
        b'^'..=b'~' | b'A'..=b'Z' | b'-'..=b'9' | b'!' | b'#'..=b'\'' | b'*' | b'+' | b'=' | b'?'
    )
}

/// Whether this is a valid part of a domain name between two dots.
#[inline]
fn is_label(label: &[u8]) -> bool {
    if matches!(label, [] | [b'-', ..] | [.., b'-']) || label.len() > MAX_LABEL_BYTES {
        return false;
    }
    label
        .iter()
        .all(|byte| byte.is_ascii_alphanumeric() || *byte == b'-')
}

if_outline! {
    use crate::{
        counts::Counts,
        outline::{Format, Node},
    };

    impl<T: ?Sized> Node<'_, T> {
        pub fn email(&mut self) {
            self.outline.format = Some(Format::Email);
            self.outline.limit_bytes(Counts::through(0, MAX_EMAIL_BYTES));
        }
    }
}
