//! diesel: a record as a row that is loaded, inserted or updated.

#[cfg(any(test, feature = "diesel2"))]
mod codegen;
#[cfg(any(test, feature = "diesel2"))]
mod loading;
mod probes;
#[cfg(any(test, feature = "diesel2"))]
mod read_only;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::{Effect, ForeignTrait, Integration};
use crate::{
    codegen::{shadow::Scope, tokens},
    model::{Record, Trait},
};

const QUERYABLE: Trait = Trait::Foreign(&ForeignTrait {
    own_warning: Some(probes::queryable),
    ..ForeignTrait::new("Queryable", Effect::Builds)
});
const QUERYABLE_BY_NAME: Trait = Trait::Foreign(&ForeignTrait {
    own_warning: Some(probes::queryable_by_name),
    ..ForeignTrait::new("QueryableByName", Effect::Builds)
});
const SELECTABLE: Trait = Trait::Foreign(&only_reads("Selectable"));
const IDENTIFIABLE: Trait = Trait::Foreign(&only_reads("Identifiable"));
const ASSOCIATIONS: Trait = Trait::Foreign(&only_reads("Associations"));
const INSERTABLE: Trait = Trait::Foreign(&only_reads("Insertable"));
const AS_CHANGESET: Trait = Trait::Foreign(&only_reads("AsChangeset"));

pub const INTEGRATION: Integration = Integration {
    krate: "diesel",
    features: &["diesel2"],
    attrs: &["diesel"],
    extends_serde: false,
    traits: &[
        QUERYABLE,
        QUERYABLE_BY_NAME,
        SELECTABLE,
        IDENTIFIABLE,
        ASSOCIATIONS,
        INSERTABLE,
        AS_CHANGESET,
    ],
    likely_derive: |_| QUERYABLE,
    #[cfg(any(test, feature = "diesel2"))]
    generator: Some(&codegen::Diesel),
    #[cfg(not(any(test, feature = "diesel2")))]
    generator: None,
};

/// The inner struct cannot have these derives: diesel would infer the table from its name.
const fn only_reads(name: &'static str) -> ForeignTrait {
    ForeignTrait {
        goes_on_inner_struct: false,
        ..ForeignTrait::new(name, Effect::Reads)
    }
}

/// The types in a `Queryable` impl, as diesel's derive writes them.
struct RowTypes {
    /// The tuple that diesel loads, such as `(i32, String,)`.
    row: TokenStream,
    /// A parameter for each column's SQL type: `__Sql0, __Sql1,`.
    sql_params: TokenStream,
}

impl RowTypes {
    fn new(record: &Record<'_>, scope: &Scope) -> Self {
        let mut types = Vec::new();
        let mut sql_params = Vec::new();
        for field in &record.fields {
            if !field.is_stored() {
                continue;
            }
            let options = field.foreign_attrs.of(&INTEGRATION);
            types.push(match options.value_that_is::<syn::Type>("deserialize_as") {
                Some(loaded_as) => scope.code(loaded_as),
                None => scope.ty(field.ty.syntax).into_token_stream(),
            });
            sql_params.push(format_ident!("__Sql{}", field.index).into_token_stream());
        }
        let types = tokens::terminated(&types);
        Self {
            row: quote!((#types)),
            sql_params: tokens::terminated(&sql_params),
        }
    }

    /// The bound under which the row can be loaded from the backend `__Db`.
    fn bound(&self) -> TokenStream {
        let Self { row, sql_params } = self;
        quote!(#row: diesel::deserialize::FromStaticSqlRow<(#sql_params), __Db>)
    }
}
