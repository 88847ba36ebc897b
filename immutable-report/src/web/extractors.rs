//! The extractor types.

use std::ops::{Deref, DerefMut};

/// Extracts a JSON body, or responds with one.
///
/// It accepts the same requests as `axum::Json` or `actix_web::web::Json`, and rejects the others
/// with the same status. The [`Rejection`](crate::Rejection) lists every problem.
#[derive(Clone, Copy, Debug, Default)]
pub struct Json<T>(pub T);

/// Extracts the query string.
///
/// It accepts the same requests as `axum::extract::Query` or `actix_web::web::Query`, and rejects
/// the others with the same status. The [`Rejection`](crate::Rejection) lists every problem.
#[derive(Clone, Copy, Debug, Default)]
pub struct Query<T>(pub T);

/// Extracts an `application/x-www-form-urlencoded` body, or responds with one.
///
/// It accepts the same requests as `axum::Form` or `actix_web::web::Form`, and rejects the others
/// with the same status. The [`Rejection`](crate::Rejection) lists every problem. In axum, it reads
/// the query string of a `GET` request.
#[derive(Clone, Copy, Debug, Default)]
pub struct Form<T>(pub T);

macro_rules! impl_wrapper {
    ($Extractor:ident) => {
        impl<T> $Extractor<T> {
            /// Returns the extracted value.
            pub fn into_inner(self) -> T {
                self.0
            }
        }

        impl<T> Deref for $Extractor<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> DerefMut for $Extractor<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    };
}

impl_wrapper!(Json);
impl_wrapper!(Query);
impl_wrapper!(Form);
