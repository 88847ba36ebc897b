//! The parts of a call that are the same for every record.

use std::any::Any;

use generator::{
    call::{Construct, Constructor, Failure, Outcome, Reading, Subject, Update},
    events,
};
use immutable_core::{Invalid, Rejected};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use super::{FromValue, OwnError, ToValue};

/// An error of a `try_` method.
pub trait Error {
    fn failure(self) -> Failure;
}

impl Error for Invalid {
    fn failure(self) -> Failure {
        OwnError::from(self).failure()
    }
}

impl Error for OwnError {
    fn failure(self) -> Failure {
        Failure::Check(self.0)
    }
}

impl<R: Subject, E: Into<OwnError>> Error for Rejected<R, E> {
    fn failure(self) -> Failure {
        Failure::Recovered(self.error.into().0, self.value.read(Reading::Getters))
    }
}

pub fn certain(record: impl Subject) -> Outcome {
    Ok(Box::new(record))
}

pub fn checked(result: Result<impl Subject, impl Error>) -> Outcome {
    match result {
        Ok(record) => certain(record),
        Err(error) => Err(error.failure()),
    }
}

pub fn serialize(value: &impl Serialize) -> Value {
    serde_json::to_string(value).unwrap().parse().unwrap()
}

pub fn deserialize<T: DeserializeOwned>(document: &Value) -> Result<T, Failure> {
    serde_json::from_str(&document.to_string()).map_err(|_| Failure::Unreadable)
}

pub fn parse<T: clap::Parser>(flags: &[(String, Option<String>)]) -> Result<T, Failure> {
    let mut arguments = vec!["program".to_owned()];
    for (name, value) in flags {
        arguments.push(format!("--{name}"));
        arguments.extend(value.clone());
    }
    T::try_parse_from(arguments).map_err(|_| Failure::Unreadable)
}

pub fn only_item<C: IntoIterator>(collection: C) -> C::Item {
    collection.into_iter().next().unwrap()
}

pub fn assign<T: FromValue>(field: &mut T, value: Option<&Value>) {
    if let Some(value) = value {
        *field = T::from_value(value);
    }
}

/// The closure of a `map_` method.
pub fn replace<T: ToValue + FromValue>(field: T, old: &Value, new: &Value) -> T {
    assert_eq!(
        field.to_value(),
        *old,
        "`map` did not give the field's value"
    );
    T::from_value(new)
}

/// Makes one of a record's samples, in the way that it was chosen.
pub fn by_new_and_with<R: Any>(construct: Construct, value: &Value, later_fields: &[&str]) -> R {
    unobserved(&|| {
        let mut record = construct(&Constructor::New(value.clone()))?;
        for &field in later_fields {
            let update = Update::With {
                field: field.to_owned(),
                value: value[field].clone(),
            };
            record = record.update(&update)?;
        }
        Ok(record)
    })
}

pub fn by_draft<R: Any>(construct: Construct, json: &str) -> R {
    unobserved(&|| construct(&Constructor::Freeze(json.parse().unwrap())))
}

pub fn by_builder<R: Any>(construct: Construct, json: &str) -> R {
    unobserved(&|| {
        construct(&Constructor::Builder {
            set: json.parse().unwrap(),
            added: json!({}),
        })
    })
}

/// Makes a record that is only an input, so its events do not count. Going through `Any` lets a
/// generic function make it, without the bounds that its constructors need.
fn unobserved<R: Any>(make: &dyn Fn() -> Outcome) -> R {
    let (outcome, _) = events::watch(make);
    let record: Box<dyn Any> = outcome.expect("the model says that this record is valid");
    *record.downcast().expect("`T` is `u8` in every call")
}
