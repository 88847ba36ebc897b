//! `range`.
//!
//! The macro chooses between two functions:
//!
//! - [`range_of_scalars`], if a bound is a literal number or `char`, as in `1..=MAX`. The field
//!   may then also be a `NonZero`, whose own type has no literals.
//! - [`range`] otherwise. It accepts any ordered type.

use core::{
    fmt::Display,
    marker::PhantomData,
    num::NonZero,
    ops::{Bound, Deref, RangeBounds},
    time::Duration,
};

use super::via::{Here, InOption};
use crate::invalid::{Invalid, Rule};

/// A range that can test a `T`. `End` is the type of its bounds, which is `T` without `Option`s.
#[diagnostic::on_unimplemented(
    message = "`range` needs a range of `{T}`, but this is `{Self}`",
    label = "not a range of `{T}`",
    note = "write both ends in the field's own type, as in `1..=10` or `0.0..1.0`",
    note = "for the length of text or of a collection, use `len`; for any other test, use `check`"
)]
pub trait RangeOf<T, Via, End> {
    fn accepts(&self, value: &T) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialOrd, R: RangeBounds<T>> RangeOf<T, Here, T> for R {
    #[inline]
    fn accepts(&self, value: &T) -> bool {
        // `..` contains NaN, so ask first whether the value is ordered at all.
        value.partial_cmp(value).is_some() && self.contains(value)
    }
}

#[diagnostic::do_not_recommend]
impl<T, R: RangeOf<T, Via, End>, Via, End> RangeOf<Option<T>, InOption<Via>, End> for R {
    #[inline]
    fn accepts(&self, value: &Option<T>) -> bool {
        value.as_ref().is_none_or(|value| self.accepts(value))
    }
}

/// Tests the value. `range(value, range).judge(site, reason)` gives the result.
///
/// The error includes the bounds if their type can be printed. This is
/// [`Deref` specialisation](crate::__private::specialisation).
#[inline]
pub fn range<T, R: RangeOf<T, Via, End>, Via, End>(value: &T, range: R) -> Tested<R, End> {
    let is_valid = range.accepts(value);
    Tested(TestedDuration {
        range,
        fallback: TestedOpaque { is_valid },
        end: PhantomData,
    })
}

/// The result of [`range`]. Its method applies if the bounds implement `Display`.
pub struct Tested<R, End>(TestedDuration<R, End>);

/// The first fallback of [`Tested`]. Its method applies if the bounds are `Duration`s.
pub struct TestedDuration<R, End> {
    range: R,
    fallback: TestedOpaque,
    end: PhantomData<End>,
}

/// The last fallback of [`Tested`], for bounds that cannot be printed.
pub struct TestedOpaque {
    is_valid: bool,
}

impl<R: RangeBounds<End>, End: Display> Tested<R, End> {
    #[inline]
    pub fn judge(self, site: &'static str, reason: &'static str) -> Result<(), Invalid> {
        let TestedDuration {
            range, fallback, ..
        } = self.0;
        if fallback.is_valid {
            return Ok(());
        }
        Err(range_error(
            site,
            reason,
            range.start_bound(),
            range.end_bound(),
        ))
    }
}

impl<R, End> Deref for Tested<R, End> {
    type Target = TestedDuration<R, End>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<R: RangeBounds<Duration>> TestedDuration<R, Duration> {
    /// A `Duration` has no `Display`, but its `Debug` is fit for an end user, as in `1.5s`. That
    /// of most other types looks like Rust code.
    #[inline]
    pub fn judge(&self, site: &'static str, reason: &'static str) -> Result<(), Invalid> {
        let outcome = self.fallback.judge(site, reason);
        #[cfg(feature = "alloc")]
        let outcome = outcome.map_err(|error| {
            let start = self.range.start_bound().cloned();
            let end = self.range.end_bound().cloned();
            error.amended(|error| with_durations_in_detail(error, start, end))
        });
        outcome
    }
}

impl<R, End> Deref for TestedDuration<R, End> {
    type Target = TestedOpaque;

    #[inline]
    fn deref(&self) -> &TestedOpaque {
        &self.fallback
    }
}

impl TestedOpaque {
    #[inline]
    pub fn judge(&self, site: &'static str, reason: &'static str) -> Result<(), Invalid> {
        if self.is_valid {
            Ok(())
        } else {
            Err(Invalid::new(site, Rule::Range, reason))
        }
    }
}

/// A type that can be compared with a literal number or `char`.
#[diagnostic::on_unimplemented(
    message = "this `range` needs a number or a `char`, but the value is `{Self}`",
    label = "not for this type",
    note = "for the length of text or of a collection, use `len`; for its items, \
            `inner(range = ..)`",
    note = "for another ordered type, write both ends in that type"
)]
pub trait Scalar {
    /// The type of the literals: `u8` for a `u8`, a `NonZeroU8` or an `Option` of either.
    type Raw: PartialOrd + Display + Copy;

    /// `None` if the value is in an `Option` that is `None`.
    fn raw(&self) -> Option<Self::Raw>;
}

macro_rules! impl_scalar {
    ($ty:ty => $raw:ty) => {
        #[diagnostic::do_not_recommend]
        impl Scalar for $ty {
            type Raw = $raw;

            #[inline]
            fn raw(&self) -> Option<$raw> {
                Some((*self).into())
            }
        }
    };
}

macro_rules! impl_scalar_for_integers {
    ($($integer:ty)*) => {$(
        impl_scalar!($integer => $integer);
        impl_scalar!(NonZero<$integer> => $integer);
    )*};
}

impl_scalar!(f32 => f32);
impl_scalar!(f64 => f64);
impl_scalar!(char => char);
impl_scalar_for_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

