//! After any sequence of operations, every record that exists is valid, and nothing is leaked or
//! dropped twice.

#[path = "support/drops.rs"]
mod drops;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use drops::{LiveCounter, Unique};
use proptest::{prelude::*, test_runner::RngSeed};

/// An `end` at which the record's check panics.
const TRAP: u8 = 7;

impl Clone for Unique {
    fn clone(&self) -> Self {
        self.counter.issue(self.id)
    }
}

#[derive(Debug, Clone)]
enum Step {
    New(u8, u8),
    Build(u8, u8, u8),
    WithStart(u8),
    WithEnd(u8),
    WithMark(u8),
    MapStart(u8),
    Edit(u8, u8),
    Json(u8, u8),
    RoundTrip,
    Keep,
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let step = (0..10, 0..12_u8, 0..12_u8, 0..12_u8).prop_map(|(kind, a, b, c)| match kind {
        0 => Step::New(a, b),
        1 => Step::Build(a, b, c),
        2 => Step::WithStart(a),
        3 => Step::WithEnd(a),
        4 => Step::WithMark(a),
        5 => Step::MapStart(a),
        6 => Step::Edit(a, b),
        7 => Step::Json(a, b),
        8 => Step::RoundTrip,
        _ => Step::Keep,
    });
    prop::collection::vec(step, 0..30)
}

macro_rules! suite {
    ($module:ident, $macro:meta) => {
        mod $module {
            use super::*;

            #[$macro]
            #[derive(Debug, Clone, serde::Serialize)]
            #[immutable(map, draft, builder, recover)]
            #[immutable(check = Self::is_ordered, derive(Deserialize))]
            struct Span {
                #[immutable(range = 1..=9)]
                start: u8,
                #[immutable(normalize = |end| end.min(10))]
                end: u8,
                #[serde(skip)]
                #[immutable(default, each = mark)]
                #[immutable(check = |marks| marks.iter().all(|mark| mark.id != 0))]
                marks: Vec<Unique>,
            }

            impl Span {
                fn is_ordered(&self) -> bool {
                    if self.end == TRAP {
                        // Unlike `panic!`, this prints nothing.
                        resume_unwind(Box::new(()));
                    }
                    self.start <= self.end
                }

                fn state(&self) -> (u8, u8, Vec<u32>) {
                    (
                        self.start,
                        self.end,
                        self.marks.iter().map(|mark| mark.id).collect(),
                    )
                }
            }

            fn apply(
                span: Span,
                step: &Step,
                counter: &LiveCounter,
                kept: &mut Vec<(Span, (u8, u8, Vec<u32>))>,
            ) -> Option<Span> {
                let before = span.state();
                let recover = |rejected: immutable_core::Rejected<Span>| {
                    assert_eq!(rejected.value.state(), before);
                    rejected.value
                };
                match *step {
                    Step::New(start, end) => Span::try_new(start, end).ok(),
                    Step::Build(start, end, id) => Span::builder()
                        .mark(counter.issue(id.into()))
                        .end(end)
                        .start(start)
                        .try_build()
                        .ok(),
                    Step::WithStart(start) => {
                        Some(span.try_with_start(start).unwrap_or_else(recover))
                    }
                    Step::WithEnd(end) => Some(span.try_with_end(end).unwrap_or_else(recover)),
                    Step::WithMark(id) => span.try_with_mark(counter.issue(id.into())).ok(),
                    Step::MapStart(by) => span.try_map_start(|start| Ok(start ^ by)).ok(),
                    Step::Edit(start, end) => span
                        .try_edit(|draft| (draft.start, draft.end) = (start, end))
                        .ok(),
                    Step::Json(start, end) => {
                        serde_json::from_str(&format!("[{start}, {end}]")).ok()
                    }
                    Step::RoundTrip => {
                        Some(postcard::from_bytes(&postcard::to_stdvec(&span).unwrap()).unwrap())
                    }
                    Step::Keep => {
                        kept.push((span.clone(), before));
                        Some(span)
                    }
                }
            }

            proptest! {
                #![proptest_config(ProptestConfig {
                    rng_seed: RngSeed::Fixed(1),
                    failure_persistence: None,
                    ..ProptestConfig::default()
                })]

                #[test]
                fn every_record_is_valid_and_every_value_is_dropped_once(steps in steps()) {
                    let (counter, mut kept) = (LiveCounter::default(), Vec::new());
                    let mut span = Span::try_new(1, 1).unwrap();
                    for step in &steps {
                        let outcome =
                            catch_unwind(AssertUnwindSafe(|| {
                                apply(span, step, &counter, &mut kept)
                            }));
                        prop_assert!(outcome.as_ref().err().is_none_or(|panic| panic.is::<()>()));
                        span = outcome
                            .ok()
                            .flatten()
                            .unwrap_or_else(|| Span::try_new(2, 5).unwrap());
                        let (start, end, marks) = span.state();
                        prop_assert!(
                            (1..=9).contains(&start)
                                && (start..=10).contains(&end)
                                && end != TRAP
                                && !marks.contains(&0)
                        );
                    }
                    prop_assert!(kept.iter().all(|(span, state)| span.state() == *state));
                    drop((span, kept));
                    prop_assert_eq!(counter.alive(), 0);
                }
            }
        }
    };
}

suite!(derive, derive(immutable_core::Immutable));
suite!(frozen, immutable_core::frozen);
suite!(shared, immutable_core::frozen(shared));
