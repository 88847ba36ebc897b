//! The errors that users of sqlx see. They are in our words alone, and so the same on every
//! compiler.

#[test]
fn errors_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
