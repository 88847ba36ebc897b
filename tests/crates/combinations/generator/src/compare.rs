//! Makes random calls on a compiled record, and compares each result with the model's.

use std::{
    collections::BTreeMap,
    fmt::Debug,
    panic::{AssertUnwindSafe, catch_unwind},
};

use fastrand::Rng;
use serde_json::Value;

use crate::{
    call::{Construct, Constructor, Failure, Outcome, Reading, Subject, Update},
    events::{self, Event},
    inputs,
    model::{self, Prediction},
    shape::Record,
};

/// How often each constructor is called with a random input.
const ROUNDS: usize = 60;
const UPDATES_OF_EACH_RECORD: usize = 4;

/// How many calls of each kind gave a record, and how many failed, in agreement with the model.
pub type Tally = BTreeMap<String, [usize; 2]>;

/// Returns the first difference from the model.
pub fn record(record: &Record, construct: Construct, tally: &mut Tally) -> Result<(), String> {
    let mut rng = Rng::with_seed(record.number as u64);
    let mut comparison = Comparison {
        record,
        construct,
        tally,
    };
    for _ in 0..ROUNDS {
        for constructor in inputs::constructors(&mut rng, record) {
            if let Some(subject) = comparison.construct(&constructor)? {
                comparison.read_back(&*subject)?;
                comparison.update_repeatedly(&mut rng, subject)?;
            }
        }
    }
    Ok(())
}

/// The record that a call gave, if it gave one. The error is a difference from the model.
type Compared = Result<Option<Box<dyn Subject>>, String>;

struct Comparison<'a> {
    record: &'a Record,
    construct: Construct,
    tally: &'a mut Tally,
}

impl Comparison<'_> {
    fn construct(&mut self, constructor: &Constructor) -> Compared {
        let expected = model::constructor(self.record, constructor);
        let (outcome, events) = run(|| (self.construct)(constructor));
        let default_made = Event::DefaultMade(self.record.number);
        if events
            .iter()
            .filter(|event| **event == default_made)
            .count()
            > 1
        {
            return Err(format!(
                "{constructor:?}\nmade the default record more than once"
            ));
        }
        self.compare(constructor, outcome, &expected, true)
    }

    /// Serializes the record and its draft, and gives that output to both.
    fn read_back(&mut self, subject: &dyn Subject) -> Result<(), String> {
        let record = self.record;
        let value = subject.read(Reading::Getters);
        let mut readings = vec![Reading::Serialize];
        if record.has_draft {
            readings.push(Reading::SerializeDraft);
        }
        for reading in readings {
            let output = subject.read(reading);
            let expected = model::reading(record, &value, reading);
            if output != expected {
                return Err(format!(
                    "{reading:?} of {value}\ngave {output}\nand not {expected}"
                ));
            }
            if record.has_deserialize {
                self.construct(&Constructor::Deserialize(output.clone()))?;
            }
            if record.has_deserialize && record.has_draft {
                self.construct(&Constructor::DeserializeDraft(output))?;
            }
        }
        Ok(())
    }

    fn update_repeatedly(
        &mut self,
        rng: &mut Rng,
        mut subject: Box<dyn Subject>,
    ) -> Result<(), String> {
        for _ in 0..UPDATES_OF_EACH_RECORD {
            // This also fills the lazy fields, so an update that keeps one is found out.
            let before = subject.read(Reading::Getters);
            let Some(update) = inputs::update(rng, self.record, &before) else {
                continue;
            };
            // A shared record is updated in place only if it has no other owner.
            let other_owner = if rng.bool() {
                Some(subject.duplicate())
            } else {
                None
            };
            let updated = self.update(subject, &before, &update);
            let updated = updated.map_err(|difference| format!("on {before}\n{difference}"))?;
            if let Some(other) = &other_owner
                && other.read(Reading::Getters) != before
            {
                return Err(format!("on {before}\n{update:?}\nchanged a clone"));
            }
            match updated.or(other_owner) {
                Some(next) => subject = next,
                None => break,
            }
        }
        Ok(())
    }

    fn update(&mut self, subject: Box<dyn Subject>, before: &Value, update: &Update) -> Compared {
        let expected = model::update(self.record, before, update);
        let (outcome, events) = run(|| subject.update(update));
        if outcome.is_ok() && events.contains(&Event::Dropped(self.record.number)) {
            return Err(format!(
                "{update:?}\nran the destructor of a record that lives on"
            ));
        }
        // These two may run the checks in another order.
        let is_code_known = !matches!(update, Update::Each { .. } | Update::Apply(_));
        self.compare(update, outcome, &expected, is_code_known)
    }

    fn compare(
        &mut self,
        call: &dyn Debug,
        outcome: Outcome,
        expected: &Prediction,
        is_code_known: bool,
    ) -> Compared {
        let (actual, subject) = match outcome {
            Ok(subject) => (Ok(subject.read(Reading::Getters)), Some(subject)),
            Err(failure) => (Err(failure), None),
        };
        let agrees = match (&actual, expected) {
            (Err(Failure::Panic(_)), Err(Failure::Panic(_))) => true,
            (Err(Failure::Check(_)), Err(Failure::Check(_))) if !is_code_known => true,
            _ => actual == *expected,
        };
        let call = format!("{call:?}");
        if !agrees {
            return Err(format!(
                "{call}\ngave {}\nand not {}",
                show(&actual),
                show(expected)
            ));
        }
        let kind = call.chars().take_while(char::is_ascii_alphabetic).collect();
        self.tally.entry(kind).or_default()[usize::from(actual.is_err())] += 1;
        Ok(subject)
    }
}

/// Makes a call, and turns a panic into a failure.
fn run(call: impl FnOnce() -> Outcome) -> (Outcome, Vec<Event>) {
    events::watch(|| {
        catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|panic| {
            let formatted = panic.downcast_ref::<String>().map(String::as_str);
            let message = formatted
                .or(panic.downcast_ref().copied())
                .unwrap_or_default();
            Err(Failure::Panic(message.to_owned()))
        })
    })
}

fn show(result: &Prediction) -> String {
    match result {
        Ok(value) => value.to_string(),
        Err(failure) => format!("{failure:?}"),
    }
}
