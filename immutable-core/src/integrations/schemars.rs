//! `derive(JsonSchema)`: what is done to the schema that schemars gives the twin.

pub use alloc::borrow::Cow;
use alloc::{format, string::String, vec::Vec};
use core::marker::PhantomData;

use schemars1::transform::{AddNullable, RecursiveTransform, Transform};
pub use schemars1::{JsonSchema, Schema, SchemaGenerator};
use serde_json1::Value;

use super::json_schema;
pub use crate::__immutable_schema_of as schema_of;
use crate::outline::Outline;

/// The body of a record's `JsonSchema` impl. `$instance` has the rules that depend on its parameters.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_schema_of {
    ($twin:ty, $is_newtype:literal, [$($instance:expr),*]) => {
        fn schema_name() -> $crate::__private::schemars::Cow<'static, ::core::primitive::str> {
            <$twin as $crate::__private::schemars::JsonSchema>::schema_name()
        }

        fn schema_id() -> $crate::__private::schemars::Cow<'static, ::core::primitive::str> {
            $crate::__private::schemars::id::<$twin>(&[$($instance),*])
        }

        fn inline_schema() -> ::core::primitive::bool {
            <$twin as $crate::__private::schemars::JsonSchema>::inline_schema()
        }

        fn json_schema(__generator: &mut $crate::__private::schemars::SchemaGenerator) -> $crate::__private::schemars::Schema {
            let __schema = <$twin as $crate::__private::schemars::JsonSchema>::json_schema(__generator);
            $crate::__private::schemars::finish::<Self>(__schema, __generator, $is_newtype)
        }

        // By these two, a transparent record round an `Option` makes its key optional.
        fn _schemars_private_non_optional_json_schema(
            __generator: &mut $crate::__private::schemars::SchemaGenerator,
        ) -> $crate::__private::schemars::Schema {
            let __schema = <$twin as $crate::__private::schemars::JsonSchema>::_schemars_private_non_optional_json_schema(__generator);
            $crate::__private::schemars::finish::<Self>(__schema, __generator, false)
        }

        fn _schemars_private_is_option() -> ::core::primitive::bool {
            <$twin as $crate::__private::schemars::JsonSchema>::_schemars_private_is_option()
        }
    };
}

/// A field's `transform` cannot reach the list of required keys, so it leaves this keyword for [`finish`].
const IS_REQUIRED: &str = "x-immutable-required";

pub fn add_rules(schema: &mut Schema, outline: &Outline) {
    json_schema::add_rules(schema.ensure_object(), outline);
}

/// For a field whose default fails its rules, or that a document need not give, whatever its type.
pub fn set_required(schema: &mut Schema, is_required: bool) {
    schema.remove("default");
    schema.insert(IS_REQUIRED.into(), is_required.into());
}

/// Only where schemars has shown one.
pub fn replace_default(schema: &mut Schema, normalized: Option<Value>) {
    if let (Some(_), Some(normalized)) = (schema.remove("default"), normalized) {
        schema.insert("default".into(), normalized);
    }
}

pub fn set_read_only(schema: &mut Schema) {
    set_required(schema, false);
    schema.insert("readOnly".into(), true.into());
}

/// The generator gives each id a name of its own.
pub fn id<Twin: JsonSchema + ?Sized>(instance: &[Outline]) -> Cow<'static, str> {
    if instance.is_empty() {
        Twin::schema_id()
    } else {
        format!("{} {instance:?}", Twin::schema_id()).into()
    }
}

/// `is_newtype` is for one with rules, which may be a map's key.
pub fn finish<R: JsonSchema + ?Sized>(
    mut schema: Schema,
    generator: &SchemaGenerator,
    is_newtype: bool,
) -> Schema {
    settle_required(&mut schema, generator.contract().is_deserialize());
    if is_newtype && is_asked_as_key::<R>(generator) {
        describe_key(&mut schema, R::inline_schema());
    }
    let settings = generator.settings();
    if settings
        .transforms
        .iter()
        .any(|transform| transform.is::<AddNullable>())
    {
        RecursiveTransform(for_open_api_3_0).transform(&mut schema);
    }
    schema
}

