//! Every failure as `application/problem+json`.

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};
use immutable_core::report::{Problems, Rejection};

pub struct Failure(Rejection);

impl Failure {
    pub fn new(status: StatusCode, detail: &str) -> Self {
        Self(Rejection::new(status, detail))
    }

    pub fn no_such_order() -> Self {
        Self::new(StatusCode::NOT_FOUND, "there is no such order")
    }
}

impl From<Problems> for Failure {
    fn from(problems: Problems) -> Self {
        Self(problems.into())
    }
}

impl From<sqlx::Error> for Failure {
    fn from(error: sqlx::Error) -> Self {
        match error {
            sqlx::Error::RowNotFound => Self::no_such_order(),
            sqlx::Error::Database(error) if error.is_unique_violation() => Self::new(
                StatusCode::CONFLICT,
                "there is already an order with this reference",
            ),
            // This includes a row that breaks a rule. That is our fault, so the client gets no
            // details.
            error => {
                tracing::error!(%error, "the database failed");
                Self::new(
                    StatusCode::INTERNAL_SERVER_ERROR,
                    "the order cannot be read or written",
                )
            }
        }
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        self.0.into_response()
    }
}
