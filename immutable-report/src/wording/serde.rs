//! Recognises what serde's own visitors and its derive say.

/// Rewords what one of serde's visitors says that it expects, such as `u8` or `struct Order`, for
/// a reader who does not know Rust. Anything else is returned as it is.
pub fn plain_expectation(expected: &str) -> String {
    if let Some(range) = integer_range(expected) {
        return range;
    }
    if let Some(range) = expected.strip_prefix("a nonzero ").and_then(integer_range) {
        return format!("{range}, and not 0");
    }

    let starts_with_any = |starts: &[&str]| starts.iter().any(|start| expected.starts_with(start));
    let sequences = ["tuple struct ", "tuple variant ", "a tuple of size "];
    if starts_with_any(&sequences) || expects_array(expected) || expected.ends_with(" in sequence")
    {
        let length = expected.split(' ').find_map(|word| word.parse().ok());
        return length.map_or_else(|| "a sequence".to_owned(), sequence_of);
    }

    let maps = [
        "struct ",
        "internally tagged enum ",
        "adjacently tagged enum ",
    ];
    let plain = match expected {
        "f32" | "f64" => "a number",
        "a borrowed string" | "path string" => "a string",
        "variant identifier" | "field identifier" => "a string",
        "an empty array" => return sequence_of(0),
        "unit" => "null",
        "option" => "a value or null",
        _ if starts_with_any(&["unit struct ", "unit variant "]) => "null",
        _ if starts_with_any(&maps) => "a map",
        _ if starts_with_any(&["enum ", "variant of enum ", "variant index "]) => {
            "one of its variants"
        }
        _ => expected,
    };
    plain.to_owned()
}

/// Turns `u8` into `an integer from 0 to 255`. Returns `None` for anything but an integer type.
fn integer_range(type_name: &str) -> Option<String> {
    let (sign, width) = type_name.split_at_checked(1)?;
    let bits = match width {
        "size" => usize::BITS,
        "8" | "16" | "32" | "64" | "128" => width.parse().ok()?,
        _ => return None,
    };
    let unused_bits = 128 - bits;
    let (min, max) = match sign {
        "u" => (0, u128::MAX >> unused_bits),
        "i" => (i128::MIN >> unused_bits, i128::MAX as u128 >> unused_bits),
        _ => return None,
    };
    Some(format!("an integer from {min} to {max}"))
}

pub fn sequence_of(length: usize) -> String {
    let items = if length == 1 { "item" } else { "items" };
    format!("a sequence of {length} {items}")
}

/// Whether the visitor is serde's for `[T; N]`.
pub fn expects_array(expected: &str) -> bool {
    expected.starts_with("an array of length ")
}

/// Whether the visitor is serde's for a `Vec`, a set or the like.
pub fn expects_collection(expected: &str) -> bool {
    matches!(expected, "a sequence" | "a set")
}

/// Whether the visitor is serde's for `&str` or another type that must borrow from the input.
pub fn expects_borrowed(expected: &str) -> bool {
    expected.starts_with("a borrowed ")
}

/// Our replacement for a message of serde's derive that names a Rust type.
pub fn plain_derive_message(message: &str) -> Option<&'static str> {
    if message.starts_with("data did not match any variant of untagged enum ") {
        Some("has none of the forms that are allowed here")
    } else if message.starts_with("no variant of enum ") {
        Some("must have the key of one of its variants")
    } else {
        None
    }
}

/// The key in the message with which serde's derive rejects a key that no flattened field took.
pub fn unknown_flattened_key(message: &str) -> Option<&str> {
    message.strip_prefix("unknown field `")?.strip_suffix('`')
}
