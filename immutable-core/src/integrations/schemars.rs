//! `derive(JsonSchema)`: adds a record's rules to the schema that schemars derives for its shadow
//! struct.

pub use alloc::borrow::Cow;
use alloc::{format, string::String, vec::Vec};
use core::marker::PhantomData;

use schemars1::transform::{AddNullable, RecursiveTransform, Transform};
pub use schemars1::{JsonSchema, Schema, SchemaGenerator};
use serde_json1::Value;

use super::json_schema::{self, Side};
pub use crate::__immutable_schema_of as schema_of;
use crate::outline::Outline;

/// The body of a record's `JsonSchema` impl, which forwards to its shadow struct.
///
/// `$instance` lists the outlines of the rules that depend on the record's generic parameters.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_schema_of {
    ($shadow:ty, $is_newtype:literal, [$($instance:expr),*]) => {
        fn schema_name() -> $crate::__private::schemars::Cow<'static, ::core::primitive::str> {
            <$shadow as $crate::__private::schemars::JsonSchema>::schema_name()
        }

        fn schema_id() -> $crate::__private::schemars::Cow<'static, ::core::primitive::str> {
            $crate::__private::schemars::id::<$shadow>(&[$($instance),*])
        }

        fn inline_schema() -> ::core::primitive::bool {
            <$shadow as $crate::__private::schemars::JsonSchema>::inline_schema()
        }

        fn json_schema(
            __generator: &mut $crate::__private::schemars::SchemaGenerator,
        ) -> $crate::__private::schemars::Schema {
            let __schema =
                <$shadow as $crate::__private::schemars::JsonSchema>::json_schema(__generator);
            $crate::__private::schemars::finish::<Self>(__schema, __generator, $is_newtype)
        }

        // The next two methods are hidden in schemars. They make the key optional for a field
        // whose type is a transparent record around an `Option`.
        fn _schemars_private_non_optional_json_schema(
            __generator: &mut $crate::__private::schemars::SchemaGenerator,
        ) -> $crate::__private::schemars::Schema {
            let __schema = <$shadow as $crate::__private::schemars::JsonSchema>
                ::_schemars_private_non_optional_json_schema(__generator);
            $crate::__private::schemars::finish::<Self>(__schema, __generator, false)
        }

        fn _schemars_private_is_option() -> ::core::primitive::bool {
            <$shadow as $crate::__private::schemars::JsonSchema>::_schemars_private_is_option()
        }
    };
}

/// A temporary keyword in a field's schema. The field's `transform` cannot reach the record's list
/// of required keys, so it sets this, and [`finish`] moves it to that list.
const IS_REQUIRED: &str = "x-immutable-required";

pub fn add_rules(schema: &mut Schema, outline: &Outline) {
    json_schema::add_rules(schema.ensure_object(), outline);
}

/// Overrides whether a document must have the field, and removes the default that is shown.
///
/// For example, a field is required if its default fails its own rules.
pub fn set_required(schema: &mut Schema, is_required: bool) {
    schema.remove("default");
    schema.insert(IS_REQUIRED.into(), is_required.into());
}

/// If schemars shows a default, replaces it with its normalized value.
pub fn replace_default(schema: &mut Schema, normalized: Option<Value>) {
    let had_default = schema.remove("default").is_some();
    if had_default && let Some(normalized) = normalized {
        schema.insert("default".into(), normalized);
    }
}

pub fn set_read_only(schema: &mut Schema) {
    set_required(schema, false);
    schema.insert("readOnly".into(), true.into());
}

/// Its method applies if the adapter `A` of a `#[serde(with)]` has a schema.
pub struct Adapted<A, T>(Unadapted<T>, PhantomData<A>);

/// The fallback of [`Adapted`], which describes the field's own type.
pub struct Unadapted<T>(PhantomData<T>);

/// `adapted::<A, T>().schema(generator)` describes `A` if it can, and else `T`.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub fn adapted<A, T>() -> Adapted<A, T> {
    Adapted(Unadapted(PhantomData), PhantomData)
}

impl<A: JsonSchema, T> Adapted<A, T> {
    pub fn schema(&self, generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<A>()
    }
}

impl<A, T> core::ops::Deref for Adapted<A, T> {
    type Target = Unadapted<T>;

    fn deref(&self) -> &Unadapted<T> {
        &self.0
    }
}

impl<T: JsonSchema> Unadapted<T> {
    pub fn schema(&self, generator: &mut SchemaGenerator) -> Schema {
        generator.subschema_for::<T>()
    }
}

/// The schema's id. Instances of a generic record that differ in their rules get different ids, and
/// so schemars gives them different names.
pub fn id<Shadow: JsonSchema + ?Sized>(instance: &[Outline]) -> Cow<'static, str> {
    if instance.is_empty() {
        Shadow::schema_id()
    } else {
        let rules = json_schema::instance::identity(instance);
        format!("{} {rules}", Shadow::schema_id()).into()
    }
}

/// Completes the schema of the record `R`.
///
/// `is_newtype` is true for a newtype with rules, which needs more work if it is a map's key.
pub fn finish<R: JsonSchema + ?Sized>(
    mut schema: Schema,
    generator: &SchemaGenerator,
    is_newtype: bool,
) -> Schema {
    update_required(&mut schema, generator.contract().is_deserialize());
    if is_newtype && is_asked_as_key::<R>(generator) {
        describe_key(&mut schema, R::inline_schema());
    }
    // schemars has this transform only in its settings for OpenAPI 3.0.
    let transforms = &generator.settings().transforms;
    let is_open_api_3_0 = transforms
        .iter()
        .any(|transform| transform.is::<AddNullable>());
    if is_open_api_3_0 {
        RecursiveTransform(for_open_api_3_0).transform(&mut schema);
    }
    schema
}

