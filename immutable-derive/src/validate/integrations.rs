//! Other crates' traits in `derive(..)`.

use syn::Fields;

use crate::{
    errors::Errors,
    integrations::{INTEGRATIONS, Integration},
    lang::attrs::{lists, named},
    model::{Record, Trait},
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for integration in INTEGRATIONS {
        let needs_feature = |trait_id: Trait| {
            format!(
                "`{}` needs the `{}` feature of `immutable-core`: turn it on",
                trait_id.name(),
                integration.feature
            )
        };
        for &trait_id in integration.traits {
            if let Some(patch) = record.patch.as_mut().filter(|_| {
                !integration.is_on && matches!(trait_id, Trait::JsonSchema | Trait::ToSchema)
            }) {
                patch
                    .derives
                    .extract_if(.., |(_, other)| *other == Some(trait_id))
                    .for_each(|(path, _)| errors.over(path, needs_feature(trait_id)));
            }
            let Some(span) = record.derives.span(trait_id) else {
                continue;
            };
            let fault = if integration.is_on {
                fault(trait_id, record)
            } else {
                Some(needs_feature(trait_id))
            };
            if let Some(fault) = fault {
                errors.at(span, fault);
                record.derives.reject(trait_id);
            }
        }
    }
    let clap = Integration::of(Trait::Parser)
        .filter(|clap| clap.is_among(|trait_id| record.derives.has(trait_id)));
    for field in record.computed() {
        for attr in named(&field.syntax.attrs, clap.map_or(&[], |clap| clap.attrs))
            .filter(|attr| !lists(std::slice::from_ref(attr), "arg", "skip"))
        {
            errors.over(
                attr,
                "a `computed` field is never given, so it is no argument: remove this",
            );
        }
    }
}

fn fault(trait_id: Trait, record: &Record<'_>) -> Option<String> {
    let name = trait_id.name();
    Some(match (trait_id, record.shape()) {
        (Trait::Args, _) if record.derives.has(Trait::Parser) => "`Parser` gives `Args` too: remove it".to_owned(),
        (Trait::Parser | Trait::Args, Fields::Unnamed(_)) => {
            format!("`{name}` names each argument after its field, and these have no names: name them; for one value of a flag, write `#[immutable(derive(FromStr))]`")
        }
        (Trait::FromRow, _) if record.values().next().is_none() => "`FromRow` needs a field to read: add one, or remove it".to_owned(),
        (Trait::Type, _) if record.only_value().is_none() => {
            format!("`Type` is for a record with one field, which is one column, and this has {}: for a row, write `FromRow`", record.values().count())
        }
        (Trait::BorshDeserialize, _) if lists(&record.item.attrs, "borsh", "init") => {
            "`#[borsh(init = ..)]` would change the record after its checks: remove it, and give the field `computed = ..` or `normalize = ..`".to_owned()
        }
        _ => return None,
    })
}
