//! Other crates' traits in `derive(..)`.

use syn::Fields;

use crate::{
    errors::Errors,
    lang::attrs::{lists, named},
    model::{NEIGHBOURS, Neighbour, Record, Trait},
};

pub fn check(record: &mut Record<'_>, errors: &mut Errors) {
    for neighbour in NEIGHBOURS {
        let needs_feature = |known: Trait| {
            format!(
                "`{}` needs the `{}` feature of `immutable-core`: turn it on",
                known.name(),
                neighbour.feature
            )
        };
        for &known in neighbour.traits {
            if let Some(patch) = record.patch.as_mut().filter(|_| {
                !neighbour.is_on && matches!(known, Trait::JsonSchema | Trait::ToSchema)
            }) {
                patch
                    .derives
                    .extract_if(.., |(_, other)| *other == Some(known))
                    .for_each(|(path, _)| errors.over(path, needs_feature(known)));
            }
            let Some(span) = record.derives.span(known) else {
                continue;
            };
            let fault = if neighbour.is_on {
                fault(known, record)
            } else {
                Some(needs_feature(known))
            };
            if let Some(fault) = fault {
                errors.at(span, fault);
                record.derives.refuse(known);
            }
        }
    }
    let clap = Neighbour::of(Trait::Parser)
        .filter(|clap| clap.is_among(|known| record.derives.has(known)));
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

fn fault(known: Trait, record: &Record<'_>) -> Option<String> {
    let name = known.name();
    Some(match (known, record.shape()) {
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
