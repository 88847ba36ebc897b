//! Describes a [`Rejection`] in an OpenAPI document.

use std::{borrow::Cow, collections::BTreeMap};

use utoipa::{
    IntoResponses, PartialSchema, ToSchema,
    openapi::{Content, RefOr, Response, ResponseBuilder, Schema},
};

use super::utoipa;
use crate::Rejection;

/// Why a request has failed (RFC 9457).
#[derive(ToSchema)]
#[expect(dead_code, reason = "only its schema is used")]
struct ProblemDetails {
    r#type: String,
    title: String,
    status: u16,
    detail: String,
    #[schema(inline)]
    errors: Vec<Problem>,
}

/// One thing that is wrong with the request.
#[derive(ToSchema)]
#[expect(dead_code, reason = "only its schema is used")]
struct Problem {
    /// Where it is, such as `lines[2].quantity`.
    path: String,
    /// The same place as a JSON Pointer.
    pointer: String,
    rule: String,
    /// The key of a translation.
    code: String,
    /// What is wrong, in English.
    detail: String,
    /// The rule's bounds.
    params: BTreeMap<String, String>,
    help: Option<String>,
    line: Option<u64>,
    column: Option<u64>,
}

impl PartialSchema for Rejection {
    fn schema() -> RefOr<Schema> {
        ProblemDetails::schema()
    }
}

impl ToSchema for Rejection {
    fn name() -> Cow<'static, str> {
        ProblemDetails::name()
    }
}

/// Every status of a failure, `4XX` and `5XX`.
impl IntoResponses for Rejection {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        let response = |(statuses, description): (&str, &str)| {
            let content = Content::new(Some(Self::schema()));
            let response = ResponseBuilder::new()
                .description(description)
                .content("application/problem+json", content);
            (statuses.to_owned(), response.into())
        };
        [
            ("4XX", "The request is refused"),
            ("5XX", "The service has failed"),
        ]
        .map(response)
        .into()
    }
}
