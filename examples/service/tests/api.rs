//! Requests through the router, to a real database file.
//!
//! Every response is validated against the OpenAPI document.

use std::fs::{self, File};

use arbitrary::{Arbitrary, Unstructured};
use axum::{
    Router,
    body::{self, Body},
    http::Request,
};
use orders::{api, records::Order, settings::Config, store};
use serde_json::{Value, json};
use sqlx::SqlitePool;
use tempfile::TempDir;
use tower::ServiceExt;

struct Service {
    router: Router,
    pool: SqlitePool,
    document: Value,
    folder: TempDir,
}

impl Service {
    async fn start() -> Self {
        let folder = TempDir::new().unwrap();
        let config = Config::default()
            .try_with_database(folder.path().join("orders.sqlite"))
            .unwrap();
        let pool = store::open(&config).await.unwrap();
        let mut service = Self {
            router: api::router(&config, pool.clone()),
            pool,
            document: Value::Null,
            folder,
        };
        service.document = service.send("GET", "/openapi.json", String::new()).await.2;
        service
    }

    async fn send(&self, method: &str, path: &str, text: String) -> (u16, String, Value) {
        let kind = if method == "PATCH" {
            "application/merge-patch+json"
        } else {
            "application/json"
        };
        let request = Request::builder()
            .method(method)
            .uri(path)
            .header("content-type", kind);
        let (head, body) = self
            .router
            .clone()
            .oneshot(request.body(Body::from(text)).unwrap())
            .await
            .unwrap()
            .into_parts();
        let body =
            serde_json::from_slice(&body::to_bytes(body, usize::MAX).await.unwrap()).unwrap();
        (
            head.status.as_u16(),
            head.headers["content-type"].to_str().unwrap().to_owned(),
            body,
        )
    }

    fn operation(&self, method: &str, path: &str) -> &Value {
        let route = if path.starts_with("/orders/") {
            "/orders/{reference}"
        } else {
            "/orders"
        };
        &self.document["paths"][route][method.to_lowercase()]
    }

    fn allows(&self, content: &Value, value: &Value) -> bool {
        assert!(
            content["schema"].is_object(),
            "the document does not describe {value}"
        );
        jsonschema::is_valid(
            &json!({"allOf": [content["schema"]], "components": self.document["components"]}),
            value,
        )
    }

    fn allows_request(&self, method: &str, path: &str, value: &Value) -> bool {
        let contents = self.operation(method, path)["requestBody"]["content"]
            .as_object()
            .unwrap();
        contents.values().all(|content| self.allows(content, value))
    }

    async fn ask(&self, method: &str, path: &str, request: impl ToString) -> (u16, Value) {
        let (status, kind, answer) = self.send(method, path, request.to_string()).await;
        let responses = &self.operation(method, path)["responses"];
        let response = responses
            .get(status.to_string())
            .unwrap_or(&responses[format!("{}XX", status / 100)]);
        assert!(self.allows(&response["content"][kind], &answer), "{answer}");
        (status, answer)
    }
}

fn sample() -> Value {
    json!({
        "reference": "AB-1042",
        "contactMail": "ada@x.test",
        "lines": [{"sku": "tea", "quantity": 2, "unitCents": 350}],
    })
}

