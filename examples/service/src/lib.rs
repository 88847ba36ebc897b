//! A small order API.
//!
//! Read [`records`] first. Each record serves as the request, the database row, the API's schema,
//! the patch and the test data.

pub mod api;
pub mod failure;
pub mod records;
pub mod settings;
pub mod store;
