//! Generates text that meets `len`, `len_bytes`, `email`, `pattern` and `one_of`.

use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String, sync::Arc};
use core::ops::RangeInclusive;

use rand::{RngExt, distr::Alphanumeric};

use super::{Error, Result, dispatch::impl_leaf, pattern, source::Source};
use crate::{
    counts::Counts,
    outline::{Atom, Format, Outline},
    rules::email::is_address,
};

const ANY_LENGTH: Counts = Counts::through(0, usize::MAX);

/// A `len` that is wider than this is not filled to its maximum.
pub(super) const MAX_TEXT_SPAN: usize = 4096;

/// `char`s that take 1, 2, 3 and 4 bytes.
const CHARS_BY_SIZE: [RangeInclusive<char>; 4] = [
    ' '..='~',
    '\u{a1}'..='\u{7ff}',
    '\u{800}'..='\u{ffff}',
    '\u{10000}'..=char::MAX,
];

impl_leaf!(String, text);
impl_leaf!(Box<str>, text_as);
impl_leaf!(Rc<str>, text_as);
impl_leaf!(Arc<str>, text_as);
impl_leaf!(Cow<'_, str>, text_as);
#[cfg(feature = "secrecy010")]
impl_leaf!(secrecy010::SecretString, text_as);

fn text_as<T: From<String>>(source: &mut Source<'_>, outline: &Outline) -> Result<T> {
    text(source, outline).map(T::from)
}

fn text(source: &mut Source<'_>, outline: &Outline) -> Result<String> {
    let Outline {
        len,
        bytes,
        pattern,
        format,
        choices,
        // These do not apply to text, or are met by trying again.
        range: _,
        is_finite: _,
        is_unique: _,
        items: _,
        keys: _,
    } = outline;
    if let Some(choices) = choices {
        return match source.pick(choices)? {
            Atom::Text(text) => Ok(text.clone()),
            _ => Err(Error::IncorrectFormat),
        };
    }
    let chars = len.unwrap_or(ANY_LENGTH);
    let bytes = bytes.unwrap_or(ANY_LENGTH);
    match (format, pattern) {
        (None, None) => any_text(source, chars, bytes),
        (None, Some(pattern)) => pattern::text(source, pattern, chars, bytes, |_| true),
        (Some(Format::Email), None) => email_address(source, chars, bytes),
        (Some(Format::Email), Some(pattern)) => {
            // Either an address happens to match the pattern, or a match has to be an address.
            let address = email_address(source, chars, bytes)?;
            if (pattern.is_match)(&address) {
                return Ok(address);
            }
            pattern::text(source, pattern, chars, bytes, is_address)
        }
    }
}

/// The numbers of `char`s with which text can meet both limits. A `char` takes 1 to 4 bytes.
pub(super) fn possible_lengths(chars: Counts, bytes: Counts) -> Counts {
    let min = chars.min.max(bytes.min.div_ceil(4));
    let max = chars.max.min(bytes.max);
    Counts::through(min, max)
}

/// Picks a number of `char`s and a number of bytes, and then `char`s whose sizes add up to that.
fn any_text(source: &mut Source<'_>, chars: Counts, bytes: Counts) -> Result<String> {
    let length = source.length(possible_lengths(chars, bytes), MAX_TEXT_SPAN)?;
    let min_size = length.max(bytes.min);
    let max_size = length.saturating_mul(4).min(bytes.max);
    // Half of the time, keep to ASCII as far as the rules allow.
    let size = if source.random.random() {
        min_size
    } else {
        source.length(Counts::through(min_size, max_size), MAX_TEXT_SPAN)?
    };

    // Each `char` takes one byte, and up to three of the extra ones.
    let mut extra_bytes = size - length;
    let mut text = String::new();
    for chars_left in (0..length).rev() {
        let must_take = extra_bytes.saturating_sub(3 * chars_left);
        let taken = source.random.random_range(must_take..=extra_bytes.min(3));
        extra_bytes -= taken;
        text.push(source.random.random_range(CHARS_BY_SIZE[taken].clone()));
    }
    Ok(text)
}

/// Lower-case ASCII letters and digits.
pub(super) fn word(source: &mut Source<'_>, length: usize) -> String {
    (0..length)
        .map(|_| char::from(source.random.sample(Alphanumeric)).to_ascii_lowercase())
        .collect()
}

/// A word with an `@` in it, and a dot near the end if there is room.
fn email_address(source: &mut Source<'_>, chars: Counts, bytes: Counts) -> Result<String> {
    // An address is ASCII, so both limits apply to the same number. The shortest is `a@b`.
    let min = chars.min.max(bytes.min).max(3);
    let max = chars.max.min(bytes.max);
    let length = source.length(Counts::through(min, max), MAX_TEXT_SPAN)?;
    let domain_length = source.random.random_range(1..=(length - 2).min(63));

    let mut address = word(source, length);
    let at = length - domain_length - 1;
    address.replace_range(at..=at, "@");
    if domain_length > 3 {
        let dot = length - 3;
        address.replace_range(dot..=dot, ".");
    }
    Ok(address)
}
