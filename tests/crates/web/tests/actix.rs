//! The extractors, through an actix-web application, compared with actix-web's own.

use std::{collections::BTreeSet, io::Write};

use actix_web::{
    App, HttpResponse, ResponseError,
    error::InternalError,
    http::StatusCode,
    test::{self, TestRequest},
    web::{self, Bytes, FormConfig, JsonConfig, QueryConfig, ServiceConfig},
};
use flate2::{Compression, write::GzEncoder};
use immutable_core::{
    frozen,
    report::{Form, Json, Problems, Query, Rejection},
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";

#[frozen]
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Signup {
    #[immutable(range = 18..)]
    age_years: u8,
    #[immutable(one_of = ["café"])]
    place: Option<String>,
}

fn routes(app: &mut ServiceConfig) {
    let update = async || Ok::<_, Problems>(Json(Signup::try_new(1, None)?));
    let lost = async || Err::<String, _>(Rejection::from_status(StatusCode::NOT_FOUND, "gone"));
    let fallback =
        async |json: Option<Json<Signup>>, body: Bytes| Json((json.is_some(), body.len()));
    app.route("/ours/json", web::to(async |signup: Json<Signup>| signup))
        .route(
            "/theirs/json",
            web::to(async |signup: web::Json<Signup>| signup),
        )
        .route("/ours/form", web::to(async |signup: Form<Signup>| signup))
        .route(
            "/theirs/form",
            web::to(async |signup: web::Form<Signup>| signup),
        )
        .route(
            "/ours/query",
            web::to(async |signup: Query<Signup>| Json(signup.into_inner())),
        )
        .route(
            "/theirs/query",
            web::to(async |signup: web::Query<Signup>| Json(signup.0)),
        )
        .route("/update", web::to(update))
        .route("/lost", web::to(lost))
        .route("/fallback", web::to(fallback));
}

type Post = fn(&str, &str, &[u8]) -> TestRequest;
type Configure = fn(&mut ServiceConfig);

fn defaults(_: &mut ServiceConfig) {}

fn small_limits(app: &mut ServiceConfig) {
    let json = JsonConfig::default()
        .limit(64)
        .content_type(|mime| mime == "text/plain");
    app.app_data(json).app_data(FormConfig::default().limit(64));
}

fn error_handlers(app: &mut ServiceConfig) {
    fn conflict<E>(_: E, _: &actix_web::HttpRequest) -> actix_web::Error {
        InternalError::from_response("", HttpResponse::Conflict().finish()).into()
    }
    app.app_data(JsonConfig::default().limit(64).error_handler(conflict))
        .app_data(FormConfig::default().limit(64).error_handler(conflict))
        .app_data(QueryConfig::default().error_handler(conflict));
}

#[derive(Debug, PartialEq)]
struct Answer {
    status: u16,
    content_type: String,
    /// A body that is not JSON is given as a string.
    body: Value,
}

impl Answer {
    /// Each problem, as `path: detail`.
    fn details(&self) -> Vec<String> {
        let line =
            |error: &Value| format!("{}: {}", error["path"], error["detail"]).replace('"', "");
        self.body["errors"]
            .as_array()
            .unwrap()
            .iter()
            .map(line)
            .collect()
    }
}

async fn send(configure: Configure, request: TestRequest) -> Answer {
    let app = test::init_service(App::new().configure(configure).configure(routes)).await;
    let response = test::call_service(&app, request.to_request()).await;
    let status = response.status().as_u16();
    let content_type = response.headers().get("content-type");
    let content_type = content_type
        .map_or("", |value| value.to_str().unwrap())
        .to_owned();
    let body = test::read_body(response).await;
    Answer {
        status,
        content_type,
        body: serde_json::from_slice(&body)
            .unwrap_or_else(|_| json!(String::from_utf8_lossy(&body))),
    }
}

fn post(uri: &str, content_type: &str, body: &[u8]) -> TestRequest {
    let request = TestRequest::post().uri(uri).set_payload(body.to_vec());
    if content_type.is_empty() {
        return request;
    }
    request.insert_header(("content-type", content_type))
}

fn post_gzip(uri: &str, content_type: &str, body: &[u8]) -> TestRequest {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(body).unwrap();
    post(uri, content_type, &encoder.finish().unwrap()).insert_header(("content-encoding", "gzip"))
}

/// Sends each body with each content type to our extractor and to actix-web's, under each
/// configuration, and compares the answers. Returns the statuses that occurred.
async fn compare(route: &str, content_types: &[&str], bodies: &[&[u8]]) -> BTreeSet<u16> {
    let mut statuses = BTreeSet::new();
    for configure in [defaults, small_limits, error_handlers] {
        for request in [post, post_gzip] {
            for content_type in content_types {
                for body in bodies {
                    let to = |whose| request(&format!("/{whose}/{route}"), content_type, body);
                    let ours = send(configure, to("ours")).await;
                    let theirs = send(configure, to("theirs")).await;
                    assert_eq!(ours.status, theirs.status, "{content_type} {ours:?}");
                    if ours.status == 200 {
                        assert_eq!(ours, theirs);
                    } else {
                        assert_eq!(ours.content_type, "application/problem+json");
                        assert_eq!(ours.body["status"], ours.status);
                        assert!(!ours.body.to_string().contains("hunter2"), "{ours:?}");
                    }
                    statuses.insert(ours.status);
                }
            }
        }
    }
    statuses
}

#[actix_web::test]
async fn json_has_the_statuses_of_actix_webs_own() {
    let content_types = [
        JSON,
        "application/ld+json",
        "text/json",
        "text/plain",
        "json",
        "",
    ];
    let padded = format!("{{\"ageYears\": 20}}{}", " ".repeat(100));
    let bodies: [&[u8]; 9] = [
        br#"{"ageYears": 20}"#,
        br#"{"ageYears": "hunter2"}"#,
        br#"{"ageYears": 20} hunter2"#,
        b"\xef\xbb\xbf{\"ageYears\": 20}",
        b"{\"ageYears\": 20, \"other\": \"\xff\"}",
        b"{\"\xff\": 20}",
        b"",
        padded.as_bytes(),
        &[b' '; 200],
    ];
    let statuses = compare("json", &content_types, &bodies).await;
    assert!(
        statuses.is_superset(&[200, 400, 409, 413].into()),
        "{statuses:?}"
    );
    assert!(
        compare("json", &[JSON], &[&vec![b' '; 2_100_000]])
            .await
            .contains(&413)
    );
}

#[actix_web::test]
async fn form_has_the_statuses_of_actix_webs_own() {
    let charsets = ["latin1", "utf-16", "none"].map(|name| format!("{FORM}; charset={name}"));
    let content_types = [FORM, &charsets[0], &charsets[1], &charsets[2], JSON, ""];
    let bodies: [&[u8]; 7] = [
        b"ageYears=20",
        b"ageYears=hunter2",
        b"ageYears=20&place=caf\xe9",
        b"ageYears=20&ageYears=20",
        b"",
        &[b'&'; 65],
        &[b'&'; 16_385],
    ];
    let statuses = compare("form", &content_types, &bodies).await;
    assert_eq!(statuses, [200, 400, 409, 413, 415].into());
}

#[actix_web::test]
async fn query_has_the_statuses_of_actix_webs_own() {
    let mut statuses = BTreeSet::new();
    for query in [
        "",
        "?ageYears=%2B20",
        "?ageYears=hunter2",
        "?ageYears=2",
        "?ageYears=%",
    ] {
        statuses.extend(compare(&format!("query{query}"), &[FORM], &[b"ageYears=20"]).await);
    }
    assert_eq!(statuses, [200, 400, 409].into());
}

#[actix_web::test]
async fn every_problem_is_listed_under_the_clients_key() {
    let json = br#"{"ageYears": 2, "place": 1}"#;
    let form = "ageYears=2&place=caf%C3%A9&place=";
    let too_young = "ageYears: must be at least 18";
    let requests: [(Post, Configure); 3] = [
        (post, defaults),
        (post_gzip, defaults),
        (post, error_handlers),
    ];
    for (request, configure) in requests {
        let answer = send(configure, request("/ours/json", JSON, json)).await;
        assert_eq!(answer.details(), [too_young, "place: must be a string"]);
        let answer = send(configure, request("/ours/form", FORM, form.as_bytes())).await;
        assert_eq!(answer.details(), [too_young, "place: is given twice"]);
        let answer = send(configure, request(&format!("/ours/query?{form}"), "", b"")).await;
        assert_eq!(answer.details(), [too_young, "place: is given twice"]);
    }

    let latin1 = format!("{FORM}; charset=latin1");
    let answer = send(
        defaults,
        post("/ours/form", &latin1, b"ageYears=2&place=caf\xe9"),
    )
    .await;
    assert_eq!(answer.details(), [too_young]);
}

#[actix_web::test]
async fn a_body_over_the_limit_is_not_searched() {
    let body = format!("{{\"ageYears\": 2}}{}", " ".repeat(100));
    for request in [post, post_gzip] {
        for configure in [small_limits, error_handlers] {
            let answer = send(configure, request("/ours/json", JSON, body.as_bytes())).await;
            assert_eq!(answer.body["errors"], json!([]));
        }
    }
}

#[actix_web::test]
async fn broken_json_gets_its_cause_and_its_line() {
    for (body, cause) in [
        (
            "\n\n{\"ageYears\": 20,\n}",
            "a trailing comma at line 3 column 16",
        ),
        ("\u{feff}{}", "a byte order mark at line 1 column 1"),
    ] {
        let answer = send(defaults, post("/ours/json", JSON, body.as_bytes())).await;
        assert_eq!(answer.details(), [format!(": the document has {cause}")]);
    }
}

#[actix_web::test]
async fn a_handlers_own_failures_have_the_same_form() {
    let answer = send(defaults, post("/update", "", b"")).await;
    assert_eq!(answer.status, 422);
    assert_eq!(answer.content_type, "application/problem+json");
    assert_eq!(answer.details(), ["ageYears: must be at least 18"]);

    let answer = send(defaults, post("/lost", "", b"")).await;
    assert_eq!(answer.status, 404);
    assert_eq!(answer.body["detail"], "gone");
    assert_eq!(Rejection::from_status(7_u16, "").status_code(), 500);
}

#[actix_web::test]
async fn a_body_of_another_type_is_left_for_the_next_extractor() {
    let answer = send(defaults, post("/fallback", "text/plain", b"hello")).await;
    assert_eq!(answer.body, json!([false, 5]));
}
