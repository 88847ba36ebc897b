//! What Rust makes us write twice about the integrations must agree.

use crate::integrations::{self, INTEGRATIONS};

#[test]
fn the_derive_declares_every_helper_attribute() {
    let source = include_str!("../lib.rs");
    let (_, rest) = source.split_once("attributes(").unwrap();
    let (list, _) = rest.split_once(')').unwrap();
    let declared: Vec<&str> = list.split(',').map(str::trim).collect();
    for integration in INTEGRATIONS {
        for attr in integration.attrs {
            assert!(declared.contains(attr), "add `{attr}` to lib.rs");
        }
    }
}

#[test]
fn no_two_traits_share_a_name() {
    let traits = integrations::traits();
    for (index, trait_id) in traits.iter().enumerate() {
        assert!(!traits[..index].contains(trait_id), "{}", trait_id.name());
    }
}
