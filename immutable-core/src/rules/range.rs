//! `range`.

use core::{
    fmt::Display,
    num::NonZero,
    ops::{Bound, Deref, RangeBounds},
};

use super::via::{Here, InOption};
#[cfg(feature = "alloc")]
use crate::invalid::Param;
use crate::invalid::{Invalid, Rule};

/// A range with no literal end, which may be of any ordered type. `End` is the type of its ends.
#[diagnostic::on_unimplemented(
    message = "`range` needs a range of `{T}`, and this is `{Self}`",
    label = "not a range of `{T}`",
    note = "write both ends in the field's own type, as in `1..=10` or `0.0..1.0`",
    note = "for the length of text or of a collection, use `len`; for any other test, use `check`"
)]
pub trait RangeOf<T, Via, End> {
    fn holds(&self, value: &T) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialOrd, R: RangeBounds<T>> RangeOf<T, Here, T> for R {
    #[inline]
    fn holds(&self, value: &T) -> bool {
        // `..` contains NaN, so ask first whether the value is ordered at all.
        value.partial_cmp(value).is_some() && self.contains(value)
    }
}

#[diagnostic::do_not_recommend]
impl<T, R: RangeOf<T, Via, End>, Via, End> RangeOf<Option<T>, InOption<Via>, End> for R {
    #[inline]
    fn holds(&self, value: &Option<T>) -> bool {
        value.as_ref().is_none_or(|value| self.holds(value))
    }
}

/// `range(..).judge(..)` finds the method of this where the ends can be shown, and else that of [`Unshown`].
pub struct Tested<R, End>(R, Unshown, core::marker::PhantomData<End>);
pub struct Unshown(bool);

#[inline]
pub fn range<T, R: RangeOf<T, Via, End>, Via, End>(value: &T, range: R) -> Tested<R, End> {
    let holds = Unshown(range.holds(value));
    Tested(range, holds, core::marker::PhantomData)
}

impl<R: RangeBounds<End>, End: Display> Tested<R, End> {
    #[inline]
    pub fn judge(self, site: &'static str, reason: &'static str) -> Result<(), Invalid> {
        let failed = (!self.1.0).then_some(self.0);
        failed.map_or(Ok(()), |range| {
            Err(failure(
                site,
                reason,
                [
                    range.start_bound().map(|end| end as _),
                    range.end_bound().map(|end| end as _),
                ],
            ))
        })
    }
}

impl<R, End> Deref for Tested<R, End> {
    type Target = Unshown;

    #[inline]
    fn deref(&self) -> &Unshown {
        &self.1
    }
}

impl Unshown {
    #[inline]
    pub fn judge(&self, site: &'static str, reason: &'static str) -> Result<(), Invalid> {
        if self.0 {
            Ok(())
        } else {
            Err(Invalid::new(site, Rule::Range, reason))
        }
    }
}

#[cfg(feature = "alloc")]
#[inline]
fn failure(site: &'static str, reason: &'static str, ends: [Bound<&dyn Display>; 2]) -> Invalid {
    Invalid::new(site, Rule::Range, reason).amended(|error| with_ends(error, ends))
}

#[cfg(feature = "alloc")]
#[cold]
fn with_ends(error: Invalid, ends: [Bound<&dyn Display>; 2]) -> Invalid {
    let names = [
        (Param::Min, Param::ExclusiveMin),
        (Param::Max, Param::ExclusiveMax),
    ];
    ends.into_iter()
        .zip(names)
        .fold(error, |error, (end, names)| match end {
            Bound::Included(end) => error.with_param(names.0, end),
            Bound::Excluded(end) => error.with_param(names.1, end),
            Bound::Unbounded => error,
        })
}

#[cfg(not(feature = "alloc"))]
fn failure(site: &'static str, reason: &'static str, _: [Bound<&dyn Display>; 2]) -> Invalid {
    Invalid::new(site, Rule::Range, reason)
}

/// The detail, from the parameters.
#[cfg(feature = "alloc")]
pub(crate) fn in_words<'p>(
    param: impl Fn(Param) -> Option<&'p str>,
) -> Option<alloc::string::String> {
    use alloc::{format, vec::Vec};

    if let (Some(min), Some(max)) = (param(Param::Min), param(Param::Max)) {
        return Some(format!("must be from {min} to {max}"));
    }
    let words = [
        (Param::Min, "at least"),
        (Param::ExclusiveMin, "more than"),
        (Param::Max, "at most"),
        (Param::ExclusiveMax, "less than"),
    ];
    let sides: Vec<_> = words
        .iter()
        .filter_map(|(name, words)| Some(format!("{words} {}", param(*name)?)))
        .collect();
    (!sides.is_empty()).then(|| format!("must be {}", sides.join(" and ")))
}

/// What a range with a literal end can test.
#[diagnostic::on_unimplemented(
    message = "this `range` needs a number or a `char`, and this is `{Self}`",
    label = "not for this type",
    note = "for the length of text or of a collection, use `len`; for its items, `inner(range = ..)`",
    note = "for another ordered type, write both ends in that type"
)]
pub trait Scalar {
    /// The type of the literals.
    type Raw: PartialOrd + Display + Copy;

    /// `None` if an `Option` on the way is.
    fn raw(&self) -> Option<Self::Raw>;
}

macro_rules! scalars {
    (integers $($integer:ty)*) => { scalars!($($integer => $integer, NonZero<$integer> => $integer,)*); };
    ($($ty:ty => $raw:ty,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Scalar for $ty {
            type Raw = $raw;

            #[inline]
            fn raw(&self) -> Option<$raw> {
                Some((*self).into())
            }
        }
    )*};

}

scalars!(f32 => f32, f64 => f64, char => char,);
scalars!(integers i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[diagnostic::do_not_recommend]
impl<T: Scalar> Scalar for Option<T> {
    type Raw = T::Raw;

    #[inline]
    fn raw(&self) -> Option<T::Raw> {
        self.as_ref()?.raw()
    }
}

#[diagnostic::on_unimplemented(
    message = "`range` needs a range of `{T}`, and this is `{Self}`",
    label = "not a range of `{T}`",
    note = "write both ends in the field's own type, as in `1..=10` or `0.0..1.0`; for any other test, use `check`"
)]
pub trait ScalarRange<T>: RangeBounds<T> {}

#[diagnostic::do_not_recommend]
impl<T, R: RangeBounds<T>> ScalarRange<T> for R {}

/// The range has an end, with which no comparison of NaN holds.
#[inline]
pub fn range_of_scalars<T: Scalar>(
    value: &T,
    range: impl ScalarRange<T::Raw>,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    if value.raw().is_none_or(|raw| range.contains(&raw)) {
        Ok(())
    } else {
        // Copies, so that the range itself need not be in memory.
        let (start, end) = (range.start_bound().cloned(), range.end_bound().cloned());
        Err(failure(
            site,
            reason,
            [
                start.as_ref().map(|end| end as _),
                end.as_ref().map(|end| end as _),
            ],
        ))
    }
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn range<End: crate::outline::ToAtom>(&mut self, range: &impl RangeBounds<End>) {
            self.outline.range = Some((range.start_bound().map(End::to_atom), range.end_bound().map(End::to_atom)));
        }

        pub fn range_of_scalars(&mut self, range: impl RangeBounds<T::Raw>) where T: Scalar<Raw: crate::outline::ToAtom> {
            self.range(&range);
        }
    }
}
