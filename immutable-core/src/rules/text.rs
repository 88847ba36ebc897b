//! How a rule finds the text in a field.

/// A trait for one rule, so that its error can name it.
macro_rules! text_trait {
    ($Name:ident, $message:literal, $note:literal) => {
        #[diagnostic::on_unimplemented(message = $message, label = "not for this type", note = $note)]
        pub trait $Name<Via> {
            /// `None` if an `Option` on the way is.
            fn text(&self) -> Option<&str>;
        }

        #[diagnostic::do_not_recommend]
        impl $Name<super::via::Here> for str {
            #[inline]
            fn text(&self) -> Option<&str> {
                Some(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: core::ops::Deref<Target: $Name<Via>> + ?Sized, Via>
            $Name<super::via::ThroughDeref<Via>> for T
        {
            #[inline]
            fn text(&self) -> Option<&str> {
                (**self).text()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: $Name<Via>, Via> $Name<super::via::InOption<Via>> for Option<T> {
            #[inline]
            fn text(&self) -> Option<&str> {
                self.as_ref()?.text()
            }
        }
    };
}

pub(super) use text_trait;
