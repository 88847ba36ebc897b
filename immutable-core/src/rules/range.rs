//! `range`.

use core::{num::NonZero, ops::RangeBounds};

use super::via::{Here, InOption};
use crate::invalid::{Invalid, Rule};

/// A range with no literal end, which may be of any ordered type.
#[diagnostic::on_unimplemented(
    message = "`range` needs a range of `{T}`, and this is `{Self}`",
    label = "not a range of `{T}`",
    note = "write both ends in the field's own type, as in `1..=10` or `0.0..1.0`",
    note = "for the length of text or of a collection, use `len`; for any other test, use `check`"
)]
pub trait RangeOf<T, Via> {
    /// The type of its ends.
    type End;

    fn holds(&self, value: &T) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialOrd, R: RangeBounds<T>> RangeOf<T, Here> for R {
    type End = T;

    #[inline]
    fn holds(&self, value: &T) -> bool {
        // `..` contains NaN, so ask first whether the value is ordered at all.
        value.partial_cmp(value).is_some() && self.contains(value)
    }
}

#[diagnostic::do_not_recommend]
impl<T, R: RangeOf<T, Via>, Via> RangeOf<Option<T>, InOption<Via>> for R {
    type End = R::End;

    #[inline]
    fn holds(&self, value: &Option<T>) -> bool {
        value.as_ref().is_none_or(|value| self.holds(value))
    }
}

#[inline]
pub fn range<T, Via>(
    value: &T,
    range: impl RangeOf<T, Via>,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    if range.holds(value) { Ok(()) } else { Err(Invalid::new(site, Rule::Range, reason)) }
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
    type Raw: PartialOrd;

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
        Err(Invalid::new(site, Rule::Range, reason))
    }
}
