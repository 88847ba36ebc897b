//! `one_of`: a value from a list.
//!
//! Generated code tests the value first, and then turns the answer into a result:
//!
//! ```text
//! let choices = choices(&["s", "m"]);
//! choices.judge(choices.have(value), "Shirt.size", "must be one of \"s\", \"m\"")
//! ```

use core::ops::Deref;

use super::{
    range::Scalar,
    support::text::text_trait,
    via::{Here, InOption},
};
use crate::invalid::{Invalid, Rule};

#[cfg(feature = "alloc")]
const OPAQUE_DETAIL: &str = "must be one of the allowed values";

text_trait!(
    ChoiceText,
    "this `one_of` lists text, but the value is `{Self}`",
    "list values of the field's own type; for the items of a collection, write \
     `inner(one_of = ..)`"
);

/// A `C`, inside any `Option`s.
#[diagnostic::on_unimplemented(
    message = "`one_of` needs values that compare with `{Self}`, but these are `{C}`",
    label = "not for this type",
    note = "list values of the field's own type, which needs `PartialEq`; for the items of a \
            collection, write `inner(one_of = ..)`"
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

/// A type whose literals have the type `C`.
#[diagnostic::on_unimplemented(
    message = "this `one_of` lists numbers or `char`s that are not of type `{Self}`",
    label = "not for this type",
    note = "list values of the field's own type; for the items of a collection, write \
            `inner(one_of = ..)`"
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

/// The allowed values. It has a special `have` for a list of `&str`, and a special `judge` for
/// values that implement `Debug`.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub struct Choices<'c, C>(Values<'c, C>);

/// The fallback of [`Choices`], for values of any type.
pub struct Values<'c, C>(&'c [C]);

#[inline]
pub fn choices<C>(list: &[C]) -> Choices<'_, C> {
    Choices(Values(list))
}

impl Choices<'_, &str> {
    /// Accepts any type that is_valid text, such as a `String`.
    #[inline]
    pub fn have<T: ChoiceText<Via> + ?Sized, Via>(&self, value: &T) -> bool {
        let Values(list) = self.0;
        value.text().is_none_or(|text| list.contains(&text))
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

    /// For a list of literal numbers or `char`s. The value may also be a `NonZero`.
    #[inline]
    pub fn have_scalar<T: AmongScalars<C>>(&self, value: &T) -> bool {
        value.is_among(self.0)
    }

    /// `reason` lists the choices as they are written in the source. That may be the name of a
    /// constant, so the detail leaves them out.
    #[inline]
    pub fn judge(
        &self,
        is_valid: bool,
        site: &'static str,
        reason: &'static str,
    ) -> Result<(), Invalid> {
        if is_valid {
            return Ok(());
        }
        let error = Invalid::new(site, Rule::OneOf, reason);
        #[cfg(feature = "alloc")]
        let error = error.amended(|error| error.with_detail(OPAQUE_DETAIL.into()));
        Err(error)
    }
}

#[cfg(feature = "alloc")]
impl<C: core::fmt::Debug> Choices<'_, C> {
    /// Lists the values of the choices in the reason, instead of the names of constants.
    #[inline]
    pub fn judge(
        &self,
        is_valid: bool,
        site: &'static str,
        reason: &'static str,
    ) -> Result<(), Invalid> {
        if is_valid {
            return Ok(());
        }
        let Values(list) = self.0;
        let error = Invalid::new(site, Rule::OneOf, reason);
        Err(error.amended(|error| error.with_reason(describe(list))))
    }
}

#[cfg(feature = "alloc")]
#[cold]
fn describe<C: core::fmt::Debug>(choices: &[C]) -> alloc::string::String {
    let mut reason = alloc::string::String::from("must be one of ");
    let mut separator = "";
    for choice in choices {
        reason.push_str(&alloc::format!("{separator}{choice:?}"));
        separator = ", ";
    }
    reason
}

if_outline! {
    use alloc::vec::Vec;

    use crate::outline::{Atom, Node, ToAtom, Typed};

    impl<T: ?Sized> Node<'_, T> {
        /// `choices` is `None` if their type cannot be turned into data.
        pub fn one_of(&mut self, choices: Option<Vec<Atom>>) {
            self.outline.choices = choices;
        }
    }

    impl<T: Scalar<Raw: ToAtom>> Typed<T> {
        /// Infers the type of a list of literals from `T`.
        pub fn scalars(&self, list: &[T::Raw]) -> Option<Vec<Atom>> {
            Some(list.iter().map(ToAtom::to_atom).collect())
        }
    }
}
