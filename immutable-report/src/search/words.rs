//! Messages for the author of a document, who need not know Rust, and whose values may be secret.

use std::borrow::Cow;

pub fn listed(names: &[&str]) -> String {
    names
        .iter()
        .map(|name| format!("`{name}`"))
        .collect::<Vec<_>>()
        .join(", ")
}

/// The name that `key` is a likely slip for.
pub fn near_miss<'n>(key: &str, names: &[&'n str]) -> Option<&'n str> {
    let plain = |name: &str| name.to_lowercase().replace(['_', '-', ' '], "");
    let key = plain(Some(key).filter(|key| key.len() <= 100)?);
    let most_edits = usize::from(key.len() > 2) + usize::from(key.len() > 6);
    let scored = names
        .iter()
        .map(|name| (strsim::osa_distance(&key, &plain(name)), *name));
    scored
        .filter(|(edits, _)| *edits <= most_edits)
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, name)| name)
}

fn integer(name: &str) -> Option<String> {
    let bits = match name.get(1..)? {
        "size" => usize::BITS,
        bits => bits
            .parse()
            .ok()
            .filter(|bits| [8, 16, 32, 64, 128].contains(bits))?,
    };
    match &name[..1] {
        "u" => Some(format!(
            "an integer from 0 to {}",
            u128::MAX >> (128 - bits)
        )),
        "i" => Some(format!(
            "an integer from {} to {}",
            i128::MIN >> (128 - bits),
            i128::MAX >> (128 - bits)
        )),
        _ => None,
    }
}

/// What a visitor of serde's says that it expects.
pub fn expectation(expected: &str) -> String {
    let starts = |openings: &[&str]| openings.iter().any(|opening| expected.starts_with(opening));
    let is_list = starts(&[
        "tuple struct ",
        "tuple variant ",
        "a tuple of size ",
        "an array of length ",
    ]) || expected.ends_with(" in sequence");
    let count = expected
        .split(' ')
        .find_map(|word| word.parse::<usize>().ok());
    let nonzero = expected
        .strip_prefix("a nonzero ")
        .and_then(integer)
        .map(|range| format!("{range}, and not 0"));
    nonzero
        .or_else(|| integer(expected))
        .unwrap_or_else(|| match (expected, count) {
            (_, Some(count)) if is_list => items(count),
            _ if is_list => "a sequence".into(),
            ("f32" | "f64", _) => "a number".into(),
            (
                "a borrowed string" | "path string" | "variant identifier" | "field identifier",
                _,
            ) => "a string".into(),
            ("an empty array", _) => items(0),
            ("unit", _) => "null".into(),
            ("option", _) => "a value or null".into(),
            _ if starts(&["unit struct ", "unit variant "]) => "null".into(),
            _ if starts(&[
                "struct ",
                "internally tagged enum ",
                "adjacently tagged enum ",
            ]) =>
            {
                "a map".into()
            }
            _ if starts(&["enum ", "variant of enum ", "variant index "]) => {
                "one of its variants".into()
            }
            _ => expected.into(),
        })
}

pub fn items(count: usize) -> String {
    format!(
        "a sequence of {count} item{}",
        if count == 1 { "" } else { "s" }
    )
}

/// Our words for those of serde's own messages that name a Rust type.
pub fn of_serde(message: &str) -> Option<&'static str> {
    if message.starts_with("data did not match any variant of untagged enum ") {
        Some("has none of the forms that are allowed here")
    } else if message.starts_with("no variant of enum ") {
        Some("must have the key of one of its variants")
    } else {
        None
    }
}

/// A type's own message, less each of `values` where it quotes one.
pub fn scrubbed<'v>(mut message: String, values: impl Iterator<Item = Cow<'v, str>>) -> String {
    for (index, value) in values.enumerate() {
        // Many values in a long message would take too long to find.
        if index > 0 && message.len() > 2000 {
            return "is not valid".to_owned();
        }
        let escaped = format!("{value:?}");
        for quoted in [&escaped[1..escaped.len() - 1], &value, value.trim()]
            .into_iter()
            .filter(|quoted| !quoted.is_empty())
        {
            message = without(&message, quoted);
        }
    }
    for marks in ["\"…\"", "`…`", "'…'"] {
        message = message.replace(marks, "…");
    }
    let message = message.strip_suffix(": …").unwrap_or(&message);
    if message == "…" {
        "is not valid"
    } else {
        message
    }
    .to_owned()
}

/// A short value counts as quoted only where it is no part of a word.
fn without(message: &str, quoted: &str) -> String {
    let (mut rest, mut kept) = (message, String::new());
    while let Some((before, after)) = rest.split_once(quoted) {
        kept.push_str(before);
        let is_in_word =
            kept.ends_with(char::is_alphanumeric) || after.starts_with(char::is_alphanumeric);
        kept.push_str(if is_in_word && quoted.len() < 6 {
            quoted
        } else {
            "…"
        });
        rest = after;
    }
    kept + rest
}
