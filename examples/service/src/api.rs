//! The routes, and their OpenAPI document.

use axum::{
    Router,
    extract::{DefaultBodyLimit, FromRequestParts, Path, State},
    http::{StatusCode, header::LOCATION, request::Parts},
    response::IntoResponse,
    routing::get,
};
use immutable_core::report::{self, Json, Query, Rejection};
use sqlx::SqlitePool;
use utoipa::OpenApi;

use crate::{
    failure::Failure,
    records::{Listing, Order, OrderPatch, Reference},
    settings::Config,
    store,
};

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Orders",
        description = "Creates, lists, reads and patches orders."
    ),
    paths(create, list, read, change)
)]
struct ApiDoc;

pub fn router(config: &Config, pool: SqlitePool) -> Router {
    Router::new()
        .route("/orders", get(list).post(create))
        .route("/orders/{reference}", get(read).patch(change))
        .route("/openapi.json", get(async || Json(ApiDoc::openapi())))
        .fallback(async || Failure::new(StatusCode::NOT_FOUND, "there is no such route"))
        .method_not_allowed_fallback(async || {
            Failure::new(
                StatusCode::METHOD_NOT_ALLOWED,
                "the route lacks this method",
            )
        })
        .layer(DefaultBodyLimit::max(config.limits.body_bytes))
        .with_state(pool)
}

/// An invalid reference gives 404, since no order can have it.
impl<S: Send + Sync> FromRequestParts<S> for Reference {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Failure> {
        let Path(reference) = Path::from_request_parts(parts, state)
            .await
            .map_err(|_| Failure::no_such_order())?;
        Ok(reference)
    }
}

/// Creates an order.
#[utoipa::path(post, path = "/orders", request_body = Order, responses(
    (status = 201, description = "The order as it is stored", body = Order),
    Rejection,
))]
async fn create(
    State(pool): State<SqlitePool>,
    Json(order): Json<Order>,
) -> Result<impl IntoResponse, Failure> {
    store::insert(&pool, &order).await?;
    Ok((
        StatusCode::CREATED,
        [(LOCATION, format!("/orders/{}", order.reference))],
        Json(order),
    ))
}

/// Lists orders, sorted by their reference.
#[utoipa::path(
    get,
    path = "/orders",
    params(Listing),
    responses((status = 200, description = "One page of orders", body = Vec<Order>), Rejection),
)]
async fn list(
    State(pool): State<SqlitePool>,
    Query(listing): Query<Listing>,
) -> Result<Json<Vec<Order>>, Failure> {
    Ok(Json(store::list(&pool, &listing).await?))
}

/// Reads an order.
#[utoipa::path(
    get,
    path = "/orders/{reference}",
    params(("reference" = Reference, Path)),
    responses((status = 200, description = "The order", body = Order), Rejection),
)]
async fn read(
    State(pool): State<SqlitePool>,
    reference: Reference,
) -> Result<Json<Order>, Failure> {
    Ok(Json(store::find(&pool, &reference).await?))
}

/// Changes an order by a JSON Merge Patch.
#[utoipa::path(
    patch,
    path = "/orders/{reference}",
    params(("reference" = Reference, Path)),
    request_body(content = OrderPatch, content_type = "application/merge-patch+json"),
    responses((status = 200, description = "The changed order", body = Order), Rejection),
)]
async fn change(
    State(pool): State<SqlitePool>,
    reference: Reference,
    Json(patch): Json<OrderPatch>,
) -> Result<Json<Order>, Failure> {
    // With the write lock taken first, two patches at once cannot undo each other.
    let mut transaction = pool.begin_with("BEGIN IMMEDIATE").await?;
    let order = report::apply(store::find(&mut *transaction, &reference).await?, patch)?;
    store::replace(&mut *transaction, &order).await?;
    transaction.commit().await?;
    Ok(Json(order))
}
