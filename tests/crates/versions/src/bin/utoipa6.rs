//! The records, with utoipa 6.

extern crate utoipa6 as utoipa;

#[path = "../records.rs"]
pub mod records;

fn main() {}
