//! Each `.rs` in the topic folders must fail to compile, with the errors in the `.stderr` beside
//! it.
//!
//! rustc's wording changes between releases, so the text is compared exactly only on the release
//! that wrote it. Any compiler must still fail each case with our own messages and the same error
//! codes.

mod support;

use std::{fs, path::Path, process::Command};

/// To move to another release, change this and run the tests with `TRYBUILD=overwrite`.
const SNAPSHOT_RELEASE: &str = "rustc 1.95.";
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

/// Our words in the errors that rustc raises for us, which also hold type names that it may spell
/// otherwise.
const OUR_PHRASES: [&str; 24] = [
    "has no builder",
    "has no draft",
    "is already valid",
    "is made by its constructor",
    "has no `Deserialize`",
    "`nested` needs",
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
/// Errors with no code that are rustc's own.
const THEIR_OPENINGS: [&str; 2] = ["unused ", "use of deprecated"];

#[test]
fn errors_match_their_snapshots() {
    let rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
        .arg("--version")
        .output()
        .unwrap();
    if rustc.stdout.starts_with(SNAPSHOT_RELEASE.as_bytes()) {
        let cases = trybuild::TestCases::new();
        for topic in TOPICS {
            cases.compile_fail(format!("{topic}/*.rs"));
        }
    }
}

#[test]
fn every_case_fails_with_our_messages() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = TOPICS
        .iter()
        .flat_map(|topic| fs::read_dir(root.join(topic)).unwrap())
        .map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .collect();
    let sources: Vec<String> = paths
        .iter()
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();

    for (path, errors) in paths
        .iter()
        .zip(support::check("messages", FEATURES, &sources))
    {
        let (case, found) = (path.display(), errors.join("\n"));
        assert!(!errors.is_empty(), "{case} compiles");
        for line in fs::read_to_string(path.with_extension("stderr"))
            .unwrap()
            .lines()
        {
            let wanted: Vec<&str> =
                match (line.strip_prefix("error: "), line.strip_prefix("error[")) {
                    (Some(message), _)
                        if !THEIR_OPENINGS
                            .iter()
                            .any(|opening| message.starts_with(opening)) =>
                    {
                        vec![message]
                    }
                    (_, Some(rest)) => OUR_PHRASES
                        .into_iter()
                        .filter(|phrase| rest.contains(phrase))
                        .chain([&rest[..5]])
                        .collect(),
                    _ => continue,
                };
            assert!(
                wanted.iter().all(|text| found.contains(text)),
                "{case} lacks\n{line}\nin\n{found}"
            );
        }
    }
}
