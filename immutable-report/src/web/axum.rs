//! The extractors and responses for axum.
//!
//! These depend only on axum-core, and repeat the few decisions that axum's own extractors make.
//! The tests compare the two, status for status.

use std::fmt::Display;

use axum_core::{
    extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request},
    response::{IntoResponse, Response},
};
use bytes::Bytes;
use http::{HeaderMap, Method, StatusCode, Uri, header::CONTENT_TYPE, request::Parts};
use mime::Mime;
use serde::{Serialize, de::DeserializeOwned};

use super::{
    Form, Json, Query, Rejection,
    rejection::{NEEDS_FORM, NEEDS_JSON, PROBLEM_JSON},
};
use crate::{
    formats::{json, urlencoded},
    problems::Problems,
};

const FORM: &str = "application/x-www-form-urlencoded";

fn content_type(headers: &HeaderMap) -> &str {
    let value = headers
        .get(CONTENT_TYPE)
        .and_then(|value| value.to_str().ok());
    value.unwrap_or_default()
}

fn is_json(content_type: &str) -> bool {
    content_type.parse().is_ok_and(|mime: Mime| {
        let is_json = mime.subtype() == mime::JSON || mime.suffix() == Some(mime::JSON);
        mime.type_() == mime::APPLICATION && is_json
    })
}

/// Reads the body, up to the router's `DefaultBodyLimit`.
async fn read_body<S: Send + Sync>(request: Request, state: &S) -> Result<Bytes, Rejection> {
    let body = Bytes::from_request(request, state).await;
    body.map_err(|error| Rejection::new(error.status(), error.body_text()))
}

fn read_query<T: DeserializeOwned>(uri: &Uri) -> Result<T, Rejection> {
    urlencoded::from_request(uri.query().unwrap_or_default().as_bytes())
        .map_err(|problems| Rejection::with_problems(StatusCode::BAD_REQUEST, problems))
}

/// Rejects with 415 for another content type, 413 for a body over the limit, 400 for one that is
/// not JSON, and 422 for a document with problems.
impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        if !is_json(content_type(request.headers())) {
            return Err(Rejection::new(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                NEEDS_JSON,
            ));
        }
        let body = read_body(request, state).await?;
        serde_json::from_slice(&body).map(Self).map_err(|error| {
            let status = if error.is_data() {
                StatusCode::UNPROCESSABLE_ENTITY
            } else {
                StatusCode::BAD_REQUEST
            };
            Rejection::with_problems(status, json::explain_bytes::<T>(&body, error))
        })
    }
}

/// `None` for a request with no `Content-Type`.
impl<T: DeserializeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Rejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state)
            .await
            .map(Some)
    }
}

/// Rejects with 400.
impl<T: DeserializeOwned, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Rejection> {
        read_query(&parts.uri).map(Self)
    }
}

/// Rejects with 415 for another content type, 413 for a body over the limit, and 422 for a form
/// with problems. For `GET` and `HEAD`, that is 400.
impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Rejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, Rejection> {
        if request.method() == Method::GET {
            return read_query(request.uri()).map(Self);
        }
        if !content_type(request.headers()).starts_with(FORM) {
            return Err(Rejection::new(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                NEEDS_FORM,
            ));
        }
        // axum reads the body of a `HEAD` request, but answers with the status for a `GET`.
        let status = if request.method() == Method::HEAD {
            StatusCode::BAD_REQUEST
        } else {
            StatusCode::UNPROCESSABLE_ENTITY
        };
        let body = read_body(request, state).await?;
        urlencoded::from_request(&body)
            .map(Self)
            .map_err(|problems| Rejection::with_problems(status, problems))
    }
}

fn respond(
    status: StatusCode,
    content_type: &'static str,
    body: Result<String, impl Display>,
) -> Response {
    match body {
        Ok(body) => (status, [(CONTENT_TYPE, content_type)], body).into_response(),
        Err(error) => (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response(),
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        respond(
            StatusCode::OK,
            "application/json",
            serde_json::to_string(&self.0),
        )
    }
}

impl<T: Serialize> IntoResponse for Form<T> {
    fn into_response(self) -> Response {
        respond(StatusCode::OK, FORM, serde_urlencoded::to_string(&self.0))
    }
}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        respond(
            self.status(),
            PROBLEM_JSON,
            serde_json::to_string(&self.body()),
        )
    }
}

/// 422, in the form of a [`Rejection`].
impl IntoResponse for Problems {
    fn into_response(self) -> Response {
        Rejection::from(self).into_response()
    }
}
