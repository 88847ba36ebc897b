//! The report behind a web framework, and with formats that are looser than JSON.
#![allow(dead_code)]

use std::collections::BTreeMap;

use axum::{
    Json, Router,
    body::{self, Body},
    http::{Request, StatusCode},
    routing::post,
};
use immutable_core::{
    Immutable,
    report::{self, Problems},
};
use serde::Deserialize;
use serde_json::{Value, json};
use tower::ServiceExt;

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
#[serde(rename_all = "camelCase")]
struct Signup {
    #[immutable(email)]
    contact_mail: String,
    #[immutable(len = 3..=20)]
    handle: String,
}

async fn sign_up(body: String) -> Result<String, (StatusCode, Json<Problems>)> {
    let signup: Signup = report::from_json(&body)
        .map_err(|problems| (StatusCode::UNPROCESSABLE_ENTITY, Json(problems)))?;
    Ok(format!("Welcome, {}", signup.handle()))
}

#[test]
fn an_axum_handler_answers_422_with_the_problems() {
    let call = |text: &'static str| {
        pollster::block_on(async {
            let request = Request::post("/signup").body(Body::from(text)).unwrap();
            let response = Router::new()
                .route("/signup", post(sign_up))
                .oneshot(request)
                .await
                .unwrap();
            (
                response.status().as_u16(),
                body::to_bytes(response.into_body(), usize::MAX)
                    .await
                    .unwrap(),
            )
        })
    };
    assert_eq!(
        call(r#"{"contactMail": "a@b", "handle": "ada"}"#),
        (200, "Welcome, ada".into())
    );
    let (status, body) = call(r#"{"contactMail": "a"}"#);
    assert_eq!(
        (status, serde_json::from_slice::<Value>(&body).unwrap()),
        (
            422,
            json!([
                {
                    "path": "contactMail", "pointer": "/contactMail",
                    "rule": "email", "message": "must be an e-mail address",
                },
                {
                    "path": "handle", "pointer": "/handle",
                    "rule": "missing", "message": "is missing",
                },
            ])
        )
    );
}

#[derive(Immutable, Deserialize)]
enum Mode {
    Off,
    Every(u8),
    Between { from: u8 },
}

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Name(#[immutable(len = 1..)] String);

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Job {
    name: Name,
    modes: Vec<Mode>,
    tags: Vec<String>,
    #[immutable(range = 1..)]
    tries: u8,
    wait: u8,
}

fn paths(problems: &Problems) -> Vec<&str> {
    problems.iter().map(report::Problem::path).collect()
}

#[test]
fn what_yaml_reads_by_type_is_not_reported() {
    let text = "name: 123\nmodes: [Off, !Every 1, !Between {from: 1}]\ntags:\ntries: 0\nwait: soon";
    assert!(serde_norway::from_str::<Job>(&text.replace("0\nwait: soon", "1\nwait: 1")).is_ok());
    let error = serde_norway::from_str::<Job>(text).err().unwrap();
    assert_eq!(
        paths(&report::explain::<Job>(error, serde_norway::from_str(text))),
        ["tries", "wait"]
    );
}

#[test]
fn what_ron_reads_by_type_is_not_reported() {
    let text = r#"(
        name: ("a"), modes: [Off, Every(1), Between(from: 1)], tags: [], tries: 0, wait: "soon"
    )"#;
    assert!(ron::from_str::<Job>(&text.replace(r#"0, wait: "soon""#, "1, wait: 1")).is_ok());
    let error = ron::from_str::<Job>(text).err().unwrap();
    assert_eq!(
        paths(&report::explain::<Job>(error, ron::from_str(text))),
        ["tries", "wait"]
    );
}

#[test]
fn a_yaml_key_that_is_a_number_is_not_reported_as_missing() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Pages {
        #[serde(rename = "404")]
        #[immutable(len = 1..)]
        lost: String,
        #[serde(rename = "0x10")]
        hex: u8,
    }
    #[derive(Deserialize)]
    struct Plain {
        #[serde(rename = "007")]
        agent: u8,
    }
    let text = "- {404: '', 0x10: 1}\n- {007: 1}";
    let error = serde_norway::from_str::<(Pages, Plain)>(text)
        .err()
        .unwrap();
    assert_eq!(
        paths(&report::explain::<(Pages, Plain)>(
            error,
            serde_norway::from_str(text)
        )),
        ["[0].404"]
    );
}

#[test]
fn a_yaml_key_that_is_a_float_is_not_misquoted() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Image {
        #[immutable(range = 1..)]
        jobs: u8,
        name: String,
    }
    type Matrix = BTreeMap<String, BTreeMap<String, Image>>;
    let text = "python:\n  3.10: {jobs: 0}\n  '3.20': {jobs: 0, name: a}";
    let error = serde_norway::from_str::<Matrix>(text).err().unwrap();
    assert_eq!(
        report::explain::<Matrix>(error, serde_norway::from_str(text)).to_string(),
        "python: has a bad entry: `jobs` must be in 1..\n\
         python: has a bad entry: `name` is missing\n\
         python[\"3.20\"].jobs: must be in 1.."
    );
}

#[test]
fn yaml_is_recognised() {
    // An unknown format would get only "cannot be read" for both.
    let explain = |text| {
        let error = serde_norway::from_str::<Job>(text).err().unwrap();
        report::explain::<Job>(error, serde_norway::from_str(text)).to_string()
    };
    assert_eq!(explain("5"), "must be a map");
    assert_eq!(
        explain("tries: x\nwait: ["),
        "the document is malformed or nested too deep"
    );
}

#[test]
fn a_csv_row_is_not_told_to_be_a_map() {
    #[derive(Immutable)]
    #[immutable(derive(Deserialize))]
    struct Line {
        price: f64,
        #[immutable(range = 1..)]
        quantity: u8,
    }
    let headers = csv::StringRecord::from(vec!["price", "quantity"]);
    for first_cell in ["1", "-1", "1.5", "true", "x", ""] {
        let row = csv::StringRecord::from(vec![first_cell, "0"]);
        let error = row.deserialize::<Line>(Some(&headers)).err().unwrap();
        let problems = report::explain::<Line>(error, row.deserialize(Some(&headers)));
        assert_eq!(problems.to_string(), "the document cannot be read");
    }
}

#[test]
fn a_toml_date_is_told_to_get_quotes_for_chrono() {
    let read = report::from_toml::<BTreeMap<String, chrono::NaiveDate>>;
    assert!(read("since = '2021-03-04'").is_ok());
    let problems = read("since = 2021-03-04").unwrap_err();
    assert_eq!(
        problems.iter().next().unwrap().help(),
        Some("to give a date or a time as text, put it in quotes")
    );
}

#[test]
fn a_types_own_message_loses_the_rejected_text() {
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum Store {
        Remote { at: url::Url },
    }
    let text =
        r#"["x://ada:hunter2@h:port", {"kind": "Remote", "at": "x://ada:hunter2\n@h:port"}]"#;
    let problems = report::from_json::<(url::Url, Store)>(text).err().unwrap();
    assert_eq!(
        problems.iter().next().unwrap().message(),
        "invalid port number"
    );
    let text = text.replacen("port", "1", 1);
    assert_eq!(
        report::from_json::<(url::Url, Store)>(&text)
            .err()
            .unwrap()
            .to_string(),
        "[1]: invalid port number"
    );
}
