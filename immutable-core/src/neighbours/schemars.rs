//! Adds a field's rules to the schema that schemars gives it. A keyword is only ever tightened.

pub use alloc::borrow::Cow;
use alloc::string::ToString;
use core::{
    marker::PhantomData,
    ops::{Bound, Deref, RangeBounds},
};

pub use schemars1::{JsonSchema, Schema, SchemaGenerator};
use serde_json1::{Number, Value};

pub use crate::__immutable_schema_of as schema_of;
use crate::rules::{Kind, Layer, Lengths, MAX_EMAIL_BYTES, RangeOf, Scalar};

/// The body of a record's `JsonSchema` impl, which is its twin's.
#[doc(hidden)]
#[macro_export]
macro_rules! __immutable_schema_of {
    ($twin:ty) => {
        fn schema_name() -> $crate::__private::Cow<'static, ::core::primitive::str> {
            <$twin as $crate::__private::JsonSchema>::schema_name()
        }

        fn schema_id() -> $crate::__private::Cow<'static, ::core::primitive::str> {
            <$twin as $crate::__private::JsonSchema>::schema_id()
        }

        fn inline_schema() -> ::core::primitive::bool {
            <$twin as $crate::__private::JsonSchema>::inline_schema()
        }

        fn json_schema(__generator: &mut $crate::__private::SchemaGenerator) -> $crate::__private::Schema {
            <$twin as $crate::__private::JsonSchema>::json_schema(__generator)
        }

        // By these two, a transparent record round an `Option` makes its key optional.
        fn _schemars_private_non_optional_json_schema(
            __generator: &mut $crate::__private::SchemaGenerator,
        ) -> $crate::__private::Schema {
            <$twin as $crate::__private::JsonSchema>::_schemars_private_non_optional_json_schema(__generator)
        }

        fn _schemars_private_is_option() -> ::core::primitive::bool {
            <$twin as $crate::__private::JsonSchema>::_schemars_private_is_option()
        }
    };
}

/// The schema of a `T`.
pub struct Node<'s, T: ?Sized> {
    schema: &'s mut Schema,
    ty: Typed<T>,
}

impl<'s, T: ?Sized> Node<'s, T> {
    pub fn of(schema: &'s mut Schema) -> Self {
        Self { schema, ty: Typed(PhantomData) }
    }

    pub fn range_of_scalars(&mut self, range: impl RangeBounds<T::Raw>)
    where
        T: Scalar<Raw: JsonNumber>,
    {
        bound_number(self.schema, &range);
    }

    pub fn len(&mut self, lengths: impl Lengths) {
        let counts = lengths.counts();
        for (ty, keywords) in
            [("string", LENGTH), ("array", ["minItems", "maxItems"]), ("object", ["minProperties", "maxProperties"])]
        {
            let may_be = match self.schema.get("type") {
                Some(Value::Array(types)) => types.iter().any(|other| other == ty),
                // A `$ref` may be any, and a keyword applies only to its own type.
                other => other.is_none_or(|other| other == ty),
            };
            if may_be {
                bound_count(self.schema, keywords, counts.least, counts.most);
            }
        }
    }

    /// A `char` takes 1 to 4 bytes.
    pub fn len_bytes(&mut self, lengths: impl Lengths) {
        let counts = lengths.counts();
        bound_count(self.schema, LENGTH, counts.least.div_ceil(4), counts.most);
    }

    pub fn pattern(&mut self, pattern: &str) {
        require(self.schema, "pattern", pattern);
    }

    pub fn email(&mut self) {
        require(self.schema, "format", "email");
        bound_count(self.schema, LENGTH, 0, MAX_EMAIL_BYTES);
    }

