//! Every problem in a report is real, and the report finds the faults that it should.
//!
//! A valid document gets some random changes. The format itself then decides whether the changes
//! that a problem points at are faults.

mod document;
mod shapes;

use immutable_core::report::{self, Problem, Problems};
use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use self::{
    document::{Change, Doc},
    shapes::{Root, valid},
};

type Changes = Vec<(String, Change)>;

struct Format {
    write: fn(&Doc) -> Option<String>,
    accepts: fn(&str) -> bool,
    report: fn(&str) -> Option<Problems>,
    /// Whether the report may miss this fault, by one of the limits in the manual.
    may_miss: fn(&str, &Change) -> bool,
}

impl Format {
    /// The valid document with `changes`. `None` if the format cannot write it: TOML has no null.
    fn text(&self, changes: &Changes) -> Option<String> {
        let mut document = valid();
        for (pointer, change) in changes {
            document.change(pointer, change);
        }
        (self.write)(&document)
    }

    /// Acts as a user who undoes what each problem points at, until the document is valid.
    fn fix_all_problems(&self, mut changes: Changes) -> Result<(), TestCaseError> {
        while let Some(text) = self.text(&changes) {
            let problems = (self.report)(&text);
            prop_assert_eq!(problems.is_none(), (self.accepts)(&text));
            let Some(problems) = problems else { break };
            let reported_changes = changes.clone();
            for problem in &problems {
                let mut causes = reported_changes.clone();
                causes.retain(|(pointer, _)| could_cause(pointer, problem));
                let is_real = self.text(&causes).is_none_or(|text| !(self.accepts)(&text));
                prop_assert!(is_real, "`{}` is false of\n{}", problem, text);

                // Without a path it is the fallback, "cannot be read": the search found nothing.
                // One change that it may miss excuses that, since it can hide the others.
                if problem.pointer().is_empty() {
                    let may_miss =
                        |(pointer, change): &(String, Change)| (self.may_miss)(pointer, change);
                    prop_assert!(
                        causes.iter().any(may_miss),
                        "nothing was found in\n{}",
                        text
                    );
                }
                changes.retain(|(pointer, _)| !could_cause(pointer, problem));
            }
        }
        Ok(())
    }

    fn check_random_changes(&self) {
        assert!((self.accepts)(&self.text(&Vec::new()).unwrap()));
        let config = ProptestConfig {
            cases: 300,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        };
        let change = (select(valid().pointers()), select(possible_changes()));
        let changes = prop::collection::vec(change, 1..6);
        proptest!(config, |(changes in changes)| self.fix_all_problems(changes)?);
    }
}

fn possible_changes() -> Vec<Change> {
    let values = [
        Doc::Null,
        Doc::Bool(true),
        Doc::Int(0),
        Doc::Int(7),
        Doc::Int(300),
        Doc::Float(0.5),
        Doc::Text(""),
        Doc::Text("Off"),
        Doc::Seq(vec![]),
        Doc::Seq(vec![Doc::Int(0)]),
        Doc::Map(vec![]),
    ];
    let mut changes = Vec::from(values.map(Change::Replace));
    // `Remove` is there twice, to make it more likely.
    changes.extend([Change::Remove, Change::Remove, Change::AddKey]);
    changes
}

/// Whether a change at the pointer `changed` could be the cause of `problem`.
fn could_cause(changed: &str, problem: &Problem) -> bool {
    // The second card uses an alias, but a missing key is reported under the field's name.
    let reported = problem.pointer().replace("/cards/1/month", "/cards/1/m");
    let is_inside_reported = format!("{changed}/").starts_with(&format!("{reported}/"));
    // A change to a container affects everything in it, and so does a change to its tag.
    let affected = changed.strip_suffix("/t").unwrap_or(changed);
    let encloses_reported = reported.starts_with(&format!("{affected}/"));
    // A change to one item can make another item the duplicate.
    let makes_duplicate = problem.rule() == "unique" && changed.contains("reversed");
    is_inside_reported || encloses_reported || makes_duplicate
}

/// A loose format may convert what it is given, so only these faults are sure to be found: a
/// missing key, an unknown key, and a wrong value in place of an integer.
fn may_be_converted(pointer: &str, change: &Change) -> bool {
    match change {
        Change::Replace(_) => !valid().has_integer_at(pointer),
        // The new key has an integer, and this map wants text.
        Change::AddKey => pointer == "/names",
        Change::Remove => false,
    }
}

fn yaml_may_miss(pointer: &str, change: &Change) -> bool {
    // YAML writes these variants with tags, which the tree does not hold.
    pointer.starts_with("/external") || may_be_converted(pointer, change)
}

fn ron_may_miss(pointer: &str, change: &Change) -> bool {
    // The tree of RON has no variants or newtypes, and cannot stand in for serde's buffer.
    let unsearched = [
        "/external",
        "/internal",
        "/adjacent",
        "/untagged",
        "/flat",
        "/maybe",
        "/plain",
        "/adapted/skipped",
        "/adapted/wrapped",
    ];
    unsearched.iter().any(|part| pointer.starts_with(part)) || may_be_converted(pointer, change)
}

#[test]
fn in_json() {
    Format {
        write: |document| serde_json::to_string(document).ok(),
        accepts: |text| serde_json::from_str::<Root>(text).is_ok(),
        report: |text| report::from_json::<Root>(text).err(),
        may_miss: |_, _| false,
    }
    .check_random_changes();
}

#[test]
fn in_toml() {
    Format {
        write: |document| toml::to_string(document).ok(),
        accepts: |text| toml::from_str::<Root>(text).is_ok(),
        report: |text| report::from_toml::<Root>(text).err(),
        may_miss: |_, _| false,
    }
    .check_random_changes();
}

#[test]
fn in_yaml() {
    Format {
        write: |document| serde_norway::to_string(document).ok(),
        accepts: |text| serde_norway::from_str::<Root>(text).is_ok(),
        report: |text| {
            serde_norway::from_str::<Root>(text)
                .err()
                .map(|error| report::explain::<Root>(error, serde_norway::from_str(text)))
        },
        may_miss: yaml_may_miss,
    }
    .check_random_changes();
}

#[test]
fn in_ron() {
    Format {
        write: |document| ron::to_string(document).ok(),
        accepts: |text| ron::from_str::<Root>(text).is_ok(),
        report: |text| {
            ron::from_str::<Root>(text)
                .err()
                .map(|error| report::explain::<Root>(error, ron::from_str(text)))
        },
        may_miss: ron_may_miss,
    }
    .check_random_changes();
}
