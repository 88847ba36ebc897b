//! Writes an outline as keywords of JSON Schema 2020-12, for both schemars and utoipa.
//!
//! A keyword that the schema already has is only ever made stricter.

mod digits;
pub(super) mod instance;

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::ops::Bound;

pub use serde_json1::value::Serializer;
use serde_json1::{Map, Number, Value};

use crate::{
    container_kind::ContainerKind,
    counts::Counts,
    outline::{Atom, Format, Outline},
};

pub type Schema = Map<String, Value>;

/// One end of a range.
#[derive(Clone, Copy)]
pub enum Side {
    Lower,
    Upper,
}

impl Side {
    pub fn inclusive_keyword(self) -> &'static str {
        match self {
            Self::Lower => "minimum",
            Self::Upper => "maximum",
        }
    }

    pub fn exclusive_keyword(self) -> &'static str {
        match self {
            Self::Lower => "exclusiveMinimum",
            Self::Upper => "exclusiveMaximum",
        }
    }

    /// Whether the bound `new` excludes more numbers than the bound `old`.
    pub fn is_stricter(self, new: &Number, old: &Number) -> bool {
        // Large integers would lose precision as floats.
        let order = match (as_integer(new), as_integer(old)) {
            (Some(new), Some(old)) => Some(new.cmp(&old)),
            _ => new.as_f64().partial_cmp(&old.as_f64()),
        };
        order.is_some_and(|order| match self {
            Self::Lower => order.is_gt(),
            Self::Upper => order.is_lt(),
        })
    }
}

pub fn add_rules(schema: &mut Schema, outline: &Outline) {
    let Outline {
        range,
        // Every number in JSON is finite.
        is_finite: _,
        len,
        bytes,
        pattern,
        format,
        choices,
        is_unique,
        items,
        keys,
    } = outline;
    if let Some((start, end)) = range {
        add_bound(schema, start, Side::Lower);
        add_bound(schema, end, Side::Upper);
    }
    if let Some(counts) = *len {
        if allows_type(schema, "string") {
            add_counts(schema, "minLength", "maxLength", counts);
        }
        if allows_type(schema, "array") {
            add_counts(schema, "minItems", "maxItems", counts);
        }
        if allows_type(schema, "object") {
            add_counts(schema, "minProperties", "maxProperties", counts);
        }
    }
    if let Some(Counts { min, max }) = *bytes {
        // A schema can count only `char`s, and a `char` takes 1 to 4 bytes.
        let chars = Counts::through(min.div_ceil(4), max);
        add_counts(schema, "minLength", "maxLength", chars);
    }
    if let Some(pattern) = pattern {
        require(schema, "pattern", pattern.source.into());
    }
    if let Some(Format::Email) = format {
        require(schema, "format", "email".into());
    }
    if let Some(choices) = choices {
        add_choices(schema, choices);
    }
    if *is_unique {
        schema.insert("uniqueItems".into(), true.into());
    }
    if let Some((kind, outline)) = items {
        add_to_items(schema, *kind, outline);
    }
    if let Some(outline) = keys {
        add_to_keys(schema, outline);
    }
}

/// A schema with no `type`, such as a `$ref`, may have any. It is safe to give it the keywords of
/// every type, because a validator ignores those that do not fit the value.
fn allows_type(schema: &Schema, wanted: &str) -> bool {
    match schema.get("type") {
        Some(Value::Array(types)) => types.iter().any(|ty| ty == wanted),
        Some(ty) => ty == wanted,
        None => true,
    }
}

/// Whether the schema says that it allows `null`, as that of an `Option` does.
fn allows_null(schema: &Schema) -> bool {
    if schema.contains_key("type") && allows_type(schema, "null") {
        return true;
    }
    for keyword in ["anyOf", "oneOf"] {
        if let Some(Value::Array(branches)) = schema.get(keyword)
            && branches
                .iter()
                .filter_map(Value::as_object)
                .any(allows_null)
        {
            return true;
        }
    }
    false
}

/// A subschema as an object to add keywords to. `None` for `false`, which already allows nothing.
fn as_object(schema: &mut Value) -> Option<&mut Schema> {
    if *schema == true {
        *schema = Schema::new().into();
    }
    schema.as_object_mut()
}

/// Adds nothing if JSON cannot express one of the choices.
fn add_choices(schema: &mut Schema, choices: &[Atom]) {
    let values: Option<Vec<Value>> = choices.iter().map(to_json).collect();
    let Some(mut values) = values else { return };
    if allows_null(schema) {
        values.push(Value::Null);
    }
    require(schema, "enum", values.into());
}

