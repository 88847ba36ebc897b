//! The records, with utoipa 5.

extern crate utoipa5 as utoipa;

#[path = "../records.rs"]
pub mod records;

fn main() {}
