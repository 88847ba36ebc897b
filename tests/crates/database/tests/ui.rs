//! The errors and warnings that users of sqlx and diesel see.

#[test]
fn errors_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
