//! `len` and `len_bytes`.

use core::{marker::PhantomData, ops::Deref};

use super::{
    counts::{Counts, Lengths},
    text::text_trait,
    via::{Here, InOption, ThroughDeref},
};
use crate::{
    Length,
    invalid::{Invalid, Rule},
};

/// Where a chain of `Deref`s ends: `str`, a slice or a collection.
pub trait Leaf: Length {}

impl Leaf for str {}

#[diagnostic::on_unimplemented(
    message = "`len` needs text or a collection, and this is `{Self}`",
    label = "not for this type",
    note = "for a number, use `range`; for a type of your own, implement `immutable_core::Length`"
)]
pub trait Measured<Via> {
    type Counted: Length + ?Sized;

    /// `None` if an `Option` on the way is.
    fn counted(&self) -> Option<&Self::Counted>;
}

#[diagnostic::do_not_recommend]
impl<T: Leaf + ?Sized> Measured<Here> for T {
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

/// `of_text` and `of_items` are the reason with its bounds as written, which serves without an allocator.
#[inline]
pub fn len<T: Measured<Via> + ?Sized, Via>(
    value: &T,
    lengths: impl Lengths,
    site: &'static str,
    of_text: &'static str,
    of_items: &'static str,
) -> Result<(), Invalid> {
    judge(value.counted(), lengths.counts(), site, of_text, of_items)
}

#[inline]
fn judge<T: Length + ?Sized>(
    value: Option<&T>,
    counts: Counts,
    site: &'static str,
    of_text: &'static str,
    of_items: &'static str,
) -> Result<(), Invalid> {
    let Some(value) = value else { return Ok(()) };
    match value.__text() {
        Some(text)
            if counts
                .has_by_size(text)
                .unwrap_or_else(|| counts.has(text.length())) =>
        {
            Ok(())
        }
        Some(_) => Err(failure(site, Rule::Len, counts, "character", of_text)),
        None if counts.has(value.length()) => Ok(()),
        None => Err(failure(site, Rule::Len, counts, "item", of_items)),
    }
}

/// A type with a `Length` of its own, or `Option`s of one.
pub trait OwnLength {
    type Counted: Length + ?Sized;

    fn own(&self) -> Option<&Self::Counted>;
}

impl<T: Length + ?Sized> OwnLength for T {
    type Counted = T;

    #[inline]
    fn own(&self) -> Option<&T> {
        Some(self)
    }
}

impl<T: OwnLength> OwnLength for Option<T> {
    type Counted = T::Counted;

    #[inline]
    fn own(&self) -> Option<&T::Counted> {
        self.as_ref()?.own()
    }
}

/// `measure(value).len(..)` finds the method of this if the type has a `Length`, and else that of [`ByDeref`].
pub struct ByLength<T: ?Sized>(PhantomData<T>);
pub struct ByDeref;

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
        of_text: &'static str,
        of_items: &'static str,
    ) -> Result<(), Invalid> {
        judge(value.own(), lengths.counts(), site, of_text, of_items)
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
        of_text: &'static str,
        of_items: &'static str,
    ) -> Result<(), Invalid> {
        len(value, lengths, site, of_text, of_items)
    }
}

text_trait!(
    ByteText,
    "`len_bytes` needs text, and `{Self}` is none",
    "for a `Vec<u8>` or another collection, use `len`, which counts its items"
);

#[inline]
pub fn len_bytes<T: ByteText<Via> + ?Sized, Via>(
    value: &T,
    lengths: impl Lengths,
    site: &'static str,
    written: &'static str,
) -> Result<(), Invalid> {
    let counts = lengths.counts();
    if value.text().is_none_or(|text| counts.has(text.len())) {
        Ok(())
    } else {
        Err(failure(site, Rule::LenBytes, counts, "byte", written))
    }
}

#[cfg(feature = "alloc")]
#[inline]
fn failure(
    site: &'static str,
    rule: Rule,
    counts: Counts,
    unit: &str,
    written: &'static str,
) -> Invalid {
    Invalid::new(site, rule, written).amended(|error| with_counts(error, counts, unit))
}

#[cfg(feature = "alloc")]
#[cold]
fn with_counts(mut error: Invalid, counts: Counts, unit: &str) -> Invalid {
    use crate::invalid::Param;

    if counts.least > 0 {
        error = error.with_param(Param::Min, &counts.least);
    }
    if counts.most < usize::MAX {
        error = error.with_param(Param::Max, &counts.most);
    }
    let reason = counts.describe(super::words::Words::new(), unit);
    // Where the bounds are literals, the two are the same, and nothing is allocated.
    if reason.as_str() == error.reason() {
        error
    } else {
        error.reworded(alloc::string::String::from(reason.as_str()).into())
    }
}

#[cfg(not(feature = "alloc"))]
fn failure(site: &'static str, rule: Rule, _: Counts, _: &str, written: &'static str) -> Invalid {
    Invalid::new(site, rule, written)
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn len(&mut self, lengths: impl Lengths) {
            self.outline.len = Some(lengths.counts());
        }

        pub fn len_bytes(&mut self, lengths: impl Lengths) {
            self.outline.limit_bytes(lengths.counts());
        }
    }
}
