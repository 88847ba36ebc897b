//! `len`: the number of `char`s in text, or of items in a collection.
//!
//! The macro calls [`len`] for a type that it recognises, such as `String` or `Vec`. For any other
//! it calls [`measure`], because the type may implement [`Length`] itself.

use core::{marker::PhantomData, ops::Deref};

use super::{
    support::length_errors::{assert_length, length_error},
    via::{Here, InOption, ThroughDeref},
};
use crate::{
    Length,
    counts::{Counts, Lengths},
    invalid::{Invalid, Rule},
};

/// `str`, a slice or a collection: a type at which [`Measured`] stops dereferencing.
///
/// `Length` cannot serve for this. `String` implements it and also derefs to `str`, so rustc
/// would find two choices for `Via`.
pub trait BuiltinLength: Length {}

impl BuiltinLength for str {}

/// Text or a collection, inside any pointers and `Option`s.
#[diagnostic::on_unimplemented(
    message = "`len` needs text or a collection, but this is `{Self}`",
    label = "not for this type",
    note = "for a number, use `range`; for a type of your own, implement `immutable_core::Length`"
)]
pub trait Measured<Via> {
    type Counted: Length + ?Sized;

    /// `None` if the value is in an `Option` that is `None`.
    fn counted(&self) -> Option<&Self::Counted>;
}

#[diagnostic::do_not_recommend]
impl<T: BuiltinLength + ?Sized> Measured<Here> for T {
    type Counted = T;

    #[inline]
    fn counted(&self) -> Option<&T> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Measured<Via>> + ?Sized, Via> Measured<ThroughDeref<Via>> for T {
    type Counted = <T::Target as Measured<Via>>::Counted;

    #[inline]
    fn counted(&self) -> Option<&Self::Counted> {
        (**self).counted()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Measured<Via>, Via> Measured<InOption<Via>> for Option<T> {
    type Counted = T::Counted;

    #[inline]
    fn counted(&self) -> Option<&T::Counted> {
        self.as_ref()?.counted()
    }
}

/// The macro cannot tell text from a collection, so it passes a reason for each.
#[inline]
pub fn len<T: Measured<Via> + ?Sized, Via>(
    value: &T,
    lengths: impl Lengths,
    site: &'static str,
    reason_for_text: &'static str,
    reason_for_items: &'static str,
) -> Result<(), Invalid> {
    check_length(
        value.counted(),
        lengths.counts(),
        site,
        reason_for_text,
        reason_for_items,
    )
}

#[inline]
fn check_length<T: Length + ?Sized>(
    value: Option<&T>,
    counts: Counts,
    site: &'static str,
    reason_for_text: &'static str,
    reason_for_items: &'static str,
) -> Result<(), Invalid> {
    let Some(value) = value else { return Ok(()) };
    let Some(text) = value.__text() else {
        if counts.contains(value.length()) {
            return Ok(());
        }
        return Err(length_error(
            site,
            Rule::Len,
            counts,
            "item",
            reason_for_items,
        ));
    };
    let is_valid = match decide_by_size(text, counts) {
        Some(is_valid) => is_valid,
        None => counts.contains(text.length()),
    };
    if is_valid {
        return Ok(());
    }
    Err(length_error(
        site,
        Rule::Len,
        counts,
        "character",
        reason_for_text,
    ))
}

/// Whether the text has an allowed number of `char`s, if its size in bytes is enough to tell.
///
/// A `char` takes 1 to 4 bytes, so counting is needed only for text that is close to a bound.
#[inline]
const fn decide_by_size(text: &str, counts: Counts) -> Option<bool> {
    let fewest_chars = text.len().div_ceil(4);
    let most_chars = text.len();
    if counts.min <= fewest_chars && most_chars <= counts.max {
        Some(true)
    } else if most_chars < counts.min || counts.max < fewest_chars {
        Some(false)
    } else {
        None
    }
}

/// A type that implements [`Length`], inside any `Option`s.
pub trait OwnLength {
    type Counted: Length + ?Sized;

    fn counted(&self) -> Option<&Self::Counted>;
}

impl<T: Length + ?Sized> OwnLength for T {
    type Counted = T;

    #[inline]
    fn counted(&self) -> Option<&T> {
        Some(self)
    }
}

impl<T: OwnLength> OwnLength for Option<T> {
    type Counted = T::Counted;

    #[inline]
    fn counted(&self) -> Option<&T::Counted> {
        self.as_ref()?.counted()
    }
}

/// Its method applies if `T` implements [`Length`].
pub struct ByLength<T: ?Sized>(PhantomData<T>);

/// The fallback of [`ByLength`], which measures what the type derefs to.
pub struct ByDeref;

/// `measure(value).len(value, ..)` is like [`len`], but prefers the type's own [`Length`].
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
#[inline]
pub fn measure<T: ?Sized>(_: &T) -> ByLength<T> {
    ByLength(PhantomData)
}

impl<T: OwnLength + ?Sized> ByLength<T> {
    #[inline]
    pub fn len(
        &self,
        value: &T,
        lengths: impl Lengths,
        site: &'static str,
        reason_for_text: &'static str,
        reason_for_items: &'static str,
    ) -> Result<(), Invalid> {
        check_length(
            value.counted(),
            lengths.counts(),
            site,
            reason_for_text,
            reason_for_items,
        )
    }
}

impl<T: ?Sized> Deref for ByLength<T> {
    type Target = ByDeref;

    #[inline]
    fn deref(&self) -> &ByDeref {
        &ByDeref
    }
}

impl ByDeref {
    #[inline]
    pub fn len<T: Measured<Via> + ?Sized, Via>(
        &self,
        value: &T,
        lengths: impl Lengths,
        site: &'static str,
        reason_for_text: &'static str,
        reason_for_items: &'static str,
    ) -> Result<(), Invalid> {
        len(value, lengths, site, reason_for_text, reason_for_items)
    }
}

#[track_caller]
pub const fn assert_len(text: &str, counts: Counts, site: &str, custom_reason: Option<&str>) {
    let is_valid = match decide_by_size(text, counts) {
        Some(is_valid) => is_valid,
        None => counts.contains(count_chars(text)),
    };
    assert_length(is_valid, counts, "character", site, custom_reason);
}

/// `text.chars().count()`, for a `const fn`.
const fn count_chars(text: &str) -> usize {
    let mut count = 0;
    let mut index = 0;
    while index < text.len() {
        if text.is_char_boundary(index) {
            count += 1;
        }
        index += 1;
    }
    count
}

if_outline! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn len(&mut self, lengths: impl Lengths) {
            self.outline.len = Some(lengths.counts());
        }
    }
}