fn settle_required(schema: &mut Schema, is_for_input: bool) {
    let take_mark = |field: &mut Value| field.as_object_mut()?.remove(IS_REQUIRED)?.as_bool();
    // A tuple's fields, or a newtype's, have no key to require.
    schema.remove(IS_REQUIRED);
    for item in schema
        .get_mut("prefixItems")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
    {
        take_mark(item);
    }
    let properties = schema
        .get_mut("properties")
        .and_then(Value::as_object_mut)
        .into_iter()
        .flatten();
    let marks: Vec<(String, bool)> = properties
        .filter_map(|(key, field)| Some((key.clone(), take_mark(field)?)))
        .collect();
    if marks.is_empty() || !is_for_input {
        return;
    }
    let Value::Array(mut required) = schema
        .remove("required")
        .unwrap_or(Value::Array(Vec::new()))
    else {
        return;
    };
    for (key, is_required) in marks {
        required.retain(|other| *other != key);
        required.extend(is_required.then(|| key.into()));
    }
    if !required.is_empty() {
        schema.insert("required".into(), required.into());
    }
}

/// schemars asks a map's key for its schema directly. Any other use makes it the root or a definition first, which
/// the generator shows in the reference that it would give.
fn is_asked_as_key<R: JsonSchema + ?Sized>(generator: &SchemaGenerator) -> bool {
    struct Unreached<R: ?Sized>(PhantomData<R>);

    impl<R: JsonSchema + ?Sized> JsonSchema for Unreached<R> {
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
    let unfinished = |generator: &SchemaGenerator| {
        generator
            .definitions()
            .values()
            .filter(|schema| **schema == false)
            .count()
    };
    let reference = generator.subschema_for::<Unreached<R>>();
    let Some(target) = reference.get("$ref").and_then(Value::as_str) else {
        return true;
    };
    let definition = target
        .rsplit('/')
        .next()
        .and_then(|name| generator.definitions().get(name));
    // A definition is `false` while it is being made. One whose name is escaped in the reference may be any of those.
    target != "#"
        && definition.map_or(
            unfinished(&generator) == 0 && !generator.settings().inline_subschemas,
            |schema| *schema != false,
        )
}

/// Of a key's schema, schemars reads only `pattern` and an `enum` of text, or those of its `anyOf`.
fn describe_key(schema: &mut Schema, may_be_a_value: bool) {
    let Some(own) = schema.as_object() else {
        return;
    };
    let count = |keyword: &str| own.get(keyword).and_then(Value::as_u64);
    let pattern = match (
        own.get("type").and_then(Value::as_str),
        count("minLength"),
        count("maxLength"),
    ) {
        (Some("integer"), ..) if !may_be_a_value => json_schema::integers_as_text(own),
        (Some("string"), least, most) if least.or(most).is_some() && !own.contains_key("enum") => {
            let counted = format!(
                "[\\s\\S]{{{},{}}}",
                least.unwrap_or(0),
                most.map(|most| format!("{most}")).unwrap_or_default()
            );
            Some(match own.get("pattern").and_then(Value::as_str) {
                Some(pattern) => format!("^(?={counted}$)[\\s\\S]*?(?:{pattern})"),
                None => format!("^{counted}$"),
            })
        }
        _ => None,
    };
    if let Some(pattern) = pattern {
        let key = Value::from_iter([("type", String::from("string")), ("pattern", pattern)]);
        schema.insert("anyOf".into(), Value::from_iter([key]));
    }
}

/// There an exclusive bound is a flag beside the inclusive keyword, and a map's keys cannot be described.
fn for_open_api_3_0(schema: &mut Schema) {
    schema.remove("propertyNames");
    for (exclusive, inclusive, is_lower) in [
        ("exclusiveMinimum", "minimum", true),
        ("exclusiveMaximum", "maximum", false),
    ] {
        let Some(Value::Number(end)) = schema.get(exclusive).cloned() else {
            continue;
        };
        schema.remove(exclusive);
        let other = schema.get(inclusive).and_then(Value::as_number);
        if other.is_none_or(|other| !json_schema::is_tighter(other, &end, is_lower)) {
            schema.insert(inclusive.into(), end.into());
            schema.insert(exclusive.into(), true.into());
        }
    }
}
