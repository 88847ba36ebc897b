//! Conversions between Rust values and the model's. They do not use serde, which is under test.

use std::collections::BTreeMap;

use serde_json::Value;

pub trait ToValue {
    fn to_value(&self) -> Value;
}

pub trait FromValue {
    fn from_value(value: &Value) -> Self;
}

/// The bound of a generic record's `T`. It implies none of the traits that the macro may need.
pub trait Item: ToValue + FromValue + 'static {}

impl Item for u8 {}

pub fn from_value<T: FromValue>(value: &Value) -> T {
    T::from_value(value)
}

pub fn from_json<T: FromValue>(text: &str) -> T {
    T::from_value(&text.parse().unwrap())
}

pub fn object(fields: &[(&str, &dyn ToValue)]) -> Value {
    fields
        .iter()
        .map(|(name, field)| (*name, field.to_value()))
        .collect()
}

impl ToValue for u8 {
    fn to_value(&self) -> Value {
        (*self).into()
    }
}

impl ToValue for bool {
    fn to_value(&self) -> Value {
        (*self).into()
    }
}

impl ToValue for str {
    fn to_value(&self) -> Value {
        self.into()
    }
}

impl ToValue for String {
    fn to_value(&self) -> Value {
        self.as_str().into()
    }
}

impl<T: ToValue + ?Sized> ToValue for &T {
    fn to_value(&self) -> Value {
        T::to_value(self)
    }
}

impl<T: ToValue> ToValue for Box<T> {
    fn to_value(&self) -> Value {
        T::to_value(self)
    }
}

impl<T: ToValue> ToValue for Option<T> {
    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::to_value)
    }
}

impl<T: ToValue> ToValue for [T] {
    fn to_value(&self) -> Value {
        self.iter().map(T::to_value).collect()
    }
}

impl<T: ToValue> ToValue for Vec<T> {
    fn to_value(&self) -> Value {
        self.as_slice().to_value()
    }
}

impl<T: ToValue> ToValue for BTreeMap<String, T> {
    fn to_value(&self) -> Value {
        self.iter()
            .map(|(key, item)| (key, item.to_value()))
            .collect()
    }
}

impl FromValue for u8 {
    fn from_value(value: &Value) -> Self {
        value.as_u64().unwrap().try_into().unwrap()
    }
}

impl FromValue for bool {
    fn from_value(value: &Value) -> Self {
        value.as_bool().unwrap()
    }
}

impl FromValue for String {
    fn from_value(value: &Value) -> Self {
        value.as_str().unwrap().to_owned()
    }
}

impl<T: FromValue> FromValue for Box<T> {
    fn from_value(value: &Value) -> Self {
        Self::new(T::from_value(value))
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: &Value) -> Self {
        if value.is_null() {
            None
        } else {
            Some(T::from_value(value))
        }
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: &Value) -> Self {
        value
            .as_array()
            .unwrap()
            .iter()
            .map(T::from_value)
            .collect()
    }
}

impl<T: FromValue> FromValue for BTreeMap<String, T> {
    fn from_value(value: &Value) -> Self {
        let entries = value.as_object().unwrap().iter();
        entries
            .map(|(key, item)| (key.clone(), T::from_value(item)))
            .collect()
    }
}
