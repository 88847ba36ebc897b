//! The extractors, through an axum router, compared with axum's own.

use std::collections::BTreeSet;

use axum::{
    Router,
    body::{self, Body},
    extract::{DefaultBodyLimit, Query},
    http::Request,
    routing::{any, post},
};
use immutable_core::{frozen, report};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower::ServiceExt;

#[frozen]
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Signup {
    #[immutable(range(18.., code = "too_young"))]
    age_years: u8,
}

const JSON: Option<&str> = Some("application/json");
const FORM: Option<&str> = Some("application/x-www-form-urlencoded");

fn router() -> Router {
    Router::new()
        .route("/ours", post(async |signup: report::Json<Signup>| signup))
        .route("/theirs", post(async |signup: axum::Json<Signup>| signup))
        .route(
            "/ours/form",
            any(async |signup: report::Form<Signup>| signup),
        )
        .route(
            "/theirs/form",
            any(async |signup: axum::Form<Signup>| signup),
        )
        .route(
            "/ours/query",
            any(async |signup: report::Query<Signup>| axum::Json(signup.0)),
        )
        .route(
            "/theirs/query",
            any(async |signup: Query<Signup>| axum::Json(signup.0)),
        )
        .route(
            "/maybe",
            post(async |signup: Option<report::Json<Signup>>| axum::Json(signup.is_some())),
        )
        .route(
            "/update",
            post(async || Ok::<_, report::Problems>(axum::Json(Signup::try_new(1)?))),
        )
        .route(
            "/update/rejection",
            post(async || Ok::<_, report::Rejection>(axum::Json(Signup::try_new(1)?))),
        )
        .layer(DefaultBodyLimit::max(64))
}

/// Returns the status, the content type and the body. A body that is not JSON is given as a string.
fn send(method: &str, uri: &str, kind: Option<&str>, body: &[u8]) -> (u16, String, Value) {
    let mut request = Request::builder().method(method).uri(uri);
    if let Some(kind) = kind {
        request = request.header("content-type", kind);
    }
    let request = request.body(Body::from(body.to_vec())).unwrap();
    let (head, body) = pollster::block_on(router().oneshot(request))
        .unwrap()
        .into_parts();
    let body = pollster::block_on(body::to_bytes(body, usize::MAX)).unwrap();
    (
        head.status.as_u16(),
        head.headers["content-type"].to_str().unwrap().to_owned(),
        serde_json::from_slice(&body).unwrap_or_else(|_| json!(String::from_utf8_lossy(&body))),
    )
}

fn ask(path: &str, kind: Option<&str>, body: &[u8]) -> (u16, String, Value) {
    send("POST", path, kind, body)
}

/// Sends the request to our extractor and to axum's, compares the answers, and returns the status.
fn compare(method: &str, route: &str, kind: Option<&str>, body: &[u8]) -> u16 {
    let ours = send(method, &format!("/ours{route}"), kind, body);
    let theirs = send(method, &format!("/theirs{route}"), kind, body);
    assert_eq!(ours.0, theirs.0, "{method} {route} {kind:?} {body:?}");
    if ours.0 == 200 {
        assert_eq!(ours, theirs);
    } else {
        assert_eq!(ours.1, "application/problem+json");
        assert!(method == "HEAD" || ours.2["status"] == ours.0);
    }
    ours.0
}

