//! `finite`.

use core::ops::Deref;

use super::via::{Here, InOption, ThroughDeref};
use crate::invalid::{Invalid, Rule};

pub(super) const NOT_FINITE: &str = "must be finite";

#[diagnostic::on_unimplemented(
    message = "`finite` needs `f32` or `f64`, and this is `{Self}`",
    label = "not for this type",
    note = "an integer is always finite; for the items of a collection, write `inner(finite)`"
)]
pub trait Float<Via> {
    fn holds(&self) -> bool;
}

macro_rules! floats {
    ($($float:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Float<Here> for $float {
            #[inline]
            fn holds(&self) -> bool {
                self.is_finite()
            }
        }
    )*};
}

floats!(f32 f64);

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Float<Via>> + ?Sized, Via> Float<ThroughDeref<Via>> for T {
    #[inline]
    fn holds(&self) -> bool {
        (**self).holds()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Float<Via>, Via> Float<InOption<Via>> for Option<T> {
    #[inline]
    fn holds(&self) -> bool {
        self.as_ref().is_none_or(T::holds)
    }
}

#[inline]
pub fn finite<T: Float<Via> + ?Sized, Via>(value: &T, site: &'static str) -> Result<(), Invalid> {
    if value.holds() {
        Ok(())
    } else {
        Err(Invalid::new(site, Rule::Finite, NOT_FINITE))
    }
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn finite(&mut self) {
            self.outline.is_finite = true;
        }
    }
}