    pub fn inner<Via>(&mut self, describe: impl Fn(Node<'_, T::Item>))
    where
        T: Layer<Via>,
    {
        let within = |value: &mut Value| {
            // `false` allows nothing already.
            if *value != false
                && let Ok(schema) = <&mut Schema>::try_from(value)
            {
                describe(Node::of(schema));
            }
        };
        let keyword = match T::KIND {
            Kind::Option => return describe(Node::of(self.schema)),
            Kind::Sequence | Kind::Set => "items",
            Kind::Map => "additionalProperties",
        };
        let object = self.schema.ensure_object();
        within(object.entry(keyword).or_insert(Value::Bool(true)));
        // A map whose keys are numbers or variants has its values here.
        for keyword in ["patternProperties", "properties"] {
            object
                .get_mut(keyword)
                .and_then(Value::as_object_mut)
                .into_iter()
                .flat_map(|by_key| by_key.values_mut())
                .for_each(within);
        }
    }
}

impl<T: ?Sized> Deref for Node<'_, T> {
    type Target = Typed<T>;

    fn deref(&self) -> &Typed<T> {
        &self.ty
    }
}

/// Gives a range with no literal end its type.
pub struct Typed<T: ?Sized>(PhantomData<T>);

impl<T> Typed<Option<T>> {
    pub fn some(&self) -> Typed<T> {
        Typed(PhantomData)
    }
}

impl<T> Typed<T> {
    pub fn ends<R: RangeOf<T, Via>, Via>(&self, range: R) -> Ends<R, R::End> {
        Ends(range, PhantomData)
    }
}

pub struct Ends<R, End>(R, PhantomData<End>);

/// `(&ends).show(..)` shows a range of numbers, and does nothing for one of dates or of text.
pub trait ShowRange {
    fn show<T: ?Sized>(&self, _: &mut Node<'_, T>) {}
}

impl<R: RangeBounds<End>, End: JsonNumber> ShowRange for Ends<R, End> {
    fn show<T: ?Sized>(&self, node: &mut Node<'_, T>) {
        bound_number(node.schema, &self.0);
    }
}

impl<R, End> ShowRange for &Ends<R, End> {}

pub trait JsonNumber {
    /// `None` if JSON has no such number.
    fn to_json(&self) -> Option<Number>;
}

macro_rules! numbers {
    ($($number:ty)*; $($integer:ty)*) => {
        $(impl JsonNumber for $number {
            // Through its text, since `0.1f32` as an `f64` is more than the `0.1` of a document.
            fn to_json(&self) -> Option<Number> {
                self.to_string().parse().ok()
            }
        })*
        $(numbers!($integer core::num::NonZero<$integer>;);)*
    };
}

numbers!(f32 f64; i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl JsonNumber for char {
    fn to_json(&self) -> Option<Number> {
        None
    }
}

const LENGTH: [&str; 2] = ["minLength", "maxLength"];

fn bound_number<End: JsonNumber>(schema: &mut Schema, range: &impl RangeBounds<End>) {
    let sides = [
        (range.start_bound(), "minimum", "exclusiveMinimum", true),
        (range.end_bound(), "maximum", "exclusiveMaximum", false),
    ];
    for (bound, inclusive, exclusive, is_lower) in sides {
        let (keyword, end) = match bound {
            Bound::Included(end) => (inclusive, end),
            Bound::Excluded(end) => (exclusive, end),
            Bound::Unbounded => continue,
        };
        if let Some(end) = end.to_json() {
            tighten(schema, keyword, end, is_lower);
        }
    }
}

fn bound_count(schema: &mut Schema, [lower, upper]: [&str; 2], least: usize, most: usize) {
    if least > 0 {
        tighten(schema, lower, least.into(), true);
    }
    if most < usize::MAX {
        tighten(schema, upper, most.into(), false);
    }
}

fn tighten(schema: &mut Schema, keyword: &str, bound: Number, is_lower: bool) {
    let integer = |number: &Number| number.as_i64().map(i128::from).or_else(|| number.as_u64().map(i128::from));
    let is_tighter = |old: &Number| match (integer(&bound), integer(old)) {
        (Some(new), Some(old)) => (new > old) == is_lower,
        _ => (bound.as_f64() > old.as_f64()) == is_lower,
    };
    if schema.get(keyword).and_then(Value::as_number).is_none_or(is_tighter) {
        schema.insert(keyword.to_string(), bound.into());
    }
}

/// A schema has room for one of each keyword, so a second goes in `allOf`.
fn require(schema: &mut Schema, keyword: &str, value: &str) {
    let object = schema.ensure_object();
    if *object.entry(keyword).or_insert_with(|| value.into()) != value
        && let Value::Array(all) = object.entry("allOf").or_insert(Value::Array(alloc::vec::Vec::new()))
    {
        all.push(Value::from_iter([(keyword, value)]));
    }
}
