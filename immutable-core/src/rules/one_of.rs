//! `one_of`.

use core::ops::Deref;

use super::{
    range::Scalar,
    text::text_trait,
    via::{Here, InOption},
};
use crate::invalid::{Invalid, Rule};

text_trait!(
    ChoiceText,
    "this `one_of` lists text, and `{Self}` is none",
    "list values of the field's own type; for the items of a collection, write `inner(one_of = ..)`"
);

#[diagnostic::on_unimplemented(
    message = "`one_of` needs values that compare with `{Self}`, and these are `{C}`",
    label = "not for this type",
    note = "list values of the field's own type, which needs `PartialEq`; for the items of a collection, write `inner(one_of = ..)`"
)]
pub trait Among<C, Via> {
    fn is_among(&self, choices: &[C]) -> bool;
}

#[diagnostic::do_not_recommend]
impl<C: PartialEq> Among<C, Here> for C {
    #[inline]
    fn is_among(&self, choices: &[C]) -> bool {
        choices.contains(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Among<C, Via>, C, Via> Among<C, InOption<Via>> for Option<T> {
    #[inline]
    fn is_among(&self, choices: &[C]) -> bool {
        self.as_ref()
            .is_none_or(|value| Among::is_among(value, choices))
    }
}

#[diagnostic::on_unimplemented(
    message = "this `one_of` lists numbers or `char`s that are no `{Self}`",
    label = "not for this type",
    note = "list values of the field's own type; for the items of a collection, write `inner(one_of = ..)`"
)]
pub trait AmongScalars<C> {
    fn is_among(&self, choices: &[C]) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: Scalar> AmongScalars<T::Raw> for T {
    #[inline]
    fn is_among(&self, choices: &[T::Raw]) -> bool {
        self.raw().is_none_or(|raw| choices.contains(&raw))
    }
}

/// `choices(..).have(..)` finds the method of this for text, and else that of [`Values`].
pub struct Choices<'c, C>(Values<'c, C>);
pub struct Values<'c, C>(&'c [C]);

#[inline]
pub fn choices<C>(list: &[C]) -> Choices<'_, C> {
    Choices(Values(list))
}

impl Choices<'_, &str> {
    #[inline]
    pub fn have<T: ChoiceText<Via> + ?Sized, Via>(&self, value: &T) -> bool {
        value.text().is_none_or(|text| self.0.0.contains(&text))
    }
}

impl<'c, C> Deref for Choices<'c, C> {
    type Target = Values<'c, C>;

    #[inline]
    fn deref(&self) -> &Values<'c, C> {
        &self.0
    }
}

impl<C> Values<'_, C> {
    #[inline]
    pub fn have<T: Among<C, Via>, Via>(&self, value: &T) -> bool {
        value.is_among(self.0)
    }

    /// For literal numbers, which also serve a `NonZero`.
    #[inline]
    pub fn have_scalar<T: AmongScalars<C>>(&self, value: &T) -> bool {
        value.is_among(self.0)
    }

    /// `written` has the choices as the user wrote them.
    #[inline]
    pub fn judge(
        &self,
        holds: bool,
        site: &'static str,
        written: &'static str,
    ) -> Result<(), Invalid> {
        if holds {
            Ok(())
        } else {
            Err(Invalid::new(site, Rule::OneOf, written))
        }
    }
}

#[cfg(feature = "alloc")]
impl<C: core::fmt::Debug> Choices<'_, C> {
    /// Gives constants by their values.
    #[inline]
    pub fn judge(
        &self,
        holds: bool,
        site: &'static str,
        written: &'static str,
    ) -> Result<(), Invalid> {
        self.0.judge(holds, site, written).map_err(|error| {
            let values: alloc::vec::Vec<_> = self
                .0
                .0
                .iter()
                .map(|choice| alloc::format!("{choice:?}"))
                .collect();
            error.amended(|error| {
                error.reworded(alloc::format!("must be one of {}", values.join(", ")).into())
            })
        })
    }
}

outlined! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn one_of(&mut self, choices: Option<alloc::vec::Vec<crate::outline::Atom>>) {
            self.outline.choices = choices;
        }
    }
}