/// Removes the [`IS_REQUIRED`] keywords. In a schema for input, it updates `required` from them.
fn update_required(schema: &mut Schema, is_for_input: bool) {
    // The fields of a newtype or a tuple struct have no key to require.
    schema.remove(IS_REQUIRED);
    if let Some(Value::Array(items)) = schema.get_mut("prefixItems") {
        for item in items {
            take_is_required(item);
        }
    }

    let mut overrides = Vec::new();
    if let Some(Value::Object(properties)) = schema.get_mut("properties") {
        for (key, field) in properties {
            if let Some(is_required) = take_is_required(field) {
                overrides.push((key.clone(), is_required));
            }
        }
    }
    if overrides.is_empty() || !is_for_input {
        return;
    }

    let mut required = match schema.remove("required") {
        Some(Value::Array(required)) => required,
        Some(_) => return,
        None => Vec::new(),
    };
    for (key, is_required) in overrides {
        required.retain(|other| *other != key);
        if is_required {
            required.push(key.into());
        }
    }
    if !required.is_empty() {
        schema.insert("required".into(), required.into());
    }
}

fn take_is_required(field: &mut Value) -> Option<bool> {
    field.as_object_mut()?.remove(IS_REQUIRED)?.as_bool()
}

/// Whether schemars is asking for the schema of `R` because `R` is the key of a map.
///
/// schemars does not say so, but we can tell. It calls `json_schema` directly for a key. For any
/// other use, it first registers the type as the root or as a definition. So we ask a copy of the
/// generator for a reference to `R`, and look at what that points to.
fn is_asked_as_key<R: JsonSchema + ?Sized>(generator: &SchemaGenerator) -> bool {
    /// Has the name and id of `R`, but does not call back into its `json_schema`.
    struct StandIn<R: ?Sized>(PhantomData<R>);

    impl<R: JsonSchema + ?Sized> JsonSchema for StandIn<R> {
        fn schema_name() -> Cow<'static, str> {
            R::schema_name()
        }

        fn schema_id() -> Cow<'static, str> {
            R::schema_id()
        }

        fn json_schema(_: &mut SchemaGenerator) -> Schema {
            true.into()
        }
    }

    let mut generator = generator.clone();
    let reference = generator.subschema_for::<StandIn<R>>();
    let Some(target) = reference.get("$ref").and_then(Value::as_str) else {
        return true;
    };
    let is_root = target == "#";
    if is_root {
        return false;
    }

    // A definition is `false` while schemars is generating it.
    let is_unfinished = |definition: &Value| *definition == false;
    let definitions = generator.definitions();
    let name = target.rsplit('/').next().unwrap_or(target);
    match definitions.get(name) {
        Some(definition) => !is_unfinished(definition),
        // The name is escaped in the reference, so any unfinished definition could be this one.
        None => !definitions.values().any(is_unfinished) && !generator.settings().inline_subschemas,
    }
}

/// States the rules of a map's key as a pattern.
///
/// From a key's schema, schemars reads only `pattern` and an `enum` of strings, either directly or
/// in an `anyOf`. `may_be_a_value` is true if the same schema may also describe a value.
fn describe_key(schema: &mut Schema, may_be_a_value: bool) {
    let Some(keywords) = schema.as_object() else {
        return;
    };
    let pattern = match keywords.get("type").and_then(Value::as_str) {
        Some("integer") if !may_be_a_value => json_schema::integers_as_text(keywords),
        Some("string") if !keywords.contains_key("enum") => length_as_pattern(keywords),
        _ => None,
    };
    if let Some(pattern) = pattern {
        let key = Value::from_iter([("type", String::from("string")), ("pattern", pattern)]);
        schema.insert("anyOf".into(), Value::from_iter([key]));
    }
}

/// One pattern for a string's `minLength`, `maxLength` and `pattern`. `None` if it has no length.
fn length_as_pattern(keywords: &json_schema::Schema) -> Option<String> {
    let min = keywords.get("minLength").and_then(Value::as_u64);
    let max = keywords.get("maxLength").and_then(Value::as_u64);
    let repetition = match (min, max) {
        (None, None) => return None,
        (Some(min), None) => format!("{{{min},}}"),
        (min, Some(max)) => format!("{{{},{max}}}", min.unwrap_or(0)),
    };
    // `[\s\S]` is any character. Unlike `.`, it includes line breaks.
    Some(match keywords.get("pattern").and_then(Value::as_str) {
        Some(pattern) => format!(r"^(?=[\s\S]{repetition}$)[\s\S]*?(?:{pattern})"),
        None => format!(r"^[\s\S]{repetition}$"),
    })
}

/// OpenAPI 3.0 cannot describe a map's keys, and it writes an exclusive bound as
/// `{"minimum": 1, "exclusiveMinimum": true}`.
fn for_open_api_3_0(schema: &mut Schema) {
    schema.remove("propertyNames");
    for side in [Side::Lower, Side::Upper] {
        let exclusive = side.exclusive_keyword();
        let inclusive = side.inclusive_keyword();
        let Some(Value::Number(bound)) = schema.get(exclusive).cloned() else {
            continue;
        };
        schema.remove(exclusive);
        let inclusive_bound = schema.get(inclusive).and_then(Value::as_number);
        if inclusive_bound.is_none_or(|other| !side.is_stricter(other, &bound)) {
            schema.insert(inclusive.into(), bound.into());
            schema.insert(exclusive.into(), true.into());
        }
    }
}