fn add_to_items(schema: &mut Schema, kind: ContainerKind, outline: &Outline) {
    let keyword = if kind == ContainerKind::Map {
        "additionalProperties"
    } else {
        "items"
    };
    if let Some(item) = as_object(schema.entry(keyword).or_insert(true.into())) {
        add_rules(item, outline);
    }
    // A map whose keys are numbers or enum variants describes its values under these keywords.
    for keyword in ["patternProperties", "properties"] {
        if let Some(Value::Object(values)) = schema.get_mut(keyword) {
            for item in values.values_mut().filter_map(as_object) {
                add_rules(item, outline);
            }
        }
    }
}

fn add_to_keys(schema: &mut Schema, outline: &Outline) {
    let Some(names) = as_object(schema.entry("propertyNames").or_insert(true.into())) else {
        return;
    };
    // In JSON a key is a string, even if Rust reads it as an integer.
    if names.get("type").is_some_and(|ty| ty == "integer") {
        names.clear();
    }
    let mut rules = Schema::new();
    add_rules(&mut rules, outline);
    match integers_as_text(&rules) {
        Some(pattern) => require(names, "pattern", pattern.into()),
        None => add_rules(names, outline),
    }
}

/// A pattern that matches the integers that `schema` allows, written as text. `None` unless the
/// schema lists integers or has an integer bound.
pub fn integers_as_text(schema: &Schema) -> Option<String> {
    if let Some(Value::Array(values)) = schema.get("enum") {
        let mut listed = Vec::new();
        for value in values {
            listed.push(as_integer(value.as_number()?)?.to_string());
        }
        return Some(format!("^({})$", listed.join("|")));
    }
    let bound = |keyword: &str| as_integer(schema.get(keyword)?.as_number()?);
    let lower_bounds = [bound("minimum"), bound("exclusiveMinimum").map(|n| n + 1)];
    let upper_bounds = [bound("maximum"), bound("exclusiveMaximum").map(|n| n - 1)];
    let min = lower_bounds.into_iter().flatten().max();
    let max = upper_bounds.into_iter().flatten().min();
    if min.is_none() && max.is_none() {
        return None;
    }
    Some(digits::pattern(min, max))
}

/// `None` if JSON cannot express the value, such as infinity.
pub fn to_json(atom: &Atom) -> Option<Value> {
    Some(match atom {
        Atom::Bool(value) => (*value).into(),
        Atom::Signed(value) => Value::Number(value.to_string().parse().ok()?),
        Atom::Unsigned(value) => Value::Number(value.to_string().parse().ok()?),
        Atom::Float(value) => Value::Number(value.to_string().parse().ok()?),
        Atom::Char(value) => value.to_string().into(),
        Atom::Text(value) => value.as_str().into(),
        Atom::Json(value) => value.clone(),
    })
}

/// The first atom as JSON. Generated code converts a single value by passing a list of one.
pub fn first(atoms: Option<Vec<Atom>>) -> Option<Value> {
    to_json(atoms?.first()?)
}

fn add_bound(schema: &mut Schema, bound: &Bound<Atom>, side: Side) {
    let (keyword, end) = match bound {
        Bound::Included(end) => (side.inclusive_keyword(), end),
        Bound::Excluded(end) => (side.exclusive_keyword(), end),
        Bound::Unbounded => return,
    };
    if let Some(Value::Number(end)) = to_json(end) {
        tighten(schema, keyword, end, side);
    }
}

fn add_counts(schema: &mut Schema, min_keyword: &str, max_keyword: &str, counts: Counts) {
    if counts.min > 0 {
        tighten(schema, min_keyword, counts.min.into(), Side::Lower);
    }
    if counts.max < usize::MAX {
        tighten(schema, max_keyword, counts.max.into(), Side::Upper);
    }
}

fn as_integer(number: &Number) -> Option<i128> {
    match number.as_i64() {
        Some(signed) => Some(signed.into()),
        None => number.as_u64().map(i128::from),
    }
}

/// Sets the keyword, unless it already has a bound that is at least as strict.
fn tighten(schema: &mut Schema, keyword: &str, bound: Number, side: Side) {
    let old = schema.get(keyword).and_then(Value::as_number);
    if old.is_none_or(|old| side.is_stricter(&bound, old)) {
        schema.insert(keyword.into(), bound.into());
    }
}

/// Adds a keyword. If the schema already has it with another value, this one goes into `allOf`.
fn require(schema: &mut Schema, keyword: &str, value: Value) {
    let Some(old) = schema.get(keyword) else {
        schema.insert(keyword.into(), value);
        return;
    };
    if *old == value {
        return;
    }
    if let Value::Array(all) = schema.entry("allOf").or_insert(Value::Array(Vec::new())) {
        all.push(Value::from_iter([(keyword, value)]));
    }
}
