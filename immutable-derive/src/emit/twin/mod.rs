//! The twin: a plain struct with the record's name and fields, for another crate's derive.

mod scope;

pub use self::scope::Scope;
