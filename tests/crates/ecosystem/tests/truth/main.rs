//! The report is true. A valid document gets some changes, and the format's own verdict says which of them are faults.

mod document;
mod shapes;

use immutable_core::report::{self, Problems};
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
    /// Whether every fault here must get a place of its own, below the root.
    is_strict: bool,
}

impl Format {
    fn text(&self, changes: &Changes) -> Option<String> {
        let mut document = valid();
        changes
            .iter()
            .for_each(|(pointer, change)| document.change(pointer, change));
        (self.write)(&document)
    }

    fn mend(&self, mut changes: Changes) -> Result<(), TestCaseError> {
        // TOML has no null.
        while let Some(text) = self.text(&changes) {
            let problems = (self.report)(&text);
            prop_assert_eq!(problems.is_none(), (self.accepts)(&text));
            let Some(problems) = problems else { break };
            let before = changes.clone();
            for problem in &problems {
                let pointer = problem.pointer().replace("/cards/1/month", "/cards/1/m");
                // A changed tag or container, or an added key, is at fault for what is wrong beside it or in it.
                let is_near = |(place, _): &(String, Change)| {
                    let whole = place.strip_suffix("/t").unwrap_or(place);
                    format!("{place}/").starts_with(&format!("{pointer}/"))
                        || pointer.starts_with(&format!("{whole}/"))
                };
                let is_inside = |change: &(String, Change)| {
                    is_near(change) || problem.rule() == "unique" && change.0.contains("reversed")
                };
                let own: Changes = before
                    .iter()
                    .filter(|change| is_inside(change))
                    .cloned()
                    .collect();
                prop_assert!(
                    self.text(&own).is_none_or(|text| !(self.accepts)(&text)),
                    "`{}` is false of\n{}",
                    problem,
                    text
                );
                prop_assert!(
                    !self.is_strict || !pointer.is_empty(),
                    "`{}` has no place in\n{}",
                    problem,
                    text
                );
                changes.retain(|change| !is_inside(change));
            }
        }
        Ok(())
    }

    fn hold(&self) {
        assert!((self.accepts)(&self.text(&Vec::new()).unwrap()));
        let values = [
            Doc::Null,
            Doc::Bool(true),
            Doc::Int(0),
            Doc::Int(7),
            Doc::Int(300),
            Doc::Float(0.5),
            Doc::Text(""),
            Doc::Text("Off"),
        ];
        let values = values.into_iter().chain([
            Doc::Seq(vec![]),
            Doc::Seq(vec![Doc::Int(0)]),
            Doc::Map(vec![]),
        ]);
        let change = select(
            values
                .map(Change::Replace)
                .chain([Change::Remove, Change::Remove, Change::AddKey])
                .collect::<Vec<_>>(),
        );
        let config = ProptestConfig {
            cases: 300,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        };
        proptest!(config, |(changes in prop::collection::vec((select(valid().pointers()), change), 1..6))| self.mend(changes)?);
    }
}

#[test]
fn in_json() {
    Format {
        write: |document| serde_json::to_string(document).ok(),
        accepts: |text| serde_json::from_str::<Root>(text).is_ok(),
        report: |text| report::from_json::<Root>(text).err(),
        is_strict: true,
    }
    .hold();
}

#[test]
fn in_toml() {
    Format {
        write: |document| toml::to_string(document).ok(),
        accepts: |text| toml::from_str::<Root>(text).is_ok(),
        report: |text| report::from_toml::<Root>(text).err(),
        is_strict: false,
    }
    .hold();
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
        is_strict: false,
    }
    .hold();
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
        is_strict: false,
    }
    .hold();
}
