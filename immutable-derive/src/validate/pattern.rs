//! A `pattern` that the regex crate would refuse at run time is refused here.

use proc_macro2::Span;
use syn::{Error, LitStr};

#[cfg(any(test, feature = "regex1"))]
use regex_syntax::hir::{Class, Hir, HirKind};

#[cfg(not(any(test, feature = "regex1")))]
pub fn fault(_: &LitStr, option: Span) -> Option<Error> {
    Some(Error::new(
        option,
        "`pattern` needs the `regex1` feature of `immutable-core`: turn it on",
    ))
}

/// `immutable-core` lifts the regex crate's own size limit, which only compiling the pattern could check.
/// This one takes `\w{1,1000}`.
#[cfg(any(test, feature = "regex1"))]
const MAX_SIZE: u64 = 1_000_000;

#[cfg(any(test, feature = "regex1"))]
pub fn fault(pattern: &LitStr, _: Span) -> Option<Error> {
    let fault = match regex_syntax::parse(&pattern.value()) {
        Ok(hir) if size(&hir) <= MAX_SIZE => return None,
        Ok(_) => "its repetitions make it too big; bound the length with `len`, and repeat with `+` or `*`".to_owned(),
        Err(regex_syntax::Error::Parse(error)) => error.kind().to_string(),
        Err(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
        Err(error) => error.to_string(),
    };
    Some(Error::new(
        pattern.span(),
        format!("the regex crate cannot use this pattern: {fault}"),
    ))
}

/// The characters and ranges in the pattern, with each counted repetition written out.
#[cfg(any(test, feature = "regex1"))]
fn size(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Class(Class::Unicode(class)) => 1 + class.ranges().len() as u64,
        HirKind::Class(Class::Bytes(class)) => 1 + class.ranges().len() as u64,
        HirKind::Repetition(repeat) => {
            size(&repeat.sub).saturating_mul(repeat.max.unwrap_or(repeat.min).max(1).into())
        }
        HirKind::Capture(capture) => size(&capture.sub).saturating_add(1),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(size).fold(0, u64::saturating_add)
        }
    }
}
