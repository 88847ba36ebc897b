//! Whole expansions, kept in `tests/snapshots` so that a change to generated code shows in review.
//! `SNAPSHOTS=overwrite cargo test` writes them anew.

use std::{env, fs, path::Path};

use syn::{
    Block, Stmt,
    visit_mut::{self, VisitMut},
};

/// Takes the `else` of each `if_report!`, as `immutable-core` does by default.
struct WithoutReport;

impl VisitMut for WithoutReport {
    fn visit_block_mut(&mut self, block: &mut Block) {
        if let [Stmt::Macro(call)] = &block.stmts[..] {
            *block = syn::parse2(
                call.mac
                    .tokens
                    .clone()
                    .into_iter()
                    .last()
                    .into_iter()
                    .collect(),
            )
            .unwrap();
        }
        visit_mut::visit_block_mut(self, block);
    }
}

fn assert_snapshot(name: &str, source: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../tests/snapshots")
        .join(name)
        .with_extension("txt");
    let input = prettyplease::unparse(&syn::parse_file(source).unwrap());
    let mut output = syn::parse2(super::expand(source)).unwrap();
    WithoutReport.visit_file_mut(&mut output);
    let output = prettyplease::unparse(&output);
    let actual = format!("{input}\n// expands to\n\n{output}");
    if env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
        fs::write(&path, &actual).unwrap();
    }
    assert_eq!(
        actual,
        fs::read_to_string(&path).unwrap().replace("\r\n", "\n"),
        "{} is out of date",
        path.display()
    );
}

#[test]
fn plain() {
    assert_snapshot(
        "plain",
        "pub struct User<T> { /** Never reused. */ id: u64, name: String, extra: Option<T> }",
    );
}

#[test]
fn checked() {
    assert_snapshot(
        "checked",
        "#[immutable(check = Self::is_ordered, derive(Deserialize))]
        struct Span { #[immutable(range = 1..)] start: u32, #[serde(skip)] #[immutable(default = start + 1)] end: u32 }",
    );
}

#[test]
fn builder() {
    assert_snapshot(
        "builder",
        "#[immutable(builder, skip(new, get, with))] struct Login { user: String, tries: u8, note: Option<u8> }",
    );
}

#[test]
fn shared() {
    assert_snapshot(
        "shared",
        "#[__frozen(shared)] #[derive(Clone, Debug)] #[immutable(draft)] pub struct Page { pub text: String }",
    );
}
