//! A rejected request, as `application/problem+json`.

use std::{error::Error, fmt};

use http::StatusCode;
use serde::{Serialize, Serializer, ser::SerializeStruct};

use crate::problems::Problems;

pub const PROBLEM_JSON: &str = "application/problem+json";
pub const NEEDS_JSON: &str = "the request needs `Content-Type: application/json`";
pub const NEEDS_FORM: &str = "the request needs `Content-Type: application/x-www-form-urlencoded`";

/// Why a request was rejected.
///
/// As a response it is `application/problem+json` (RFC 9457), with the
/// [detailed](Problems::detailed) problems under `errors`.
#[derive(Debug)]
pub struct Rejection {
    status: StatusCode,
    detail: String,
    problems: Option<Problems>,
}

impl Rejection {
    /// A failure of your own in the same form, such as a 404. Its `errors` are empty.
    ///
    /// This takes axum's `StatusCode`. With actix-web's, call [`from_status`](Self::from_status).
    #[must_use]
    pub fn new(status: StatusCode, detail: impl Into<String>) -> Self {
        Self {
            status,
            detail: detail.into(),
            problems: None,
        }
    }

    /// As [`new`](Self::new), from either framework's `StatusCode` or from a number. A number that
    /// is not a status becomes 500.
    #[must_use]
    pub fn from_status(status: impl Into<u16>, detail: impl Into<String>) -> Self {
        let status = StatusCode::from_u16(status.into());
        Self::new(status.unwrap_or(StatusCode::INTERNAL_SERVER_ERROR), detail)
    }

    /// The status of the response. From an extractor, it is the one that the framework's own
    /// extractor would give. For actix-web's `StatusCode`, call `ResponseError::status_code`.
    #[must_use]
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The problems, if the request got as far as being read.
    #[must_use]
    pub fn problems(&self) -> Option<&Problems> {
        self.problems.as_ref()
    }

    pub(super) fn with_problems(status: impl Into<u16>, problems: Problems) -> Self {
        let mut rejection = Self::from_status(status, summary(&problems));
        rejection.problems = Some(problems);
        rejection
    }

    pub(super) fn body(&self) -> Body<'_> {
        Body {
            status: self.status,
            detail: self.detail.clone(),
            problems: self.problems.as_ref(),
        }
    }
}

fn summary(problems: &Problems) -> String {
    match (problems.iter().count(), problems.is_truncated()) {
        (1, _) => "the request has a problem".to_owned(),
        (count, false) => format!("the request has {count} problems"),
        (count, true) => format!("the request has more than {count} problems"),
    }
}

/// With the status 422.
impl From<Problems> for Rejection {
    fn from(problems: Problems) -> Self {
        Self::with_problems(StatusCode::UNPROCESSABLE_ENTITY, problems)
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.detail)
    }
}

impl Error for Rejection {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.problems.as_ref().map(|problems| problems as _)
    }
}

/// The body of the response.
pub struct Body<'r> {
    status: StatusCode,
    detail: String,
    problems: Option<&'r Problems>,
}

#[cfg(feature = "actix4")]
impl<'r> Body<'r> {
    /// The body of `Rejection::from(problems)`, for when the problems are only borrowed.
    pub fn of_problems(problems: &'r Problems) -> Self {
        Self {
            status: StatusCode::UNPROCESSABLE_ENTITY,
            detail: summary(problems),
            problems: Some(problems),
        }
    }
}

impl Serialize for Body<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Problem", 5)?;
        fields.serialize_field("type", "about:blank")?;
        fields.serialize_field("title", self.status.canonical_reason().unwrap_or_default())?;
        fields.serialize_field("status", &self.status.as_u16())?;
        fields.serialize_field("detail", &self.detail)?;
        match self.problems {
            Some(problems) => fields.serialize_field("errors", &problems.detailed())?,
            None => fields.serialize_field("errors", &[(); 0])?,
        }
        fields.end()
    }
}
