//! How a rule finds the text in a field.

/// Declares a trait for the types that hold text: `str`, inside any pointers and `Option`s.
///
/// Each rule declares its own copy, so that the compile error for a wrong type can name the rule.
macro_rules! text_trait {
    ($Name:ident, $error:literal, $note:literal) => {
        #[diagnostic::on_unimplemented(message = $error, label = "not for this type", note = $note)]
        pub trait $Name<Via> {
            /// `None` if the text is in an `Option` that is `None`.
            fn text(&self) -> Option<&str>;
        }

        #[diagnostic::do_not_recommend]
        impl $Name<$crate::rules::via::Here> for str {
            #[inline]
            fn text(&self) -> Option<&str> {
                Some(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: core::ops::Deref<Target: $Name<Via>> + ?Sized, Via>
            $Name<$crate::rules::via::ThroughDeref<Via>> for T
        {
            #[inline]
            fn text(&self) -> Option<&str> {
                (**self).text()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: $Name<Via>, Via> $Name<$crate::rules::via::InOption<Via>> for Option<T> {
            #[inline]
            fn text(&self) -> Option<&str> {
                self.as_ref()?.text()
            }
        }
    };
}

pub(crate) use text_trait;