/// Each problem of an answer, as `path: detail`.
fn details(answer: &Value) -> Vec<String> {
    let line = |error: &Value| format!("{}: {}", error["path"], error["detail"]).replace('"', "");
    answer["errors"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

#[test]
fn json_has_the_statuses_of_axums_own() {
    let kinds = [
        "application/json",
        "application/json; charset=utf-8",
        "application/ld+json",
        "APPLICATION/JSON",
        "text/json",
        "json",
    ];
    let texts: [&[u8]; 10] = [
        br#"{"ageYears": 20}"#,
        br#"{"ageYears": 2}"#,
        br#"{"ageYears": 20} x"#,
        br#"{"ageYears": "a", "#,
        b"\xef\xbb\xbf{\"ageYears\": 20}",
        b"{\"ageYears\": 20, \"other\": \"\xff\"}",
        b"{\"\xff\": 20}",
        b"",
        b"[]",
        &[b' '; 65],
    ];
    let mut statuses = BTreeSet::new();
    for kind in kinds.map(Some).into_iter().chain([None]) {
        statuses.extend(texts.map(|text| compare("POST", "", kind, text)));
    }
    assert_eq!(statuses, [200, 400, 413, 415, 422].into());
    assert_eq!(ask("/maybe", None, b"").2, false);
}

#[test]
fn query_and_form_have_the_statuses_of_axums_own() {
    let kinds = [
        FORM,
        Some("application/x-www-form-urlencoded; charset=utf-8"),
        Some("application/x-www-form-urlencodedx"),
        Some("APPLICATION/X-WWW-FORM-URLENCODED"),
        Some("multipart/form-data"),
        JSON,
        None,
    ];
    let bodies: [&[u8]; 7] = [
        b"ageYears=20",
        b"ageYears=2",
        b"ageYears=20&other=\xff",
        b"ageYears=20&ageYears=20",
        b"ageYears=\xff",
        b"",
        &[b'&'; 65],
    ];
    let queries = [
        "",
        "?",
        "?ageYears=%2B20",
        "?ageYears=2",
        "??ageYears=20",
        "?ageYears=%",
    ];
    let mut statuses = BTreeSet::new();
    for method in ["GET", "HEAD", "POST", "PUT", "DELETE"] {
        for query in queries {
            compare(method, &format!("/query{query}"), FORM, b"ageYears=20");
            for kind in kinds {
                let route = format!("/form{query}");
                statuses.extend(bodies.map(|body| compare(method, &route, kind, body)));
            }
        }
    }
    assert_eq!(statuses, [200, 400, 413, 415, 422].into());
}

#[test]
fn query_and_form_list_every_problem_under_the_clients_key() {
    let expected = ["ageYears: must be at least 18", "ageYears: is given twice"];
    let text = "ageYears=2&ageYears=3";
    for route in ["query", "form"] {
        let answer = send("GET", &format!("/ours/{route}?{text}"), None, b"");
        assert_eq!(details(&answer.2), expected);
    }
    assert_eq!(
        details(&ask("/ours/form", FORM, text.as_bytes()).2),
        expected
    );
}

#[test]
fn the_bytes_of_a_body_get_their_real_cause() {
    let details_of = |body: &[u8]| details(&ask("/ours", JSON, body).2);
    assert_eq!(
        details_of(b"\xef\xbb\xbf{}"),
        [": the document has a byte order mark at line 1 column 1"]
    );
    assert_eq!(
        details_of(b"{\"\xff\": 20}"),
        [": the document is not UTF-8"]
    );
    // serde_json does not decode the value of an ignored key.
    assert_eq!(
        details_of(b"{\"other\": \"\xff\", \"ageYears\": 2}"),
        ["ageYears: must be at least 18"]
    );
}

#[test]
fn a_rejection_and_a_failed_update_have_one_form() {
    let mut expected = json!({
        "type": "about:blank", "title": "Unprocessable Entity", "status": 422,
        "detail": "the request has a problem",
        "errors": [{
            "path": "ageYears", "pointer": "/ageYears", "rule": "range", "code": "too_young",
            "detail": "must be at least 18", "params": {"min": "18"},
        }],
    });
    assert_eq!(ask("/update", None, b"").2, expected);
    assert_eq!(ask("/update/rejection", None, b"").2, expected);
    expected["errors"][0]["line"] = json!(1);
    expected["errors"][0]["column"] = json!(14);
    assert_eq!(ask("/ours", JSON, br#"{"ageYears": 2}"#).2, expected);
}

#[test]
fn utoipa_describes_every_rejection() {
    let responses = json!(<report::JsonRejection as utoipa::IntoResponses>::responses());
    let schema = &responses["4XX"]["content"]["application/problem+json"]["schema"];
    let keys = |map: &Value| map.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    let mut answer = ask("/ours", JSON, br#"{"ageYear": 20}"#).2;
    assert!(
        jsonschema::is_valid(schema, &answer)
            && jsonschema::is_valid(schema, &ask("/ours", None, b"").2)
    );
    assert_eq!(keys(&schema["properties"]), keys(&answer));
    assert_eq!(
        keys(&schema["properties"]["errors"]["items"]["properties"]),
        keys(&answer["errors"][0])
    );
    answer["errors"][0]["code"] = json!(1);
    assert!(!jsonschema::is_valid(schema, &answer));
}
