//! An outline as keywords of JSON Schema 2020-12, for schemars and utoipa alike. A keyword is only ever tightened.

mod digits;

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::ops::Bound;

pub use serde_json1::value::Serializer;
use serde_json1::{Map, Number, Value};

use crate::{
    outline::{Atom, Format, Outline},
    rules::{counts::Counts, inner::Kind},
};

pub type Schema = Map<String, Value>;

const LENGTH: [&str; 2] = ["minLength", "maxLength"];

pub fn add_rules(schema: &mut Schema, outline: &Outline) {
    // JSON has no number that is not finite.
    let Outline {
        range,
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
        bound_number(schema, start, ["minimum", "exclusiveMinimum"], true);
        bound_number(schema, end, ["maximum", "exclusiveMaximum"], false);
    }
    let counted = [
        ("string", LENGTH),
        ("array", ["minItems", "maxItems"]),
        ("object", ["minProperties", "maxProperties"]),
    ];
    for (ty, keywords) in counted {
        if let Some(counts) = len.filter(|_| may_be(schema, ty)) {
            bound_count(schema, keywords, counts);
        }
    }
    if let Some(Counts { least, most }) = *bytes {
        // A `char` takes 1 to 4 bytes.
        bound_count(schema, LENGTH, Counts::through(least.div_ceil(4), most));
    }
    if let Some(pattern) = pattern {
        require(schema, "pattern", pattern.source.into());
    }
    if let Some(Format::Email) = format {
        require(schema, "format", "email".into());
    }
    if let Some(mut values) = choices
        .as_ref()
        .and_then(|all| all.iter().map(to_json).collect::<Option<Vec<_>>>())
    {
        values.extend(takes_null(schema).then_some(Value::Null));
        require(schema, "enum", values.into());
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

/// A `$ref` may be of any type, and a keyword applies only to its own.
fn may_be(schema: &Schema, ty: &str) -> bool {
    match schema.get("type") {
        Some(Value::Array(types)) => types.iter().any(|other| other == ty),
        other => other.is_none_or(|other| other == ty),
    }
}

fn takes_null(schema: &Schema) -> bool {
    let branches = ["anyOf", "oneOf"]
        .iter()
        .filter_map(|keyword| schema.get(*keyword)?.as_array())
        .flatten();
    schema.contains_key("type") && may_be(schema, "null")
        || branches.filter_map(Value::as_object).any(takes_null)
}

/// `None` for `false`, which allows nothing already.
fn opened(schema: &mut Value) -> Option<&mut Schema> {
    if *schema == true {
        *schema = Schema::new().into();
    }
    schema.as_object_mut()
}

fn add_to_items(schema: &mut Schema, kind: Kind, outline: &Outline) {
    let add = |value: &mut Value| {
        opened(value)
            .into_iter()
            .for_each(|item| add_rules(item, outline))
    };
    add(schema
        .entry(if kind == Kind::Map {
            "additionalProperties"
        } else {
            "items"
        })
        .or_insert(true.into()));
    // A map whose keys are numbers or variants has its values here.
    for keyword in ["patternProperties", "properties"] {
        schema
            .get_mut(keyword)
            .and_then(Value::as_object_mut)
            .into_iter()
            .flat_map(Map::values_mut)
            .for_each(add);
    }
}

fn add_to_keys(schema: &mut Schema, outline: &Outline) {
    let Some(names) = opened(schema.entry("propertyNames").or_insert(true.into())) else {
        return;
    };
    // A key is text, whatever type it is read as.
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

/// A pattern for the keys that stand for the integers of `schema`, if it bounds or lists any.
pub fn integers_as_text(schema: &Schema) -> Option<String> {
    if let Some(Value::Array(values)) = schema.get("enum") {
        let listed: Option<Vec<String>> = values
            .iter()
            .map(|value| Some(integer(value.as_number()?)?.to_string()))
            .collect();
        return Some(format!("^({})$", listed?.join("|")));
    }
    let bound =
        |keyword: &str, step: i128| Some(integer(schema.get(keyword)?.as_number()?)? + step);
    let least = bound("minimum", 0)
        .into_iter()
        .chain(bound("exclusiveMinimum", 1))
        .max();
    let most = bound("maximum", 0)
        .into_iter()
        .chain(bound("exclusiveMaximum", -1))
        .min();
    (least.is_some() || most.is_some()).then(|| digits::pattern(least, most))
}

/// `None` if JSON has no such value.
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

/// The value of a list of one.
pub fn first(atoms: Option<Vec<Atom>>) -> Option<Value> {
    to_json(atoms?.first()?)
}

fn bound_number(
    schema: &mut Schema,
    bound: &Bound<Atom>,
    [inclusive, exclusive]: [&str; 2],
    is_lower: bool,
) {
    let (keyword, end) = match bound {
        Bound::Included(end) => (inclusive, end),
        Bound::Excluded(end) => (exclusive, end),
        Bound::Unbounded => return,
    };
    if let Some(Value::Number(end)) = to_json(end) {
        tighten(schema, keyword, end, is_lower);
    }
}

fn bound_count(schema: &mut Schema, [lower, upper]: [&str; 2], counts: Counts) {
    if counts.least > 0 {
        tighten(schema, lower, counts.least.into(), true);
    }
    if counts.most < usize::MAX {
        tighten(schema, upper, counts.most.into(), false);
    }
}

fn integer(number: &Number) -> Option<i128> {
    number
        .as_i64()
        .map(i128::from)
        .or_else(|| number.as_u64().map(i128::from))
}

/// Whether `new` leaves out more than `old` does.
pub fn is_tighter(new: &Number, old: &Number, is_lower: bool) -> bool {
    let order = match (integer(new), integer(old)) {
        (Some(new), Some(old)) => Some(new.cmp(&old)),
        _ => new.as_f64().partial_cmp(&old.as_f64()),
    };
    order.is_some_and(|order| {
        if is_lower {
            order.is_gt()
        } else {
            order.is_lt()
        }
    })
}

fn tighten(schema: &mut Schema, keyword: &str, bound: Number, is_lower: bool) {
    if schema
        .get(keyword)
        .and_then(Value::as_number)
        .is_none_or(|old| is_tighter(&bound, old, is_lower))
    {
        schema.insert(keyword.into(), bound.into());
    }
}

/// A schema has room for one of each keyword, so a second goes in `allOf`.
fn require(schema: &mut Schema, keyword: &str, value: Value) {
    if *schema.entry(keyword).or_insert_with(|| value.clone()) != value
        && let Value::Array(all) = schema.entry("allOf").or_insert(Value::Array(Vec::new()))
    {
        all.push(Value::from_iter([(keyword, value)]));
    }
}
