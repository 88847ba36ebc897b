//! An extractor for axum, and problems as a response.

use std::{error::Error, fmt, ops::Deref};

use axum_core::{
    extract::{FromRequest, OptionalFromRequest, Request},
    response::{IntoResponse, Response},
};
use bytes::Bytes;
use http::{HeaderMap, StatusCode, header::CONTENT_TYPE};
use serde::{Serialize, Serializer, de::DeserializeOwned, ser::SerializeStruct};

use crate::{formats::json, problems::Problems};

/// Extracts a JSON body. It rejects the same requests as `axum::Json`, with the same statuses, but
/// its response lists every problem.
#[derive(Clone, Copy, Debug, Default)]
pub struct Json<T>(pub T);

/// Why a request was rejected. As a response it is `application/problem+json` (RFC 9457), with the
/// detailed problems under `errors`.
#[derive(Debug)]
pub struct JsonRejection {
    status: StatusCode,
    detail: String,
    problems: Option<Problems>,
}

impl JsonRejection {
    /// A failure of your own in the same form, such as a 404. Its `errors` are empty.
    #[must_use]
    pub fn new(status: StatusCode, detail: impl Into<String>) -> Self {
        Self {
            status,
            detail: detail.into(),
            problems: None,
        }
    }

    /// 415 for another content type, 413 for a body over the limit, 400 for one that is not JSON,
    /// and 422 for a document with problems.
    #[must_use]
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The problems, if the body was read.
    #[must_use]
    pub fn problems(&self) -> Option<&Problems> {
        self.problems.as_ref()
    }

    fn with_problems(status: StatusCode, problems: Problems) -> Self {
        let detail = match (problems.iter().count(), problems.is_truncated()) {
            (1, _) => "the request has a problem".to_owned(),
            (count, false) => format!("the request has {count} problems"),
            (count, true) => format!("the request has more than {count} problems"),
        };
        Self {
            status,
            detail,
            problems: Some(problems),
        }
    }
}

fn is_json(headers: &HeaderMap) -> bool {
    let kind = headers
        .get(CONTENT_TYPE)
        .and_then(|kind| kind.to_str().ok()?.parse::<mime::Mime>().ok());
    kind.is_some_and(|kind| {
        kind.type_() == mime::APPLICATION
            && (kind.subtype() == mime::JSON || kind.suffix() == Some(mime::JSON))
    })
}

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, JsonRejection> {
        if !is_json(request.headers()) {
            let detail = "the request needs `Content-Type: application/json`";
            return Err(JsonRejection::new(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                detail,
            ));
        }
        let body = Bytes::from_request(request, state).await;
        let body = body.map_err(|error| JsonRejection::new(error.status(), error.body_text()))?;
        serde_json::from_slice(&body).map(Self).map_err(|error| {
            let status = if error.is_data() {
                StatusCode::UNPROCESSABLE_ENTITY
            } else {
                StatusCode::BAD_REQUEST
            };
            JsonRejection::with_problems(
                status,
                match str::from_utf8(&body) {
                    Ok(text) => json::explain::<T>(text, text, error),
                    Err(_) => Problems::of_document("syntax", "is not UTF-8", None, error.into()),
                },
            )
        })
    }
}

/// `None` for a request with no `Content-Type`.
impl<T: DeserializeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, JsonRejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state)
            .await
            .map(Some)
    }
}

impl<T> Deref for Json<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

fn respond(status: StatusCode, kind: &'static str, body: &impl Serialize) -> Response {
    match serde_json::to_vec(body) {
        Ok(body) => (status, [(CONTENT_TYPE, kind)], body).into_response(),
        Err(error) => (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response(),
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        respond(StatusCode::OK, "application/json", &self.0)
    }
}

impl IntoResponse for JsonRejection {
    fn into_response(self) -> Response {
        respond(self.status, "application/problem+json", &Body(&self))
    }
}

/// With the status 422.
impl From<Problems> for JsonRejection {
    fn from(problems: Problems) -> Self {
        Self::with_problems(StatusCode::UNPROCESSABLE_ENTITY, problems)
    }
}

/// 422, in the form of a [`JsonRejection`].
impl IntoResponse for Problems {
    fn into_response(self) -> Response {
        JsonRejection::from(self).into_response()
    }
}

impl fmt::Display for JsonRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.detail)
    }
}

impl Error for JsonRejection {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.problems.as_ref().map(|problems| problems as _)
    }
}

struct Body<'r>(&'r JsonRejection);

impl Serialize for Body<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let JsonRejection {
            status,
            detail,
            problems,
        } = self.0;
        let mut fields = serializer.serialize_struct("Problem", 5)?;
        fields.serialize_field("type", "about:blank")?;
        fields.serialize_field("title", status.canonical_reason().unwrap_or_default())?;
        fields.serialize_field("status", &status.as_u16())?;
        fields.serialize_field("detail", detail)?;
        match problems {
            Some(problems) => fields.serialize_field("errors", &problems.detailed())?,
            None => fields.serialize_field("errors", &[(); 0])?,
        }
        fields.end()
    }
}
