//! `report::Json`, through a router, compared with `axum::Json`.

use axum::{
    Router,
    body::{self, Body},
    extract::DefaultBodyLimit,
    http::Request,
    routing::post,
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

fn ask(path: &str, kind: Option<&str>, text: &[u8]) -> (u16, String, Value) {
    let router = Router::new()
        .route("/ours", post(async |signup: report::Json<Signup>| signup))
        .route("/theirs", post(async |signup: axum::Json<Signup>| signup))
        .route(
            "/maybe",
            post(async |signup: Option<report::Json<Signup>>| axum::Json(signup.is_some())),
        )
        .route(
            "/update",
            post(async || Ok::<_, report::Problems>(axum::Json(Signup::try_new(1)?))),
        )
        .layer(DefaultBodyLimit::max(64));
    let request = kind.into_iter().fold(Request::post(path), |request, kind| {
        request.header("content-type", kind)
    });
    pollster::block_on(async {
        let (head, body) = router
            .oneshot(request.body(Body::from(text.to_vec())).unwrap())
            .await
            .unwrap()
            .into_parts();
        let body = serde_json::from_slice(&body::to_bytes(body, usize::MAX).await.unwrap())
            .unwrap_or_default();
        (
            head.status.as_u16(),
            head.headers["content-type"].to_str().unwrap().to_owned(),
            body,
        )
    })
}

#[test]
fn it_answers_with_the_statuses_of_axums_own() {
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
    for (kind, text) in kinds
        .map(Some)
        .into_iter()
        .chain([None])
        .flat_map(|kind| texts.map(|text| (kind, text)))
    {
        let ours = ask("/ours", kind, text);
        let theirs = ask("/theirs", kind, text);
        assert_eq!(ours.0, theirs.0, "{kind:?} {text:?}");
        match ours.0 {
            200 => assert_eq!(ours, theirs),
            status => assert_eq!(
                (&*ours.1, &ours.2["status"]),
                ("application/problem+json", &json!(status))
            ),
        }
    }
    assert_eq!(ask("/maybe", None, b"").2, false);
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
    expected["errors"][0]["line"] = json!(1);
    expected["errors"][0]["column"] = json!(14);
    assert_eq!(
        ask("/ours", Some("application/json"), br#"{"ageYears": 2}"#).2,
        expected
    );
}

#[test]
fn utoipa_describes_every_rejection() {
    let responses = json!(<report::JsonRejection as utoipa::IntoResponses>::responses());
    let schema = &responses["4XX"]["content"]["application/problem+json"]["schema"];
    let keys = |map: &Value| map.as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    let mut answer = ask("/ours", Some("application/json"), br#"{"ageYear": 20}"#).2;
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
