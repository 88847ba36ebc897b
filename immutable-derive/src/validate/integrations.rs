//! Other crates' traits: their features, and then each integration's own checks.

use crate::{
    errors::Errors,
    integrations::{INTEGRATIONS, Integration},
    model::{Record, Trait},
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for integration in INTEGRATIONS {
        if let Some(generator) = integration.generator {
            generator.validate(record, errors);
            continue;
        }
        for &trait_id in integration.traits {
            reject_without_feature(integration, trait_id, record, errors);
        }
    }
}

fn reject_without_feature(
    integration: &Integration,
    trait_id: Trait,
    record: &mut Record<'_>,
    errors: &mut Errors,
) {
    // On a patch, only a schema is ours to write. Any other derive is passed on as it is.
    let on_patch = match &record.patch {
        Some(patch) if trait_id.is_ours_on_a_patch() => patch.path(trait_id),
        _ => None,
    };
    if on_patch.is_none() && !record.derives.has(trait_id) {
        return;
    }
    let name = trait_id.name();
    let message = if integration.features.is_empty() {
        format!(
            "`{name}` would create this record without running its checks: put it on a plain \
             struct, and pass that struct's fields to the constructor"
        )
    } else {
        let features = integration.feature_names();
        format!("`{name}` needs the {features} feature of `immutable-core`: turn it on")
    };
    if let (Some(patch), Some(path)) = (&mut record.patch, on_patch) {
        errors.over(path, &message);
        patch.derives.retain(|(_, other)| *other != Some(trait_id));
    }
    record.reject_derive(trait_id, &message, errors);
}
