//! Builds and runs the `records` program. If it fails, or does not compile, this prints the source
//! of each case that the errors name, with its seed.
//!
//! - `RECORDS_SEED` chooses other records, and `RECORDS_COUNT` says how many. A higher count keeps
//!   the records of a lower one.
//! - `RECORDS_FEATURES=report` turns on that feature of `immutable-core`.

use std::{collections::BTreeSet, env, fs, path::Path, process::Command};

#[test]
fn random_records_compile_without_warnings_and_agree_with_the_model() {
    let target_directory = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let features = env::var("RECORDS_FEATURES").unwrap_or_default();
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--color=never", "--package=records"])
        .args(["--features", &features])
        .arg("--target-dir")
        .arg(target_directory)
        .output()
        .unwrap();
    print!("{}", String::from_utf8_lossy(&output.stdout));

    let errors = String::from_utf8_lossy(&output.stderr);
    for file in declaration_files(&errors) {
        println!("\n{}", fs::read_to_string(file).unwrap());
    }
    assert!(output.status.success(), "{errors}");
}

/// The `case_N.rs` for each mention of it, or of `case_N.calls.rs`.
fn declaration_files(errors: &str) -> BTreeSet<String> {
    let mut files = BTreeSet::new();
    for line in errors.lines() {
        let Some((_, mention)) = line.split_once("--> ").or(line.split_once(" in ")) else {
            continue;
        };
        if let Some((path, _)) = mention.split_once(".rs")
            && path.contains("/case_")
        {
            files.insert(format!("{}.rs", path.trim_end_matches(".calls")));
        }
    }
    files
}
