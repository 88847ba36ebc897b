//! The only `allow`s that we add. Each is for a lint that the user's own names, count or types raise
//! on one generated item, and goes on that item alone.

use crate::{
    code::{Code, code},
    model::spelling::std_name,
    syntax::Type,
};

/// clippy's default for `too-many-arguments-threshold`.
const MAX_ARGUMENTS: usize = 7;

pub fn for_method_name(name: &str) -> Code {
    match name.as_bytes() {
        b"len" => code!(#[allow(clippy::len_without_is_empty)]),
        b"iter" | b"iter_mut" => code!(#[allow(clippy::iter_not_returning_iterator)]),
        _ => code!(),
    }
}

pub fn for_public_field(name: &str) -> Option<Code> {
    name.starts_with('_').then(|| code!(#[allow(clippy::pub_underscore_fields)]))
}

pub fn for_arguments(count: usize) -> Option<Code> {
    (count > MAX_ARGUMENTS).then(|| code!(#[allow(clippy::too_many_arguments)]))
}

/// For a function that returns a field's own type.
pub fn for_returning(ty: &Type<'_>) -> Option<Code> {
    matches!(std_name(ty), Some(("Box", [_]))).then(|| code!(#[allow(clippy::unnecessary_box_returns)]))
}
