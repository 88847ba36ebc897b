//! Code that several integrations use. Each part is compiled only when one of them needs it.

#[cfg(any(test, feature = "construct", feature = "outline"))]
pub mod derives;
#[cfg(any(test, feature = "construct"))]
pub mod reading;
#[cfg(any(test, feature = "schema"))]
pub mod schema;
