#![cfg(doctest)]
#![doc = include_str!("../../../../docs/migrating.md")]