#[diagnostic::do_not_recommend]
impl<T: Scalar> Scalar for Option<T> {
    type Raw = T::Raw;

    #[inline]
    fn raw(&self) -> Option<T::Raw> {
        self.as_ref()?.raw()
    }
}

/// `RangeBounds`, with our own compile error.
#[diagnostic::on_unimplemented(
    message = "`range` needs a range of `{T}`, but this is `{Self}`",
    label = "not a range of `{T}`",
    note = "write both ends in the field's own type, as in `1..=10` or `0.0..1.0`; for any other \
            test, use `check`"
)]
pub trait ScalarRange<T>: RangeBounds<T> {}

#[diagnostic::do_not_recommend]
impl<T, R: RangeBounds<T>> ScalarRange<T> for R {}

/// NaN needs no test of its own here. The range has a bound, and comparing NaN with it is false.
#[inline]
pub fn range_of_scalars<T: Scalar>(
    value: &T,
    range: impl ScalarRange<T::Raw>,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    if value.raw().is_none_or(|raw| range.contains(&raw)) {
        return Ok(());
    }
    // The error borrows copies of the bounds, so that the range itself can stay in registers.
    let start = range.start_bound().cloned();
    let end = range.end_bound().cloned();
    Err(range_error(site, reason, start.as_ref(), end.as_ref()))
}

#[inline]
#[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
fn range_error<End: Display>(
    site: &'static str,
    reason: &'static str,
    start: Bound<&End>,
    end: Bound<&End>,
) -> Invalid {
    let error = Invalid::new(site, Rule::Range, reason);
    #[cfg(feature = "alloc")]
    let error = error.amended(|error| {
        let start = start.map(|start| start as &dyn Display);
        let end = end.map(|end| end as &dyn Display);
        with_bounds(error, start, end)
    });
    error
}

/// Adds the bounds as parameters, and a detail that states them.
#[cfg(feature = "alloc")]
#[cold]
fn with_bounds(error: Invalid, start: Bound<&dyn Display>, end: Bound<&dyn Display>) -> Invalid {
    let error = match start {
        Bound::Included(min) => error.with_param("min", min),
        Bound::Excluded(min) => error.with_param("exclusive_min", min),
        Bound::Unbounded => error,
    };
    let error = match end {
        Bound::Included(max) => error.with_param("max", max),
        Bound::Excluded(max) => error.with_param("exclusive_max", max),
        Bound::Unbounded => error,
    };
    with_bounds_in_detail(error, start, end)
}

#[cfg(feature = "alloc")]
#[cold]
fn with_durations_in_detail(
    error: Invalid,
    start: Bound<Duration>,
    end: Bound<Duration>,
) -> Invalid {
    let start = start.map(|start| alloc::format!("{start:?}"));
    let end = end.map(|end| alloc::format!("{end:?}"));
    with_bounds_in_detail(
        error,
        start.as_ref().map(|start| start as &dyn Display),
        end.as_ref().map(|end| end as &dyn Display),
    )
}

#[cfg(feature = "alloc")]
fn with_bounds_in_detail(
    error: Invalid,
    start: Bound<&dyn Display>,
    end: Bound<&dyn Display>,
) -> Invalid {
    use Bound::{Excluded, Included, Unbounded};
    use alloc::format;

    let detail = match (start, end) {
        (Included(min), Included(max)) => format!("must be from {min} to {max}"),
        (Included(min), Excluded(max)) => format!("must be at least {min} and less than {max}"),
        (Included(min), Unbounded) => format!("must be at least {min}"),
        (Excluded(min), Included(max)) => format!("must be more than {min} and at most {max}"),
        (Excluded(min), Excluded(max)) => format!("must be more than {min} and less than {max}"),
        (Excluded(min), Unbounded) => format!("must be more than {min}"),
        (Unbounded, Included(max)) => format!("must be at most {max}"),
        (Unbounded, Excluded(max)) => format!("must be less than {max}"),
        (Unbounded, Unbounded) => return error,
    };
    error.with_detail(detail)
}

if_outline! {
    use crate::outline::{Node, ToAtom, Typed};

    impl<T: ?Sized> Node<'_, T> {
        pub fn range_of_scalars(&mut self, range: impl RangeBounds<T::Raw>)
        where
            T: Scalar<Raw: ToAtom>,
        {
            self.range(&range);
        }

        fn range<End: ToAtom>(&mut self, range: &impl RangeBounds<End>) {
            let start = range.start_bound().map(End::to_atom);
            let end = range.end_bound().map(End::to_atom);
            self.outline.range = Some((start, end));
        }
    }

    impl<T> Typed<T> {
        /// Infers the type of the range's bounds from `T`, as [`range`] does.
        pub fn ends<R: RangeOf<T, Via, End>, Via, End>(&self, range: R) -> TypedRange<R, End> {
            TypedRange(range, PhantomData)
        }
    }

    /// A range, together with the type of its bounds.
    pub struct TypedRange<R, End>(R, PhantomData<End>);

    /// `(&node.ends(range)).show(&mut node)` adds a range of numbers to the outline. It does
    /// nothing for a range of another type, such as dates, which a schema cannot express.
    ///
    /// This is [specialisation by reference](crate::__private::specialisation).
    pub trait ShowRange {
        fn show<T: ?Sized>(&self, _: &mut Node<'_, T>) {}
    }

    impl<R: RangeBounds<End>, End: ToAtom> ShowRange for TypedRange<R, End> {
        fn show<T: ?Sized>(&self, node: &mut Node<'_, T>) {
            node.range(&self.0);
        }
    }

    impl<R, End> ShowRange for &TypedRange<R, End> {}
}
