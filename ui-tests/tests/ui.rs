//! Each `.rs` file in the topic folders must fail to compile, with the errors in its `.stderr`.
//!
//! rustc's wording changes between releases, so the exact comparison works only on the release that
//! wrote those files. On any other it is listed as ignored, and it fails if `--ignored` runs it.
//! Every compiler must still fail each case with our own messages and the same error codes.

mod support;

use std::{fs, path::Path};

const FEATURES: &str = r#", features = ["arbitrary1", "borsh1", "clap4", "regex1", "utoipa6"]"#;
const TOPICS: [&str; 17] = [
    "builder",
    "callers",
    "integrations",
    "updates",
    "checks",
    "constants",
    "deep",
    "drafts",
    "frozen",
    "lazy",
    "manual",
    "mutation",
    "newtypes",
    "options",
    "migrating",
    "rules",
    "shapes",
];

/// Our part of the errors that come from `on_unimplemented`. The rest of such a message has type
/// names, which another rustc may print differently.
const OUR_PHRASES: [&str; 25] = [
    "has no builder",
    "has no draft",
    "is already valid",
    "is made by its constructor",
    "has no `Deserialize`",
    "`nested` needs",
    "`nested(shared)` needs",
    "`patch` on a field",
    "this `one_of` lists",
    "needs a sequence",
    "needs text",
    "needs a collection",
    "needs a number",
    "need a `String`",
    "needs `f32` or `f64`",
    "a `Memo` is a cache",
    "has no `FromStr`",
    "is not known to be immutable",
    "impl would skip them",
    "is not set",
    "is already set",
    "a check must return",
    "does not convert to the record's error",
    "`Copy`",
    "`range` needs a range",
];
/// The starts of messages that have no error code, and yet are rustc's and not ours.
const RUSTC_PREFIXES: [&str; 2] = ["unused ", "use of deprecated"];

/// To move to another release, change the versions here and run with `TRYBUILD=overwrite`.
#[rustversion::attr(not(stable(1.95)), ignore = "the .stderr files are for rustc 1.95")]
#[test]
fn errors_match_their_snapshots() {
    if !rustversion::cfg!(stable(1.95)) {
        panic!("this rustc is not the release that wrote the .stderr files");
    }
    let cases = trybuild::TestCases::new();
    for topic in TOPICS {
        cases.compile_fail(format!("{topic}/*.rs"));
    }
}

#[test]
fn every_case_fails_with_our_messages() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut paths = Vec::new();
    for topic in TOPICS {
        for entry in fs::read_dir(root.join(topic)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|extension| extension == "rs") {
                paths.push(path);
            }
        }
    }
    let sources: Vec<String> = paths
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    let errors_by_case = support::check("messages", FEATURES, &sources);

    for (path, errors) in paths.iter().zip(errors_by_case) {
        let case = path.display();
        assert!(!errors.is_empty(), "{case} compiles");
        let found = errors.join("\n");
        let snapshot = fs::read_to_string(path.with_extension("stderr")).unwrap();
        for line in snapshot.lines() {
            for text in stable_parts(line) {
                assert!(found.contains(text), "{case} lacks\n{line}\nin\n{found}");
            }
        }
    }
}

/// The parts of a line of a `.stderr` file that every release of rustc must print.
fn stable_parts(line: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    if let Some(message) = line.strip_prefix("error: ") {
        let is_rustcs = RUSTC_PREFIXES
            .iter()
            .any(|prefix| message.starts_with(prefix));
        if !is_rustcs {
            parts.push(message);
        }
    } else if let Some(rest) = line.strip_prefix("error[") {
        let (code, message) = rest.split_once(']').unwrap();
        parts.push(code);
        for phrase in OUR_PHRASES {
            if message.contains(phrase) {
                parts.push(phrase);
            }
        }
    }
    parts
}
