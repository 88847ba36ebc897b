//! Compares each generated record with the model.

#![deny(warnings)]

#[allow(dead_code, unused_imports, reason = "a seed may not need all of it")]
mod support;

#[allow(
    clippy::all,
    reason = "`tests/crates/lints` is where clippy sees our macros' output"
)]
mod cases {
    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

use std::{panic, process::ExitCode};

use generator::{choose, compare, source};

fn main() -> ExitCode {
    // Some calls are meant to panic. The message of any other is in the difference that it causes.
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if panic
            .location()
            .is_some_and(|location| location.file().starts_with("generator"))
        {
            report_panic(panic);
        }
    }));

    let mut tally = compare::Tally::new();
    let mut differences = 0;
    for (number, constructors) in cases::CASES.iter().enumerate() {
        let file = format!("{}/{}", env!("OUT_DIR"), source::declarations_file(number));
        for (record, construct) in choose::case(cases::SEED, number).iter().zip(*constructors) {
            if let Err(difference) = compare::record(record, *construct, &mut tally) {
                eprintln!("Record{} in {file}\n{difference}\n", record.number);
                differences += 1;
                // The later records of the case may hold this one.
                break;
            }
        }
    }

    for (kind, [passed, failed]) in &tally {
        println!("{kind}: {passed} gave the model's record, {failed} its failure");
    }
    if differences == 0 && !tally.is_empty() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
