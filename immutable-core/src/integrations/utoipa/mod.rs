//! `derive(ToSchema)` and `derive(IntoParams)`: adds a record's rules to what utoipa derives for
//! its shadow struct.
//!
//! A schema is converted to JSON, so that the code for schemars can add the keywords. Then
//! `write_back` copies the changes into utoipa's types.
//!
//! utoipa 5 and 6 have distinct types, and one build may have both. So `write_back.rs` is compiled
//! once for each version, and implements [`Schema`] and [`Parameter`] for that version's types.
//! Generated code names the user's own `::utoipa`, whose types then select the right impls.

#![allow(clippy::duplicate_mod, reason = "one file serves both versions")]

mod property;
#[cfg(feature = "utoipa5")]
mod version5;
#[cfg(feature = "utoipa6")]
mod version6;

use alloc::format;
pub use alloc::{borrow::Cow, string::String, vec::Vec};

use serde::Serialize;
use serde_json1::{Value, to_value};

pub use self::property::Property;
use super::json_schema;
use crate::outline::Outline;

/// utoipa's `RefOr<Schema>`, in a version whose feature is on.
#[diagnostic::on_unimplemented(
    message = "`immutable-core` lacks the feature for your version of utoipa: turn on `utoipa5` or \
               `utoipa6` to match it",
    label = "needs that feature"
)]
pub trait Schema: Serialize {
    /// Changes the schema so that it serializes as `new`.
    fn update(&mut self, new: Value);
}

/// utoipa's `Parameter`, in a version whose feature is on.
#[diagnostic::on_unimplemented(
    message = "`immutable-core` lacks the feature for your version of utoipa: turn on `utoipa5` or \
               `utoipa6` to match it",
    label = "needs that feature"
)]
pub trait Parameter {
    fn name(&self) -> &str;
    fn schema_mut(&mut self) -> Option<&mut impl Schema>;
    fn set_required(&mut self, is_required: bool);
}

/// The schema's name. `instance` has the rules that depend on the record's generic parameters.
pub fn name(plain: Cow<'static, str>, instance: &[Outline]) -> Cow<'static, str> {
    if instance.is_empty() {
        plain
    } else {
        format!("{plain}_{}", json_schema::instance::fingerprint(instance)).into()
    }
}

/// Turns the schema of the shadow struct into that of the record.
pub fn finish<S: Schema>(mut schema: S, properties: &[Property]) -> S {
    edit_as_json(&mut schema, |record| {
        for property in properties {
            property.add_to_record(record);
        }
    });
    schema
}

/// Turns the parameters of the shadow struct into those of the record.
pub fn finish_params<P: Parameter>(mut parameters: Vec<P>, properties: &[Property]) -> Vec<P> {
    // Both lists are in the order of the fields, which tells two parameters of one name apart.
    let mut unvisited = parameters.as_mut_slice();
    for property in properties {
        let has_key = |parameter: &P| Some(parameter.name()) == property.key;
        if !property.is_ignored
            && let Some(position) = unvisited.iter().position(has_key)
        {
            add_to_parameter(&mut unvisited[position], property);
            unvisited = &mut unvisited[position + 1..];
        }
    }
    parameters
}

fn add_to_parameter(parameter: &mut impl Parameter, property: &Property) {
    if let Some(schema) = parameter.schema_mut() {
        edit_as_json(schema, |field| property.add_to_field(field));
    }
    if let Some(is_required) = property.is_required {
        parameter.set_required(is_required);
    }
}

fn edit_as_json(schema: &mut impl Schema, edit: impl FnOnce(&mut json_schema::Schema)) {
    if let Ok(Value::Object(mut json)) = to_value(&*schema) {
        edit(&mut json);
        schema.update(json.into());
    }
}
