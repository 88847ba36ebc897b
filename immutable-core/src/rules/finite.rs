//! `finite`: a float that is neither infinite nor NaN.

use core::ops::Deref;

use super::{
    support::const_assert::{assert_that, reason_or},
    via::{Here, InOption, ThroughDeref},
};
use crate::invalid::{Invalid, Rule};

const NOT_FINITE: &str = "must be finite";

#[diagnostic::on_unimplemented(
    message = "`finite` needs `f32` or `f64`, but this is `{Self}`",
    label = "not for this type",
    note = "an integer is always finite; for the items of a collection, write `inner(finite)`"
)]
pub trait Float<Via> {
    fn is_finite_float(&self) -> bool;
}

macro_rules! impl_float {
    ($($float:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Float<Here> for $float {
            #[inline]
            fn is_finite_float(&self) -> bool {
                self.is_finite()
            }
        }
    )*};
}

impl_float!(f32 f64);

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Float<Via>> + ?Sized, Via> Float<ThroughDeref<Via>> for T {
    #[inline]
    fn is_finite_float(&self) -> bool {
        (**self).is_finite_float()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Float<Via>, Via> Float<InOption<Via>> for Option<T> {
    #[inline]
    fn is_finite_float(&self) -> bool {
        self.as_ref().is_none_or(T::is_finite_float)
    }
}

#[inline]
pub fn finite<T: Float<Via> + ?Sized, Via>(value: &T, site: &'static str) -> Result<(), Invalid> {
    if value.is_finite_float() {
        Ok(())
    } else {
        Err(Invalid::new(site, Rule::Finite, NOT_FINITE))
    }
}

#[inline]
#[track_caller]
pub const fn assert_finite(is_finite: bool, site: &str, custom_reason: Option<&str>) {
    assert_that(is_finite, site, reason_or(custom_reason, NOT_FINITE));
}

if_outline! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn finite(&mut self) {
            self.outline.is_finite = true;
        }
    }
}
