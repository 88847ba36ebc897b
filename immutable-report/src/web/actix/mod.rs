//! The extractors and responses for actix-web.
//!
//! actix-web's configuration is private, and its statuses differ between releases. So each of our
//! extractors runs actix-web's own, which alone decides what is accepted and with which status it
//! is rejected. We only keep a copy of the body, to search it after a rejection.

mod recording;

use std::{
    future::{Future, Ready, ready},
    pin::Pin,
};

use actix_web::{
    FromRequest, HttpRequest, HttpResponse, Responder, ResponseError,
    dev::{JsonBody, Payload, UrlEncoded},
    error::{JsonPayloadError, UrlencodedError},
    http::{StatusCode, header::CONTENT_ENCODING},
    web,
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::value::RawValue;

use self::recording::Recording;
use super::{
    Form, Json, Query, Rejection,
    rejection::{Body, NEEDS_FORM, NEEDS_JSON, PROBLEM_JSON},
};
use crate::{
    formats::{json, urlencoded},
    problems::Problems,
};

type Extraction<T> = Pin<Box<dyn Future<Output = Result<T, Rejection>>>>;

/// Follows the application's `JsonConfig`. Of its `error_handler`, only the status is used.
impl<T: DeserializeOwned + 'static> FromRequest for Json<T> {
    type Error = Rejection;
    type Future = Extraction<Self>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let recording = Recording::start(payload);
        let extraction = web::Json::<T>::from_request(request, payload);
        let request = request.clone();
        Box::pin(async move {
            let error = match extraction.await {
                Ok(json) => return Ok(Self(json.into_inner())),
                Err(error) => error,
            };
            let problems = match error.as_error() {
                Some(JsonPayloadError::ContentType) => return Err(rejection(&error, NEEDS_JSON)),
                Some(JsonPayloadError::Deserialize(_)) => {
                    json_problems::<T>(&request, &recording).await
                }
                None if is_within_limit(&request, &recording) => {
                    json_problems::<T>(&request, &recording).await
                }
                _ => None,
            };
            Err(rejection_of_input(&error, problems))
        })
    }
}

async fn json_problems<T: DeserializeOwned>(
    request: &HttpRequest,
    recording: &Recording,
) -> Option<Problems> {
    let mut body = recording.bytes();
    if request.headers().contains_key(CONTENT_ENCODING) {
        // Only actix-web knows which encodings it has been built to decompress.
        let reading = JsonBody::<Box<RawValue>>::new(request, &mut recording.replay(), None, false);
        body = match reading.limit(usize::MAX).await {
            Ok(json) => json.get().into(),
            Err(JsonPayloadError::Deserialize(error)) => {
                return Some(json::syntax::problem_without_text(error));
            }
            Err(_) => return None,
        };
    }
    let error = serde_json::from_slice::<T>(&body).err()?;
    Some(json::explain_bytes::<T>(&body, error))
}

/// Follows the application's `FormConfig`. Of its `error_handler`, only the status is used.
impl<T: DeserializeOwned + 'static> FromRequest for Form<T> {
    type Error = Rejection;
    type Future = Extraction<Self>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let recording = Recording::start(payload);
        let extraction = web::Form::<T>::from_request(request, payload);
        let request = request.clone();
        Box::pin(async move {
            let error = match extraction.await {
                Ok(form) => return Ok(Self(form.into_inner())),
                Err(error) => error,
            };
            let problems = match error.as_error() {
                Some(UrlencodedError::ContentType) => return Err(rejection(&error, NEEDS_FORM)),
                Some(UrlencodedError::Parse(_)) => form_problems::<T>(&request, &recording).await,
                None if is_within_limit(&request, &recording) => {
                    form_problems::<T>(&request, &recording).await
                }
                _ => None,
            };
            Err(rejection_of_input(&error, problems))
        })
    }
}

async fn form_problems<T: DeserializeOwned>(
    request: &HttpRequest,
    recording: &Recording,
) -> Option<Problems> {
    // actix-web decompresses the body, and decodes it from the request's charset.
    let reading = UrlEncoded::<Vec<(String, String)>>::new(request, &mut recording.replay());
    let pairs = reading.limit(usize::MAX).await.ok()?;
    let form = serde_urlencoded::to_string(pairs).ok()?;
    urlencoded::from_request::<T>(form.as_bytes()).err()
}

/// Of the `error_handler` of the application's `QueryConfig`, only the status is used.
impl<T: DeserializeOwned> FromRequest for Query<T> {
    type Error = Rejection;
    type Future = Ready<Result<Self, Rejection>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        ready(
            match web::Query::<T>::from_request(request, payload).into_inner() {
                Ok(query) => Ok(Self(query.into_inner())),
                Err(error) => {
                    let query = request.query_string().as_bytes();
                    Err(rejection_of_input(
                        &error,
                        urlencoded::from_request::<T>(query).err(),
                    ))
                }
            },
        )
    }
}

/// Whether the body was surely within the limit, when an `error_handler` has replaced the error
/// that would tell us.
///
/// actix-web stops reading at the limit, so it was if actix-web has read to the end. A compressed
/// body proves nothing, because it may have passed the limit only as it was decompressed.
fn is_within_limit(request: &HttpRequest, recording: &Recording) -> bool {
    recording.is_complete() && !request.headers().contains_key(CONTENT_ENCODING)
}

/// A rejection with the status of `error`. Its message may quote the request, so that is not used.
fn rejection(error: &actix_web::Error, detail: &str) -> Rejection {
    Rejection::from_status(error.as_response_error().status_code(), detail)
}

fn rejection_of_input(error: &actix_web::Error, problems: Option<Problems>) -> Rejection {
    let status = error.as_response_error().status_code();
    match problems {
        Some(problems) => Rejection::with_problems(status, problems),
        None if status == StatusCode::PAYLOAD_TOO_LARGE => {
            rejection(error, "the request's body is too large")
        }
        None => rejection(error, "the request cannot be read"),
    }
}

impl<T: Serialize> Responder for Json<T> {
    type Body = <web::Json<T> as Responder>::Body;

    fn respond_to(self, request: &HttpRequest) -> HttpResponse<Self::Body> {
        web::Json(self.0).respond_to(request)
    }
}

impl<T: Serialize> Responder for Form<T> {
    type Body = <web::Form<T> as Responder>::Body;

    fn respond_to(self, request: &HttpRequest) -> HttpResponse<Self::Body> {
        web::Form(self.0).respond_to(request)
    }
}

impl ResponseError for Rejection {
    fn status_code(&self) -> StatusCode {
        // actix-web has its `StatusCode` from an older version of the http crate.
        StatusCode::from_u16(self.status().as_u16()).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
    }

    fn error_response(&self) -> HttpResponse {
        respond(self.status_code(), &self.body())
    }
}

/// 422, in the form of a [`Rejection`].
impl ResponseError for Problems {
    fn status_code(&self) -> StatusCode {
        StatusCode::UNPROCESSABLE_ENTITY
    }

    fn error_response(&self) -> HttpResponse {
        respond(self.status_code(), &Body::of_problems(self))
    }
}

fn respond(status: StatusCode, body: &Body<'_>) -> HttpResponse {
    HttpResponse::build(status)
        .content_type(PROBLEM_JSON)
        .json(body)
}
