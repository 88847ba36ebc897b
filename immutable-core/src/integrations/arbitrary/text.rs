//! Text, under `len`, `len_bytes`, `email`, `pattern` and `one_of`.

use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String, sync::Arc};

use rand::{RngExt, distr::Alphanumeric};

use super::{Error, Result, Source, leaves, pattern};
use crate::{
    outline::{Atom, Format, Outline},
    rules::counts::Counts,
};

const ANY: Counts = Counts::through(0, usize::MAX);
pub(super) const REACH: usize = 4096;

leaves! {
    String: |source, outline| text(source, outline);
    Box<str>: |source, outline| text(source, outline).map(Self::from);
    Rc<str>: |source, outline| text(source, outline).map(Self::from);
    Arc<str>: |source, outline| text(source, outline).map(Self::from);
    Cow<'_, str>: |source, outline| text(source, outline).map(Self::from);
    #[cfg(feature = "secrecy010")]
    secrecy010::SecretString: |source, outline| text(source, outline).map(Self::from);
}

fn text(source: &mut Source<'_>, outline: &Outline) -> Result<String> {
    let Outline {
        len,
        bytes,
        pattern,
        format,
        choices,
        range: _,
        is_finite: _,
        is_unique: _,
        items: _,
        keys: _,
    } = outline;
    let (chars, bytes) = (len.unwrap_or(ANY), bytes.unwrap_or(ANY));
    // The lengths of text in which each `char` is a byte.
    let narrow = Counts::through(chars.least.max(bytes.least), chars.most.min(bytes.most));
    match (choices, pattern, format) {
        (Some(choices), ..) => match source.pick(choices)? {
            Atom::Text(text) => Ok(text.clone()),
            _ => Err(Error::IncorrectFormat),
        },
        (_, None, Some(Format::Email)) => address(source, narrow),
        (_, Some(pattern), Some(Format::Email)) => match address(source, narrow)? {
            address if (pattern.is_match)(&address) => Ok(address),
            _ => pattern::text(
                source,
                pattern,
                chars,
                bytes,
                crate::rules::email::is_address,
            ),
        },
        (_, Some(pattern), None) => pattern::text(source, pattern, chars, bytes, |_| true),
        (None, None, None) => free(source, chars, bytes),
    }
}

/// How many `char`s can be in both ranges.
pub(super) fn possible(chars: Counts, bytes: Counts) -> Counts {
    Counts::through(
        chars.least.max(bytes.least.div_ceil(4)),
        chars.most.min(bytes.most),
    )
}

fn free(source: &mut Source<'_>, chars: Counts, bytes: Counts) -> Result<String> {
    let count = source.count(possible(chars, bytes), REACH)?;
    let (least, most) = (
        count.max(bytes.least),
        count.saturating_mul(4).min(bytes.most),
    );
    let size = if source.random.random() {
        least
    } else {
        source.count(Counts::through(least, most), REACH)?
    };
    let mut spare = size - count;
    let next = |later: usize| {
        let more = source
            .random
            .random_range(spare.saturating_sub(3 * later)..=spare.min(3));
        spare -= more;
        let of_width = [
            ' '..='~',
            '\u{a1}'..='\u{7ff}',
            '\u{800}'..='\u{ffff}',
            '\u{10000}'..=char::MAX,
        ];
        source.random.random_range(of_width[more].clone())
    };
    Ok((0..count).rev().map(next).collect())
}

pub(super) fn word(source: &mut Source<'_>, length: usize) -> String {
    (0..length)
        .map(|_| char::from(source.random.sample(Alphanumeric)).to_ascii_lowercase())
        .collect()
}

fn address(source: &mut Source<'_>, lengths: Counts) -> Result<String> {
    let length = source.count(Counts::through(lengths.least.max(3), lengths.most), REACH)?;
    let domain = source.random.random_range(1..=(length - 2).min(63));
    let mut address = word(source, length);
    address.replace_range(length - domain - 1..length - domain, "@");
    if domain > 3 {
        address.replace_range(length - 3..length - 2, ".");
    }
    Ok(address)
}
