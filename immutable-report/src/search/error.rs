//! The error of our deserializer. Unlike a format's, it keeps what kind of failure it is, and no value.

use alloc::{
    boxed::Box,
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::{any::type_name, fmt};

use serde::de::{self, Expected, Unexpected};

/// Whether `A` is `B`, lifetimes aside. Where it is false, the optimizer removes the code that depends on it.
#[inline]
pub fn is<A: ?Sized, B: ?Sized>() -> bool {
    type_name::<A>() == type_name::<B>()
}

#[derive(Debug)]
pub enum Error {
    /// Not yet in the ledger.
    Fresh(Box<Finding>),
    /// The value is no good, and all that can be said of it is in the ledger.
    Noted,
    /// A container has more to find if the value round it is read once more.
    Again,
}

#[derive(Debug)]
#[doc(hidden)]
pub struct Finding {
    pub(super) rule: &'static str,
    pub(super) message: String,
    pub(super) place: Place,
}

/// Where a finding is, seen from the value that was being read.
#[derive(Debug)]
pub enum Place {
    Here,
    Item(usize),
    /// A field's name in the document, and then its aliases.
    Field(Vec<String>),
    Missing(&'static str),
    Duplicate(&'static str),
}

impl Error {
    fn fresh(rule: &'static str, message: String, place: Place) -> Self {
        Self::Fresh(Box::new(Finding { rule, message, place }))
    }

    pub fn wrong_type(expected: impl fmt::Display) -> Self {
        Self::fresh("type", format!("must be {}", in_plain_words(&expected.to_string())), Place::Here)
    }
}

/// serde names Rust's types, which the author of a document need not know.
fn in_plain_words(expected: &str) -> String {
    let integer = |least: i128, most: u64| format!("an integer from {least} to {most}");
    match expected {
        "u8" => integer(0, u8::MAX.into()),
        "u16" => integer(0, u16::MAX.into()),
        "u32" => integer(0, u32::MAX.into()),
        "i8" => integer(i8::MIN.into(), i8::MAX.unsigned_abs().into()),
        "i16" => integer(i16::MIN.into(), i16::MAX.unsigned_abs().into()),
        "i32" => integer(i32::MIN.into(), i32::MAX.unsigned_abs().into()),
        "u64" | "u128" | "usize" => format!("an integer from 0 that fits {expected}"),
        "i64" | "i128" | "isize" => format!("an integer that fits {expected}"),
        "f32" | "f64" => "a number".to_string(),
        "a borrowed string" => "a string".to_string(),
        _ if expected.starts_with("struct ") => "a map".to_string(),
        _ if expected.starts_with("tuple struct ") => match expected.split_once(" with ") {
            Some((_, count)) => format!("a sequence of {}", count.replace("element", "item")),
            None => "a sequence".to_string(),
        },
        _ => expected.to_string(),
    }
}

fn listed(names: &[&str]) -> String {
    names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        let message = message.to_string();
        if is::<T, Finding>() {
            Self::Fresh(Box::new(Finding::unpack(&message)))
        } else {
            Self::fresh("other", message, Place::Here)
        }
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        // A `Document` lends no text, where the format may have.
        let wants_loan = matches!(found, Unexpected::Str(_)) && expected.to_string().starts_with("a borrowed ");
        if wants_loan { Self::Noted } else { Self::wrong_type(expected) }
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected)
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected)
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        Self::wrong_type(format_args!("one of {}", listed(expected)))
    }

    fn unknown_field(_: &str, expected: &'static [&'static str]) -> Self {
        let known =
            if expected.is_empty() { "there are none".to_string() } else { format!("those are {}", listed(expected)) };
        Self::fresh("unknown", format!("is not a known key: {known}"), Place::Here)
    }

    fn missing_field(key: &'static str) -> Self {
        Self::fresh("missing", format!("must have the key `{key}`"), Place::Missing(key))
    }

    fn duplicate_field(key: &'static str) -> Self {
        Self::fresh("other", format!("must have the key `{key}` only once"), Place::Duplicate(key))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if let Self::Fresh(finding) = self { &finding.message } else { "is not valid" })
    }
}

impl core::error::Error for Error {}

/// A record's code is generic over the error type, so the only way in is `custom`, which takes text:
/// the rule, the index, the keys (each after its length) and the message, with a line break between each.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.rule)?;
        if let Place::Item(index) = self.place {
            write!(f, "{index}")?;
        }
        f.write_str("\n")?;
        if let Place::Field(keys) = &self.place {
            keys.iter().try_for_each(|key| write!(f, "{}:{key}", key.len()))?;
        }
        write!(f, "\n{}", self.message)
    }
}

impl Finding {
    fn unpack(text: &str) -> Self {
        const RULES: [&str; 9] =
            ["email", "finite", "len", "len_bytes", "one_of", "parse", "pattern", "range", "unique"];
        let (rule, rest) = text.split_once('\n').unwrap_or_default();
        let (index, mut rest) = rest.split_once('\n').unwrap_or_default();
        let mut keys = Vec::new();
        while let Some((length, tail)) = rest.split_once(':')
            && let Some((key, tail)) = length.parse().ok().and_then(|length| tail.split_at_checked(length))
        {
            keys.push(key.to_string());
            rest = tail;
        }
        Self {
            rule: RULES.into_iter().find(|known| *known == rule).unwrap_or("check"),
            message: rest.strip_prefix('\n').unwrap_or(rest).to_string(),
            place: index.parse().map_or(if keys.is_empty() { Place::Here } else { Place::Field(keys) }, Place::Item),
        }
    }
}