fn codes(answer: &Value) -> Vec<String> {
    let line = |error: &Value| {
        format!(
            "{} {}",
            error["pointer"].as_str().unwrap(),
            error["code"].as_str().unwrap()
        )
    };
    answer["errors"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

#[tokio::test]
async fn any_order_is_stored_and_read_back() {
    let service = Service::start().await;
    let mut random = fastrand::Rng::with_seed(1);
    let mut references = std::collections::HashSet::new();
    for _ in 0..100 {
        let bytes: Vec<u8> = (0..1024).map(|_| random.u8(..)).collect();
        let Ok(order) = Order::arbitrary(&mut Unstructured::new(&bytes)) else {
            continue;
        };
        if references.insert(order.reference.to_string()) {
            let sent = json!(order);
            let path = format!("/orders/{}", order.reference);
            assert!(service.allows_request("POST", "/orders", &sent), "{sent}");
            assert_eq!(
                service.ask("POST", "/orders", &sent).await,
                (201, sent.clone())
            );
            assert_eq!(service.ask("GET", &path, "").await, (200, sent));
        }
    }
    assert!(references.len() > 90, "{}", references.len());
}

#[tokio::test]
async fn an_order_is_normalized_and_totalled() {
    let service = Service::start().await;
    let mut sent = sample();
    sent["contactMail"] = json!(" Ada@X.test");
    sent["totalCents"] = json!(1);
    let (status, order) = service.ask("POST", "/orders", &sent).await;
    assert_eq!(status, 201);
    assert_eq!(
        json!([order["contactMail"], order["shipping"], order["totalCents"]]),
        json!(["ada@x.test", "post", 700])
    );
    assert_eq!(service.ask("POST", "/orders", &sent).await.0, 409);
}

#[tokio::test]
async fn a_bad_request_gets_all_its_problems() {
    let service = Service::start().await;
    let sent = json!({
        "reference": "1042",
        "lines": [{"sku": "", "quantity": 101, "unitCents": -1}],
        "notes": "x",
    });
    let (status, answer) = service.ask("POST", "/orders", &sent).await;
    assert_eq!(status, 422);
    let expected = [
        "/lines/0/quantity range",
        "/lines/0/sku len",
        "/lines/0/unitCents type",
        "/notes unknown",
        "/reference reference_form",
        "/contactMail missing",
    ];
    assert_eq!(codes(&answer), expected);
    assert_eq!(answer["errors"][0]["detail"], "must be from 1 to 100");
    assert!(!service.allows_request("POST", "/orders", &sent));
}

#[tokio::test]
async fn orders_are_listed_by_page_and_by_shipping() {
    let service = Service::start().await;
    for (reference, shipping) in [
        ("AB-3000", "post"),
        ("AB-1000", "post"),
        ("AB-2000", "courier"),
    ] {
        let mut order = sample();
        order["reference"] = json!(reference);
        order["shipping"] = json!(shipping);
        assert_eq!(service.ask("POST", "/orders", order).await.0, 201);
    }
    let pages: [(&str, &[&str]); 4] = [
        ("", &["AB-1000", "AB-2000", "AB-3000"]),
        ("?perPage=2&page=2", &["AB-3000"]),
        ("?shipping=post", &["AB-1000", "AB-3000"]),
        ("?perPage=100&page=4294967295", &[]),
    ];
    for (query, expected) in pages {
        let (status, orders) = service.ask("GET", &format!("/orders{query}"), "").await;
        assert_eq!(status, 200);
        let orders = orders.as_array().unwrap();
        let references: Vec<&Value> = orders.iter().map(|order| &order["reference"]).collect();
        assert_eq!(json!(references), json!(expected));
    }
}

#[tokio::test]
async fn the_query_is_checked_and_documented() {
    let service = Service::start().await;
    let path = "/orders?perPage=500&page=1.5&shipping=drone&sort=up";
    let (status, answer) = service.ask("GET", path, "").await;
    assert_eq!(status, 400);
    assert_eq!(
        codes(&answer),
        [
            "/perPage range",
            "/page type",
            "/shipping one_of",
            "/sort unknown"
        ]
    );

    let per_page = &service.operation("GET", "/orders")["parameters"][2];
    assert_eq!(per_page["name"], "perPage");
    assert_eq!(per_page["in"], "query");
    assert_eq!(per_page["required"], false);
    assert_eq!(per_page["schema"]["default"], 20);
    assert_eq!(per_page["schema"]["maximum"], 100);
}

#[tokio::test]
async fn every_other_rejection_has_the_same_form() {
    let service = Service::start().await;
    assert_eq!(service.ask("POST", "/orders", "{,}").await.0, 400);
    assert_eq!(
        service.ask("POST", "/orders", " ".repeat(70_000)).await.0,
        413
    );
    for path in ["/orders/AB-1042", "/orders/1042", "/orders/%FF"] {
        assert_eq!(service.ask("GET", path, "").await.0, 404);
        assert_eq!(service.ask("PATCH", path, "{}").await.0, 404);
    }
    for (method, path, status) in [("GET", "/", 404), ("DELETE", "/orders", 405)] {
        let answer = service.send(method, path, String::new()).await;
        assert_eq!((answer.0, &*answer.1), (status, "application/problem+json"));
    }
}

#[tokio::test]
async fn a_patch_changes_its_keys_or_nothing() {
    let service = Service::start().await;
    service.ask("POST", "/orders", sample()).await;
    let path = "/orders/AB-1042";
    let patch = json!({
        "shipping": "pickup",
        "note": "Bo",
        "lines": [{"sku": "tea", "quantity": 3, "unitCents": 350}],
    });
    assert!(service.allows_request("PATCH", path, &patch));
    let (status, changed) = service.ask("PATCH", path, patch).await;
    assert_eq!(
        (status, &changed["contactMail"], &changed["totalCents"]),
        (200, &json!("ada@x.test"), &json!(1050))
    );

    let rejected: [(Value, &[&str]); 4] = [
        (json!({"note": null}), &["/note check"]),
        (json!({"shipping": "drone"}), &["/shipping one_of"]),
        (
            json!({"contactMail": "ada", "note": ""}),
            &["/contactMail email", "/note len"],
        ),
        (
            json!({"lines": null, "reference": "AB-9999"}),
            &["/lines type", "/reference unknown"],
        ),
    ];
    for (patch, expected) in rejected {
        let (status, answer) = service.ask("PATCH", path, patch).await;
        assert_eq!(status, 422);
        assert_eq!(codes(&answer), expected);
    }
    assert_eq!(service.ask("GET", path, "").await, (200, changed));
}

#[tokio::test]
async fn a_bad_row_is_a_logged_500() {
    let service = Service::start().await;
    let log = service.folder.path().join("log");
    let logger = tracing_subscriber::fmt()
        .with_writer(File::create(&log).unwrap())
        .finish();
    let _logging = tracing::subscriber::set_default(logger);
    service.ask("POST", "/orders", sample()).await;
    sqlx::query("UPDATE orders SET shipping = 'drone'")
        .execute(&service.pool)
        .await
        .unwrap();

    for (method, request) in [("GET", ""), ("PATCH", "{}")] {
        let (status, answer) = service.ask(method, "/orders/AB-1042", request).await;
        assert_eq!(status, 500);
        assert!(!answer.to_string().contains("shipping"));
    }
    let log = fs::read_to_string(log).unwrap();
    assert_eq!(
        log.matches("invalid `Order.shipping`: must be one of")
            .count(),
        2,
        "{log}"
    );
}
