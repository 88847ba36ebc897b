//! The records. Every rule about an order is in this file.

use arbitrary::Arbitrary;
use immutable_core::frozen;
use serde::{Deserialize, Serialize};
use sqlx::FromRow;
use utoipa::{IntoParams, ToSchema};

const MAX_QUANTITY: u32 = 100;
const SHIPPING_METHODS: [&str; 3] = ["post", "courier", "pickup"];

/// The customer's own name for an order, such as `AB-1042`.
#[frozen]
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, sqlx::Type, ToSchema, Arbitrary)]
#[immutable(derive(Display))]
#[sqlx(transparent)]
pub struct Reference(
    #[immutable(pattern("^[A-Z]{2}-[0-9]{4,8}$", code = "reference_form"))] String,
);

/// A quantity of one article.
#[frozen]
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema, Arbitrary)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Line {
    #[immutable(len = 1..=20)]
    pub sku: String,
    #[immutable(range = 1..=MAX_QUANTITY)]
    pub quantity: u32,
    pub unit_cents: u32,
}

impl Line {
    fn total_cents(&self) -> u64 {
        u64::from(self.quantity) * u64::from(self.unit_cents)
    }
}

/// An order.
#[frozen]
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, FromRow, ToSchema, Arbitrary)]
#[immutable(patch(derive(ToSchema)))]
#[immutable(check(
    |order| order.shipping != "pickup" || order.note.is_some(),
    field = note,
    reason = "must say who picks it up",
))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Order {
    // A private `with_` method keeps the field out of the patch.
    #[immutable(with(vis = ""))]
    pub reference: Reference,
    #[immutable(normalize(trim, lowercase), email)]
    pub contact_mail: String,
    #[serde(default)]
    #[immutable(default = "post".to_owned(), one_of = SHIPPING_METHODS)]
    pub shipping: String,
    #[immutable(len = 1..=200)]
    pub note: Option<String>,
    #[sqlx(json)]
    #[immutable(len = 1..=50)]
    pub lines: Vec<Line>,
    #[sqlx(skip)]
    #[immutable(computed = lines.iter().map(Line::total_cents).sum())]
    pub total_cents: u64,
}

/// Which orders to list.
#[frozen]
#[derive(Debug, Deserialize, IntoParams)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Listing {
    /// Lists only the orders that are shipped in this way.
    #[immutable(one_of = SHIPPING_METHODS)]
    pub shipping: Option<String>,
    /// Which page to list, counted from 1.
    #[serde(default)]
    #[immutable(default = 1, range = 1..)]
    pub page: u32,
    /// How many orders a page has.
    #[serde(default)]
    #[immutable(default = 20, range = 1..=100)]
    pub per_page: u32,
}
